// A recorded lab's controls, as plain form elements. They offer only values that have a frame.

import { button, element, NEEDS_PYTHON } from "../../widgets/static/dom.js";
import { cheapest } from "./recording.js";

const MOST_TICKS = 40;
const PLAY_MS = 700;

/**
 * @typedef {object} Player
 * @property {import("./recording.js").Recording} recording
 * @property {Recorded} wanted the frame on show, or about to be
 * @property {(frame: Recorded | undefined, asked: number[]) => unknown} go
 * @typedef {{node: HTMLElement, show: (frame: Recorded) => void}} Control
 */

/** @param {string} text */
const off = (text) => Object.assign(element("button", "dip-button", text), { title: NEEDS_PYTHON, disabled: true });

/** @param {Player} player @param {number} control @returns {Control} */
function slider(player, control) {
  const { recording } = player;
  const { label, range, kind } = recording.controls[control];
  const [input, ticks, readout] = [element("input"), element("span", "dip-ticks"), element("output")];
  input.type = "range";
  input.ariaLabel = label;
  readout.ariaHidden = "true";
  const place = (/** @type {Recorded} */ frame) => recording.face(frame, control).place;
  let dragging = false;
  let resting = 0;
  input.addEventListener("pointerdown", () => {
    dragging = true;
  });
  for (const type of ["keydown", "blur"]) {
    input.addEventListener(type, () => {
      dragging = false;
    });
  }
  input.addEventListener("input", () => {
    const [aim, here] = [input.valueAsNumber, place(player.wanted)];
    const stops = recording.stops(player.wanted, control);
    // A key press is too small to reach the next stop that was kept, so it goes to that one.
    const ahead = dragging ? stops : stops.filter((stop) => (place(stop) - here) * (aim - resting) > 0);
    const stop = cheapest(ahead, (other) => Math.abs(place(other) - aim)) ?? player.wanted;
    rest(stop);
    player.go(stop, [control]);
  });
  const rest = (/** @type {Recorded} */ frame) => {
    input.value = String(place(frame));
    resting = input.valueAsNumber;
  };
  /** @param {Recorded} frame */
  const show = (frame) => {
    const [low, high, step] = range ?? [0, frame.steps - 1, 1];
    Object.assign(input, { min: low, max: high, step });
    rest(player.wanted);
    readout.textContent = input.ariaValueText = recording.face(frame, control).text;
    const places = recording.stops(frame, control).map(place);
    input.disabled = places.length < 2;
    input.title = input.disabled && high > low ? NEEDS_PYTHON : "";
    const thinned = places.length <= MOST_TICKS && places.length < (high - low) / step + 0.5;
    const marked = thinned ? String(places) : "";
    if (ticks.dataset.places === marked) return;
    ticks.dataset.places = marked;
    ticks.replaceChildren(...(thinned ? places : []).map(() => element("i")));
    for (const [index, tick] of [...ticks.querySelectorAll("i")].entries()) {
      tick.style.left = `${(100 * (places[index] - low)) / (high - low)}%`;
    }
  };
  const parts = [element("span", "dip-name", label), element("span", "dip-track", input, ticks), readout];
  const node = element("div", `dip-control dip-${kind}`, ...parts);
  return { node, show };
}

/** @param {Player} player @param {number} control @returns {Control} */
function stepper(player, control) {
  const { node, show } = slider(player, control);
  let timer = 0;
  let played = player.wanted;
  /** Whether it came to the last step. @param {number} stride */
  const advance = (stride) => {
    const stops = player.recording.stops(player.wanted, control);
    const here = stops.findIndex((stop) => stop.state[control] === player.wanted.state[control]);
    const next = (here + stride + stops.length) % stops.length;
    played = stops[next];
    player.go(played, [control]);
    return next === stops.length - 1;
  };
  const pause = () => {
    clearInterval(timer);
    timer = 0;
    play.ariaPressed = "false";
  };
  const play = button("▶\uFE0E Play", "Play or pause", () => {
    if (timer) return pause();
    timer = setInterval(() => advance(1) && pause(), PLAY_MS);
    play.ariaPressed = "true";
    if (advance(1)) pause();
  });
  const by = (/** @type {number} */ stride) => () => {
    pause();
    advance(stride);
  };
  node.prepend(play, button("Back", "One step back", by(-1)), button("Next", "One step forward", by(1)));
  /** @param {Recorded} frame */
  const showOrPause = (frame) => {
    if (player.wanted !== played) pause(); // the reader has taken over
    show(frame);
  };
  return { node, show: showOrPause };
}

/** @param {Player} player @param {number} control */
const valuesKept = ({ recording }, control) => new Set(recording.frames.map(({ state }) => state[control]));

/** @param {Player} player @param {number} control @param {number} value */
const choose = (player, control, value) =>
  player.go(player.recording.nearest(player.wanted, [[control, value]]), [control]);

/** @param {Player} player @param {number} control @returns {Control} */
function menu(player, control) {
  const { label, faces, kind } = player.recording.controls[control];
  const kept = valuesKept(player, control);
  const options = faces.map(({ text }, value) => new Option(kept.has(value) ? text : `${text} (needs Python)`));
  for (const [value, option] of options.entries()) option.disabled = !kept.has(value);
  const select = element("select", "", ...options);
  select.ariaLabel = label;
  select.addEventListener("change", () => choose(player, control, select.selectedIndex));
  const node = element("div", "dip-control", element("span", "dip-name", label), select);
  if (kind === "image") node.append(off("Your image…"));
  const show = () => {
    select.selectedIndex = player.wanted.state[control];
  };
  return { node, show };
}

/** @param {Player} player @param {number} control @returns {Control} */
function toggle(player, control) {
  const { label, faces, kind } = player.recording.controls[control];
  const isOn = () => player.recording.face(player.wanted, control).place === 1;
  const opposite = () => faces.findIndex(({ place }) => place === Number(!isOn()));
  const input = kind === "toggle" ? element("button", "dip-button", label) : element("input");
  input.type = kind === "toggle" ? "button" : "checkbox";
  input.addEventListener("click", () => choose(player, control, opposite()));
  input.disabled = valuesKept(player, control).size < 2;
  input.title = input.disabled ? NEEDS_PYTHON : "";
  const show = () => Object.assign(input, kind === "toggle" ? { ariaPressed: String(isOn()) } : { checked: isOn() });
  return { node: kind === "toggle" ? input : element("label", "dip-control", input, label), show };
}

/** @param {Player} player @param {number} control @returns {Control} */
function fixed({ recording }, control) {
  const value = element("span");
  const node = element("div", "dip-control", element("span", "dip-name", recording.controls[control].label), value);
  node.append(off("Edit…"));
  return { node, show: (frame) => value.replaceChildren(recording.face(frame, control).text) };
}

const MAKERS = { slider, step: stepper, menu, image: menu, toggle, checkbox: toggle, fixed };

/** @param {Player} player */
export function makeControls(player) {
  return player.recording.controls.flatMap(({ kind }, control) =>
    kind === "hidden" ? [] : [MAKERS[kind](player, control)],
  );
}
