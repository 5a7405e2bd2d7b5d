// The view of one input: its expression, its cost, its pictures and its words.

import * as address from "./address.js";
import { AutomatonPanel } from "./automaton.js";
import { button, code, element, expression, find, marked, notes, renderText } from "./dom.js";
import { Panel } from "./panel.js";
import { picture } from "./picture.js";

/** @import { Engine } from "./engine.js" */
/** @import { Item, Source, Summary, Verdict, Words } from "./protocol.d.ts" */

const MOST_WORDS = 500;
const LONGEST_MARKED = 5000;
/** Widths are rounded down to this, so that a scroll bar does not draw the diagram again. */
const WIDTH_STEP = 50;
/** On a phone a diagram may shrink a little, rather than wrap at each station. */
const NARROWEST_DIAGRAM = 600;

export class Explore {
  #formats;
  #short;
  #verdict;
  #railroad;
  #words;
  #automaton;
  #minimal;

  /**
   * @param {Engine} engine
   * @param {string[]} formats
   */
  constructor(engine, formats) {
    this.#formats = formats;
    this.#short = new Panel(engine, "short");
    this.#verdict = new Panel(engine, "verdict");
    this.#railroad = new Panel(engine, "railroad");
    this.#words = new Panel(engine, "words");
    this.#automaton = new AutomatonPanel(engine, "automaton", formats);
    this.#minimal = new AutomatonPanel(engine, "minimal", formats);
    const lines = find(this.#words.card, "textarea", HTMLTextAreaElement);
    lines.addEventListener("input", () => {
      address.set(
        "word",
        String(lines.value.slice(0, lines.selectionStart).split("\n").length - 1),
      );
    });
  }

  suspend() {
    for (const panel of [
      this.#short,
      this.#verdict,
      this.#railroad,
      this.#words,
      this.#automaton,
      this.#minimal,
    ]) {
      panel.suspend();
    }
  }

  /**
   * The questions go in the order of their usual cost, since one worker answers them in turn.
   * @param {Source} source
   * @param {Summary} summary
   */
  update(source, summary) {
    const words =
      address.get("words") === "" ? [] : address.get("words").replace(/\n$/, "").split("\n");
    const chosen = Math.min(Number(address.get("word")) || 0, words.length - 1);
    const word = words[chosen] ?? null;
    find(this.#minimal.card, "h2", HTMLElement).textContent = summary.is_weighted
      ? "Reduced automaton"
      : "Minimal DFA";

    this.#words.show({ kind: "words", source, words: words.slice(0, MOST_WORDS) }, (answer) =>
      renderWords(words, answer),
    );
    markChosen(this.#words.result);
    if (!summary.is_automaton) {
      this.#showRailroad(source);
    }
    const construction = address.get("construction");
    this.#automaton.update(
      { kind: "automaton", source, construction, names: address.get("names") !== "" },
      word,
    );
    this.#minimal.update({ kind: "minimal", source }, word);

    /** @type {Item} */
    const short = {
      kind: "short",
      source,
      syntax: address.get("for"),
      linear: address.get("linear") !== "",
    };
    this.#short.show({ kind: "text", item: short }, (text) => {
      this.#short.offer(short, this.#formats);
      return renderText(text);
    });
    this.#verdict.card.hidden = summary.is_weighted;
    if (!summary.is_weighted) {
      this.#verdict.show({ kind: "check", source }, renderVerdict);
    }
    if (summary.is_automaton) {
      this.#showRailroad(source);
    }
  }

  /** @param {Source} source */
  #showRailroad(source) {
    /** @type {Item} */
    const item = { kind: "railroad", source };
    const room = WIDTH_STEP * Math.floor(this.#railroad.result.clientWidth / WIDTH_STEP);
    this.#railroad.show(
      { kind: "picture", item, width: Math.max(room, NARROWEST_DIAGRAM) },
      (answer) => {
        this.#railroad.offer(item, this.#formats);
        return [picture(answer.svg, "The railroad diagram")];
      },
    );
  }
}

/** @param {string} word */
function shownWord(word) {
  return word === "" ? element("i", "", "the empty word") : code(word);
}

/** @param {Verdict} verdict */
function renderVerdict(verdict) {
  const { pattern, cost, is_linear, competing, attack, replacement, notes: messages } = verdict;
  const meaning = `at worst, ${verdict.usage}`;
  const parts = [
    element(
      "div",
      "row",
      element("span", `badge ${is_linear ? "good" : "bad"}`, cost),
      element("span", "faint", meaning),
    ),
  ];
  /** @type {(label: string, value: Node) => void} */
  const add = (label, value) => {
    const heading = label.charAt(0).toUpperCase() + label.slice(1);
    parts.push(element("div", "", element("h3", "", heading), value));
  };
  if (competing.length > 0 && pattern.length <= LONGEST_MARKED) {
    add(verdict.competition_heading, element("code", "", ...marked(pattern, competing)));
  }
  if (attack !== null) {
    add("An attack", code(attack));
  }
  if (replacement !== null) {
    add(verdict.replacement_heading, expression(replacement));
  }
  return [...parts, ...notes(messages)];
}

/**
 * @param {string[]} words
 * @param {Words} answer
 */
function renderWords(words, { judgements, examples }) {
  const list = element("div", "words");
  for (const [place, { is_accepted, weight }] of judgements.entries()) {
    const badge = element(
      "span",
      `badge ${is_accepted ? "good" : "bad"}`,
      weight ?? (is_accepted ? "accepted" : "rejected"),
    );
    list.append(
      button([shownWord(words[place] ?? ""), badge], () => {
        address.set("word", String(place));
        address.changed();
      }),
    );
  }
  markChosen(list);
  /** @type {Node[]} */
  const parts = [list];
  if (words.length > MOST_WORDS) {
    parts.push(...notes([`only the first ${MOST_WORDS} words are tested`]));
  }
  if (examples.length > 0) {
    const shown = examples.flatMap((word, place) =>
      place === 0 ? [shownWord(word)] : [", ", shownWord(word)],
    );
    parts.push(element("p", "faint", "Its first words: ", ...shown));
  }
  return parts;
}

/** @param {ParentNode} list */
function markChosen(list) {
  const buttons = [...list.querySelectorAll("button")];
  const chosen = Math.min(Number(address.get("word")) || 0, buttons.length - 1);
  for (const [place, word] of buttons.entries()) {
    word.ariaPressed = String(place === chosen);
  }
}
