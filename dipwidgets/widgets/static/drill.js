// A drill in the page. Python sets and marks it; the answer never comes here until it is asked for.

import { Board } from "./board.js";
import { button, element, isEnter, write } from "./dom.js";
import { Faults } from "./faults.js";
import { markModified, shareKeys } from "./notebook.js";
import { RequestQueue } from "./requests.js";

const PAUSE = 700; // ms

/** @param {Host} host */
export function render({ model, el }) {
  const life = new AbortController();
  const title = element("div", "dip-title");
  const question = element("div", "dip-question");
  const verdict = element("span", "dip-verdict");
  const steps = element("ol", "dip-steps");
  const remark = element("div", "dip-remark");
  const notice = element("div", "dip-unsaved");
  const fault = element("div", "dip-fault");
  fault.role = "alert";
  const showFault = () => write(fault, [faults.text].filter(Boolean));
  const faults = new Faults("drill", showFault);
  verdict.role = "status";
  for (const part of [steps, remark, notice]) part.ariaLive = "polite";
  const showVerdict = () => write(verdict, [requests.connectionError || model.get("frame").verdict]);
  const requests = new RequestQueue(model, life.signal, showVerdict);
  const board = new Board(requests.ask.bind(requests), life.signal, faults);
  const check = button("Check", "Mark each cell", () => requests.ask({ type: "check" }));
  const step = button("", "", () => requests.ask({ type: "step" }));
  const next = button("New problem", "", () => requests.ask({ type: "next" }));
  const open = (/** @type {string} */ seed) => requests.ask({ type: "open", seed });
  const back = button("", "The problem that this cell sets. Your work on this one is kept", () => {
    open(model.get("frame").problems.named);
    menu.focus(); // the button is about to go
  });
  const menu = element("select", "dip-button");
  menu.ariaLabel = menu.title = "Your problems in this drill";
  menu.addEventListener("change", () => open(menu.value));
  /** @param {OtherProblems} problems */
  const showProblems = ({ shown, named, labels } = { shown: "", named: "", labels: [] }) => {
    back.textContent = `Back to seed ${named}`;
    back.hidden = !named || named === shown;
    menu.replaceChildren(...labels.map(([seed, label]) => new Option(label, seed, false, seed === shown)));
    menu.hidden = !labels.length;
  };
  check.classList.add("dip-primary");
  // The cell has sent its text by the time that the key arrives here.
  board.node.addEventListener("keydown", (event) => {
    if (!isEnter(event) || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    const cells = [...board.node.querySelectorAll("input")];
    const following = cells[cells.indexOf(event.target) + 1];
    if (following) following.focus();
    else check.click();
  });
  // A number is sent once the typing pauses, so that a reload does not lose the cell that has the focus.
  let pause = 0;
  board.node.addEventListener("input", ({ target }) => {
    clearTimeout(pause);
    if (target instanceof HTMLInputElement && /\d$/.test(target.value))
      pause = setTimeout(() => target.dispatchEvent(new Event("change")), PAUSE);
  });

  const show = () => {
    /** @type {DrillFrame} */
    const frame = model.get("frame");
    title.textContent = frame.title;
    write(question, frame.question);
    board.show(frame);
    steps.replaceChildren(...frame.steps.map((text) => write(element("li"), text)));
    step.textContent = frame.stepsLeft === 1 ? "Show the answer" : frame.steps.length ? "Next step" : "Show a step";
    step.disabled = !frame.attempted || frame.stepsLeft === 0;
    step.title = frame.attempted ? "" : "Check an answer first";
    showProblems(frame.problems);
    write(remark, frame.remark);
    notice.textContent = frame.notice;
    showVerdict();
  };
  const changed = () => {
    faults.clear();
    faults.attempt(show);
    showFault();
    markModified(model);
  };
  const box = element("div", "dip dip-drill", title, question, board.node, fault);
  box.append(element("div", "dip-actions", check, step, next, back, menu, verdict), remark, steps, notice);
  // A click anywhere in the drill then leaves the focus in it.
  box.tabIndex = -1;
  faults.watch(box, life.signal);
  shareKeys(box, life.signal, () => !requests.connectionError);
  el.append(box);
  model.on("change:frame", changed);
  faults.attempt(show);

  return () => {
    life.abort();
    clearTimeout(pause);
    model.off("change:frame", changed);
  };
}
