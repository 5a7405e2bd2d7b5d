// The view of a method, one step at a time.

import * as address from "./address.js";
import { button, element, expression, find, notes } from "./dom.js";
import { Panel } from "./panel.js";
import { picture, stateOf } from "./picture.js";

/** @import { Engine } from "./engine.js" */
/** @import { Candidate, Method, Source, Step, Stepping } from "./protocol.d.ts" */

/** The browser takes too long to lay out a much larger table. */
const MOST_ROWS = 200;
const MOST_COLUMNS = 40;
const FIRST_HUE = 45;
/** Turning by the golden angle keeps any number of hues apart. */
const HUE_TURN = 137.5;

export class Steps {
  #panel;
  /** @type {Step | null} */
  #shown = null;
  #restart;
  #back;
  #next;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#panel = new Panel(engine, "steps");
    this.#restart = find(this.#panel.card, "#restart", HTMLButtonElement);
    this.#back = find(this.#panel.card, "#back", HTMLButtonElement);
    this.#next = find(this.#panel.card, "#next", HTMLButtonElement);
    this.#restart.addEventListener("click", () => goTo(0, []));
    this.#back.addEventListener("click", () =>
      goTo(Math.max(this.#index() - 1, 0), order().slice(0, -1)),
    );
    this.#next.addEventListener("click", () => this.#goOn());
  }

  suspend() {
    this.#panel.suspend();
  }

  #index() {
    return Math.min(natural(address.get("step")), this.#shown?.last_index ?? Infinity);
  }

  #goOn() {
    if (address.get("method") !== "elimination") {
      goTo(Math.min(this.#index() + 1, this.#shown?.last_index ?? Infinity), []);
      return;
    }
    const best = this.#shown?.candidates.find((candidate) => !order().includes(candidate.state));
    if (best !== undefined) {
      this.#eliminate(best);
    }
  }

  /** @param {Candidate} candidate */
  #eliminate({ state }) {
    // A second click may come before the next picture does.
    if (!order().includes(state)) {
      goTo(0, [...order(), state]);
    }
  }

  /** @param {Source} source */
  async update(source) {
    const method = /** @type {Method} */ (address.get("method"));
    /** @type {Stepping} */
    const stepping = {
      source,
      method,
      start: address.get("start"),
      index: natural(address.get("step")),
      order: order(),
    };
    const hadFocus = this.#panel.result.contains(document.activeElement);
    await this.#panel.show({ kind: "step", stepping }, (step) => {
      this.#shown = step;
      this.#panel.offer({ kind: "step", stepping }, step.formats);
      return this.#render(step, method);
    });
    if (this.#panel.result.querySelector(".error") !== null) {
      this.#shown = null;
    }
    this.#updateButtons();
    if (hadFocus && !this.#panel.result.contains(document.activeElement)) {
      const first = this.#panel.result.querySelector(".candidates button");
      (first instanceof HTMLElement ? first : this.#back).focus({ preventScroll: true });
    }
  }

  /** They are never disabled in earnest, which would lose the focus. */
  #updateButtons() {
    const step = this.#shown;
    this.#restart.ariaDisabled = String(step?.index === 0);
    this.#back.ariaDisabled = String(step === null || step.index === 0);
    this.#next.ariaDisabled = String(step === null || step.index === step.last_index);
    const position = step === null ? "" : `Step ${step.index + 1} of ${step.last_index + 1}`;
    find(this.#panel.card, "#position", HTMLElement).textContent = position;
  }

  /**
   * @param {Step} step
   * @param {Method} method
   */
  #render(step, method) {
    const before = picture(step.before, "The automaton at first");
    const after = picture(step.after, "The automaton at this step");
    after.classList.add("after");
    for (const [place, { state, members }] of step.groups.entries()) {
      for (const drawn of [
        stateOf(after, state),
        ...members.map((member) => stateOf(before, member)),
      ]) {
        drawn?.classList.add("grouped");
        drawn?.style.setProperty("--hue", String(FIRST_HUE + HUE_TURN * place));
      }
    }
    for (const candidate of step.candidates) {
      const drawn = stateOf(after, candidate.drawn);
      drawn?.setAttribute("role", "button");
      drawn?.setAttribute("aria-label", `Eliminate ${candidate.name}`);
      drawn?.addEventListener("click", () => this.#eliminate(candidate));
    }

    /** @type {Node[]} */
    const parts = [element("p", "", step.description)];
    if (step.candidates.length > 0) {
      const inOrder = step.candidates.toSorted((left, right) => left.state - right.state);
      const buttons = inOrder.map((candidate) =>
        button(candidate.name, () => this.#eliminate(candidate)),
      );
      parts.push(
        element("div", "row candidates", element("span", "faint", "Eliminate"), ...buttons),
      );
    }
    if (step.expression !== null) {
      parts.push(expression(step.expression));
    }
    const now = titled("At this step", after);
    const pictures =
      method === "elimination"
        ? [now, titled("At first", before)]
        : [titled("At first", before), now];
    return [...parts, element("div", "pair", ...pictures), table(step)];
  }
}

/** A new input or method starts from its first step. */
export function rewind() {
  address.set("step", "");
  address.set("order", "");
}

/**
 * @param {number} index
 * @param {number[]} states
 */
function goTo(index, states) {
  address.set("step", index === 0 ? "" : String(index));
  address.set("order", states.join("-"));
  address.changed();
}

function order() {
  return address.get("order") === "" ? [] : address.get("order").split("-").map(natural);
}

/** @param {string} text */
function natural(text) {
  return /^\d{1,6}$/.test(text) ? Number(text) : 0;
}

/**
 * @param {string} title
 * @param {Node} content
 */
function titled(title, content) {
  return element("div", "", element("h3", "", title), content);
}

/** @param {Step} step */
function table({ headings, rows, current_row }) {
  const head = element(
    "tr",
    "",
    ...headings.slice(0, MOST_COLUMNS).map((heading) => element("th", "", heading)),
  );
  const body = element("tbody", "");
  for (const [place, cells] of rows.slice(0, MOST_ROWS).entries()) {
    const row = element(
      "tr",
      "",
      ...cells.slice(0, MOST_COLUMNS).map((cell) => element("td", "", cell)),
    );
    row.ariaCurrent = place === current_row ? "step" : null;
    body.append(row);
  }
  const isCut = rows.length > MOST_ROWS || headings.length > MOST_COLUMNS;
  const remark = notes(
    isCut ? [`the table is cut after ${MOST_ROWS} rows and ${MOST_COLUMNS} columns`] : [],
  );
  return element("div", "table", ...remark, element("table", "", element("thead", "", head), body));
}
