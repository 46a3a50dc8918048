// The lecture at the projector. reveal.js keeps the place, the steps, the address and the swipes.

import { button, element } from "../../widgets/static/dom.js";
import { showHelp, showOverview } from "./dialogs.js";
import { formulasReady, typeset } from "./formulas.js";
import { SectionFrame } from "./frame.js";
import { Ink } from "./ink.js";
import { actionOf } from "./keys.js";
import { all, lecture } from "./lecture.js";
import { addPresetSteps, followPresetSteps } from "./presets.js";
import { LectureScreen } from "./screen.js";

const SECTIONS_AHEAD = 3;
const TROUBLE = {
  stopped: "Python has stopped. Press R to restart it at this place.",
  unreachable: "Python could not be started. If dipwidgets present is still running, press R to try again.",
};
const REVEAL = {
  hash: false, // it would write the address up to a second late
  keyboard: false,
  controls: false,
  overview: false,
  disableLayout: true,
  center: false,
  transition: "none",
  scrollActivationWidth: null,
  hideInactiveCursor: false,
  postMessage: false,
};

const ink = new Ink();
const screens = lecture.sections.flatMap((section) => section.screens.map((data) => new LectureScreen(data, section)));
const frames = lecture.sections.map((section) => {
  const own = screens.filter((screen) => screen.section === section);
  return new SectionFrame(section.key, own, frameChanged, listen);
});
const slides = element("div", "slides");
const root = element("main", "reveal", slides);
const [counter, notice] = [element("span", "dip-counter"), element("span", "dip-notice")];
const trouble = button("", "", () => ACTIONS.restart());
sessionStorage.channel ??= Math.random().toString(36).slice(2);
const speaker = new BroadcastChannel(sessionStorage.channel);
let watched = false; // whether a speaker's window has said hello
let resultsHidden = sessionStorage.resultsHidden === "true";
/** The step in the address may be a preset, which exists only once its lab is live. */
let awaited = location.hash.match(/^#\/([\w-]+)\/(\d+)$/);

const inDeck = () => screens.filter(({ node }) => node.isConnected);
const current = () => screens.find(({ node }) => node === deck.getCurrentSlide()) ?? screens[0];
const frameOf = (/** @type {LectureScreen} */ screen) => frames[lecture.sections.indexOf(screen.section)];
const go = (/** @type {LectureScreen} */ screen, step = -1) => deck.slide(inDeck().indexOf(screen), 0, step);

/** A cell that shows nothing gets no screen. In a notebook that was never run, that is known only once it has. */
function arrange() {
  const wanted = frames.flatMap(({ state, screens: own }) => {
    const known = state === "live" || own.some((screen) => screen.body.querySelector(".dip-slot > *"));
    return own.filter((screen) => !(known && screen.isEmpty));
  });
  const nodes = (wanted.length ? wanted : screens.slice(0, 1)).map(({ node }) => node);
  const changed = nodes.length !== slides.children.length || nodes.some((node) => !node.isConnected);
  if (changed) slides.replaceChildren(...nodes);
  return changed;
}

function frameChanged() {
  const [screen, { f: step }] = [current(), deck.getIndices()];
  for (const each of screens) {
    const lab = frameOf(each).labOf(each);
    if (lab) addPresetSteps(each, lab);
  }
  const wanted = awaited?.[1] === screen.data.id ? Number(awaited[2]) : step;
  if (frameOf(screen).state === "live") awaited = null;
  const renumbered = screens.filter((each) => each.numberSteps());
  if (arrange() || renumbered.length) {
    const stays = screens.slice(screens.indexOf(screen)).find(({ node }) => node.isConnected);
    deck.sync();
    go(stays ?? inDeck()[inDeck().length - 1], wanted);
  }
  update();
}

/** One section loads at a time, unless the lecturer has already reached it. */
function loadFrames() {
  const place = frames.indexOf(frameOf(current()));
  const next = frames.slice(place, place + 1 + SECTIONS_AHEAD).find(({ state }) => state === "waiting");
  if (next && (next === frames[place] || frames.every(({ state }) => state !== "loading"))) next.start(root);
}

async function update() {
  const screen = current();
  const frame = frameOf(screen);
  const shown = inDeck();
  if (awaited?.[1] !== screen.data.id) history.replaceState(null, "", `#${deck.getSlidePath()}`);
  ink.show(screen.data.id);
  counter.textContent = `${shown.indexOf(screen) + 1} / ${shown.length}`;
  await screen.fit();
  if (screen !== current()) return;
  loadFrames();
  const starting = frame.state === "loading" && (screen.isEmpty || screen.body.querySelector(".dip-framed"));
  notice.textContent = [starting && "Starting Python…", resultsHidden && "Results are hidden (H)"]
    .filter(Boolean)
    .join("   ");
  trouble.textContent = TROUBLE[/** @type {keyof typeof TROUBLE} */ (frame.state)] ?? "";
  root.dataset.state = frame.state;
  root.classList.toggle("dip-results-hidden", resultsHidden);
  frame.hideResults(resultsHidden);
  for (const each of frames) each.place(each === frame ? screen : null);
  const lab = frame.labOf(screen);
  if (lab) followPresetSteps(screen, lab);
  document.title = /** @type {string} */ (frame.screens[0].heading.textContent);
  if (watched) tellSpeaker(screen, shown[shown.indexOf(screen) + 1]);
}

/** @param {LectureScreen} screen @param {LectureScreen | undefined} next */
function tellSpeaker(screen, next) {
  typeset(screen.notes);
  if (next) typeset(next.face);
  const step = all(screen.body, ".fragment:not(.visible)")[0];
  const click = step
    ? step.dataset.preset
      ? `the preset “${step.dataset.preset}”`
      : "the next step"
    : next
      ? "the next screen"
      : "";
  speaker.postMessage({
    faces: [screen.face.outerHTML, next?.face.outerHTML],
    notes: screen.notes.innerHTML,
    status: [
      counter.textContent,
      click && `Next click: ${click}`,
      deck.isPaused() && "The screen is black (B)",
      notice.textContent,
      trouble.textContent,
    ],
    aspect: innerWidth / innerHeight,
  });
}

/** Any key for paging ends a black screen first. @param {() => void} move */
function page(move) {
  awaited = null;
  deck.isPaused() ? deck.togglePause(false) : move();
}

/** @type {Record<import("./keys.js").Action, () => unknown>} */
const ACTIONS = {
  next: () => page(() => deck.next()),
  back: () => page(() => deck.prev()),
  first: () => page(() => go(inDeck()[0])),
  last: () => page(() => go(inDeck()[inDeck().length - 1])),
  overview: () => showOverview(inDeck(), current(), go),
  enter() {
    const shown = frameOf(current()).page?.document.querySelector(".dip-on-screen");
    const kinds = [".noUi-target:not([disabled]) [role=slider]", ":is(input, select):enabled", "button, canvas"];
    kinds
      .flatMap((kind) => (shown ? all(shown, kind) : []))
      .find((control) => control.offsetParent)
      ?.focus();
  },
  leave() {
    ink.use("");
    deck.togglePause(false);
    frameOf(current()).page?.document.activeElement?.blur();
    root.focus();
  },
  hide() {
    resultsHidden = !resultsHidden;
    sessionStorage.resultsHidden = resultsHidden;
    update();
  },
  black: () => deck.togglePause(),
  pen: () => ink.use("pen"),
  erase: () => ink.erase(),
  pointer: () => ink.use("pointer"),
  speaker: () => open(`speaker${location.search}`, "dip-speaker", "popup,width=1100,height=720"),
  async fill() {
    await (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()).catch(
      () => {},
    );
    // So that Esc leaves a lab's controls, and not the full screen. Only some browsers can.
    /** @type {any} */ (navigator).keyboard?.lock(["Escape"]).catch(() => {});
  },
  restart() {
    if (frameOf(current()).screens.some(({ slots }) => slots.size)) frameOf(current()).start(root);
    root.focus();
    update();
  },
  handout: () => open(`handout${location.search}`),
  help: showHelp,
};

/** @param {Window} target the deck's window, or a frame's */
function listen(target) {
  ink.follow(target);
  const pressed = (/** @type {KeyboardEvent} */ event) => {
    const action = document.querySelector("dialog[open]") ? undefined : actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || action === "next" || action === "back") ACTIONS[action]();
  };
  target.addEventListener("keydown", pressed, true);
  // A file that is dropped beside a lab, or on its still, would open in place of the lecture.
  for (const type of ["dragover", "drop"]) target.addEventListener(type, (event) => event.preventDefault());
}

