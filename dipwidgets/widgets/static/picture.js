import { ARROWS, blank, clamp, element, formatNumber, isEnter, isNew, offset, write } from "./dom.js";
import { draggable, drawMarks, Handles, markedPlace } from "./marks.js";
import { Panel } from "./panel.js";
import { shrink } from "./shrink.js";

const POINTER_COLOR = "#ffb300";

/** Red, green and blue as one pixel of a canvas. @param {ArrayLike<number>} rgb @param {number} from */
const opaque = (rgb, from) => rgb[from] | (rgb[from + 1] << 8) | (rgb[from + 2] << 16) | (255 << 24);

/** @template {Uint8Array | Int32Array} Out @param {ArrayLike<number>} table @param {Numbers} indices @param {Out} out */
function lookUp(table, indices, out) {
  for (let pixel = 0; pixel < out.length; pixel++) out[pixel] = table[indices[pixel]];
  return out;
}

/** @param {Numbers} rgb @param {Int32Array} out */
function addAlpha(rgb, out) {
  for (let pixel = 0; pixel < out.length; pixel++) out[pixel] = opaque(rgb, 3 * pixel);
}

/** @param {(level: number) => number} color */
const colorsBy = (color) => new Int32Array(256).map((_, level) => color(level));
const GRAYS = colorsBy((level) => opaque([level, level, level], 0));

/** Every picture is painted here first, which spares the garbage collector megabytes in each frame. */
let scratch = new Int32Array(0);

/** @extends {Panel<PictureSpec>} */
export class PicturePanel extends Panel {
  /** @param {import("./board.js").Board} board @param {number} index @param {PictureSpec} spec */
  constructor(board, index, spec) {
    super(board, index, spec);
    /** The picture at one canvas pixel for each of its own. */
    this.source = element("canvas");
    /** @type {unknown[]} what `source` was painted from */
    this.painted = [];
    /** @type {HTMLCanvasElement | null} */
    this.shrunk = null;
    this.canvas = element("canvas");
    this.canvas.tabIndex = 0;
    this.canvas.role = "img";
    this.legend = element("div", "dip-legend");
    this.divider = element("button", "dip-handle dip-divider");
    this.divider.ariaLabel = "Wipe between before and after. The arrow keys move it.";
    this.body.append(this.canvas, this.legend, this.divider);
    this.handles = new Handles(this.body, (point, mark) => this.report("handle", point, mark));
    draggable(
      this.divider,
      ([x]) => board.setWipe(x / this.size[0]),
      ([across]) => board.setWipe((board.wipe ?? 0) + across / 50),
    );
    this.listenToPointer();
    this.canvas.addEventListener("keydown", (event) => this.pressed(event));
  }

  get viewport() {
    return this.board.viewportFor(this.spec);
  }

  /** The side of a pixel on the screen from which its numbers fit inside it. */
  get numbersFrom() {
    const { shown, values, shape } = this.spec;
    return shown.length > shape[0] * shape[1] || (values && !(values instanceof Uint8Array)) ? 42 : 26;
  }

  get showsNumbers() {
    return this.viewport.zoom > 1 && this.viewport.layout(this.size).scale >= this.numbersFrom;
  }

  /** @param {PictureSpec} spec */
  update(spec) {
    const { lookup } = spec;
    if (lookup) spec = { ...spec, shown: lookUp(lookup.table, lookup.indices, new Uint8Array(lookup.indices.length)) };
    super.update(spec);
    const [rows, columns] = spec.shape;
    this.canvas.ariaLabel = `${spec.name}, ${rows} rows by ${columns} columns. Arrow keys read pixels; plus and minus zoom.`;
    const paintedFrom = [spec.shown, spec.palette, columns];
    if (paintedFrom.some((part, index) => part !== this.painted[index])) this.paint();
    this.painted = paintedFrom;
    if (!isNew(this.legend, [spec.legend, spec.note, !spec.palette])) return;
    this.legend.hidden = !spec.legend && !spec.note;
    const ramp = element("span", spec.palette ? "dip-ramp dip-signed" : "dip-ramp", spec.palette ? "0" : "");
    this.legend.replaceChildren(
      ...(spec.note ? [spec.note] : spec.legend ? [spec.legend[0], ramp, spec.legend[1]] : []),
    );
  }

  paint() {
    const { shown, palette, shape } = this.spec;
    const count = shape[0] * shape[1];
    if (scratch.length < count) scratch = new Int32Array(count);
    const out = scratch.subarray(0, count);
    if (shown.length > count) addAlpha(shown, out);
    else lookUp(palette ? colorsBy((level) => opaque(palette, 3 * level)) : GRAYS, shown, out);
    const image = new ImageData(new Uint8ClampedArray(out.buffer, 0, 4 * count), shape[1]);
    this.shrunk = null;
    if (this.source.width !== shape[1] || this.source.height !== shape[0]) {
      [this.source.height, this.source.width] = shape;
    }
    this.source.getContext("2d")?.putImageData(image, 0, 0);
  }

