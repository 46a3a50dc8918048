// A lab in the page: it draws the frames that Python sends, and reports gestures. It computes no filter.

import { Board } from "./board.js";
import { markControls } from "./control_states.js";
import { element, write } from "./dom.js";
import { Faults } from "./faults.js";
import { deepEqual, Unpacker } from "./frames.js";
import { nameControls } from "./names.js";
import { markModified, shareKeys } from "./notebook.js";
import { holdOutputHeight } from "./output.js";
import { Prefetcher } from "./prefetcher.js";
import { Presenter } from "./presenter.js";
import { Preview } from "./preview.js";
import { Readout } from "./readout.js";
import { RequestQueue } from "./requests.js";
import { Toolbar } from "./toolbar.js";
import { Uploader } from "./upload.js";

const WORKING = "Working… To stop it, choose Kernel ▸ Interrupt.";

/** @param {Host} host */
export function render({ model, el }) {
  const life = new AbortController();
  const { signal } = life;
  const unpacker = new Unpacker();
  const caption = element("div", "dip-caption");
  const problem = element("div", "dip-problem");
  const status = element("div", "dip-status");
  problem.role = "alert";
  status.role = "status";
  /** @type {Frame | null} */
  let frame = null;
  /** @type {Frame | null} the last from Python; `frame`, on show, may be a prefetched one or a preview */
  let actual = null;
  let serial = 0;
  let notice = "";

  const showMessages = () => {
    const mistyped = frame?.panels.flatMap((spec) => (spec.kind === "grid" ? spec.faults : [])) ?? [];
    const typo = mistyped.length
      ? `${mistyped[0].reason}. A marked cell counts as what it held before, or as 0 if it is new.`
      : "";
    const busy = Boolean(model.get("working")) && !requests.connectionError;
    write(problem, [requests.connectionError || faults.text || frame?.error || typo].filter(Boolean));
    const working = el.closest(".dip-lecture") ? "Working… To give up, press R." : WORKING;
    const usual = preview.frame ? preview.hint : (frame?.images.join("   ·   ") ?? "");
    write(status, [busy ? working : notice || usual]);
    status.classList.toggle("dip-notice", busy || notice !== "");
    el.classList.toggle("dip-busy", busy);
    el.classList.toggle("dip-waiting", requests.isBusy || prefetcher.frameIsPending);
    el.classList.toggle("dip-gone", requests.connectionError !== "");
  };
  const say = (/** @type {string} */ text) => {
    notice = text;
    showMessages();
  };
  const faults = new Faults("lab", showMessages);
  const requests = new RequestQueue(model, signal, () => {
    showMessages();
    // Later, because the prefetcher's own requests come through here.
    queueMicrotask(() => faults.attempt(() => prefetcher.prefetch()));
  });
  const board = new Board(requests.ask.bind(requests), signal, faults, () => {
    toolbar.refresh();
    readout.refresh(frame === actual || frame === preview.frame ? serial : null);
  });
  const showAgain = () => faults.attempt(show);
  const preview = new Preview(unpacker, () => actual, showAgain);
  board.preview = preview;
  const presenter = new Presenter(board, say);
  const toolbar = new Toolbar(board, presenter, say, () => uploader.photograph(signal), model.get("recorded_presets"));
  const readout = new Readout(board);
  const uploader = new Uploader(requests, model.get("max_upload"), say);

  const show = (fresh = false) => {
    const next =
      prefetcher.frameAtHandle() ??
      (prefetcher.frameIsPending ? (prefetcher.nearest() ?? (fresh ? actual : frame)) : (preview.frame ?? actual));
    if (next && next !== frame) {
      frame = next;
      faults.clear();
      el.classList.toggle("dip-no-panels", next.panels.length === 0);
      // The presets and Reset come first: they let the reader leave a frame that cannot be drawn.
      toolbar.show(next);
      write(caption, next.caption);
      board.show(next);
      if (board.main) board.main.canvas.ariaDescription = caption.textContent;
    }
    showMessages();
  };
  const prefetcher = new Prefetcher(model, requests, unpacker, board, signal, showAgain);

  const receive = () => {
    const packed = model.get("frame");
    const next = unpacker.unpack(packed);
    if (!next) return false;
    if (actual && !deepEqual(actual, next)) markModified(model);
    [actual, serial, notice, preview.frame] = [next, packed.serial, "", null];
    prefetcher.setSliders(next.sliders);
    show(true);
    return true;
  };
  const sendHello = (/** @type {boolean} */ lacking) => requests.ask({ type: "hello", lacking }, { kind: "hello" });
  const changed = () => faults.attempt(() => receive() || sendHello(true));
  model.on("change:frame", changed);
  model.on("change:working", showMessages);

  el.classList.add("dip-stage");
  const foot = element("div", "dip-foot", element("div", "dip-message", caption, problem), readout.node, status);
  el.append(toolbar.node, board.node, foot, uploader.input);
  if (!faults.attempt(() => sendHello(!receive()))) sendHello(false);

  // The lab's box, which also holds the ipywidgets controls, can be found only once this view is in the page.
  const attach = () => {
    const lab = /** @type {HTMLElement | null} */ (el.closest(".dip-lab"));
    if (!lab) return;
    arrival.disconnect();
    faults.watch(lab, signal);
    shareKeys(lab, signal, () => !requests.connectionError);
    lab.tabIndex = -1;
    toolbar.attach(lab, signal);
    uploader.attach(lab, signal);
    prefetcher.attach(lab);
    presenter.attach(lab, signal);
    nameControls(lab, signal);
    markControls(lab, signal);
    holdOutputHeight(lab, signal);
  };
  const arrival = new ResizeObserver(() => faults.attempt(attach));
  arrival.observe(foot);

  return () => {
    life.abort();
    arrival.disconnect();
    model.off("change:frame", changed);
    model.off("change:working", showMessages);
  };
}
