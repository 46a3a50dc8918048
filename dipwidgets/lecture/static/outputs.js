// A code cell's outputs without a kernel: stored ones, fresh figures, and the stills that stand in for labs.

import { element } from "../../widgets/static/dom.js";

/** @typedef {import("./lecture.js").Output} Output */

const ESCAPE = String.fromCharCode(27);
const PICTURES = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml"];

/** @param {Output} output */
export const isLab = ({ data }) => /^<Lab: /.test(data?.["text/plain"] ?? "");

/** Beside a picture, printed text is left out: there is no room for both. @param {Output[]} outputs */
export function draw(outputs) {
  const nodes = outputs.filter(({ name }) => name !== "stderr").map(drawOne);
  const pictured = nodes.some((node) => node.matches("img"));
  return nodes.filter((node) => (node.matches("pre") ? !pictured && node.textContent?.trim() : true));
}

/** @param {Output} output @returns {HTMLElement} */
function drawOne({ output_type, text, ename, evalue, data = {}, metadata }) {
  if (output_type === "error") return element("p", "dip-failed", `This cell failed. ${ename}: ${evalue}`);
  // Python has made HTML of any Markdown or LaTeX, with the formulas marked.
  const html = metadata?.dip_html ?? data["text/html"];
  if (html !== undefined) return Object.assign(element("div"), { innerHTML: html });
  const kind = PICTURES.find((each) => each in data);
  if (kind) {
    const encoded = kind.endsWith("xml") ? `,${encodeURIComponent(data[kind])}` : `;base64,${data[kind]}`;
    const alt = String(data["text/plain"] ?? "").replace(/^<|>$/g, "");
    return Object.assign(element("img"), { src: `data:${kind}${encoded}`, alt });
  }
  return element(
    "pre",
    "",
    String(text ?? data["text/plain"] ?? "").replace(new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g"), ""),
  );
}
