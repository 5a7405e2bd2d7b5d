// Starts the page, and brings the view in sight up to date at each change.

import * as address from "./address.js";
import { Compare } from "./compare.js";
import { behaveAsMenu, button, copy, element, find } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { FIRST, GROUPS } from "./examples.js";
import { Explore } from "./explore.js";
import { Steps, rewind } from "./steps.js";

/** @import { Choices } from "./protocol.d.ts" */

const SYNTAXES = {
  textbook: "textbook: + is union",
  algebra: "algebra: with 0 and 1",
  python: "Python",
  javascript: "JavaScript",
  pcre: "PCRE",
  php: "PHP",
  java: "Java",
  go: "Go",
  rust: "Rust",
  posix: "grep -E",
};

const main = find(document, "main", HTMLElement);

class Page {
  #updates = 0;

  /**
   * @param {Engine} engine
   * @param {Choices} choices
   */
  constructor(engine, choices) {
    this.first = new Editor(engine, "first", "Input", "");
    this.second = new Editor(engine, "second", "Second input", "2");
    this.explore = new Explore(engine, choices.output_formats);
    this.compare = new Compare(engine, choices.output_formats);
    this.steps = new Steps(engine);
    addOptions(".syntaxes", Object.entries(SYNTAXES));
    addOptions(
      ".constructions",
      choices.constructions.map((name) => [name, name]),
    );
    addOptions(
      ".formats",
      choices.input_formats.map((name) => [name, name]),
    );
  }

  /** Takes its state from the address. */
  open() {
    this.first.reset();
    this.second.reset();
    address.restore(new URLSearchParams(location.hash.slice(1) || FIRST.state));
    this.update();
  }

  async update() {
    const update = ++this.#updates;
    const view = address.get("view");
    for (const part of main.querySelectorAll("[data-view]")) {
      part.toggleAttribute("hidden", part.getAttribute("data-view") !== view);
    }
    address.save();
    const editors = view === "compare" ? [this.first, this.second] : [this.first];
    const isChanged = editors.some((editor) => editor.isChanged());
    const views = { explore: this.explore, compare: this.compare, steps: this.steps };
    for (const [name, other] of Object.entries(views)) {
      if (isChanged || name !== view) {
        other.suspend();
      }
    }

    const summaries = await Promise.all(editors.map((editor) => editor.summary()));
    const [summary] = summaries;
    if (update !== this.#updates || !summary || summaries.includes(null)) {
      return;
    }
    if (view === "compare") {
      this.compare.update(
        this.first.source(),
        this.second.source(),
        summaries.some((each) => each?.is_weighted),
      );
    } else if (view === "steps") {
      this.steps.update(this.first.source());
    } else {
      this.explore.update(this.first.source(), summary);
    }
  }
}

/**
 * @param {string} selector
 * @param {[string, string][]} options Values with their labels.
 */
function addOptions(selector, options) {
  for (const select of main.querySelectorAll(selector)) {
    select.append(...options.map(([value, label]) => new Option(label, value)));
  }
}

/** @param {Page} page */
function offerExamples(page) {
  const menu = find(document, "#examples", HTMLDetailsElement);
  const list = find(menu, "div", HTMLElement);
  for (const [source, examples] of GROUPS) {
    list.append(element("h3", "", source));
    for (const { title, state } of examples) {
      // A new entry in the history, so that Back brings the user's own work back.
      const open = () => {
        history.replaceState(null, "", address.link());
        history.pushState(null, "", `#${new URLSearchParams(state)}`);
        page.open();
      };
      list.append(button(title, open));
    }
  }
  behaveAsMenu(menu);
}

/**
 * A file may be dropped anywhere. It goes to the second input only if it is dropped on that.
 * @param {Page} page
 */
function takeDrops({ first, second }) {
  /** @param {DragEvent} event */
  const editorOf = (event) => {
    const editor = event.composedPath().includes(second.card) ? second : first;
    return event.dataTransfer?.types.includes("Files") ? editor : null;
  };
  /** @param {Editor | null} target */
  const outline = (target) => {
    for (const editor of [first, second]) {
      editor.card.classList.toggle("dropping", editor === target);
    }
  };
  document.addEventListener("dragover", (event) => {
    outline(editorOf(event));
    if (editorOf(event) !== null) {
      event.preventDefault();
    }
  });
  document.addEventListener("dragleave", () => outline(null));
  document.addEventListener("drop", (event) => {
    outline(null);
    if (editorOf(event) !== null) {
      event.preventDefault();
      editorOf(event)?.open(event.dataTransfer?.files[0]);
    }
  });
}

async function start() {
  const engine = await Engine.start();
  const choices = await engine.ask(main, { kind: "choices" });
  if (!choices?.ok) {
    throw new Error(choices?.error.message);
  }
  const page = new Page(engine, choices.ok);
  offerExamples(page);
  takeDrops(page);
  for (const part of [page.first.card, find(main, "#steps .bar", HTMLElement)]) {
    part.addEventListener("input", rewind);
  }
  main.addEventListener("input", () => page.update());
  addEventListener("resize", () => page.update());
  addEventListener("hashchange", () => page.open());
  find(document, "#share", HTMLElement).addEventListener("click", () => {
    const isWhole = address.get("large") === "" && address.get("large2") === "";
    copy(
      address.link(),
      isWhole ? "The link is copied." : "The link is copied, without the large file.",
    );
  });
  main.hidden = false;
  page.open();
}

const unstarted = find(document, "#unstarted", HTMLElement);
try {
  await start();
  unstarted.remove();
} catch (error) {
  unstarted.textContent = `The page could not start. ${error}`;
}
