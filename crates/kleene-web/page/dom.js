// Small parts of the page. Users' text only ever becomes a text node.

/** @import { Span, Text } from "./protocol.d.ts" */

/** The browser takes too long to lay out a much longer text. */
const LONGEST_SHOWN = 5000;
const NOTICE_MILLISECONDS = 3000;
const MILLISECONDS_FOR_A_CHARACTER = 50;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className !== "") {
    made.className = className;
  }
  made.append(...children);
  return made;
}

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(parent, selector, type) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * @param {string | Node[]} label
 * @param {() => void} action
 */
export function button(label, action) {
  const made = element("button", "", ...(typeof label === "string" ? [label] : label));
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/** @param {string} text */
export function code(text) {
  const rest = text.length - LONGEST_SHOWN;
  return element(
    "code",
    "",
    rest > 0 ? `${text.slice(0, LONGEST_SHOWN)}… (${rest} more characters)` : text,
  );
}

/** @param {string} text */
export function expression(text) {
  const shown = text === "" ? element("code", "faint", "(the empty pattern)") : code(text);
  return element(
    "div",
    "expression",
    shown,
    button("Copy", () => copy(text, "Copied.")),
  );
}

/**
 * @param {string} text
 * @param {Span[]} spans They are sorted.
 */
export function marked(text, spans) {
  /** @type {(Node | string)[]} */
  const parts = [];
  let done = 0;
  for (const { start, end } of spans) {
    parts.push(
      text.slice(done, start),
      element("mark", "", text.slice(Math.max(start, done), end)),
    );
    done = Math.max(done, end);
  }
  return [...parts, text.slice(done)];
}

/**
 * The engine's messages start small, and have no full stop.
 * @param {string} message
 */
export function sentence(message) {
  return message.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()) + ".";
}

/**
 * What the message has between backquotes is set as code, unless the user's text has one of its own.
 * @param {"note" | "error"} kind
 * @param {string} message
 */
export function told(kind, message) {
  const parts = sentence(message).split("`");
  if (parts.length % 2 === 0) {
    return element("p", kind, sentence(message));
  }
  return element("p", kind, ...parts.map((part, place) => (place % 2 === 0 ? part : code(part))));
}

/** @param {string[]} messages */
export function notes(messages) {
  return messages.map((message) => told("note", message));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Text} answer */
export function renderText({ text, syntax, notes: messages }) {
  const isTextbook = syntax === "textbook" || syntax === "algebra";
  const facts = counted([...text].length, "character") + (isTextbook ? ", where + is union" : "");
  return [expression(text), element("p", "faint", facts), ...notes(messages)];
}

/** @type {number | undefined} */
let noticeTimer;

/** @param {string} message */
export function notify(message) {
  const notice = find(document, "#notice", HTMLElement);
  notice.textContent = message;
  clearTimeout(noticeTimer);
  const time = NOTICE_MILLISECONDS + MILLISECONDS_FOR_A_CHARACTER * message.length;
  noticeTimer = setTimeout(() => notice.replaceChildren(), time);
}

/**
 * @param {string} text
 * @param {string} done
 */
export async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
    notify(done);
  } catch {
    notify("The browser does not let this page copy. Select the text, and copy it yourself.");
  }
}

/**
 * Closes a menu at a choice, at Escape, and when the pointer or the focus goes elsewhere.
 * @param {HTMLDetailsElement} menu
 */
export function behaveAsMenu(menu) {
  const closeToSummary = () => {
    menu.open = false;
    find(menu, "summary", HTMLElement).focus();
  };
  menu.addEventListener("click", (event) => {
    if (event.target instanceof HTMLButtonElement) {
      closeToSummary();
    }
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      closeToSummary();
    }
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      menu.open &&= event.composedPath().includes(menu);
    });
  }
}