  /** What to draw, at so many screen pixels to one of the picture's. @param {number} scale */
  fitted(scale) {
    if (!this.spec.antialias || scale >= 1) return this.source;
    const [height, width] = this.spec.shape.map((side) => Math.max(1, Math.round(side * scale)));
    if (this.shrunk?.width !== width || this.shrunk.height !== height) this.shrunk = shrink(this.source, width, height);
    return this.shrunk;
  }

  /** The true value of each channel, if they have come. @param {Point} pixel */
  valuesAt([x, y]) {
    if (this.spec.valuesOmitted) return [];
    const values = this.spec.values ?? this.spec.shown;
    const [rows, columns] = this.spec.shape;
    const channels = values.length / (rows * columns);
    return [...values.subarray((x * columns + y) * channels, (x * columns + y + 1) * channels)];
  }

  /** @returns {import("./marks.js").Projection} */
  projection() {
    const { scale, left, top } = this.viewport.layout(this.size);
    const [rows, columns] = this.spec.shape;
    /** @param {number} x @param {number} y @returns {Point} */
    const inside = (x, y) => [clamp(Math.floor(x), 0, rows - 1), clamp(Math.floor(y), 0, columns - 1)];
    return {
      toScreen: ([x, y]) => [left + (y + 0.5) * scale, top + (x + 0.5) * scale],
      fromScreen: ([across, down]) => inside((down - top) / scale, (across - left) / scale),
      stepped: ([x, y], [across, down]) => inside(x + down, y + across),
      area: [0, 0, ...this.size],
    };
  }

  draw() {
    const context = blank(this.canvas, this.size);
    this.drawPixels(context, this);
    const before = this.board.wipeUnder(this);
    if (before) {
      const split = (this.board.wipe ?? 0) * this.size[0];
      context.save();
      context.beginPath();
      context.rect(0, 0, split, this.size[1]);
      context.clip();
      this.drawPixels(context, before);
      context.restore();
      context.fillStyle = POINTER_COLOR;
      context.fillRect(split - 1, 0, 2, this.size[1]);
    }
    const projection = this.projection();
    const { marks } = this.spec;
    if (marks.some((mark) => mark.label)) context.font = `600 ${this.board.theme.size}px ${this.board.theme.font}`;
    if (!this.board.hiding) drawMarks(context, marks, projection);
    const { pointer } = this.viewport;
    if (!pointer) return;
    const side = Math.max(this.viewport.layout(this.size).scale, 7);
    const [x, y] = projection.toScreen(pointer);
    context.strokeStyle = POINTER_COLOR;
    context.lineWidth = 2;
    context.strokeRect(x - side / 2, y - side / 2, side, side);
  }

  arrange() {
    this.divider.hidden = !this.board.wipeUnder(this);
    this.divider.style.left = `${(this.board.wipe ?? 0) * this.size[0]}px`;
    this.handles.place(this.spec.marks, this.projection());
    const { pointer, zoom } = this.viewport;
    const values = pointer ? this.valuesAt(pointer) : [];
    write(this.value, values.length ? [values.map((value) => formatNumber(value)).join(", ")] : []);
    this.canvas.classList.toggle("dip-zoomed", zoom > 1);
  }

  /** @param {CanvasRenderingContext2D} context @param {PicturePanel} picture this one, or the one under the wipe */
  drawPixels(context, picture) {
    const { scale, left, top } = this.viewport.layout(this.size);
    const [rows, columns] = this.spec.shape;
    // Square pixels of uneven widths would add a pattern of their own, so they start only once they are large.
    context.imageSmoothingEnabled = scale * devicePixelRatio < 3;
    // Down to half size, plain interpolation skips no pixel, and it is several times faster.
    context.imageSmoothingQuality = scale * devicePixelRatio < 0.49 ? "high" : "low";
    context.drawImage(picture.fitted(scale * devicePixelRatio), left, top, columns * scale, rows * scale);
    if (scale < picture.numbersFrom) return;
    const { shown, palette } = picture.spec;
    const channels = shown.length / (rows * columns);
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.strokeStyle = "#80808066";
    context.lineWidth = 1;
    const size = Math.min(1.55 * this.board.theme.size, (11 * scale) / picture.numbersFrom);
    context.font = `${size}px ${this.board.theme.font}`;
    for (let x = Math.max(0, Math.floor(-top / scale)); x < rows && top + x * scale < this.size[1]; x++) {
      for (let y = Math.max(0, Math.floor(-left / scale)); y < columns && left + y * scale < this.size[0]; y++) {
        const level = shown[(x * columns + y) * channels + (channels >> 1)];
        context.strokeRect(left + y * scale, top + x * scale, scale, scale);
        context.fillStyle = (palette ? palette[3 * level + 1] : level) < 128 ? "#fff" : "#000";
        picture.valuesAt([x, y]).forEach((value, line, { length }) => {
          const down = top + (x + 0.5) * scale + (line - (length - 1) / 2) * size * 1.1;
          context.fillText(formatNumber(value, 1), left + (y + 0.5) * scale, down, scale - 3);
        });
      }
    }
  }

