// Lays out a scene's panels, and links their zoom and pointer.

import { clamp, element } from "./dom.js";
import { deepEqual } from "./frames.js";
import { GridPanel } from "./grid.js";
import { TextPanel } from "./panel.js";
import { PicturePanel } from "./picture.js";
import { PlotPanel } from "./plot.js";
import { Viewport } from "./viewport.js";

/** @typedef {{font: string, size: number, faint: string, grid: string}} Theme */
/** @typedef {import("./panel.js").Panel<any>} Panel */

const KINDS = { picture: PicturePanel, plot: PlotPanel, grid: GridPanel, text: TextPanel };

/** @param {PictureSpec} spec */
const viewportKey = ({ space, shape }) => `${space} ${shape}`;

/** @param {Panel} panel */
const traces = (panel) => panel instanceof PlotPanel && panel.spec.trace.length > 0;

export class Board {
  /**
   * @param {import("./requests.js").RequestQueue["ask"]} ask
   * @param {AbortSignal} signal
   * @param {import("./faults.js").Faults} faults
   * @param {() => void} changed called when the pointer, the zoom or the wipe has
   */
  constructor(ask, signal, faults, changed = () => {}) {
    this.faults = faults;
    /** @type {Set<Panel>} those that failed to take or to draw their part of the scene */
    this.broken = new Set();
    this.ask = ask;
    this.changed = changed;
    this.node = element("div", "dip-board");
    /** @type {Panel[]} */
    this.panels = [];
    /** @type {SceneSpec} */
    this.scene = { rows: [], panels: [], caption: [], before: null, after: null, answers: [] };
    this.layout = "";
    /** @type {Map<string, Viewport>} */
    this.viewports = new Map();
    /** @type {PicturePanel | null} the picture last pointed at */
    this.active = null;
    /** @type {number | null} where the wipe stands, from 0 to 1 */
    this.wipe = null;
    /** Whether the result is hidden from the class. Marks on the input could give it away too. */
    this.hiding = false;
    /** The timer that tells Python when a gesture has stopped. */
    this.resting = 0;
    /** @type {import("./preview.js").Preview | null} a drill has none */
    this.preview = null;
    /** @type {Theme} */
    this.theme = { font: "sans-serif", size: 11, faint: "#666", grid: "#8883" };
    this.sizes = new ResizeObserver(() => faults.attempt(() => this.measure()));
    // JupyterLab swaps its style sheet a moment before it says so here.
    const themes = new MutationObserver(() => this.watchSizes());
    themes.observe(document.body, { attributeFilter: ["data-jp-theme-name", "data-theme"] });
    // It sets its font sizes here.
    themes.observe(document.documentElement, { attributeFilter: ["style"] });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.watchSizes(), { signal });
    signal.addEventListener("abort", () => {
      clearTimeout(this.resting);
      this.sizes.disconnect();
      themes.disconnect();
    });
  }

  get pictures() {
    return this.panels.filter((panel) => panel instanceof PicturePanel);
  }

  /** True values are most of a frame's weight, and a drag needs them only if this is so. @returns {boolean} */
  get showsNumbers() {
    return this.pictures.some((picture) => picture.showsNumbers);
  }

  /** The picture that is saved and wiped. */
  get main() {
    return this.pictures.find((panel) => panel.index === this.scene.after);
  }

  /** @param {SceneSpec} scene */
  show(scene) {
    const before = this.scene;
    this.scene = scene;
    this.node.hidden = scene.panels.length === 0;
    const layout = JSON.stringify([scene.rows.map((row) => row.count), scene.panels.map((spec) => spec.kind)]);
    const rebuilt = layout !== this.layout;
    const focused = this.panels.findIndex(({ node }) => rebuilt && node.contains(document.activeElement));
    this.layout = ""; // so that a build that fails is tried again
    if (rebuilt) this.build();
    this.layout = layout;
    // Only ever taller, so that the page below does not jump about as the controls move.
    const height = scene.rows.reduce((sum, row) => sum + row.height, 0);
    this.height = Math.max(this.height ?? 0, height);
    this.node.style.setProperty("--dip-rows", String(this.height));
    this.node.style.gridTemplateRows = scene.rows.map((row) => `minmax(0, ${100 * row.height}fr)`).join(" ");
    const inUse = scene.panels.flatMap((spec) => (spec.kind === "picture" ? [viewportKey(spec)] : []));
    for (const key of this.viewports.keys()) if (!inUse.includes(key)) this.viewports.delete(key);
    const changed = this.panels.filter(
      (panel, index) => rebuilt || this.broken.has(panel) || !deepEqual(before.panels[index], scene.panels[index]),
    );
    this.broken.clear();
    for (const panel of changed) {
      panel.node.style.flexGrow = String(100 * scene.panels[panel.index].span);
      this.attempt(panel, () => panel.update(scene.panels[panel.index]));
    }
    for (const panel of this.panels) panel.node.classList.toggle("dip-answer", scene.answers.includes(panel.index));
    // Under the pointer or the wipe, a panel also shows values from the others.
    const pointed = [...this.viewports.values()].some((viewport) => viewport.pointer);
    const linked = (/** @type {Panel} */ panel) =>
      (pointed && traces(panel)) || (this.wipe !== null && panel === this.main);
    if (rebuilt) this.measure();
    else this.draw(this.panels.filter((panel) => changed.includes(panel) || linked(panel)));
    const stop = this.panels[focused]?.node.querySelector("[tabindex='0']");
    if (stop instanceof HTMLElement) stop.focus({ preventScroll: true });
  }

  build() {
    this.active = null;
    this.panels = this.scene.panels.map((spec, index) => new KINDS[spec.kind](this, index, /** @type {any} */ (spec)));
    const nodes = this.panels.map((panel) => panel.node);
    this.node.replaceChildren(
      ...this.scene.rows.map((row) => element("div", "dip-row", ...nodes.splice(0, row.count))),
    );
    this.watchSizes();
  }

  /**
   * Has the panels measured and drawn as soon as they are on show. Measuring at once could find the page hidden
   * for an instant, as it is while a theme loads, and no resize would follow to put that right.
   */
  watchSizes() {
    this.sizes.disconnect();
    for (const panel of this.panels) this.sizes.observe(panel.body);
  }

  /** One panel's error leaves the others working. @param {Panel} panel @param {() => void} action */
  attempt(panel, action) {
    if (!this.broken.has(panel) && !this.faults.attempt(action)) this.broken.add(panel);
  }

  measure() {
    if (!this.node.isConnected) return;
    const style = getComputedStyle(this.node);
    const size = Math.round(0.87 * Number.parseFloat(style.fontSize));
    this.theme = { ...this.theme, font: style.fontFamily, size, faint: style.getPropertyValue("--dip-faint") };
    for (const panel of this.panels) panel.size = [panel.body.clientWidth, panel.body.clientHeight];
    this.draw();
  }

  draw(panels = this.panels) {
    const sized = panels.filter(({ size }) => size[0] > 0 && size[1] > 0);
    // Text on a canvas makes the browser lay out whatever has changed in the page, so the elements come last.
    for (const panel of sized) this.attempt(panel, () => panel.draw());
    for (const panel of sized) this.attempt(panel, () => panel.arrange());
    this.changed();
  }

  /** @param {PictureSpec} spec */
  viewportFor(spec) {
    const viewport = this.viewports.get(viewportKey(spec)) ?? new Viewport(spec.shape);
    this.viewports.set(viewportKey(spec), viewport);
    return viewport;
  }

  /** @param {PicturePanel} picture @param {Point | null} pixel @returns {boolean} whether the pointer has moved */
  point(picture, pixel) {
    if (String(picture.viewport.pointer) === String(pixel)) return false;
    const marked = this.pictures.filter(({ viewport }) => viewport.pointer || viewport === picture.viewport);
    for (const viewport of this.viewports.values()) viewport.pointer = null;
    picture.viewport.pointer = pixel;
    this.active = picture;
    this.draw([...marked, ...this.panels.filter(traces)]);
    return true;
  }

  /** Where pointing moves a place in the lab, the arrow keys start from that place again. */
  forgetPointers() {
    for (const picture of this.pictures) if (picture.spec.hovers || picture.spec.clicks) this.point(picture, null);
  }

  /** The pointed pixel's channels in each of these pictures, or nothing. @param {number[]} indices */
  valuesUnderPointer(indices) {
    const values = indices.map((index) => {
      const picture = /** @type {PicturePanel} */ (this.panels[index]);
      return picture.viewport.pointer ? picture.valuesAt(picture.viewport.pointer) : [];
    });
    return values.every(({ length }) => length && length === values[0].length) ? values : [];
  }

  /** @param {number | null} place */
  setWipe(place) {
    this.wipe = place === null ? null : clamp(place, 0, 1);
    this.draw();
  }

  /** The picture to show left of the wipe in this one, if any. @param {PicturePanel} picture */
  wipeUnder(picture) {
    if (this.wipe === null || picture !== this.main) return undefined;
    return this.pictures.find((panel) => panel.index === this.scene.before);
  }
}
