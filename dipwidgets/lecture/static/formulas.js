// Formulas are drawn as SVG, which scales with the text and can be copied to another window.

import { all, lecture } from "./lecture.js";

const page = /** @type {any} */ (window);

/** Resolves once `typeset` can work. */
export const formulasReady = new Promise((resolve) => {
  const pageReady = () => {
    for (const tex of lecture.sections.flatMap(({ macros }) => macros)) draw(tex, true);
    resolve(undefined);
  };
  page.MathJax = {
    // It takes scripts out of a formula's links and styles, as in JupyterLab.
    loader: { load: ["ui/safe"] },
    startup: { typeset: false, pageReady },
    svg: { fontCache: "none" },
    options: { enableMenu: false },
  };
  document.head.append(Object.assign(document.createElement("script"), { src: "lecture/mathjax/tex-svg-full.js" }));
});

/** A formula that MathJax cannot set stays as it was written. @param {string} tex @param {boolean} display @returns {Node | string} */
function draw(tex, display) {
  try {
    return page.MathJax.tex2svg(tex, { display }).querySelector("svg");
  } catch {
    return tex;
  }
}

/** @param {ParentNode} root */
export function typeset(root) {
  if (!page.MathJax.tex2svg) return;
  for (const formula of all(root, ".dip-tex:not([role])")) {
    const tex = formula.textContent;
    // Its label was defined with the macros, and may not be defined again.
    formula.replaceChildren(draw(tex.replace(/\\label\s*\{[^}]*\}/g, ""), formula.matches(".dip-displayed")));
    Object.assign(formula, { role: "img", ariaLabel: tex });
  }
}
