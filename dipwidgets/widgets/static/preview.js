// What a hover would show. Python's state does not change, so the lab is back at the reader's place once they point away.

/** @param {GridSpec} grid */
const emptiness = (grid) => grid.styles.flat().map((style) => style.includes("empty"));

/** A grid keeps what is filled in already, and then only its marks move. @param {PanelSpec} previewed @param {PanelSpec | undefined} actual */
function unblanked(previewed, actual) {
  if (previewed.kind !== "grid" || actual?.kind !== "grid") return previewed;
  const [then, now] = [emptiness(previewed), emptiness(actual)];
  const blanks = then.length === now.length && then.some((empty, cell) => empty && !now[cell]);
  return blanks ? { ...actual, marks: previewed.marks } : previewed;
}

export class Preview {
  /** @param {import("./frames.js").Unpacker} unpacker @param {() => Frame | null} actual @param {() => void} changed */
  constructor(unpacker, actual, changed) {
    this.unpacker = unpacker;
    this.actual = actual;
    this.changed = changed;
    /** @type {Frame | null} */
    this.frame = null;
    /** @type {number | null} the panel that is pointed at */
    this.panel = null;
    /** What the reader is told while it is on show. */
    this.hint = "";
  }

  /**
   * Shows the frame of a reply, if the reader is still pointing at that panel when it comes.
   * @param {number} panel @param {Promise<Partial<PreviewReply> | null>} asked @param {string} hint
   */
  async show(panel, asked, hint) {
    this.panel = panel;
    const [reply, actual] = [await asked, this.actual()];
    if (!reply?.preview || !actual || this.panel !== panel) return;
    /** @type {Frame | null} */
    const frame = this.unpacker.unpackAside(reply.preview, reply.buffers ?? []);
    if (!frame) return;
    const panels = frame.panels.map((spec, index) => unblanked(spec, actual.panels[index]));
    this.frame = { ...actual, ...frame, panels, preset: actual.preset, call: actual.call, images: actual.images };
    this.hint = hint;
    this.changed();
  }

  /** @param {number} panel */
  leave(panel) {
    if (panel !== this.panel) return;
    this.panel = null;
    this.hide();
  }

  hide() {
    if (!this.frame) return;
    this.frame = null;
    this.changed();
  }
}
