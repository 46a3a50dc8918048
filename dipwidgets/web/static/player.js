// A lab with no Python behind it. The controls always take their values from the frame, so the two cannot disagree.

import { element } from "../../widgets/static/dom.js";
import { render } from "../../widgets/static/stage.js";
import { makeControls } from "./controls.js";
import { LocalModel } from "./model.js";

/** How many ways there are to change the lab through this panel. @param {PanelSpec} spec */
function gestureCount(spec) {
  if (spec.kind === "text") return 0;
  const handles = spec.marks.map((mark) => mark.kind === "handle" && !mark.fixed);
  const own = spec.kind === "grid" ? spec.editable : spec.kind === "plot" && spec.draws;
  return [spec.hovers, spec.clicks, own, ...handles].filter(Boolean).length;
}

export class Player {
  /** @param {import("./recording.js").Recording} recording */
  constructor(recording) {
    this.recording = recording;
    this.wanted = recording.frames[0];
    /** @type {Recorded | null} */
    this.shown = null;
    /** @type {Promise<void> | null} */
    this.decoding = null;
    this.serial = 0;
    this.note = element("div", "dip-note");
    this.note.role = "status";
    const state = { recorded_presets: [...recording.presets.keys()], max_upload: 0 };
    this.model = new LocalModel(state, (request) => this.answer(request));
    this.controls = makeControls(this);
    this.stage = element("div");
    this.stage.addEventListener("click", ({ target }) => {
      const panel = /** @type {Element} */ (target).closest(".dip-locked");
      if (panel instanceof HTMLElement) this.note.textContent = panel.dataset.why ?? "";
    });
  }

  /** The lab, ready to be put in the page. */
  async open() {
    await this.go(this.wanted, []);
    const bar = element("div", "dip-controls", ...this.controls.map(({ node }) => node));
    const lab = element("div", "dip dip-lab dip-in-page", element("div", "dip-head"), bar, this.note, this.stage);
    render({ model: this.model, el: this.stage });
    this.markLocked(this.wanted);
    return lab;
  }

  /** @param {Recorded | undefined} frame @param {number[]} asked the controls that the reader meant to change */
  go(frame, asked) {
    if (frame && frame !== this.wanted) {
      this.note.textContent = this.describeForcedChanges(this.wanted, frame, asked);
      this.wanted = frame;
    }
    this.decoding ??= this.showWanted();
    return this.decoding;
  }

  /** While one frame is being unpacked, only the newest request is kept. */
  async showWanted() {
    do {
      const frame = this.wanted;
      const buffers = await this.recording.buffers(frame);
      this.shown = frame;
      this.model.set("frame", { body: this.withoutPython(frame), buffers, serial: ++this.serial });
      for (const control of this.controls) control.show(frame);
      this.markLocked(frame);
    } while (this.shown !== this.wanted);
    this.decoding = null;
  }

  /** @param {Recorded | undefined} frame @returns {Promise<PreviewReply | false>} */
  async preview(frame) {
    if (!frame) return false;
    const buffers = await this.recording.buffers(frame);
    return {
      preview: { body: this.withoutPython(frame), keys: Object.keys(buffers) },
      buffers: Object.values(buffers),
    };
  }

  /** Says which other controls had to move. @param {Recorded} from @param {Recorded} to @param {number[]} asked */
  describeForcedChanges(from, to, asked) {
    const moved = this.recording.controls.flatMap(({ kind, label }, control) => {
      const forced = from.state[control] !== to.state[control] && !asked.includes(control);
      if (!forced || (kind === "step" && from.steps !== to.steps)) return [];
      if (kind === "hidden") return [`“${label}” changed too`];
      const { text, place } = this.recording.face(to, control);
      return [`${label} went to ${kind === "toggle" || kind === "checkbox" ? (place ? "on" : "off") : text}`];
    });
    return moved.length ? `This page does not hold that combination, so ${moved.join(", and ")}.` : "";
  }

  /** The frame, with whatever was not recorded switched off. @param {Recorded} frame @returns {Frame} */
  withoutPython(frame) {
    const live = this.recording.gesturesAt(frame).map(({ key }) => String(key));
    const panels = frame.body.panels.map((spec, index) => {
      if (spec.kind === "text") return spec;
      const [hovers, clicks] = ["hover", "click"].map((gesture) => live.includes(`${index},${gesture},-1`));
      const marks = spec.marks.map((mark, number) =>
        mark.kind === "handle" ? { ...mark, fixed: !live.includes(`${index},handle,${number}`) } : mark,
      );
      return { ...spec, hovers, clicks, marks, explains: false, draws: false, editable: null };
    });
    return { ...frame.body, panels, sliders: [] };
  }

  /** Labels the panels whose gestures were not recorded. @param {Recorded} frame */
  markLocked(frame) {
    const here = this.withoutPython(frame).panels;
    for (const [index, node] of this.stage.querySelectorAll(".dip-panel").entries()) {
      const [full, left] = [frame.body.panels[index], here[index]].map(gestureCount);
      const elsewhere = this.recording.gestures.some(({ key }) => key[0] === index);
      const spec = frame.body.panels[index];
      const drawn = spec.kind === "plot" && spec.draws;
      node.classList.toggle("dip-locked", drawn || (full > 0 && left === 0));
      /** @type {HTMLElement} */ (node).dataset.why =
        elsewhere && !drawn
          ? "At these settings, changing that needs Python. Reset, or press a preset."
          : "Changing that needs Python. The presets show some choices.";
    }
  }

  /** @param {PageRequest} request */
  answer(request) {
    const { type } = request;
    const { recording, wanted } = this;
    if (type === "reset") return this.go(recording.frames[0], [...recording.controls.keys()]);
    if (type === "preset") {
      const values = recording.presets.get(request.name);
      return this.go(values && recording.nearest(wanted, values), values?.map(([control]) => control) ?? []);
    }
    if (type !== "point") return false;
    const { panel, gesture, mark, x, y } = request;
    const found = recording.gesturesAt(wanted).find(({ key }) => String(key) === `${panel},${gesture},${mark}`);
    if (!found) return false;
    const reached = recording.reach(wanted, found, [x, y]);
    const going = request.preview ? this.preview(reached) : this.go(reached, [...recording.controls.keys()]);
    const onIt = [found.origin, ...found.points.map((point) => point[2])].includes(recording.frames.indexOf(wanted));
    if (found.local && !onIt) this.note.textContent = "This page moves one handle at a time, so the other went back.";
    else if (gesture !== "handle" && found.points.length > 1 && wanted.body.panels[panel].kind === "picture") {
      this.note.textContent = `This page holds ${found.points.length} places in the picture, and marks the nearest.`;
    }
    return going;
  }
}
