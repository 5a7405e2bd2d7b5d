// Prints the literal patterns that acorn finds, in the files named on standard input.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { argv, stdout } from "node:process";

/**
 * The part of a node that is read here.
 * @typedef {object} Tree
 * @property {string} [type]
 * @property {{ pattern: string, flags: string }} [regex]
 * @property {{ name?: string }} [callee]
 * @property {{ value?: unknown }[]} [arguments]
 */

/** @type {{ parse: (source: string, options: object) => Tree }} */
const acorn = createRequire(`${argv[2]}/`)("acorn");

/**
 * @param {string} source
 * @returns {Tree}
 */
function parse(source) {
  for (const sourceType of ["module", "script"]) {
    try {
      return acorn.parse(source, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true });
    } catch {
      // It is of the other type, or of none.
    }
  }
  return {};
}

/**
 * @param {Tree} node
 * @returns {{ pattern: string, flags: string } | undefined}
 */
function literal(node) {
  const [pattern, flags = ""] = (node.arguments ?? []).map((argument) => argument.value ?? null);
  const isLiteral = node.callee?.name === "RegExp" && typeof pattern === "string" && typeof flags === "string";
  return isLiteral ? { pattern, flags } : node.regex;
}

for (const file of readFileSync(0, "utf8").split("\n")) {
  const pending = [parse(readFileSync(file, "utf8"))];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const found = literal(node);
    if (found !== undefined) {
      stdout.write(`${JSON.stringify({ file, ...found })}\n`);
    }
    /** @type {unknown[]} */
    const values = Object.values(node).flat();
    pending.push(...values.filter(isTree));
  }
}

/**
 * @param {unknown} value
 * @returns {value is Tree}
 */
function isTree(value) {
  return typeof value === "object" && value !== null && "type" in value;
}
