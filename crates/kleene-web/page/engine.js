// Hands questions to the worker. Each asker has at most one, and its new question cancels its old one.

/** @import * as Protocol from "./protocol.d.ts" */

/**
 * @typedef {Protocol.Request | { kind: "decode", file: Blob }} Question
 * @typedef {{ module: WebAssembly.Module, question: Question }} ToWorker
 * @typedef {{
 *   choices: Protocol.Choices,
 *   decode: { text: string, notes: string[] },
 *   read: Protocol.Summary,
 *   text: Protocol.Text,
 *   picture: Protocol.Picture,
 *   file: Protocol.File,
 *   path: Protocol.Path,
 *   words: Protocol.Words,
 *   check: Protocol.Verdict,
 *   compare: Protocol.Comparison,
 *   step: Protocol.Step,
 * }} Answers
 * @typedef {{ asker: object, question: Question, settle: (reply: Reply<never> | null) => void }} Job
 */

/**
 * @template T
 * @typedef {{ ok: T, error?: undefined } | { ok?: undefined, error: Protocol.Failure }} Reply
 */

/** Most jobs end within this, which is cheaper to wait for than a new worker. */
const GRACE_MILLISECONDS = 100;
const MOST_SECONDS = 30;

export class Engine {
  #module;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Job[]} */
  #waiting = [];
  /** How many of the first of those have been asked together, just now. */
  #fresh = 0;
  /** @type {{ job: Job, isWanted: boolean, deadline: number, grace: number | null } | null} */
  #running = null;

  static async start() {
    return new Engine(await WebAssembly.compile(await download("kleene.wasm")));
  }

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @template {Question} Q
   * @param {object} asker
   * @param {Q} question
   * @returns {Promise<Reply<Answers[Q["kind"]]> | null>} Null if it was cancelled.
   */
  ask(asker, question) {
    this.cancel(asker);
    return new Promise((settle) => {
      // The newest questions go first, in the order in which they were asked.
      this.#waiting.splice(this.#fresh++, 0, { asker, question, settle });
      this.#hurry();
      // Questions that are asked together must not hurry each other.
      queueMicrotask(() => {
        this.#fresh = 0;
        this.#startNext();
      });
    });
  }

  /** @param {object} asker */
  cancel(asker) {
    for (const job of this.#waiting.filter((job) => job.asker === asker)) {
      job.settle(null);
    }
    this.#waiting = this.#waiting.filter((job) => job.asker !== asker);
    if (this.#running?.job.asker === asker) {
      this.#running.isWanted = false;
      this.#running.job.settle(null);
      this.#hurry();
    }
  }

  /** A long job is ended. If it is still wanted, it starts again after the others. */
  #hurry() {
    const running = this.#running;
    if (running === null || running.grace !== null) {
      return;
    }
    running.grace = setTimeout(() => {
      if (running.isWanted) {
        this.#waiting.push(running.job);
      }
      this.#dropWorker();
      this.#finish(null);
    }, GRACE_MILLISECONDS);
  }

  #startNext() {
    const job = this.#running === null ? this.#waiting.shift() : undefined;
    if (job === undefined) {
      return;
    }
    const tooLong = `too large for the page: it took over ${MOST_SECONDS} seconds; the command can be given more`;
    const deadline = setTimeout(() => this.#fail(tooLong), 1000 * MOST_SECONDS);
    this.#running = { job, isWanted: true, deadline, grace: null };
    if (this.#worker === null) {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      this.#worker.onmessage = (/** @type {MessageEvent<Reply<never>>} */ event) =>
        this.#finish(event.data);
      this.#worker.onerror = () =>
        this.#fail("the worker did not start; is the server still there?");
    }
    this.#worker.postMessage(
      /** @satisfies {ToWorker} */ ({ module: this.#module, question: job.question }),
    );
  }

  /** @param {string} message */
  #fail(message) {
    this.#dropWorker();
    this.#finish({ error: { message, place: null } });
  }

  #dropWorker() {
    if (this.#worker !== null) {
      this.#worker.onmessage = null;
      this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = null;
    }
  }

  /** @param {Reply<never> | null} reply */
  #finish(reply) {
    if (this.#running === null) {
      return;
    }
    const { job, deadline, grace } = this.#running;
    clearTimeout(deadline);
    clearTimeout(grace ?? undefined);
    this.#running = null;
    if (reply !== null) {
      job.settle(reply);
    }
    // The asker may follow up, and that should come before the next job has started.
    setTimeout(() => this.#startNext());
  }
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) {
    throw new Error(`${name}: ${response.status} ${response.statusText}`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
