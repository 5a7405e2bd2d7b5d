// The state of the page is the values of its named controls, and the address holds those that are set.

import { find, notify } from "./dom.js";

/** Browsers limit how often the address may change. */
const SAVE_MILLISECONDS = 300;

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

function controls() {
  return /** @type {Control[]} */ ([...document.querySelectorAll("main [name]")]);
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement}
 */
function isChecked(control) {
  return control.type === "checkbox" || control.type === "radio";
}

/** @param {string} name */
function named(name) {
  return controls().filter((control) => control.name === name);
}

/**
 * A checkbox has "on" or "".
 * @param {string} name
 */
export function get(name) {
  return named(name).find((control) => !isChecked(control) || control.checked)?.value ?? "";
}

/**
 * @param {string} name
 * @param {string} value
 */
export function set(name, value) {
  for (const control of named(name)) {
    if (isChecked(control)) {
      control.checked = control.value === value;
    } else {
      control.value = value;
    }
  }
}

/** @param {string} name */
function initial(name) {
  const [first] = named(name);
  if (first instanceof HTMLSelectElement) {
    return first.options[0]?.value ?? "";
  }
  return first?.type === "radio" ? first.value : "";
}

function names() {
  return new Set(controls().map((control) => control.name));
}

/** The address of the page as it is now. */
export function link() {
  const values = new URLSearchParams();
  for (const name of names()) {
    // An address without a state opens the first example, so an empty text is written too.
    if (get(name) !== initial(name) || name === "text") {
      values.set(name, get(name));
    }
  }
  // A program that finds links in a message would cut a last star off.
  return new URL(`#${values.toString().replaceAll("*", "%2A")}`, location.href).href;
}

/** @type {number | null} */
let saveTimer = null;

/** Writes the address at once, and then no more often than is allowed. */
export function save() {
  if (saveTimer !== null || link() === location.href) {
    return;
  }
  history.replaceState(null, "", link());
  saveTimer = setTimeout(() => {
    saveTimer = null;
    save();
  }, SAVE_MILLISECONDS);
}

/**
 * Older links have `search=on` for `use=search`.
 * @param {URLSearchParams} values
 */
function migrate(values) {
  for (const suffix of ["", "2"]) {
    if (values.get(`search${suffix}`) === "on") {
      values.delete(`search${suffix}`);
      values.set(`use${suffix}`, "search");
    }
  }
}

/** @param {URLSearchParams} values */
export function restore(values) {
  migrate(values);
  const unknown = [...values.keys()].filter((name) => !names().has(name));
  for (const name of names()) {
    const value = values.get(name) ?? initial(name);
    set(name, value);
    if (get(name) !== value && !(named(name)[0] instanceof HTMLTextAreaElement)) {
      unknown.push(`${name}=${value}`);
      set(name, initial(name));
    }
  }
  // A setting that is in use must not be out of sight.
  for (const settings of document.querySelectorAll(".settings details")) {
    const isInUse = controls().some(
      (control) => settings.contains(control) && control.value !== "",
    );
    settings.toggleAttribute("open", isInUse);
  }
  if (unknown.length > 0) {
    notify(
      `The page does not know this part of the link, and has left it out: ${unknown.join(", ")}`,
    );
  }
}

/** Tells the page that a script has changed a control. */
export function changed() {
  find(document, "main", HTMLElement).dispatchEvent(new Event("input"));
}
