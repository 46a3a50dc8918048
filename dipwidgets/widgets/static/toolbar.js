import { button, element, isNew, NEEDS_PYTHON } from "./dom.js";

/** @param {HTMLButtonElement} node */
const switchOff = (node) => Object.assign(node, { disabled: true, title: NEEDS_PYTHON });

/** The lab's title, its presets and its tools. */
export class Toolbar {
  /**
   * @param {import("./board.js").Board} board @param {import("./presenter.js").Presenter} presenter
   * @param {(text: string) => void} say @param {() => void} photograph
   * @param {string[]} [recorded] in the web edition, the presets that have a frame
   */
  constructor(board, presenter, say, photograph, recorded) {
    this.recorded = recorded;
    this.presenter = presenter;
    this.webcam = button("Webcam", "Take the image with your camera", photograph);
    this.board = board;
    this.say = say;
    /** @type {Frame | null} */
    this.frame = null;
    this.title = element("span", "dip-title");
    this.presets = element("div", "dip-presets");
    const target = () => board.active ?? board.main;
    this.zoom = [
      button("−", "Zoom out", () => target()?.zoomBy(0.5)),
      button("+", "Zoom in", () => target()?.zoomBy(2)),
      button("Numbers", "Zoom down to the pixels' numbers, or back to the whole picture", () =>
        target()?.toggleNumbers(),
      ),
    ];
    for (const sign of this.zoom.slice(0, 2)) sign.ariaLabel = sign.title;
    this.wipe = button("Wipe", "Compare before and after in one picture", () =>
      board.setWipe(board.wipe === null ? 0.5 : null),
    );
    this.profile = button("Profile", "Plot the values along a line that you drag", () =>
      board.ask({ type: "profile" }),
    );
    if (recorded) switchOff(this.profile);
    this.save = button("Save", "Save the result as a PNG file", () => this.savePicture());
    const copy = button("Copy call", "Copy the Python that recreates these settings", () => this.copyCall());
    for (const tool of [this.save, copy]) tool.classList.add("dip-not-in-lecture");
    const reset = button("Reset", "Go back to the opening settings", () => {
      for (const picture of board.pictures) picture.zoomBy(0);
      board.setWipe(null);
      presenter.reset();
    });
    const tools = element(
      "div",
      "dip-tools",
      ...this.zoom,
      this.wipe,
      this.profile,
      this.save,
      copy,
      this.webcam,
      reset,
      presenter.hideButton,
      presenter.screen,
    );
    this.node = element("div", "dip-toolbar", this.title, tools, this.presets);
  }

  /**
   * Moves it above the lab's controls. Tab follows the order of the elements, so a style sheet alone cannot do that.
   * @param {HTMLElement} lab @param {AbortSignal} signal
   */
  attach(lab, signal) {
    if (lab.closest(".dip-lecture")) this.title.after(this.presets);
    const place = () => {
      const head = lab.querySelector(":scope > .dip-head");
      if (!head) return;
      arrivals.disconnect();
      const focused = this.node.querySelector(":focus");
      head.replaceChildren(this.node);
      if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    };
    // A box's children come into the page one by one.
    const arrivals = new MutationObserver(place);
    arrivals.observe(lab, { childList: true });
    signal.addEventListener("abort", () => {
      arrivals.disconnect();
      this.node.remove();
    });
    place();
  }

  /** @param {Frame} frame */
  show(frame) {
    if (String(frame.presets) !== String(this.frame?.presets)) {
      const choose = (/** @type {string} */ name) => () => this.presenter.choose(name);
      this.presenter.presets = frame.presets;
      this.presets.replaceChildren(...frame.presets.map((name) => button(name, "", choose(name))));
      for (const preset of this.presets.querySelectorAll("button")) {
        if (this.recorded?.includes(preset.textContent) === false) switchOff(preset);
      }
      this.presets.hidden = frame.presets.length === 0;
    }
    this.frame = frame;
    const { title, presets, preset, before, after, profile, images } = frame;
    if (!isNew(this.node, [title, presets, preset, before, after, profile, images.length])) return;
    this.title.textContent = title;
    for (const one of this.presets.children) one.ariaPressed = String(one.textContent === preset);
    for (const tool of [...this.zoom, this.profile, this.save]) tool.hidden = after === null;
    this.profile.ariaPressed = String(profile);
    this.webcam.hidden = images.length === 0 || !navigator.mediaDevices || Boolean(this.recorded);
    this.wipe.hidden = before === null;
  }

  refresh() {
    this.wipe.ariaPressed = String(this.board.wipe !== null);
  }

  savePicture() {
    this.board.main?.source.toBlob((blob) => {
      if (!blob) return;
      const link = element("a");
      link.href = URL.createObjectURL(blob);
      link.download = `${this.frame?.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-") || "picture"}.png`;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
    });
  }

  async copyCall() {
    const call = this.frame?.call ?? "";
    try {
      await navigator.clipboard.writeText(call);
      this.say(`Copied: ${call}`);
    } catch {
      // A page served without HTTPS from another machine has no clipboard.
      this.say(call);
    }
  }
}
