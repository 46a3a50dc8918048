// The reader's own image, by button, drop or paste.

import { element } from "./dom.js";
import { snapshot } from "./webcam.js";

// Far below the 10 MB at which a default server drops the connection.
const CHUNK = 2 ** 21;
const NO_IMAGE = "This lab takes no image. Drop yours on a lab that has the button “Your image…”.";
const NO_PYTHON = "An image of your own needs Python.";

export class Uploader {
  /** @param {import("./requests.js").RequestQueue} requests @param {number} limit @param {(text: string) => void} progress */
  constructor(requests, limit, progress) {
    /** @type {((file: File) => Promise<{file: File, note: string}>) | undefined} in the web edition, the browser decodes */
    this.decode = requests.model.get("decode");
    this.requests = requests;
    this.limit = limit;
    this.progress = progress;
    this.newest = "";
    this.control = 0;
    this.input = element("input");
    this.input.type = "file";
    this.input.hidden = true;
    this.input.addEventListener("change", () => {
      const file = this.input.files?.[0];
      if (file) this.send(file, this.control);
      this.input.value = "";
    });
  }

  /** @param {HTMLElement} lab @param {AbortSignal} signal */
  attach(lab, signal) {
    const controls = () => [...lab.querySelectorAll(".dip-image-control")];
    /** @param {Event} event */
    const controlAt = ({ target }) =>
      Math.max(
        0,
        controls().findIndex((node) => node.contains(/** @type {Node} */ (target))),
      );
    /** @param {Event} event @param {DataTransfer | null} data */
    const take = (event, data) => {
      lab.classList.remove("dip-dropping");
      const takesImages = controls().length > 0;
      if (!data?.types.includes("Files") || (event.type === "paste" && !takesImages)) return;
      // Otherwise the browser would leave the page to show the file.
      event.preventDefault();
      event.stopPropagation();
      if (!takesImages) this.progress(this.requests.model.get("recorded_presets") ? NO_PYTHON : NO_IMAGE);
      else if (event.type === "dragover") lab.classList.add("dip-dropping");
      else if (data.files[0]) this.send(data.files[0], controlAt(event));
    };
    lab.addEventListener("dragover", (event) => take(event, event.dataTransfer), { signal });
    lab.addEventListener("dragleave", (event) => take(event, null), { signal });
    lab.addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    // With no text field in focus, the browser sends a paste to the body.
    const paste = (/** @type {ClipboardEvent} */ event) => {
      const focused = document.activeElement;
      if (lab.contains(focused) && !focused?.matches("input.dip-cell")) take(event, event.clipboardData);
    };
    document.addEventListener("paste", paste, { signal, capture: true });
    const choose = (/** @type {MouseEvent} */ event) => {
      if (!(/** @type {Element} */ (event.target).closest(".dip-upload"))) return;
      this.control = controlAt(event);
      this.input.click();
    };
    lab.addEventListener("click", choose, { signal, capture: true });
  }

  /** @param {AbortSignal} signal */
  async photograph(signal) {
    try {
      const file = await snapshot(/** @type {HTMLElement} */ (this.input.closest(".dip-lab")), signal);
      if (file) this.send(file, 0);
    } catch (error) {
      const refused = error instanceof DOMException && error.name === "NotAllowedError";
      this.progress(
        refused ? "The browser has not allowed this page to use the camera." : "No camera could be started.",
      );
    }
  }

  /** @param {File} file @param {number} control */
  async send(file, control) {
    const upload = Math.random().toString(36);
    this.newest = upload;
    let offset = 0;
    let outcome = "";
    try {
      if (this.decode) {
        this.progress(`Opening ${file.name}…`);
        ({ file, note: outcome } = await this.decode(file));
      }
      do {
        const last = offset + CHUNK >= file.size;
        this.progress(
          last ? `Opening ${file.name}…` : `Sending ${file.name}: ${Math.floor((100 * offset) / file.size)}%`,
        );
        // Python refuses a file over the limit from its size alone.
        const buffers = file.size > this.limit ? [] : [await file.slice(offset, offset + CHUNK).arrayBuffer()];
        if (this.newest !== upload) return;
        /** @type {UploadRequest} */
        const message = { type: "upload", upload, control, name: file.name, size: file.size, offset };
        if ((await this.requests.ask(message, { buffers }))?.failed) break;
        offset += CHUNK;
      } while (offset < file.size);
    } catch (error) {
      const gone = `“${file.name}” cannot be read: it is a folder, or it has moved. Choose one image file.`;
      outcome = error instanceof RangeError ? error.message : gone;
    }
    if (this.newest === upload) this.progress(outcome);
  }
}
