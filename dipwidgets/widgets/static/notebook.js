// How a lab or drill interacts with the notebook around it: which keys go to Jupyter, and when it needs saving.

import { TYPED_INTO } from "./dom.js";

const SUPPRESS = "data-lm-suppress-shortcuts";
// With Ctrl or Cmd, these edit the text in a field. Jupyter would undo, merge, split or move cells.
const EDITING_CHORDS = /^([ayzm/_-]|Backspace|Delete|Home|End|Arrow\w+)$/i;
// Interrupt, next cell, previous cell. Jupyter's other plain keys edit the notebook, or the widget uses them.
const HARMLESS_KEYS = /^([ijk]|Escape)$/;

/** Whether Jupyter must not see this key, as when "d d" would delete the cell. @param {KeyboardEvent} event */
function heldBack({ key, keyCode, target, ctrlKey, metaKey, altKey, shiftKey }) {
  // Jupyter goes by the key's code, which is a Latin letter on a Cyrillic or Greek keyboard too.
  const name = keyCode >= 65 && keyCode <= 90 ? String.fromCharCode(keyCode) : key;
  if (ctrlKey || metaKey) return EDITING_CHORDS.test(name);
  if (altKey || /^F\d+$/.test(key) || (key === "Enter" && shiftKey)) return false;
  const typing = /** @type {Element} */ (target).matches(TYPED_INTO);
  return typing || document.fullscreenElement !== null || !HARMLESS_KEYS.test(key);
}

/** Selects the cell below, by Jupyter's own key for that. @param {HTMLElement} cell which has the focus */
async function selectNextCell(cell) {
  if (document.fullscreenElement) {
    await document.exitFullscreen();
    cell.focus({ preventScroll: true });
  }
  const arrow = { key: "ArrowDown", code: "ArrowDown", keyCode: 40, bubbles: true, cancelable: true };
  cell.dispatchEvent(new KeyboardEvent("keydown", arrow));
}

/**
 * A control that is disabled or hidden while it has the focus would drop it out of the notebook, where no key works.
 * @param {HTMLElement} widget @param {AbortSignal} signal
 */
function keepFocus(widget, signal) {
  const changes = new MutationObserver((records) => {
    for (const { target } of records) {
      if (!(target instanceof HTMLElement) || !target.contains(document.activeElement)) continue;
      const around = target.parentElement;
      if (!around || !(target.hidden || target.style.display === "none" || target.matches(":disabled"))) continue;
      around.tabIndex = -1;
      around.focus({ preventScroll: true });
    }
  });
  changes.observe(widget, { subtree: true, attributeFilter: ["disabled", "hidden", "style"] });
  signal.addEventListener("abort", () => changes.disconnect());
}

/** @param {HTMLElement} widget @param {AbortSignal} signal @param {() => boolean} alive whether its kernel is still running */
export function shareKeys(widget, signal, alive) {
  /** @type {HTMLElement | undefined} */
  let marked;
  /** @param {KeyboardEvent} event */
  const pressed = (event) => {
    const { target, key, shiftKey } = event;
    if (!(target instanceof HTMLElement) || !widget.contains(target)) return;
    // On the focused element itself, because some shortcuts match that before the widget is reached.
    marked?.removeAttribute(SUPPRESS);
    marked = heldBack(event) ? target : undefined;
    marked?.setAttribute(SUPPRESS, "true");

    const command = event.ctrlKey || event.metaKey;
    // Outside a field, the browser's own Undo would go back to whichever field or cell was last typed in.
    if (command && /^[yz]$/i.test(key) && (!target.matches(TYPED_INTO) || target.matches("select")))
      event.preventDefault();
    if (command && key === "s" && target.matches(TYPED_INTO)) {
      // A field commits its text when it loses the focus.
      target.blur();
      target.focus();
    }
    const cell = /** @type {HTMLElement | null} */ (widget.closest(".jp-Notebook .jp-Cell"));
    if (!cell || key !== "Enter" || !(command || event.altKey || shiftKey)) return;
    // This commits any typing, and Jupyter's keys for running work only outside a field.
    target.blur();
    cell.focus({ preventScroll: true });
    // Running the cell again would throw away the reader's settings and answers, so it runs only if there is a need.
    if (command || event.altKey || cell.matches(".jp-mod-dirty") || !alive()) return;
    event.preventDefault();
    event.stopPropagation();
    selectNextCell(cell);
  };
  // On the window, to come before Jupyter's own listener.
  addEventListener("keydown", pressed, { signal, capture: true });
  // Esc goes back to the cell, from where the arrow keys go on through the notebook.
  const leave = (/** @type {KeyboardEvent} */ { key, defaultPrevented }) => {
    const cell = widget.closest(".jp-Notebook .jp-Cell");
    if (key === "Escape" && !defaultPrevented && cell instanceof HTMLElement) cell.focus({ preventScroll: true });
  };
  widget.addEventListener("keydown", leave, { signal });
  keepFocus(widget, signal);
}

/** Autosave and Export save only a notebook that is modified. Other hosts have none. @param {Model} model */
export function markModified(model) {
  const notebook = model.widget_manager?.context?.model;
  if (notebook && !notebook.readOnly) notebook.dirty = true;
}

/**
 * Gives a test of whether a cell that was started from now on is still running. Other hosts run none.
 * @param {Model} model @param {AbortSignal} signal @param {() => void} changed
 */
export function watchCells(model, signal, changed) {
  const running = new Set();
  const messages = model.widget_manager?.kernel?.anyMessage;
  const notice = (/** @type {unknown} */ _, /** @type {any} */ { msg: { header, parent_header: parent } }) => {
    if (header.msg_type === "execute_request") running.add(header.msg_id);
    else if (header.msg_type === "execute_reply") running.delete(parent.msg_id);
    else return;
    changed();
  };
  messages?.connect(notice);
  signal.addEventListener("abort", () => messages?.disconnect(notice));
  return () => running.size > 0;
}