  /** Zooms about a place on the screen: by default the pixel last pointed at. @param {number} factor @param {Point} [fixed] */
  zoomBy(factor, fixed) {
    const { pointer } = this.viewport;
    fixed ??= pointer ? this.projection().toScreen(pointer) : [this.size[0] / 2, this.size[1] / 2];
    this.viewport.zoomBy(factor, this.size, fixed);
    this.board.draw();
  }

  /** Down to the numbers, or if they are on show already, back to the whole picture. @param {Point} [fixed] */
  toggleNumbers(fixed) {
    const needed = this.board.pictures
      .filter((other) => other.viewport === this.viewport)
      .map((other) => other.numbersFrom);
    const enlarged = Math.max(1, this.board.theme.size / 11); // as at a projector
    const factor = (1.25 * enlarged * Math.max(...needed)) / this.viewport.layout(this.size).scale;
    this.zoomBy(factor > 1.25 ? factor : 0, fixed);
  }

  listenToPointer() {
    const { canvas } = this;
    /** @type {Point | null} */
    let last = null;
    let traveled = 0;
    /** @param {MouseEvent} event */
    const pixelUnder = (event) => {
      const place = offset(canvas, event);
      const projection = this.projection();
      const pixel = projection.fromScreen(place);
      const reach = this.viewport.layout(this.size).scale / 2 + 1;
      return projection.toScreen(pixel).every((value, axis) => Math.abs(value - place[axis]) <= reach) ? pixel : null;
    };
    /** @param {PointerEvent} event */
    const point = (event) => {
      const pixel = pixelUnder(event);
      // A finger that scrolls the page is not pointing, and its tap comes as a click.
      if (this.board.point(this, pixel) && event.pointerType !== "touch") this.preview(pixel);
    };
    const leave = () => {
      this.board.point(this, null);
      this.preview(null);
    };
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      [last, traveled] = [offset(canvas, event), 0];
      point(event);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (last && canvas.hasPointerCapture(event.pointerId)) {
        const now = offset(canvas, event);
        traveled += Math.hypot(now[0] - last[0], now[1] - last[1]);
        this.viewport.panBy([now[0] - last[0], now[1] - last[1]], this.size);
        last = now;
        this.board.draw();
      }
      point(event);
    });
    canvas.addEventListener("click", (event) => {
      const pixel = pixelUnder(event);
      if (pixel && traveled < 5) this.choose(pixel);
    });
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || leave());
    canvas.addEventListener("blur", () => canvas.matches(":hover") || leave());
    canvas.addEventListener("dblclick", (event) => this.spec.clicks || this.toggleNumbers(offset(canvas, event)));
    canvas.addEventListener(
      "wheel",
      (event) => {
        // Scrolling the page past a picture must not zoom it.
        if (!event.ctrlKey && !event.metaKey && document.activeElement !== canvas) return;
        event.preventDefault();
        const turn = clamp(event.deltaY * (event.deltaMode ? 30 : 1), -50, 50);
        this.zoomBy(Math.exp(-turn / 120), offset(canvas, event));
      },
      { passive: false },
    );
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { fromScreen, stepped, toScreen } = this.projection();
    const marked = (this.spec.hovers || this.spec.clicks) && markedPlace(this.spec.marks);
    const pointer =
      this.viewport.pointer ?? (marked ? stepped(marked, [0, 0]) : fromScreen([this.size[0] / 2, this.size[1] / 2]));
    const arrow = ARROWS[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5, 0: 0 }[event.key];
    if (arrow) {
      const stride = event.shiftKey ? 10 : 1;
      const pixel = stepped(pointer, [arrow[0] * stride, arrow[1] * stride]);
      const [x, y] = toScreen(pixel);
      this.viewport.panBy([clamp(x, 20, this.size[0] - 20) - x, clamp(y, 20, this.size[1] - 20) - y], this.size);
      if (this.board.point(this, pixel) && this.spec.hovers) this.report("hover", pixel);
    } else if (factor !== undefined) this.zoomBy(factor);
    else if (isEnter(event) && this.spec.clicks) this.report("click", pointer);
    else if (isEnter(event)) this.toggleNumbers();
    else return;
    event.preventDefault();
  }
}
