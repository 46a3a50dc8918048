// Unpacks frames. An array that has not changed is not sent again, and stays the same object here.

/** @type {Record<string, {new (buffer: ArrayBuffer): Numbers}>} */
const TYPES = { uint8: Uint8Array, float32: Float32Array, float64: Float64Array };

/** Colab hands over an ArrayBuffer, other hosts a view into a larger one. @param {ArrayBuffer | DataView} data */
function ownBuffer(data) {
  if (!ArrayBuffer.isView(data)) return data;
  return /** @type {ArrayBuffer} */ (data.buffer.slice(data.byteOffset, data.byteOffset + data.byteLength));
}

/** @type {WeakMap<object, string>} each array's hash */
const names = new WeakMap();

/** Whether two parts of frames are equal. @param {any} a @param {any} b @returns {boolean} */
export function deepEqual(a, b) {
  if (a === b || !a || !b || typeof a !== "object") return a === b;
  if (ArrayBuffer.isView(a)) return names.has(a) && names.get(a) === names.get(b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => deepEqual(a[key], b[key]));
}

export class Unpacker {
  /** @type {Map<string, Numbers>} the arrays of the last frame, and no others */
  arrays = new Map();

  /**
   * The frame, or null if it needs an array that never came here. With `aside`, it does not count as the last.
   * @param {Packed} packed @returns {any}
   */
  unpack({ body, buffers }, aside = false) {
    const used = new Map();
    let complete = true;
    /** @param {any} node @returns {any} */
    const revive = (node) => {
      if (node === null || typeof node !== "object") return node;
      if (Array.isArray(node)) return node.map(revive);
      const key = node.$array;
      if (!key) return Object.fromEntries(Object.entries(node).map(([name, value]) => [name, revive(value)]));
      const [type] = key.split(":");
      if (!(type in TYPES)) throw new TypeError(`The page cannot read an array of ${type}.`);
      const array = used.get(key) ?? this.arrays.get(key) ?? (buffers[key] && new TYPES[type](ownBuffer(buffers[key])));
      if (array) names.set(array, key);
      complete &&= Boolean(array);
      used.set(key, array);
      return array;
    };
    const frame = revive(body);
    if (!complete) return null;
    if (!aside) this.arrays = used;
    return frame;
  }

  /** A frame that came in a reply. @param {FrameInReply} frame @param {Binary[]} buffers in the order of its keys */
  unpackAside({ body, keys }, buffers) {
    return this.unpack({ body, buffers: Object.fromEntries(buffers.map((buffer, at) => [keys[at], buffer])) }, true);
  }
}
