// The view of two inputs.

import { code, element, renderText } from "./dom.js";
import { Panel } from "./panel.js";

/** @import { Engine } from "./engine.js" */
/** @import { Comparison, Item, Source } from "./protocol.d.ts" */

export class Compare {
  #formats;
  #comparison;
  #onlyFirst;
  #onlySecond;

  /**
   * @param {Engine} engine
   * @param {string[]} formats
   */
  constructor(engine, formats) {
    this.#formats = formats;
    this.#comparison = new Panel(engine, "comparison");
    this.#onlyFirst = new Panel(engine, "only-first");
    this.#onlySecond = new Panel(engine, "only-second");
    this.#comparison.result.role = "status";
  }

  suspend() {
    for (const panel of [this.#comparison, this.#onlyFirst, this.#onlySecond]) {
      panel.suspend();
    }
  }

  /**
   * @param {Source} first
   * @param {Source} second
   * @param {boolean} hasWeights
   */
  update(first, second, hasWeights) {
    this.#comparison.show({ kind: "compare", first, second }, renderComparison);
    this.#onlyFirst.card.hidden = hasWeights;
    this.#onlySecond.card.hidden = hasWeights;
    if (!hasWeights) {
      this.#showDifference(this.#onlyFirst, { kind: "difference", source: first, without: second });
      this.#showDifference(this.#onlySecond, {
        kind: "difference",
        source: second,
        without: first,
      });
    }
  }

  /**
   * @param {Panel} panel
   * @param {Item} item
   */
  #showDifference(panel, item) {
    panel.show({ kind: "text", item }, (text) => {
      panel.offer(item, this.#formats);
      return text.is_empty ? [element("p", "faint", "No word.")] : renderText(text);
    });
  }
}

/** @param {Comparison} comparison */
function renderComparison({ is_equal, description, witnesses }) {
  const badge = element(
    "span",
    `badge ${is_equal ? "good" : "bad"}`,
    is_equal ? "equal" : "different",
  );
  const lines = witnesses.map((witness) =>
    element("p", "witness", code(witness.word), ` ${witness.description}`),
  );
  return [element("div", "row", badge, description), ...lines];
}
