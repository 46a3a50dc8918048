// A lab at the projector: full screen, a clicker that walks through the presets, and a result that can be hidden.

import { button, TYPED_INTO } from "./dom.js";

/** @type {Record<string, number>} */
const CLICKER = { PageDown: 1, PageUp: -1 };

export class Presenter {
  /** @param {import("./board.js").Board} board @param {(text: string) => void} say */
  constructor(board, say) {
    this.board = board;
    this.say = say;
    /** @type {HTMLElement | null} */
    this.lab = null;
    /** @type {string[]} */
    this.presets = [];
    /** The preset that the presenter has reached. The opening state may equal a later one, and does not count. */
    this.place = -1;
    this.screen = button(
      "Full screen",
      "Fill the screen (F). Page Down and Page Up then walk through the presets",
      () => this.toggleScreen(),
    );
    this.hideButton = button("Hide result", "Hide the result until the class has guessed (H)", () =>
      this.toggleResult(),
    );
    this.screen.classList.add("dip-not-in-lecture");
    this.hideButton.classList.add("dip-when-presenting");
  }

  /** @param {HTMLElement} lab @param {AbortSignal} signal */
  attach(lab, signal) {
    this.lab = lab;
    lab.addEventListener("keydown", (event) => this.pressed(event), { signal, capture: true });
    // A lecture sends these. A preset with no name is the opening state.
    /** @param {string} name @param {(detail: any) => unknown} act */
    const obey = (name, act) =>
      lab.addEventListener(name, (event) => act(/** @type {CustomEvent} */ (event).detail), { signal });
    obey("dip-preset", (name) => (name ? this.choose(name) : this.reset()));
    obey("dip-hide", (hidden) => hidden !== this.board.hiding && this.toggleResult());
    const resized = () => {
      const filling = document.fullscreenElement === lab;
      this.screen.ariaPressed = String(filling);
      if (filling) lab.focus();
      else if (this.board.hiding) this.toggleResult();
    };
    lab.addEventListener("fullscreenchange", resized, { signal });
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const filling = document.fullscreenElement === this.lab;
    const typing = /** @type {Element} */ (event.target).matches(TYPED_INTO);
    if (filling && event.key in CLICKER) this.walk(CLICKER[event.key]);
    else if (filling && event.key === "Escape" && !typing) document.exitFullscreen();
    else if (event.key === "f" && !typing) this.toggleScreen();
    else if (event.key === "h" && !typing && this.hideButton.offsetParent) this.toggleResult();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {number} stride */
  walk(stride) {
    const name = this.presets[this.place + stride];
    if (name !== undefined) this.choose(name);
  }

  /** @param {string} name */
  choose(name) {
    this.place = this.presets.indexOf(name);
    this.board.forgetPointers();
    this.board.ask({ type: "preset", name }, { kind: "preset" });
  }

  reset() {
    this.place = -1;
    this.board.forgetPointers();
    this.board.ask({ type: "reset" });
  }

  async toggleScreen() {
    try {
      await (document.fullscreenElement ? document.exitFullscreen() : this.lab?.requestFullscreen());
    } catch {
      this.say("This page is not allowed to fill the screen.");
    }
  }

  toggleResult() {
    this.board.hiding = Boolean(this.lab?.classList.toggle("dip-result-hidden"));
    this.hideButton.ariaPressed = String(this.board.hiding);
    this.board.draw();
  }
}
