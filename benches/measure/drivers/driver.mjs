// Answers questions about patterns with Node's RegExp. benches/measure/src/engines/run.rs has the protocol.

import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { argv, stdout } from "node:process";
import { Script, createContext } from "node:vm";

const MILLISECONDS_FOR_A_PATTERN = 1000;
const LAST_START = 5;
const asksForSpans = argv[2] === "spans";

/** @type {{ job: () => string }} */
const context = { job: () => "" };
createContext(context);
const script = new Script("job()");

/** @param {string} field */
function decoded(field) {
  return Buffer.from(field.slice(1), "hex").toString();
}

/**
 * @param {string} text a bare pattern, or a literal if the flags start with a slash
 * @param {string} flags
 * @returns {RegExp}
 */
function compiled(text, flags) {
  if (!flags.startsWith("/")) {
    return new RegExp(text, flags);
  }
  const end = text.lastIndexOf("/");
  const letters = new Set(text.slice(end + 1) + flags.slice(1));
  return new RegExp(text.slice(1, end), [...letters].join(""));
}

/** @param {RegExp} search */
function forWholeWords(search) {
  return new RegExp(`(?:${search.source})(?![^])`, search.flags.replace("y", "") + "y");
}

/** @param {RegExpMatchArray | null} match */
function shown(match) {
  const indices = match?.indices;
  return indices ? Array.from(indices, (span) => span ?? [-1, -1]).join(",") : "-";
}

/**
 * @param {RegExp} pattern
 * @param {string} word
 * @param {number} start
 */
function positions(pattern, word, start) {
  pattern.lastIndex = start;
  return shown(pattern.exec(word));
}

/**
 * @param {RegExp} given
 * @param {string[]} words
 */
function spans(given, words) {
  const search = new RegExp(given, given.flags.replace(/[dg]/g, "") + "dg");
  const whole = forWholeWords(search);
  let line = "";
  for (const word of words) {
    line += positions(whole, word, 0);
    for (let start = 0; start <= Math.min(word.length, LAST_START); start++) {
      line += `;${positions(search, word, start)}`;
    }
    search.lastIndex = 0;
    line += `/${Array.from(word.matchAll(search), shown).join(";")}`;
    line += `/${Buffer.from(word.replace(search, "#")).toString("hex")} `;
  }
  return line;
}

/**
 * @param {RegExp} search
 * @param {string[]} words
 */
function answers(search, words) {
  const whole = forWholeWords(search);
  let line = "";
  for (const word of words) {
    whole.lastIndex = 0;
    search.lastIndex = 0;
    line += Number(whole.test(word)) + 2 * Number(search.test(word));
  }
  return line;
}

for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const [flags, text, ...words] = line.split(" ").map(decoded);
  let result;
  try {
    const search = compiled(text, flags);
    context.job = () => (asksForSpans ? spans : answers)(search, words);
    result = script.runInContext(context, { timeout: MILLISECONDS_FOR_A_PATTERN });
  } catch (error) {
    result = error instanceof SyntaxError ? "E" : (asksForSpans ? "? " : "?").repeat(words.length);
  }
  stdout.write(`${result}\n`);
}
