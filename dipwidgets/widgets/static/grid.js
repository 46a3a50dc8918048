import { ARROWS, clamp, element, isEnter, write } from "./dom.js";
import { Panel } from "./panel.js";

/** @extends {Panel<GridSpec>} */
export class GridPanel extends Panel {
  /** @param {import("./board.js").Board} board @param {number} index @param {GridSpec} spec */
  constructor(board, index, spec) {
    super(board, index, spec);
    this.table = element("div", "dip-table");
    this.table.role = "group";
    this.body.append(this.table);
    this.table.addEventListener("pointerleave", () => this.preview(null));
    this.table.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.table.contains(/** @type {Node | null} */ (relatedTarget)) && !this.hovered) this.preview(null);
    });
    /** @type {HTMLElement[][]} */
    this.cells = [];
    /** @type {HTMLElement[]} */
    this.boxes = [];
    this.layout = "";
    this.geometry = "";
    /** @type {HTMLElement | null} */
    this.hovered = null;
    /** @type {Point} the one cell that Tab stops at */
    this.stop = [0, 0];
  }

  /** @param {GridSpec} spec */
  update(spec) {
    const turning = spec.turned !== this.spec.turned;
    super.update(spec);
    this.table.ariaLabel = spec.name;
    const { cells, editable, rowLabels, columnLabels, clicks, hovers } = spec;
    const layout = JSON.stringify([cells.length, cells[0].length, editable, rowLabels, columnLabels, clicks, hovers]);
    if (layout !== this.layout) this.build();
    this.layout = layout;
    this.cells.forEach((row, x) => {
      row.forEach((cell, y) => {
        this.fill(cell, x, y);
      });
    });
    // The arrow keys start from the place that is marked.
    const box = spec.marks.find((mark) => mark.kind === "box");
    if (box && !editable && !this.table.contains(document.activeElement))
      this.moveStop([Math.floor(box.x + (box.rows - 1) / 2), Math.floor(box.y + (box.columns - 1) / 2)], false);
    if (turning && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      const timing = { duration: 900, easing: "ease-in-out" };
      this.table.animate({ rotate: ["-180deg", "0deg"] }, timing);
      for (const cell of this.cells.flat()) cell.animate({ rotate: ["180deg", "0deg"] }, timing);
    }
  }

  build() {
    const { cells, rowLabels, columnLabels, editable } = this.spec;
    const hadFocus = this.table.contains(document.activeElement);
    const label = (/** @type {Rich} */ text, side = "") => write(element("div", `dip-label ${side}`), text);
    this.cells = cells.map((row, x) => row.map((_, y) => this.makeCell(x, y)));
    const corner = rowLabels.length && columnLabels.length ? [label([])] : [];
    const rows = this.cells.flatMap((row, x) => (rowLabels.length ? [label(rowLabels[x], "dip-side"), ...row] : row));
    // For a narrow page, where grids wrap and need a size of their own.
    this.node.style.setProperty(
      "--dip-across",
      String(cells[0].length * (rowLabels.length ? 1.5 : 1) + (rowLabels.length ? 4 : 0)),
    );
    this.node.style.setProperty("--dip-down", String(cells.length + (columnLabels.length ? 1 : 0)));
    this.boxes = [];
    this.geometry = "";
    this.table.replaceChildren(...corner, ...columnLabels.map((text) => label(text)), ...rows);
    this.moveStop(editable ? [editable[0], editable[1]] : [0, 0], hadFocus);
  }

  /** @param {Point} place @param {boolean} focus */
  moveStop([x, y], focus) {
    const { editable, clicks, hovers } = this.spec;
    if (!editable && !clicks && !hovers) return;
    this.cells[this.stop[0]]?.[this.stop[1]]?.setAttribute("tabindex", "-1");
    this.stop = [clamp(x, 0, this.cells.length - 1), clamp(y, 0, this.cells[0].length - 1)];
    const cell = this.cells[this.stop[0]][this.stop[1]];
    cell.tabIndex = 0;
    if (focus) cell.focus();
  }

  /** @param {number} x @param {number} y */
  makeCell(x, y) {
    const [top, left, rows, columns] = this.spec.editable ?? [0, 0, 0, 0];
    const typed = x >= top && x < top + rows && y >= left && y < left + columns;
    const cell = typed ? this.makeInput(x, y) : element("div");
    if (typed || this.spec.editable || this.spec.clicks || this.spec.hovers) cell.tabIndex = -1;
    // Not pointerenter, which also fires when the page moves under a resting pointer.
    cell.addEventListener("pointermove", (event) => {
      if (this.hovered !== cell && (event.movementX || event.movementY) && event.pointerType !== "touch") {
        this.hovered = cell;
        this.preview([x, y]);
      }
    });
    cell.addEventListener("pointerleave", () => {
      this.hovered = null;
    });
    cell.addEventListener("focus", () => this.moveStop([x, y], false));
    cell.addEventListener("click", () => this.choose([x, y]));
    cell.addEventListener("keydown", (event) => this.pressed(/** @type {KeyboardEvent} */ (event), cell, x, y));
    return cell;
  }

  /** @param {number} x @param {number} y @returns {HTMLElement} */
  makeInput(x, y) {
    const input = element("input");
    input.spellcheck = false;
    input.autocomplete = "off";
    input.ariaLabel = `${this.spec.name}, row ${x}, column ${y}`;
    /** @param {string} text @param {boolean} pasted */
    const send = async (text, pasted) => {
      input.dataset.typing = "sent";
      await this.board.ask({ type: "edit", panel: this.index, x, y, text, pasted });
      if (input.dataset.typing !== "sent") return;
      delete input.dataset.typing;
      if (input.isConnected) this.fill(input, x, y);
    };
    input.addEventListener("focus", () => input.select());
    input.addEventListener("input", () => {
      input.dataset.typing = "yes";
    });
    for (const name of ["change", "blur"]) {
      input.addEventListener(name, () => input.dataset.typing === "yes" && send(input.value, false));
    }
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain");
      if (!text) return;
      // A spreadsheet also puts a picture of the cells on the clipboard, which the lab must not take as an image.
      event.stopPropagation();
      event.preventDefault();
      send(text, true);
    });
    return input;
  }

  /** @param {KeyboardEvent} event @param {HTMLElement} cell @param {number} x @param {number} y */
  pressed(event, cell, x, y) {
    const arrow = ARROWS[event.key];
    if (cell instanceof HTMLInputElement) {
      if (event.key === "Escape" && cell.dataset.typing) {
        event.preventDefault();
        delete cell.dataset.typing;
        this.fill(cell, x, y);
      }
      if (isEnter(event)) {
        cell.dispatchEvent(new Event("change"));
        cell.select();
      }
      // Left and right move the caret until it reaches the end of the text.
      const edge = arrow?.[0] < 0 ? cell.selectionStart === 0 : cell.selectionEnd === cell.value.length;
      if (arrow?.[0] && !edge) return;
    } else if (isEnter(event) || event.key === " ") {
      event.preventDefault();
      this.choose([x, y]);
    }
    const [top, left, rows, columns] = this.spec.editable ?? [0, 0, 0, 0];
    const order = (x - top) * columns + y - left + (event.shiftKey ? -1 : 1);
    if (arrow) {
      this.moveStop([x + arrow[1], y + arrow[0]], true);
      this.preview(this.stop, "Press Enter");
    } else if (event.key === "Tab" && cell instanceof HTMLInputElement && order >= 0 && order < rows * columns) {
      this.moveStop([top + Math.floor(order / columns), left + (order % columns)], true);
      this.preview(null);
    } else return;
    event.preventDefault();
  }

  /** @param {HTMLElement} cell @param {number} x @param {number} y */
  fill(cell, x, y) {
    const style = this.spec.styles[x][y];
    const text = style.includes("empty") ? "" : this.spec.cells[x][y];
    const fault = this.spec.faults.find((other) => other.x === x && other.y === y);
    const shade = /empty|strong|wrong|right/.test(style) || fault ? undefined : this.spec.shades?.[x][y];
    cell.className = `dip-cell${style.replaceAll(" ", " dip-")}${fault ? " dip-wrong" : ""}`;
    cell.style.backgroundColor = shade === undefined ? "" : `rgb(${shade} ${shade} ${shade})`;
    cell.style.color = shade === undefined ? "" : shade < 128 ? "#fff" : "#000";
    if (!(cell instanceof HTMLInputElement)) {
      write(cell, [text]);
      return;
    }
    cell.title = fault?.reason ?? "";
    cell.ariaInvalid = String(Boolean(fault) || style.includes("wrong"));
    if (cell.dataset.typing || cell.value === (fault?.typed ?? text)) return;
    cell.value = fault?.typed ?? text;
    if (document.activeElement === cell) cell.select();
  }

  arrange() {
    const { cells, columnLabels, marks } = this.spec;
    const [rows, columns] = [cells.length + (columnLabels.length ? 1 : 0), cells[0].length];
    const { size } = this.board.theme;
    const longest = Math.max(2, ...cells.flat().map((text) => text.length));
    const style = this.table.style;
    // Measuring the labels makes the browser lay the page out, so do it only when something has moved.
    const geometry = JSON.stringify([this.layout, this.size, size, longest, marks]);
    if (geometry === this.geometry) return;
    this.geometry = geometry;
    const sides = [...this.table.querySelectorAll(".dip-side")];
    // The labels must stand in their own column before they are measured.
    if (sides.length) style.gridTemplateColumns = `max-content repeat(${columns}, 1px)`;
    const side = Math.max(0, ...sides.map((label) => label.scrollWidth));
    // Rows grow with the lab's width, so cells must too, or a wide screen would leave the room unused.
    const largest = Math.max(4 * size, Math.floor(this.board.node.clientWidth / 16));
    let down = Math.min(largest, Math.floor((this.size[1] - 6) / rows));
    const wanted = sides.length ? 1.625 * largest : Math.max(down, 0.75 * size * longest);
    const across = Math.min(wanted, Math.floor((this.size[0] - side - 6) / columns));
    down = Math.min(down, across);
    style.gridTemplateColumns = `${sides.length ? "max-content " : ""}repeat(${columns}, ${across}px)`;
    style.gridAutoRows = `${down}px`;
    style.fontSize = `${Math.min(Math.max(1.4 * size, 0.3 * down), 0.6 * down, (across - 3) / (0.7 * longest))}px`;
    this.node.style.setProperty("--dip-half-spare", `${Math.max(0, this.size[1] - 6 - rows * down) >> 1}px`);
    const boxes = marks.filter((mark) => mark.kind === "box");
    while (this.boxes.length > boxes.length) this.boxes.pop()?.remove();
    boxes.forEach((mark, index) => {
      this.boxes[index] ??= this.table.appendChild(element("div", "dip-box"));
      Object.assign(this.boxes[index].style, {
        left: `${side + mark.y * across}px`,
        top: `${(mark.x + rows - cells.length) * down}px`,
        width: `${mark.columns * across}px`,
        height: `${mark.rows * down}px`,
        color: mark.color,
      });
      write(this.boxes[index], [mark.label]);
    });
  }
}
