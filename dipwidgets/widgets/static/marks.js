// Marks and handles, for pictures and plots alike.

import { ARROWS, clamp, element, formatNumber, NEEDS_PYTHON, offset } from "./dom.js";
import { deepEqual } from "./frames.js";

/**
 * How a panel's coordinates lie on its canvas.
 * @typedef {object} Projection
 * @property {(point: Point) => Point} toScreen
 * @property {(point: Point) => Point} fromScreen clamped to the panel's range
 * @property {(point: Point, arrow: Point) => Point} stepped
 * @property {[left: number, top: number, right: number, bottom: number]} area
 */

/** @param {CanvasRenderingContext2D} context @param {MarkSpec[]} marks @param {Projection} projection */
export function drawMarks(context, marks, { toScreen, area }) {
  for (const mark of marks) {
    context.save();
    context.strokeStyle = context.fillStyle = mark.color;
    context.lineWidth = 2;
    context.beginPath();
    /** @type {Point} */
    let anchor;
    if (mark.kind === "band") {
      const [left, right] = [toScreen([mark.low, 0])[0], toScreen([mark.high, 0])[0]];
      context.globalAlpha = 0.22;
      context.fillRect(left, area[1], right - left, area[3] - area[1]);
      context.globalAlpha = 1;
      anchor = [left, area[1] + 20];
    } else if (mark.kind === "box") {
      anchor = toScreen([mark.x - 0.5, mark.y - 0.5]);
      const [right, bottom] = toScreen([mark.x + mark.rows - 0.5, mark.y + mark.columns - 0.5]);
      context.rect(anchor[0] - 1, anchor[1] - 1, right - anchor[0] + 2, bottom - anchor[1] + 2);
    } else if (mark.kind === "line") {
      anchor = toScreen(mark.end);
      const start = toScreen(mark.start);
      if (mark.dashed) context.setLineDash([5, 4]);
      context.moveTo(...start);
      context.lineTo(...anchor);
      const angle = Math.atan2(start[1] - anchor[1], start[0] - anchor[0]);
      for (const barb of mark.arrow ? [angle - 0.45, angle + 0.45] : []) {
        context.moveTo(...anchor);
        context.lineTo(anchor[0] + 9 * Math.cos(barb), anchor[1] + 9 * Math.sin(barb));
      }
    } else if (mark.kind === "circle") {
      anchor = toScreen([mark.x, mark.y]);
      const edge = toScreen([mark.x + mark.radius, mark.y + mark.radius]);
      context.ellipse(...anchor, Math.abs(edge[0] - anchor[0]), Math.abs(edge[1] - anchor[1]), 0, 0, 2 * Math.PI);
    } else if (mark.kind === "dot") {
      anchor = toScreen([mark.x, mark.y]);
      context.arc(...anchor, 3.5, 0, 2 * Math.PI);
      context.fill();
    } else {
      const [x, y] = handlePlace(mark, toScreen);
      anchor = [x ?? area[0], y ?? area[1] + 18];
      if (x === null || y === null) {
        context.moveTo(x ?? area[0], y ?? area[1]);
        context.lineTo(x ?? area[2], y ?? area[3]);
      }
    }
    context.stroke();
    if (mark.label) {
      context.textAlign = "left";
      context.textBaseline = "alphabetic";
      const width = context.measureText(mark.label).width;
      const left = anchor[0] + 9 + width > area[2] ? anchor[0] - 9 - width : anchor[0] + 9;
      context.fillText(mark.label, left, anchor[1] - 20 < area[1] ? anchor[1] + 16 : anchor[1] - 7);
    }
    context.restore();
  }
}

/**
 * On the screen; a line has no place along itself.
 * @param {{x: number | null, y: number | null}} mark @param {Projection["toScreen"]} toScreen
 */
function handlePlace({ x, y }, toScreen) {
  const [one, other] = [toScreen([x ?? 0, y ?? 0]), toScreen([x ?? 1, y ?? 1])];
  return one.map((value, axis) => (value === other[axis] ? value : null));
}

/** The place that a panel's marks point out: a dot, or else the middle of a circle or a box, or a line's start. @param {MarkSpec[]} marks @returns {Point | undefined} */
export function markedPlace(marks) {
  const mark = marks.find(({ kind }) => kind === "dot") ?? marks.findLast(({ kind }) => kind === "circle") ?? marks[0];
  if (mark?.kind === "box") return [mark.x + (mark.rows - 1) / 2, mark.y + (mark.columns - 1) / 2];
  if (mark?.kind === "line") return mark.start;
  return mark?.kind === "dot" || mark?.kind === "circle" ? [mark.x, mark.y] : undefined;
}

