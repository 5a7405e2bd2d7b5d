// A card with an automaton, and the path of the chosen word in it.

import { counted, element, notes, sentence } from "./dom.js";
import { Panel, isSame } from "./panel.js";
import { light, picture } from "./picture.js";

/** @import { Engine } from "./engine.js" */
/** @import { Item, Path, Picture } from "./protocol.d.ts" */

const ONLY_IF_LOCAL = "this accepts more words than the input, unless its language is local";

export class AutomatonPanel extends Panel {
  #engine;
  #formats;
  #caption = element("div", "path");
  /** @type {Item | null} */
  #drawn = null;
  /** @type {string | null} */
  #word = null;

  /**
   * @param {Engine} engine
   * @param {string} id
   * @param {string[]} formats
   */
  constructor(engine, id, formats) {
    super(engine, id);
    this.#engine = engine;
    this.#formats = formats;
  }

  /**
   * @param {Item} item
   * @param {string | null} word
   */
  update(item, word) {
    const isNewWord = word !== this.#word;
    this.#word = word;
    if (!isSame(item, this.#drawn)) {
      this.#drawn = null;
      this.#engine.cancel(this.#caption);
    }
    this.show({ kind: "picture", item, width: 0 }, (answer) => this.#render(item, answer));
    if (isNewWord) {
      this.#lightPath();
    }
  }

  /**
   * @param {Item} item
   * @param {Picture} answer
   */
  #render(item, { svg, size }) {
    this.offer(item, this.#formats);
    this.#drawn = item;
    this.#lightPath();
    const counts = `${counted(size?.states ?? 0, "state")}, ${counted(size?.edges ?? 0, "edge")}`;
    return [
      picture(svg, `A state diagram with ${counts}`),
      element("p", "faint size", counts),
      this.#caption,
      ...notes(item.kind === "automaton" && item.construction === "local" ? [ONLY_IF_LOCAL] : []),
    ];
  }

  async #lightPath() {
    const word = this.#word;
    this.#engine.cancel(this.#caption);
    if (this.#drawn === null || word === null) {
      light(this.result, null);
      this.#caption.replaceChildren();
      return;
    }
    const reply = await this.#engine.ask(this.#caption, { kind: "path", item: this.#drawn, word });
    if (reply !== null) {
      light(this.result, reply.ok ?? null);
      this.#caption.replaceChildren(
        ...(reply.ok ? renderPath(reply.ok) : [sentence(reply.error.message)]),
      );
    }
  }
}

/** @param {Path} path */
function renderPath({ states, hops, ending }) {
  const parts = hops.map(({ symbol, state }) =>
    element("span", "hop", element("code", "", symbol), element("span", "", state)),
  );
  return [
    ...parts,
    element("span", "faint", `${hops.length < states.length ? "…" : ""} ${ending}`),
  ];
}
