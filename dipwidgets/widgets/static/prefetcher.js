// Asks Python for the frames along the slider that the reader is about to move, and shows them as the handle goes.

import { clamp } from "./dom.js";
import { CACHE_BYTES, FrameCache } from "./frame_cache.js";
import { watchCells } from "./notebook.js";
import { DISPLAY_FRAME_MS } from "./pace.js";
import { followSlider } from "./sliders.js";

// Working ahead waits for this long after anything else has happened in the lab.
const QUIET_MS = 200;
// A handle that has not moved for this long is at rest, and gets its own frame.
const STILL_MS = 60;
// What working ahead may cost, for a lab that is only in view and for a slider that is hovered or has the focus.
const UNASKED = { bytes: 40e6, milliseconds: 1500 };
const ASKED = { bytes: CACHE_BYTES / 2, milliseconds: 10_000 };
const FRAME_OVERHEAD_BYTES = 20_000;

export class Prefetcher {
  /**
   * @param {Model} model @param {import("./requests.js").RequestQueue} requests @param {import("./frames.js").Unpacker} unpacker
   * @param {import("./board.js").Board} board
   * @param {AbortSignal} signal @param {() => void} changed called when `frameAtHandle` may give another answer
   */
  constructor(model, requests, unpacker, board, signal, changed) {
    this.requests = requests;
    this.unpacker = unpacker;
    this.board = board;
    this.signal = signal;
    this.changed = changed;
    /** @type {Slider[]} */
    this.sliders = [];
    /** @type {Map<string, FrameCache>} */
    this.caches = new Map();
    /** @type {HTMLElement | null} */
    this.lab = null;
    /** @type {string | null} the slider that was last hovered, focused or moved */
    this.chosen = null;
    this.inView = false;
    /** @type {{name: string, stop: number} | null} where the reader has put a handle, until Python's frame for it arrives */
    this.handle = null;
    this.dragging = false;
    /** When the handle last moved, and at how many stops in a display frame. */
    this.motion = { time: 0, speed: 0 };
    this.timer = 0;
    this.showing = 0;
    this.notBefore = 0;
    this.isCellRunning = watchCells(model, signal, () => this.pause());
    signal.addEventListener("abort", () => this.setSliders([]));
  }

  /** Whether the handle is at a stop whose frame is still to come. */
  get frameIsPending() {
    const { handle } = this;
    return (
      handle !== null &&
      handle.stop !== this.slider(handle.name)?.stop &&
      !this.frameAtHandle() &&
      !this.requests.connectionError
    );
  }

  /** The frame to show in place of Python's last, if the handle has moved on. */
  frameAtHandle() {
    const { handle } = this;
    if (!handle || handle.stop === this.slider(handle.name)?.stop) return undefined;
    return this.caches.get(handle.name)?.frames.get(handle.stop) ?? undefined;
  }

  /** While `frameIsPending` in a drag, the frame nearest to the handle; otherwise the old picture stays. */
  nearest() {
    const { handle } = this;
    return handle && this.dragging ? this.caches.get(handle.name)?.nearest(handle.stop) : undefined;
  }

  /** @param {string | null} name */
  slider(name) {
    return this.sliders.find((slider) => slider.name === name);
  }

  /** @param {Slider} slider */
  controlOf({ place }) {
    return this.lab?.querySelector(".dip-controls")?.children[place];
  }

  /** Takes the sliders of a new frame from Python, and drops what it has outdated. @param {Slider[]} sliders */
  setSliders(sliders) {
    this.sliders = sliders;
    for (const [name, cache] of this.caches) {
      if (cache.slider.context === this.slider(name)?.context) continue;
      cache.clear();
      this.caches.delete(name);
    }
    const held = this.slider(this.handle?.name ?? null);
    if (!held || (held.stop === this.handle?.stop && !this.dragging)) this.handle = null;
    this.pause();
  }

  /** @param {HTMLElement} lab */
  attach(lab) {
    this.lab = lab;
    const { signal } = this;
    const notice = (/** @type {Event} */ { target }) => {
      const slider = this.sliders.find((one) => this.controlOf(one)?.contains(/** @type {Node} */ (target)));
      if (this.dragging || !slider) return;
      this.chosen = slider.name;
      this.follow(slider);
      this.prefetch();
    };
    for (const type of ["pointerover", "focusin"]) lab.addEventListener(type, notice, { signal });
    const view = new IntersectionObserver((entries) => {
      this.inView = Boolean(entries.at(-1)?.isIntersecting);
      this.pause();
    });
    view.observe(lab);
    document.addEventListener("visibilitychange", () => this.pause(), { signal });
    signal.addEventListener("abort", () => view.disconnect());
  }

  /** A host that has another kind of slider gets every frame from Python. @param {Slider} slider */
  follow(slider) {
    const [{ name }, control] = [slider, this.controlOf(slider)];
    /** @type {import("./sliders.js").Follower} */
    const follower = {
      hold: (held) => {
        this.dragging = held;
        this.motion = { time: 0, speed: 0 };
        if (!held) this.setSliders(this.sliders);
      },
      slide: (value) => this.slide(name, value),
      put: () => {
        if (this.handle?.name !== name) return;
        this.handle = null;
        this.changed();
      },
    };
    if (control && followSlider(control, follower, this.signal)) this.requests.ask({ type: "follow", name });
  }

