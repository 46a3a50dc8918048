// Labs and drills that run in the page's Python, behind the same browser code as in JupyterLab.

import { button, element } from "../../widgets/static/dom.js";
import { render as renderDrill } from "../../widgets/static/drill.js";
import { RequestQueue } from "../../widgets/static/requests.js";
import { render as renderLab } from "../../widgets/static/stage.js";
import { decode } from "./decode.js";
import { makeControl } from "./live_controls.js";
import { LocalModel } from "./model.js";
import { askWithProgress, NOT_KEPT } from "./progress.js";
import { forLabs, pickleOf } from "./python.js";

const LARGEST_UPLOAD = 200e6;

/** @param {HTMLElement} note @param {unknown} error */
function showFailure(note, error) {
  note.textContent = `${/** @type {Error} */ (error).message}. Reload the page to start again.`;
  return { failed: true };
}

/** @param {HTMLElement} place @param {string} id its number among the page's labs */
export async function openLab(place, id) {
  const link = new URLSearchParams(location.hash.slice(1));
  const settings = link.get("lab") === id ? link.get("settings") : null;
  let news = await forLabs.ask({ type: "lab", id, settings }, [await pickleOf(place)]);
  const [note, printed, stage] = [
    element("div", "dip-note", news.notice),
    element("pre", "dip-output"),
    element("div"),
  ];
  note.role = "status";

  const names = /** @type {LiveControl[]} */ (news.controls).map(({ name }) => name);
  const model = new LocalModel({ frame: news.frame, max_upload: LARGEST_UPLOAD, decode }, async (request, buffers) => {
    try {
      const { reply, ...rest } = await forLabs.ask({ type: "request", id, request }, buffers);
      if (rest.frame) {
        news = rest;
        model.set("frame", news.frame);
        show();
      }
      if (request.type === "follow") controls[names.indexOf(request.name)].follow?.(reply.labels);
      if (request.type === "upload" && rest.frame) dispatchEvent(new Event("dip-upload"));
      return reply;
    } catch (error) {
      return showFailure(note, error);
    }
  });
  // An image that the reader brings to one lab joins the menus of the others.
  addEventListener("dip-upload", () => ask({ type: "hello", lacking: true }, "a new image"));
  const moves = new RequestQueue(model, new AbortController().signal, () => show());
  const ask = (/** @type {object} */ request, /** @type {string} */ kind) =>
    moves.ask(/** @type {any} */ (request), { kind });
  const controls = /** @type {LiveControl[]} */ (news.controls).map((spec) =>
    makeControl(spec, (place) => ask({ type: "set", name: spec.name, place }, spec.name)),
  );
  const show = () => {
    for (const [index, control] of controls.entries()) control.show(news.controls[index], !moves.isBusy);
    printed.textContent = news.printed;
    printed.hidden = !news.printed;
  };
  show();

  const share = button(
    "Copy link",
    "Copy a link to this lab with these settings. Your own image is not in it",
    async () => {
      const reply = await ask({ type: "share" }, "a link");
      if (!reply?.text) return;
      const address = `${location.href.split("#")[0]}#${new URLSearchParams({ lab: id, settings: String(reply.text) })}`;
      const copied = await navigator.clipboard?.writeText(address).then(
        () => true,
        () => false,
      );
      note.textContent = copied ? "The link is copied." : address;
    },
  );
  const lab = element(
    "div",
    "dip dip-lab dip-in-page",
    element("div", "dip-head"),
    element("div", "dip-controls", ...controls.map(({ node }) => node)),
    note,
    stage,
    printed,
  );
  renderLab({ model, el: stage });
  stage.querySelector(".dip-tools")?.lastElementChild?.before(share);
  // The reader may have chosen a preset among the stills.
  const chosen = /** @type {HTMLElement | null} */ (
    place.querySelector("[data-preset][aria-pressed=true]:not(:first-child)")
  );
  if (chosen) ask({ type: "preset", name: chosen.dataset.preset }, "a preset");
  return lab;
}

/** @param {HTMLElement} place @param {string} id */
export async function openDrill(place, id) {
  const { frame } = await askWithProgress(forLabs, { type: "drill", id }, [await pickleOf(place)]);
  const [note, box] = [element("div", "dip-unsaved"), element("div")];
  const model = new LocalModel({ frame }, async (request) => {
    try {
      const { reply, frame, unsaved } = await askWithProgress(forLabs, { type: "request", id, request });
      model.set("frame", frame);
      if (unsaved) note.textContent = NOT_KEPT;
      return reply;
    } catch (error) {
      return showFailure(note, error);
    }
  });
  renderDrill({ model, el: box });
  box.append(note);
  return box;
}