/** The screen that a link to a notebook means, if this lecture has it. @param {URL | HTMLAnchorElement | Location} link */
function goalOf({ search }) {
  const asked = new URLSearchParams(search);
  const own = inDeck().filter(({ section }) => section.key === asked.get("section"));
  return own.find(({ data }) => data.anchors.includes(asked.get("anchor") ?? "")) ?? own[0];
}

slides.addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (!link?.href) return;
  event.preventDefault();
  const goal = link.origin === location.origin && goalOf(link);
  if (!goal) return open(link.href, "_blank", "noopener");
  history.pushState(null, "", location.href); // so that the browser's Back returns here
  go(goal);
});

/** @type {[string, string, import("./keys.js").Action][]} */
const TOOLS = [
  ["Draw", "D", "pen"],
  ["Erase", "E", "erase"],
  ["Point", "L", "pointer"],
  ["Hide", "H", "hide"],
  ["Overview", "O", "overview"],
  ["?", "Help", "help"],
  ["‹", "Back", "back"],
  ["›", "Next", "next"],
];
const tools = TOOLS.map(([text, title, action]) => {
  const tool = button(text, title, ACTIONS[action]);
  tool.addEventListener("focus", () => root.focus());
  return Object.assign(tool, { ariaLabel: text.length > 1 ? text : title, tabIndex: -1 });
});
trouble.className = "dip-trouble";
trouble.ariaLive = "assertive";
root.tabIndex = -1;
root.append(ink.node, trouble, element("nav", "dip-pager", notice, ...tools, counter));
ink.node.dataset.preventSwipe = "";
document.body.classList.toggle("dip-dark", lecture.dark);
document.body.append(root);
arrange();
// The browser has its cookie now, and the class can read the address bar.
const address = new URL(location.href);
address.searchParams.delete("token");
history.replaceState(null, "", address);
if (!location.hash && goalOf(location)) history.replaceState(null, "", `#/${goalOf(location).data.id}`);

const { default: Reveal } = await import(new URL("lecture/reveal/reveal.esm.js", location.href).href);
const deck = new Reveal(root, REVEAL);
await deck.initialize();
for (const name of ["slidechanged", "fragmentshown", "fragmenthidden", "paused", "resumed"]) deck.on(name, update);
listen(window);
addEventListener("resize", update);
addEventListener("pagehide", () => {
  for (const frame of frames) frame.stop();
});
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
speaker.addEventListener("message", ({ data }) => {
  watched = true;
  data in ACTIONS ? ACTIONS[/** @type {import("./keys.js").Action} */ (data)]() : update();
});
speaker.postMessage("hello");
formulasReady.then(update);
update();
