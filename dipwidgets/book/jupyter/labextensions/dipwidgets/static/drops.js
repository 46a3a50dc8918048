// A file that is dropped where nothing takes it opens in a new tab. On a code cell, the reader gets advice instead.

const NOT_RUN =
  "This is a still preview. To start the lab, run this cell and those above it, as Run ▸ Run All Cells does. Then drop your image again.";
const NO_LAB = "Nothing here takes an image. Drop yours on a lab that has the button “Your image…”.";

/** It stays until the next click, key or scroll. @param {string} text @param {DragEvent} event */
function advise(text, { clientX, clientY }) {
  const note = Object.assign(document.createElement("div"), { className: "dip-advice", role: "alert" });
  note.textContent = text;
  document.querySelector(".dip-advice")?.remove();
  document.body.append(note);
  note.style.left = `${Math.max(0, Math.min(clientX, innerWidth - note.offsetWidth))}px`;
  note.style.top = `${Math.max(0, Math.min(clientY, innerHeight - note.offsetHeight))}px`;
  for (const type of ["pointerdown", "keydown", "wheel"])
    addEventListener(type, () => note.remove(), { capture: true, once: true, passive: true });
}

/** @param {DragEvent} event */
function catchFile(event) {
  const { target } = event;
  if (!(target instanceof Element)) return;
  const cell = target.closest(".jp-CodeCell");
  if (!cell || event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
  // An editor, or another widget's file field, takes a drop without any script.
  if (target.closest(".cm-content, input[type=file]")) return;
  event.preventDefault();
  const around = target.closest(".jp-OutputArea-child") ?? cell;
  if (event.type === "drop") advise(around.querySelector("img[alt^='Lab:']") ? NOT_RUN : NO_LAB, event);
}

export function catchDroppedFiles() {
  document.addEventListener("dragover", catchFile);
  document.addEventListener("drop", catchFile);
}
