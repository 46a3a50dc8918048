import { drawAxes, drawCurve, RAMP } from "./curves.js";
import { ARROWS, blank, clamp, element, formatNumber, isEnter, isNew, offset, write } from "./dom.js";
import { drawMarks, Handles } from "./marks.js";
import { Panel } from "./panel.js";

/** @extends {Panel<PlotSpec>} */
export class PlotPanel extends Panel {
  /** @param {import("./board.js").Board} board @param {number} index @param {PlotSpec} spec */
  constructor(board, index, spec) {
    super(board, index, spec);
    /** @type {Point | null} */
    this.pointer = null;
    this.reading = "";
    this.canvas = element("canvas");
    this.canvas.tabIndex = 0;
    this.canvas.role = "img";
    this.key = element("div", "dip-key");
    this.body.before(this.key);
    this.body.append(this.canvas);
    this.handles = new Handles(this.body, (point, mark) => this.report("handle", point, mark));
    this.listen();
  }

  /** @param {PlotSpec} spec */
  update(spec) {
    super.update(spec);
    const keys = `Arrow keys read values${spec.draws ? "; with Shift they draw" : ""}.`;
    this.canvas.ariaLabel = `${this.title.textContent || "Plot"}: ${spec.y.label} against ${spec.x.label}. ${keys}`;
    this.canvas.classList.toggle("dip-drawable", spec.draws);
    const named = spec.curves.filter((curve) => curve.label).map(({ x, y, ...look }) => look);
    if (!isNew(this.key, named)) return;
    const entries = named.map(({ label, color, style, dashes }) => {
      const swatch = element("span", `dip-swatch dip-swatch-${style}`);
      swatch.style.color = color;
      if (dashes.length) swatch.style.borderImage = `${stripes(dashes)} 3`;
      return element("span", "", swatch, label);
    });
    this.key.replaceChildren(...entries);
    this.key.hidden = entries.length === 0;
  }

  /** @returns {import("./marks.js").Projection} */
  projection() {
    const { x, y, axes } = this.spec;
    const { size } = this.board.theme;
    const left = axes ? 3.3 * size + 6 + (y.gray ? RAMP : 0) : 4;
    const bottom = this.size[1] - (axes ? (x.label ? 2 : 1) * size + 6 + (x.gray ? RAMP : 0) : 4);
    const [top, right] = [8, this.size[0] - size];
    const [width, height] = [x.range[1] - x.range[0], y.range[1] - y.range[0]];
    /** @param {number} across @param {number} up @returns {Point} */
    const inside = (across, up) => [clamp(across, ...x.range), clamp(up, ...y.range)];
    const step = (/** @type {number} */ extent) => (extent > 5 && extent < 600 ? 1 : extent / 100);
    return {
      toScreen: ([across, up]) => [
        left + ((across - x.range[0]) / width) * (right - left),
        bottom - ((up - y.range[0]) / height) * (bottom - top),
      ],
      fromScreen: ([across, down]) =>
        inside(
          x.range[0] + ((across - left) / (right - left)) * width,
          y.range[0] + ((bottom - down) / (bottom - top)) * height,
        ),
      stepped: ([across, up], arrow) => inside(across + arrow[0] * step(width), up - arrow[1] * step(height)),
      area: [left, top, right, bottom],
    };
  }

  draw() {
    const context = blank(this.canvas, this.size);
    const projection = this.projection();
    const { theme } = this.board;
    context.font = `${theme.size}px ${theme.font}`;
    if (this.spec.axes) drawAxes(context, this.spec, projection, theme);
    for (const curve of this.spec.curves) drawCurve(context, curve, projection);
    if (!this.board.hiding) drawMarks(context, this.spec.marks, projection);
    this.reading = "";
    const traced = this.board.valuesUnderPointer(this.spec.trace);
    if (traced.length === 2) {
      const [left, bottom] = [this.spec.x.range[0], this.spec.y.range[0]];
      const pairs = traced[0].map((r, channel) => [r, traced[1][channel]]);
      const marks = pairs.flatMap(([r, s]) => [guide([r, bottom], [r, s]), guide([r, s], [left, s]), dot(r, s)]);
      drawMarks(context, marks, projection);
      this.reading = pairs.map(([r, s]) => `${formatNumber(r)} → ${formatNumber(s)}`).join(", ");
    } else if (traced.length === 1 && traced[0].length === 1)
      this.reading = this.read(context, projection, traced[0][0]);
    else if (this.pointer && this.spec.axes) this.reading = this.read(context, projection, this.pointer[0]);
    if (this.pointer && (this.spec.draws || this.spec.clicks)) drawMarks(context, [dot(...this.pointer)], projection);
  }

