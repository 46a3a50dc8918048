// Shows a still in the theme's colors. In a dark theme the image is inverted, and a second copy on top, clipped to the
// rectangles whose grays are data, restores those. The outputs of an untrusted notebook come here too.

import { catchDroppedFiles } from "./drops.js";

const STILL = "application/vnd.dipwidgets.still.v1+json";
const MOST_RECTANGLES = 2000;

/** @param {unknown} value @param {number} length @returns {value is number[]} */
function isNumbers(value, length) {
  return Array.isArray(value) && value.length === length && value.every(Number.isFinite);
}

/** A CSS polygon around all the rectangles, or null if the entry is malformed. @param {any} entry */
function outline(entry) {
  const { size, keep } = entry ?? {};
  if (!isNumbers(size, 2) || Math.min(...size) < 1) return null;
  if (!Array.isArray(keep) || keep.length > MOST_RECTANGLES || !keep.every((box) => isNumbers(box, 4))) return null;
  const points = keep.flatMap(([left, top, right, bottom]) => [
    // From the corner and back along the same lines, which enclose nothing.
    [0, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
    [0, top],
  ]);
  return `polygon(${[[0, 0], ...points].map(([x, y]) => `${(100 * x) / size[0]}% ${(100 * y) / size[1]}%`).join()})`;
}

/** @param {Record<string, unknown>} bundle @returns {Node} */
function still(bundle) {
  const words = typeof bundle["text/plain"] === "string" ? bundle["text/plain"] : "";
  const kind = ["image/png", "image/jpeg"].find((type) => typeof bundle[type] === "string");
  if (!kind) return new Text(words);
  const image = new Image();
  // Only the letters of base64, so that the address cannot end the CSS string below.
  image.src = `data:${kind};base64,${String(bundle[kind]).replace(/[^A-Za-z0-9+/=]/g, "")}`;
  image.alt = words.replace(/^<|>$/g, "");
  const clip = outline(bundle[STILL]);
  if (!clip) return image;
  const kept = Object.assign(document.createElement("div"), { className: "dip-kept" });
  kept.style.backgroundImage = `url("${image.src}")`;
  kept.style.clipPath = clip;
  const frame = Object.assign(document.createElement("div"), { className: "dip-themed" });
  const [width, height] = /** @type {any} */ (bundle[STILL]).size;
  frame.style.setProperty("--dip-aspect", `${width / height}`); // for a page that fits stills to the screen
  frame.append(image, kept);
  return frame;
}

/** @param {(name: string) => Promise<any>} fromHost */
export async function plugin(fromHost) {
  const { Widget } = await fromHost("@lumino/widgets");
  const href = new URL("stills.css", import.meta.url).href;
  document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
  catchDroppedFiles();

  function createRenderer() {
    const widget = new Widget();
    widget.addClass("jp-RenderedImage");
    /** @param {{data: Record<string, unknown>}} model */
    widget.renderModel = async (model) => widget.node.replaceChildren(still(model.data));
    return widget;
  }

  return {
    id: "dipwidgets:stills",
    description: "Shows still figures in the colors of the theme.",
    rank: 85, // after a live widget, and before a plain image
    rendererFactory: { safe: true, mimeTypes: [STILL], createRenderer },
  };
}
