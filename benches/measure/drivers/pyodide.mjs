// Runs a script in Pyodide's Python, as the command python would. The first argument is the folder in
// which Pyodide is installed. Pyodide has no timer, so a second thread sends the signal for that.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { argv } from "node:process";
import { Worker, isMainThread, workerData } from "node:worker_threads";

/**
 * @typedef {object} Python
 * @property {(code: string) => void} runPython
 * @property {(buffer: Int32Array) => void} setInterruptBuffer
 * @property {(name: string, module: object) => void} registerJsModule
 */

const SIGALRM = 14;
const MILLISECONDS_PER_TICK = 20;
/** The places in the shared memory. Pyodide reads a signal from the first. */
const [SIGNAL, TICKS_LEFT, ASLEEP] = [0, 1, 2];

/** @param {Int32Array} shared */
function tick(shared) {
  for (;;) {
    Atomics.wait(shared, ASLEEP, 0, MILLISECONDS_PER_TICK);
    if (Atomics.sub(shared, TICKS_LEFT, 1) === 1) {
      Atomics.store(shared, SIGNAL, SIGALRM);
    }
  }
}

async function run() {
  const [folder, script, ...rest] = argv.slice(2);
  /** @type {{ loadPyodide: () => Promise<Python> }} */
  const { loadPyodide } = createRequire(join(folder, "package.json"))("pyodide");
  const python = await loadPyodide();
  const shared = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  new Worker(import.meta.filename, { workerData: shared }).unref();
  python.setInterruptBuffer(shared);
  python.registerJsModule("timer", {
    /** @type {(which: number, seconds: number) => void} */
    start(_which, seconds) {
      Atomics.store(shared, TICKS_LEFT, Math.ceil((seconds * 1000) / MILLISECONDS_PER_TICK));
      Atomics.store(shared, SIGNAL, 0);
    },
  });
  python.runPython(`
import signal, sys, timer
signal.setitimer, signal.ITIMER_REAL = timer.start, 0
sys.argv = ${JSON.stringify([script, ...rest])}`);
  const version = "print('Python', sys.version.split()[0])";
  python.runPython(script === "--version" ? version : readFileSync(script, "utf8"));
}

if (isMainThread) {
  await run();
} else {
  tick(workerData);
}
