// An input: its text, its settings, and what it is read as.

import * as address from "./address.js";
import { element, find, marked, notes, notify, told } from "./dom.js";
import { isSame } from "./panel.js";

/** @import { Engine } from "./engine.js" */
/** @import { Source, Span, Summary } from "./protocol.d.ts" */

/** A longer text would slow the field down, and would not fit a link. It is held aside. */
const LONGEST_EDITED = 50_000;
const MOST_MEGABYTES = 50;

export class Editor {
  #engine;
  #suffix;
  #textarea;
  #backdrop;
  #reading;
  /** @type {string | null} */
  #held = null;
  /** @type {string[]} */
  #fileNotes = [];
  /** @type {{ source: Source, summary: Promise<Summary | null> } | null} */
  #latest = null;

  /**
   * @param {Engine} engine
   * @param {string} id
   * @param {string} title
   * @param {string} suffix It follows the name of each control.
   */
  constructor(engine, id, title, suffix) {
    this.#engine = engine;
    this.#suffix = suffix;
    this.card = find(document, `#${id}`, HTMLElement);
    this.card.append(find(document, "#editor", HTMLTemplateElement).content.cloneNode(true));
    for (const control of this.card.querySelectorAll("[name]")) {
      control.setAttribute("name", control.getAttribute("name") + suffix);
    }
    this.#textarea = find(this.card, "textarea", HTMLTextAreaElement);
    this.#backdrop = find(this.card, ".backdrop", HTMLElement);
    this.#reading = find(this.card, ".reading", HTMLElement);
    this.#textarea.id = `${id}-text`;
    this.#reading.id = `${id}-reading`;
    this.#textarea.setAttribute("aria-describedby", this.#reading.id);
    const label = find(this.card, "h2 label", HTMLLabelElement);
    label.htmlFor = this.#textarea.id;
    label.textContent = title;
    this.#listen();
  }

  #listen() {
    const chooser = find(this.card, "[type=file]", HTMLInputElement);
    find(this.card, ".open", HTMLElement).addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      this.open(chooser.files?.[0]);
      chooser.value = "";
    });
    find(this.card, ".held button", HTMLElement).addEventListener("click", () => {
      this.#load("", "");
      this.#textarea.focus();
    });
    this.#textarea.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (text.length > LONGEST_EDITED) {
        event.preventDefault();
        this.#load(text, "The pasted text");
      } else if (text === "") {
        this.open(event.clipboardData?.files[0]);
      }
    });
    this.#textarea.addEventListener("input", () => this.reset());
  }

  /** Forgets the file that was opened. */
  reset() {
    this.#held = null;
    this.#fileNotes = [];
  }

  /** @param {File | undefined} file */
  async open(file) {
    if (file === undefined) {
      return;
    }
    if (file.size > MOST_MEGABYTES * 1e6) {
      notify(
        `${file.name} has over ${MOST_MEGABYTES} MB, which is too much for the page. The command reads it.`,
      );
      return;
    }
    const reply = await this.#engine.ask(this.#textarea, { kind: "decode", file });
    if (reply?.error) {
      notify(`${file.name}: ${reply.error.message}.`);
    } else if (reply?.ok.text.trim() === "") {
      notify(`${file.name} is empty.`);
    } else if (reply) {
      this.#load(reply.ok.text, file.name, reply.ok.notes);
    }
  }

  /**
   * @param {string} text
   * @param {string} name
   * @param {string[]} fileNotes
   */
  #load(text, name, fileNotes = []) {
    const isLarge = text.length > LONGEST_EDITED;
    this.#held = isLarge ? text : null;
    this.#fileNotes = fileNotes;
    this.#latest = null;
    address.set(`large${this.#suffix}`, isLarge ? name : "");
    this.#textarea.value = isLarge ? "" : text;
    this.card.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @returns {Source} */
  source() {
    const value = (/** @type {string} */ name) => address.get(name + this.#suffix);
    return {
      text: this.#held ?? this.#textarea.value,
      syntax: value("syntax"),
      flags: value("flags"),
      usage: value("use"),
      ascii: value("ascii") !== "",
      format: value("format"),
      labels: value("labels"),
      weights: value("weights"),
      initial: value("initial"),
      finals: value("finals"),
    };
  }

  isChanged() {
    return !isSame(this.source(), this.#latest?.source);
  }

  /** Null if it cannot be read, or has changed since. */
  summary() {
    const large = address.get(`large${this.#suffix}`);
    find(this.card, ".field", HTMLElement).hidden = large !== "";
    find(this.card, ".held", HTMLElement).hidden = large === "";
    find(this.card, ".held span", HTMLElement).textContent =
      this.#held === null
        ? `${large} was too large for the link. Open it again.`
        : `${large} is too large to edit here, or to share by a link.`;
    if (large !== "" && this.#held === null) {
      this.#latest = null;
      this.#reading.replaceChildren();
      return Promise.resolve(null);
    }
    if (this.#latest === null || this.isChanged()) {
      this.#latest = { source: this.source(), summary: this.#read(this.source()) };
    }
    return this.#latest.summary;
  }

  /** @param {Source} source */
  async #read(source) {
    this.#underline(null);
    this.card.ariaBusy = "true";
    const reply = await this.#engine.ask(this, { kind: "read", source });
    if (reply === null) {
      return null;
    }
    this.card.ariaBusy = "false";
    this.#textarea.ariaInvalid = String(!reply.ok);
    if (reply.error) {
      this.#underline(this.#held === null ? reply.error.place : null);
      this.#reading.replaceChildren(told("error", reply.error.message), ...notes(this.#fileNotes));
      return null;
    }
    const all = notes([...this.#fileNotes, ...reply.ok.notes]);
    this.#reading.replaceChildren(element("p", "", reply.ok.description), ...all);
    return reply.ok;
  }

  /** @param {Span | null} place */
  #underline(place) {
    const text = this.#textarea.value;
    const field = find(this.card, ".field", HTMLElement);
    field.classList.toggle("lines", text.includes("\n"));
    // The blank gives a last empty line its height, and a fault at the very end its mark.
    const spans =
      place === null ? [] : [{ start: place.start, end: Math.max(place.end, place.start + 1) }];
    this.#backdrop.replaceChildren(...marked(`${text} `, spans));
    const mark = this.#backdrop.querySelector("mark");
    if (mark !== null && document.activeElement !== this.#textarea) {
      field.scrollTop +=
        mark.getBoundingClientRect().top -
        field.getBoundingClientRect().top -
        field.clientHeight / 2;
    }
  }
}