  /** @param {string} name @param {number} value */
  slide(name, value) {
    const slider = this.slider(name);
    if (!slider) return;
    const [exact, time] = [(value - slider.start) / slider.step, performance.now()];
    const frames = Math.max(1, (time - this.motion.time) / DISPLAY_FRAME_MS);
    this.motion = { time, speed: (exact - this.here(slider)) / frames };
    // A range need not be a whole number of steps, and then its far end is no stop.
    this.handle = Math.abs(exact - Math.round(exact)) < 1e-3 ? { name, stop: Math.round(exact) } : null;
    this.chosen = name;
    const cache = this.caches.get(name);
    if (cache) cache.spent = { bytes: 0, milliseconds: 0 };
    this.changed();
    this.prefetch();
  }

  /** Lets the page paint, and the reader go on, before any more work ahead. */
  pause() {
    this.notBefore = Math.max(this.notBefore, performance.now() + QUIET_MS);
    this.prefetch();
  }

  prefetch() {
    clearTimeout(this.timer);
    const slider = [this.slider(this.chosen), ...this.sliders].find((one) => one && !one.disabled);
    const { requests } = this;
    if (!slider || requests.connectionError || !(this.dragging || (this.inView && !document.hidden))) return;
    const cache = this.cacheFor(slider);
    const now = performance.now();
    const moving = this.dragging && now - this.motion.time < STILL_MS;
    const needed = this.dragging ? this.inThePath(slider, cache, moving ? this.motion.speed : 0) : [];
    const later = (/** @type {number} */ wait) => {
      if (Number.isFinite(wait)) this.timer = setTimeout(() => this.board.faults.attempt(() => this.prefetch()), wait);
    };
    const ahead = needed.length === 0;
    if (ahead && moving) return later(STILL_MS);
    if (ahead && now < this.notBefore) return later(this.notBefore - now);
    // Whatever the reader has asked for goes first, and its end calls this again.
    if (ahead && (requests.isBusy || this.isCellRunning() || (this.frameIsPending && !this.dragging))) return;
    const wait = requests.delay("prefetch", ahead);
    if (wait > 0) return later(wait);
    const batch = clamp(Math.floor(DISPLAY_FRAME_MS / (requests.pace.workMs.get("prefetch") ?? 99)), 1, 8);
    const stops = (ahead ? this.worthHaving(slider, cache) : needed).slice(0, batch);
    if (stops.length === 0) return;
    this.follow(slider);
    for (const stop of stops) cache.frames.set(stop, null);
    requests
      .ask({ type: "prefetch", slider: cache.slider, stops, values: cache.values, ahead })
      .then((reply) => this.board.faults.attempt(() => this.receive(cache, stops, reply ?? {})));
    this.prefetch();
  }

  /** @param {Slider} slider */
  cacheFor(slider) {
    const values = this.board.showsNumbers;
    const cache = this.caches.get(slider.name);
    if (cache && (cache.values || !values)) return cache;
    cache?.clear();
    const fresh = new FrameCache(slider, values);
    this.caches.set(slider.name, fresh);
    return fresh;
  }

  /**
   * The stops that a dragged handle will be at once an answer can have come, where there is no frame close enough.
   * @param {Slider} slider @param {FrameCache} cache @param {number} speed
   */
  inThePath(slider, cache, speed) {
    const here = this.here(slider);
    if (speed === 0) return here === slider.stop || cache.frames.has(here) ? [] : [here];
    const { travelMs, workMs } = this.requests.pace;
    const lead = (travelMs + (workMs.get("prefetch") ?? 0)) / DISPLAY_FRAME_MS;
    const stride = Math.sign(speed) * Math.max(1, Math.abs(speed));
    const first = here + speed * (Number.isFinite(lead) ? lead : 0);
    const path = Array.from({ length: 8 }, (_, at) => clamp(Math.round(first + at * stride), 0, slider.count - 1));
    return [...new Set(path)].filter((stop) => !cache.covers(stop, Math.abs(stride) / 2 - 0.01));
  }

  /** @param {Slider} slider @param {FrameCache} cache */
  worthHaving(slider, cache) {
    const asked = Boolean(this.controlOf(slider)?.matches(":hover, :focus-within"));
    const { bytes, milliseconds } = asked ? ASKED : UNASKED;
    if (cache.spent.bytes >= bytes || cache.spent.milliseconds >= milliseconds) return [];
    return cache.ranked(this.here(slider), asked).filter((stop) => !cache.frames.has(stop));
  }

  /** @param {Slider} slider */
  here(slider) {
    return this.handle?.name === slider.name ? this.handle.stop : (slider.stop ?? 0);
  }

  /** @param {FrameCache} cache @param {number[]} stops @param {Partial<Receipt & PrefetchReply>} reply */
  receive(cache, stops, { frames = [], buffers = [], skipped = [], rest = 0, milliseconds = 0 }) {
    const slider = this.slider(cache.slider.name);
    if (slider && this.caches.get(slider.name) === cache) {
      for (const stop of this.requests.connectionError ? stops : skipped) cache.forget(stop);
      this.notBefore = Math.max(this.notBefore, performance.now() + rest);
      cache.spent.milliseconds += milliseconds;
      const remaining = [...buffers];
      for (const { stop, body, keys } of frames) {
        const own = remaining.splice(0, keys.length);
        const frame = this.unpacker.unpackAside({ body, keys }, own);
        const bytes = own.reduce((sum, buffer) => sum + buffer.byteLength, FRAME_OVERHEAD_BYTES);
        cache.spent.bytes += bytes;
        cache.keep(stop, frame, bytes, this.here(slider));
      }
    }
    // A handle that is moving shows them at its next move.
    if (this.handle && this.dragging && performance.now() - this.motion.time < DISPLAY_FRAME_MS) {
      clearTimeout(this.showing);
      this.showing = setTimeout(this.changed, DISPLAY_FRAME_MS);
    } else if (this.handle) this.changed();
    this.prefetch();
  }
}
