// Calls a WebAssembly module with bytes. `src/buffer.rs` is the other side.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} make_room
 * @property {() => number} buffer_start
 */

/**
 * The reply is a view of the module's memory, good until the next call.
 * @param {WebAssembly.Instance} instance
 * @param {"answer" | "encoding" | "unpack"} name
 * @param {Uint8Array} bytes
 */
export function exchange(instance, name, bytes) {
  const exports = /** @type {Exports & Record<typeof name, () => number>} */ (instance.exports);
  // An address past 2 GiB comes as a negative number.
  const view = (/** @type {number} */ length) => {
    const start = exports.buffer_start() >>> 0;
    return new Uint8Array(exports.memory.buffer, start, length);
  };
  exports.make_room(bytes.length);
  view(bytes.length).set(bytes);
  return view(exports[name]());
}
