// A card that shows the answer to one question, and offers it as a file.

import { behaveAsMenu, button, element, find, notify, sentence, told } from "./dom.js";

/** @import { Answers, Engine, Question } from "./engine.js" */
/** @import { Item } from "./protocol.d.ts" */

/** How long the browser gets to fetch a download from its address. */
const DOWNLOAD_MILLISECONDS = 60_000;

/**
 * A text is compared as a whole, which costs nothing where it is the very same one.
 * @param {unknown} left
 * @param {unknown} right
 * @returns {boolean}
 */
export function isSame(left, right) {
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) {
    return left === right;
  }
  const others = Object.entries(right);
  const entries = Object.entries(left);
  const matches = entries.every(
    ([key, value], place) => key === others[place]?.[0] && isSame(value, others[place][1]),
  );
  return entries.length === others.length && matches;
}

export class Panel {
  #engine;
  /** @type {Question | null} */
  #asked = null;
  /** @type {Item | null} */
  #item = null;
  #menu = element(
    "details",
    "menu download",
    element("summary", "", "Download"),
    element("div", ""),
  );
  result = element("div", "result");

  /**
   * @param {Engine} engine
   * @param {string} id
   */
  constructor(engine, id) {
    this.#engine = engine;
    this.card = find(document, `#${id}`, HTMLElement);
    this.card.append(this.result);
    this.#menu.hidden = true;
    find(this.card, ".bar", HTMLElement).append(this.#menu);
    behaveAsMenu(this.#menu);
  }

  /**
   * Shows what `render` makes of the answer, unless that is shown already.
   * @template {Question} Q
   * @param {Q} question
   * @param {(answer: Answers[Q["kind"]]) => Node[]} render
   */
  async show(question, render) {
    this.card.classList.remove("stale");
    if (isSame(question, this.#asked)) {
      return;
    }
    this.#asked = question;
    this.card.ariaBusy = "true";
    const reply = await this.#engine.ask(this, question);
    if (reply === null) {
      return;
    }
    this.card.ariaBusy = "false";
    if (reply.error) {
      this.#menu.hidden = true;
      this.result.replaceChildren(told("error", reply.error.message));
    } else {
      this.result.replaceChildren(...render(reply.ok));
    }
  }

  /** Ends its work. What it shows stays, faded, until it is asked again. */
  suspend() {
    if (this.card.ariaBusy === "true") {
      this.#engine.cancel(this);
      this.#asked = null;
      this.card.ariaBusy = "false";
    }
    this.card.classList.add("stale");
  }

  /**
   * @param {Item} item
   * @param {string[]} formats
   */
  offer(item, formats) {
    this.#item = item;
    this.#menu.hidden = false;
    const list = find(this.#menu, "div", HTMLElement);
    if (list.childElementCount !== formats.length) {
      list.replaceChildren(
        ...formats.map((format) => button(format, () => this.#download(format))),
      );
    }
  }

  /** @param {string} format */
  async #download(format) {
    if (this.#item === null) {
      return;
    }
    const reply = await this.#engine.ask({}, { kind: "file", item: this.#item, format });
    if (!reply?.ok) {
      notify(sentence(reply?.error.message ?? "the download was cancelled"));
      return;
    }
    const anchor = element("a", "");
    anchor.href = URL.createObjectURL(
      new Blob([reply.ok.text], { type: "application/octet-stream" }),
    );
    anchor.download = `${this.card.id}.${reply.ok.extension}`;
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), DOWNLOAD_MILLISECONDS);
    notify([`Downloaded ${anchor.download}.`, ...reply.ok.notes.map(sentence)].join("\n"));
  }
}