  arrange() {
    this.handles.place(this.spec.marks, this.projection());
    write(this.value, this.reading ? [this.reading] : []);
  }

  /**
   * Marks a place on the horizontal axis, and gives the curves' values there in words.
   * @param {CanvasRenderingContext2D} context @param {import("./marks.js").Projection} projection @param {number} place
   */
  read(context, projection, place) {
    const curves = this.spec.curves.filter(({ x }) => x.length > 2 || this.spec.curves.length === 1);
    if (curves.length === 0) return "";
    const nearest = curves.map(({ x }) =>
      x.reduce((best, value, index) => (Math.abs(value - place) < Math.abs(x[best] - place) ? index : best), 0),
    );
    const at = curves[0].x[nearest[0]];
    drawMarks(context, [guide([at, this.spec.y.range[0]], [at, this.spec.y.range[1]])], projection);
    const values = curves.slice(0, 4).map(({ y }, curve) => formatNumber(y[nearest[curve]]));
    return `at ${formatNumber(at)}: ${values.join(", ")}${this.spec.y.label.startsWith("%") ? "%" : ""}`;
  }

  /** @param {Point | null} point @param {boolean} drawing */
  moveTo(point, drawing = false, byKey = false) {
    if (point && drawing && this.spec.draws) {
      const points = [this.pointer ?? point, point];
      this.board.ask({ type: "draw", panel: this.index, points }, { kind: `draw-${this.index}` });
    } else if (point && byKey && this.spec.hovers) this.report("hover", point);
    else this.preview(point);
    this.pointer = point;
    this.draw();
    this.arrange();
  }

  listen() {
    const { canvas } = this;
    const under = (/** @type {MouseEvent} */ event) => this.projection().fromScreen(offset(canvas, event));
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      this.pointer = null;
      this.moveTo(under(event), true);
    });
    canvas.addEventListener("pointermove", (event) =>
      this.moveTo(under(event), canvas.hasPointerCapture(event.pointerId)),
    );
    canvas.addEventListener("click", (event) => this.choose(under(event)));
    canvas.addEventListener("pointerleave", () => this.moveTo(null));
    canvas.addEventListener("blur", () => this.moveTo(null));
    canvas.addEventListener("keydown", (event) => {
      const { x, y } = this.spec;
      const pointer = this.pointer ?? [(x.range[0] + x.range[1]) / 2, (y.range[0] + y.range[1]) / 2];
      const arrow = ARROWS[event.key];
      const stride = this.spec.draws && x.range[1] - x.range[0] > 40 ? 5 : 1;
      if (arrow)
        this.moveTo(this.projection().stepped(pointer, [arrow[0] * stride, arrow[1] * stride]), event.shiftKey, true);
      else if (isEnter(event) && this.spec.clicks) this.report("click", pointer);
      else return;
      event.preventDefault();
    });
  }
}

/** A line's pattern, as CSS. @param {number[]} dashes */
function stripes(dashes) {
  let end = 0;
  const stops = dashes.map((length, index) => {
    end += length;
    return `${index % 2 ? "transparent" : "currentColor"} 0 ${end}px`;
  });
  return `repeating-linear-gradient(to right, ${stops})`;
}

const TRACE = { color: "#e69500", label: "" };

/** @param {Point} start @param {Point} end @returns {MarkSpec} */
const guide = (start, end) => ({ ...TRACE, kind: "line", start, end, arrow: false, dashed: true });

/** @param {number} x @param {number} y @returns {MarkSpec} */
const dot = (x, y) => ({ ...TRACE, kind: "dot", x, y });
