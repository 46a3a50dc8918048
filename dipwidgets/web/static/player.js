// A lab with no Python behind it. The controls always take their values from the frame, so the two cannot disagree.

import { element } from "../../widgets/static/dom.js";
import { render } from "../../widgets/static/stage.js";
import { makeControls } from "./controls.js";
import { LocalModel } from "./model.js";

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
  }

  /** The lab, ready to be put in the page. */
  async open() {
    await this.go(this.wanted, []);
    const stage = element("div");
    const bar = element("div", "dip-controls", ...this.controls.map(({ node }) => node));
    const lab = element("div", "dip dip-lab dip-recorded", bar, this.note, stage);
    render({ model: this.model, el: stage });
    return lab;
  }

  /** @param {Recorded | undefined} frame @param {number[]} asked the controls that the reader meant to change */
  go(frame, asked) {
    if (frame && frame !== this.wanted) {
      this.note.textContent = this.excuse(this.wanted, frame, asked);
      this.wanted = frame;
    }
    this.decoding ??= this.catchUp();
    return this.decoding;
  }

  /** While one frame is being unpacked, only the newest wish counts. */
  async catchUp() {
    do {
      const frame = this.wanted;
      const buffers = await this.recording.buffers(frame);
      this.shown = frame;
      this.model.set("frame", { body: this.withoutPython(frame), buffers, serial: ++this.serial });
      for (const control of this.controls) control.show(frame);
    } while (this.shown !== this.wanted);
    this.decoding = null;
  }

  /** Says which other controls had to move. @param {Recorded} from @param {Recorded} to @param {number[]} asked */
  excuse(from, to, asked) {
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

  /** @param {Message} request */
  answer({ type, name, panel, gesture, mark, x, y }) {
    const { recording, wanted } = this;
    if (type === "reset") return this.go(recording.frames[0], [...recording.controls.keys()]);
    if (type === "preset") {
      const values = recording.presets.get(name);
      return this.go(values && recording.nearest(wanted, values), values?.map(([control]) => control) ?? []);
    }
    const found = recording.gesturesAt(wanted).find(({ key }) => String(key) === `${panel},${gesture},${mark}`);
    return found ? this.go(recording.reach(wanted, found, [x, y]), [...recording.controls.keys()]) : false;
  }
}
