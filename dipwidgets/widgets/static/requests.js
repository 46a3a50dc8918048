// Sends requests to Python. Of those that wait, only the newest of a kind is kept.

import { Pace } from "./pace.js";

export const KERNEL_GONE =
  "The Python kernel behind this has stopped or restarted. To bring it back, choose Run ▸ Run All Cells.";
const CONNECTION_LOST =
  "The connection to Jupyter is lost. If it does not come back, start Jupyter again and choose Run ▸ Run All Cells.";

/** @typedef {{message: PageRequest & {id: string}, buffers: ArrayBuffer[], resolve: (reply: any) => void}} Waiting */

/** Whether it is one of a stream, which need not wait for the answer to the one before. @param {PageRequest} message */
const flows = (message) =>
  message.type === "prefetch" ||
  message.type === "explain" ||
  (message.type === "point" && message.gesture !== "click");
const frameCount = (/** @type {PageRequest} */ message) => (message.type === "prefetch" ? message.stops.length : 1);

export class RequestQueue {
  /** @param {Model} model @param {AbortSignal} signal @param {(requests: RequestQueue) => void} changed */
  constructor(model, signal, changed) {
    this.model = model;
    this.changed = changed;
    /** @type {Map<string, Waiting>} */
    this.waiting = new Map();
    /** @type {Map<string, Waiting & {sent: number}>} */
    this.underWay = new Map();
    this.pace = new Pace();
    this.timer = 0;
    /** Why nothing can be answered, or "". */
    this.connectionError = "";
    this.prefix = Math.random().toString(36).slice(2);
    this.count = 0;
    const receive = (/** @type {Receipt} */ reply, /** @type {Binary[]} */ buffers) => {
      const request = this.underWay.get(reply.answers);
      if (!request) return;
      this.underWay.delete(reply.answers);
      const { message, sent } = request;
      this.pace.answered(message.type, frameCount(message), performance.now() - sent, reply.milliseconds ?? 0);
      request.resolve({ buffers, ...reply });
      this.next();
    };
    model.on("msg:custom", receive);
    signal.addEventListener("abort", () => model.off("msg:custom", receive));
    this.watch(model.widget_manager?.kernel, signal);
  }

  /** Whether the reader is waiting for an answer. */
  get isBusy() {
    return [...this.underWay.values(), ...this.waiting.values()].some(({ message }) => message.type !== "prefetch");
  }

  /** For how long a request of a stream must wait. Work ahead leaves one place free. @param {string} type */
  delay(type, ahead = false) {
    const { size } = this.underWay;
    return this.pace.delay(type, size && size + Number(ahead));
  }

  /** @param {any} connection JupyterLab's; other hosts offer none @param {AbortSignal} signal */
  watch(connection, signal) {
    if (!connection?.statusChanged) return;
    const check = (/** @type {unknown} */ _, /** @type {string | undefined} */ status) => {
      if (this.connectionError === KERNEL_GONE) return;
      const gone = connection.isDisposed || /restarting|terminating|dead/.test(status ?? "");
      const connectionError = gone ? KERNEL_GONE : connection.connectionStatus === "connected" ? "" : CONNECTION_LOST;
      if (connectionError === this.connectionError) return;
      this.connectionError = connectionError;
      // The answer to a request that was under way may never come.
      for (const { resolve } of this.underWay.values()) resolve({ failed: true });
      this.underWay.clear();
      this.next();
    };
    for (const source of [connection.statusChanged, connection.connectionStatusChanged, connection.disposed]) {
      source.connect(check);
      signal.addEventListener("abort", () => source.disconnect(check));
    }
  }

  /**
   * Resolves with Python's reply, or with null if a newer request of the same `kind` took this one's place.
   * @param {PageRequest} message
   * @param {{kind?: string, buffers?: ArrayBuffer[]}} options
   * @returns {Promise<Partial<Receipt & ExplainReply & PrefetchReply & PreviewReply> | null>}
   */
  ask(message, { kind, buffers = [] } = {}) {
    const id = `${this.prefix}-${this.count++}`;
    const replaced = this.waiting.get(kind ?? id);
    if (replaced) {
      // A stroke is all of its points, not only the last.
      if (message.type === "draw" && replaced.message.type === "draw")
        message.points = [...replaced.message.points, ...message.points];
      replaced.resolve(null);
      this.waiting.delete(kind ?? id);
    }
    return new Promise((resolve) => {
      this.waiting.set(kind ?? id, { message: { ...message, id }, buffers, resolve });
      this.next();
    });
  }

  next() {
    clearTimeout(this.timer);
    for (const [kind, request] of this.waiting) {
      const wait = this.connectionError ? 0 : this.waitOf(request.message);
      if (wait > 0) {
        if (Number.isFinite(wait)) this.timer = setTimeout(() => this.next(), wait);
        break;
      }
      this.waiting.delete(kind);
      if (this.connectionError) request.resolve({ failed: true });
      else this.send(request);
    }
    this.changed(this);
  }

  /** The prefetcher minds its own pace, and nothing waits for it. @param {PageRequest} message */
  waitOf(message) {
    const before = [...this.underWay.values()].filter((other) => other.message.type !== "prefetch");
    if (message.type === "prefetch" || before.length === 0) return 0;
    const isStream = flows(message) && before.every((other) => flows(other.message));
    return isStream ? this.delay(message.type) : Number.POSITIVE_INFINITY;
  }

  /** @param {Waiting} request */
  send(request) {
    const { message, buffers } = request;
    this.pace.sent(message.type, frameCount(message), this.underWay.size);
    this.underWay.set(message.id, { ...request, sent: performance.now() });
    this.model.send(message, undefined, buffers);
  }
}