/**
 * Lets a node be dragged by pointer or touch, and stepped by the arrow keys (ten steps with Shift).
 * @param {HTMLElement} node @param {(point: Point) => void} dragged @param {(arrow: Point) => void} stepped
 */
export function draggable(node, dragged, stepped) {
  node.addEventListener("pointerdown", (event) => {
    event.stopPropagation();
    node.setPointerCapture(event.pointerId);
  });
  node.addEventListener("pointermove", (event) => {
    if (node.hasPointerCapture(event.pointerId) && node.parentElement) dragged(offset(node.parentElement, event));
  });
  node.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    event.stopPropagation();
    const stride = event.shiftKey ? 10 : 1;
    stepped([arrow[0] * stride, arrow[1] * stride]);
  });
}

/** The grips of a panel's handles. They are buttons, so that each can have the keyboard focus. */
export class Handles {
  /** @param {HTMLElement} parent @param {(point: Point, mark: number) => Promise<unknown>} moved */
  constructor(parent, moved) {
    this.parent = parent;
    this.moved = moved;
    /** @type {HTMLButtonElement[]} in the order of the handles, so that a drag goes on while other marks come and go */
    this.grips = [];
    /** @type {number[]} each handle's place among the marks */
    this.indices = [];
    /** @type {MarkSpec[]} */
    this.marks = [];
    /** @type {Projection | null} */
    this.projection = null;
  }

  /** @param {MarkSpec[]} marks @param {Projection} projection */
  place(marks, projection) {
    this.marks = marks;
    this.projection = projection;
    const [left, top, right, bottom] = projection.area;
    this.indices = marks.flatMap((mark, index) => (mark.kind === "handle" ? [index] : []));
    for (const grip of this.grips.splice(this.indices.length)) grip.remove();
    marks
      .filter((mark) => mark.kind === "handle")
      .forEach((mark, order) => {
        const grip = this.grips[order] ?? this.add(order);
        const [x, y] = handlePlace(mark, projection.toScreen);
        grip.style.left = `${clamp(x ?? (left + right) / 2, left, right)}px`;
        grip.style.top = `${clamp(y ?? (top + bottom) / 2, top, bottom)}px`;
        grip.style.setProperty("--dip-grip", mark.color);
        grip.disabled = Boolean(mark.fixed);
        grip.title = mark.fixed ? NEEDS_PYTHON : "";
        grip.style.cursor = mark.fixed ? "not-allowed" : x === null ? "ns-resize" : y === null ? "ew-resize" : "move";
        const place = [mark.x, mark.y].flatMap((value) => (value === null ? [] : [formatNumber(value)])).join(", ");
        grip.ariaLabel = `${mark.label || "Handle"} at ${place}.${mark.fixed ? "" : " The arrow keys move it."}`;
      });
  }

  /** @param {number} order */
  add(order) {
    const grip = element("button", "dip-handle");
    /** @type {Point | null} Key presses add up here, as one alone may be too small to reach a control's next stop. */
    let aim = null;
    /** Where the handle stood at the last press, and which way that went. */
    let lastPress = "";
    let unanswered = 0;
    draggable(
      grip,
      (point) => {
        aim = null;
        if (this.projection) this.moved(this.projection.fromScreen(point), this.indices[order]);
      },
      async (arrow) => {
        const mark = this.marks[this.indices[order]];
        if (mark.kind !== "handle" || !this.projection) return;
        // Whatever has moved the handle, it starts from where it is. So it does when it turns back from a limit.
        const press = String([mark.x, mark.y, arrow.map(Math.sign)]);
        if (press !== lastPress && !unanswered) aim = null;
        lastPress = press;
        aim = this.projection.stepped(aim ?? [mark.x ?? 0, mark.y ?? 0], arrow);
        unanswered++;
        await this.moved(aim, this.indices[order]);
        unanswered--;
        // A handle that has moved may be put back just where it was, which the next press could not tell.
        if (!deepEqual(this.marks[this.indices[order]], mark)) lastPress = "";
      },
    );
    this.grips.push(grip);
    this.parent.append(grip);
    return grip;
  }
}
