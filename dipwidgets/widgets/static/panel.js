import { element, write } from "./dom.js";

/** @typedef {import("./board.js").Board} Board */

const REST_MS = 100;

/** A titled box on the board. @template {PanelSpec} Spec */
export class Panel {
  /** @param {Board} board @param {number} index @param {Spec} spec */
  constructor(board, index, spec) {
    this.board = board;
    this.index = index;
    this.spec = spec;
    /** @type {Point} */
    this.size = [0, 0];
    this.title = element("span", "dip-panel-title");
    this.value = element("span", "dip-panel-value");
    this.body = element("div", "dip-panel-body");
    const head = element("div", "dip-panel-head", this.title, this.value);
    this.node = element("div", `dip-panel dip-${spec.kind}`, head, this.body);
  }

  /** @param {Spec} spec */
  update(spec) {
    this.spec = spec;
    write(this.title, spec.title);
    this.title.title = this.title.textContent ?? "";
    this.title.classList.toggle("dip-with-number", /\d/.test(this.title.title));
    this.node.classList.toggle("dip-untitled", spec.title.length === 0);
    const offers = /** @type {Record<string, unknown>} */ (/** @type {unknown} */ (spec));
    this.node.dataset.offers = ["clicks", "hovers", "draws", "explains"].filter((name) => offers[name]).join(" ");
  }

  /** Paints its canvas. */
  draw() {}

  /** Fills and places its elements. */
  arrange() {}

  /** Whether a click here keeps what pointing has shown. It does unless a click means something else. */
  get clickKeeps() {
    const { hovers, clicks, editable, draws } = /** @type {Partial<GridSpec & {draws: boolean}>} */ (this.spec);
    return Boolean(hovers && !clicks && !editable && !draws);
  }

  /** Shows what a hover at this place gives, until the reader points away. @param {Point | null} point */
  preview(point, keep = "Click") {
    const { preview } = this.board;
    if (!point) return preview?.leave(this.index);
    if (!("hovers" in this.spec && this.spec.hovers)) return;
    const hint = this.clickKeeps ? `Preview. ${keep} to keep it.` : "Preview. Leave this panel to go back.";
    preview?.show(this.index, this.report("hover", point, -1, true), hint);
  }

  /** A click, a tap or Enter. @param {Point} point */
  async choose(point) {
    if ("clicks" in this.spec && this.spec.clicks) await this.report("click", point);
    else if (this.clickKeeps) await this.report("hover", point);
    else return;
    // No new frame comes to end the preview if the lab was at this place already.
    this.board.preview?.hide();
  }

  /** Tells Python of a gesture, in the panel's coordinates. @param {PointRequest["gesture"]} gesture @param {Point} point */
  report(gesture, [x, y], mark = -1, preview = false) {
    const { board, index } = this;
    const kind = gesture === "click" ? undefined : `${gesture}-${index}-${mark}-${preview}`;
    const values = gesture !== "handle" || board.showsNumbers;
    clearTimeout(board.resting);
    board.resting = setTimeout(() => board.ask({ type: "rest" }, { kind: "rest" }), REST_MS);
    return board.ask({ type: "point", gesture, panel: index, mark, x, y, values, preview }, { kind });
  }
}

/** @extends {Panel<TextSpec>} */
export class TextPanel extends Panel {
  arrange() {
    write(this.body, this.spec.text);
    // Nobody scrolls at a projector.
    const { style } = this.body;
    style.fontSize = "";
    if (this.node.closest(".dip-lecture, :fullscreen"))
      for (let size = 1.04; size > 0.4 && this.body.scrollHeight > this.body.clientHeight; size -= 0.04)
        style.fontSize = `${size}em`;
    // What scrolls must be reachable by keyboard.
    this.body.tabIndex = this.body.scrollHeight > this.body.clientHeight ? 0 : -1;
  }
}
