// Runs the engine, one job at a time.

/** @import { Answers, Reply, ToWorker } from "./engine.js" */
/** @import { Encoding } from "./protocol.d.ts" */

/** An instance never gives memory back, so one that has grown past this is dropped. */
const MOST_BYTES_KEPT = 128 << 20;

/** @type {WebAssembly.Instance | null} */
let instance = null;

self.onmessage = async (/** @type {MessageEvent<ToWorker>} */ { data: { module, question } }) => {
  try {
    instance ??= await WebAssembly.instantiate(module);
    if (question.kind === "decode") {
      self.postMessage(decode(instance, new Uint8Array(await question.file.arrayBuffer())));
    } else {
      self.postMessage(
        parse(exchange(instance, "answer", new TextEncoder().encode(JSON.stringify(question)))),
      );
    }
    const { memory } = instance.exports;
    if (memory instanceof WebAssembly.Memory && memory.buffer.byteLength > MOST_BYTES_KEPT) {
      instance = null;
    }
  } catch (error) {
    instance = null;
    const isTrap = error instanceof WebAssembly.RuntimeError;
    const message = isTrap
      ? `the engine stopped, most likely for lack of memory (${error})`
      : `${error}`;
    self.postMessage({ error: { message, place: null } });
  }
};

/**
 * @param {Uint8Array} reply
 * @returns {unknown}
 */
function parse(reply) {
  return JSON.parse(new TextDecoder().decode(reply));
}

/**
 * @param {WebAssembly.Instance} engine
 * @param {Uint8Array} bytes
 * @returns {Reply<Answers["decode"]>}
 */
function decode(engine, bytes) {
  const { ok, error } = /** @type {Reply<Encoding>} */ (parse(exchange(engine, "encoding", bytes)));
  if (error) {
    return { error };
  }
  try {
    return {
      ok: { text: new TextDecoder(ok.name, { fatal: true }).decode(bytes), notes: ok.notes },
    };
  } catch {
    return { error: { message: `the file is not valid ${ok.name}`, place: null } };
  }
}

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} make_room
 * @property {() => number} buffer_start
 */

/**
 * Calls the engine with bytes. `src/exports.rs` is the other side.
 * The reply is a view of the module's memory, good until the next call.
 * @param {WebAssembly.Instance} instance
 * @param {"answer" | "encoding"} name
 * @param {Uint8Array} bytes
 */
function exchange(instance, name, bytes) {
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
