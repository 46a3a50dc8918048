// The frames that were computed ahead, for all the labs in the page. The longest unused slider goes first.

export const CACHE_BYTES = 256e6;

/** The frames along one slider, while nothing else in its lab changes. */
export class Track {
  /** @type {Set<Track>} in the order of use */
  static all = new Set();

  /** @param {Slider} slider */
  constructor({ name, context }) {
    this.slider = { name, context };
    /** @type {Map<number, Frame | null>} null once asked for, and for good if it cannot be computed */
    this.frames = new Map();
    /** @type {Map<number, number>} the bytes of each stop that has been answered */
    this.sizes = new Map();
  }

  get bytes() {
    return [...this.sizes.values()].reduce((sum, size) => sum + size, 0);
  }

  /** How many stops to either side are worth having: one slider may fill half of the cache. */
  get reach() {
    return Math.floor(CACHE_BYTES / 4 / Math.max(1, ...this.sizes.values()));
  }

  /** @param {number} stop @param {Frame | null} frame @param {number} bytes @param {number} here the handle's stop */
  keep(stop, frame, bytes, here) {
    this.frames.set(stop, frame);
    this.sizes.set(stop, bytes);
    Track.all.delete(this);
    Track.all.add(this);
    const { reach } = this;
    for (const other of this.sizes.keys()) if (Math.abs(other - here) > reach) this.forget(other);
    let total = [...Track.all].reduce((sum, track) => sum + track.bytes, 0);
    for (const track of Track.all) {
      if (total <= CACHE_BYTES || track === this) break;
      total -= track.bytes;
      track.clear();
    }
  }

  /** @param {number} stop */
  forget(stop) {
    this.frames.delete(stop);
    this.sizes.delete(stop);
  }

  clear() {
    this.frames.clear();
    this.sizes.clear();
    Track.all.delete(this);
  }
}
