// A drill in the page. Python sets and marks it; the answer never comes here until it is asked for.

import { Board } from "./board.js";
import { button, element, keepKeys, write } from "./dom.js";
import { Kernel } from "./kernel.js";

/** @param {Host} host */
export function render({ model, el }) {
  const life = new AbortController();
  const title = element("div", "dip-title");
  const question = element("div", "dip-question");
  const verdict = element("span", "dip-verdict");
  const steps = element("ol", "dip-steps");
  verdict.role = "status";
  steps.ariaLive = "polite";
  const showVerdict = () => write(verdict, [kernel.trouble || model.get("frame").verdict]);
  const kernel = new Kernel(model, life.signal, showVerdict);
  const board = new Board(kernel.ask.bind(kernel), life.signal);
  const check = button("Check", "Mark each cell", () => kernel.ask({ type: "check" }));
  const step = button("", "", () => kernel.ask({ type: "step" }));
  const next = button("New problem", "", () => kernel.ask({ type: "next" }));
  check.classList.add("dip-primary");

  const show = () => {
    /** @type {DrillFrame} */
    const frame = model.get("frame");
    title.textContent = frame.title;
    write(question, frame.question);
    board.show(frame);
    steps.replaceChildren(...frame.steps.map((text) => write(element("li"), text)));
    step.textContent = frame.stepsLeft === 1 ? "Show the answer" : frame.steps.length ? "Next step" : "Show a step";
    step.disabled = frame.stepsLeft === 0;
    showVerdict();
  };
  const box = element("div", "dip dip-drill", title, question, board.node);
  box.append(element("div", "dip-actions", check, step, next, verdict), steps);
  keepKeys(box, life.signal);
  el.append(box);
  model.on("change:frame", show);
  show();

  return () => {
    life.abort();
    model.off("change:frame", show);
  };
}
