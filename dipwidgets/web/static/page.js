// Starts each lab, drill and exercise of an exported page when it comes into view. Until then its still is shown.

import { button, element } from "../../widgets/static/dom.js";
import { openExercise } from "./exercise.js";
import { isKeeping, keepPython, keepThisPage } from "./keeping.js";
import { openDrill, openLab } from "./live.js";
import { Player } from "./player.js";
import { FROM_A_DISK, forLabs } from "./python.js";
import { Recording } from "./recording.js";
import { sidebarTools } from "./sidebar.js";

/** By way of a script, which unlike `fetch` works in a page opened from a folder. @param {string} address @returns {Promise<string[]>} */
function load(address) {
  return new Promise((resolve, reject) => {
    const script = /** @type {HTMLScriptElement & {payload?: string[]}} */ (element("script"));
    script.onload = script.onerror = () => {
      script.remove();
      if (script.payload) resolve(script.payload);
      else reject(new Error("its data did not arrive"));
    };
    script.src = address;
    document.head.append(script);
  });
}

/** @type {Record<string, [noun: string, open: (place: HTMLElement, id: string) => Promise<HTMLElement>]>} */
const KINDS = {
  live: ["lab", openLab],
  lab: ["lab", async (place) => new Player(await Recording.read(await load(place.dataset.source ?? ""))).open()],
  drill: ["drill", openDrill],
  check: ["exercise", openExercise],
};

/** @param {HTMLElement} place @param {string} id */
async function activate(place, id) {
  const { kind = "" } = place.dataset;
  const [noun, open] = KINDS[kind];
  const needsPython = kind === "live" || kind === "drill";
  if (needsPython && location.protocol === "file:") return place.append(element("p", "dip-off", FROM_A_DISK));
  const opening = isKeeping.then(() => open(place, id));
  const progress = element(
    "p",
    "dip-loading",
    `Loading the live ${noun}… `,
    needsPython ? forLabs.progressBar(opening) : "",
  );
  progress.role = "status";
  place.prepend(progress);
  try {
    const live = await opening;
    const hadFocus = place.contains(document.activeElement);
    place.replaceChildren(live);
    if (hadFocus)
      /** @type {HTMLElement | null} */ (live.querySelector(".dip-presets button"))?.focus({ preventScroll: true });
  } catch (error) {
    const again = button("Try again", "", () => {
      progress.remove();
      activate(place, id);
    });
    progress.replaceChildren(
      `This is a still preview. The live ${noun} could not start: ${error instanceof Error ? error.message : error}. `,
      again,
    );
  }
}

/** Until a lab is live, its presets choose among stills. @param {Element} preview */
function offerStills(preview) {
  const buttons = [...preview.querySelectorAll("[data-preset]")];
  const stills = /** @type {HTMLElement[]} */ ([...preview.querySelectorAll(".dip-figure > div")]);
  for (const chosen of buttons)
    chosen.addEventListener("click", () => {
      for (const [index, other] of buttons.entries()) {
        other.ariaPressed = String(other === chosen);
        stills[index].hidden = other !== chosen;
      }
    });
}

/** A lab that is live takes a dropped file. Anywhere else, the browser would leave the page to show it. @param {DragEvent} event */
function catchFile(event) {
  if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const preview = /** @type {Element} */ (event.target).closest(".dip-preview");
  if (event.type !== "drop" || !preview || preview.querySelector("[role=alert]")) return;
  const advice = element("p", "dip-off", "This is a still preview. Only the live lab can take your image.");
  preview.prepend(Object.assign(advice, { role: "alert" }));
}

/** @param {{el: HTMLElement}} host */
export function render({ el }) {
  const places = /** @type {HTMLElement[]} */ ([...el.querySelectorAll(".dip-live")]);
  const labs = places.filter(({ dataset }) => dataset.kind === "live");
  const idOf = (/** @type {HTMLElement} */ place) =>
    labs.includes(place) ? `${labs.indexOf(place) + 1}` : `place ${places.indexOf(place)}`;
  const watcher = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
      const place = places.find((one) => one === target || one.closest(".cell") === target);
      watcher.unobserve(target);
      if (place) activate(place, idOf(place));
    }
  });
  // An exercise's code comes into view before its verdict.
  for (const place of places) watcher.observe((place.dataset.kind === "check" && place.closest(".cell")) || place);
  for (const preview of el.querySelectorAll(".dip-preview")) offerStills(preview);
  for (const place of places) {
    place.addEventListener("dragover", catchFile);
    place.addEventListener("drop", catchFile);
  }
  el.querySelector(".sidebar-search-container")?.after(sidebarTools());

  const linked = () => labs[Number(new URLSearchParams(location.hash.slice(1)).get("lab")) - 1];
  linked()?.scrollIntoView({ behavior: "instant" });
  addEventListener("hashchange", () => linked() && location.reload());
  // Its Python was stopped when it was left.
  addEventListener("pageshow", ({ persisted }) => persisted && places.length && location.reload());
  addEventListener("dip-python", keepPython, { once: true });
  keepThisPage();
}
