// Asks the npm package regexp-tree to optimise patterns. benches/measure/src/simplify/length.rs has the protocol.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { argv, stdout } from "node:process";

/** @type {{ optimize: (pattern: RegExp) => { getSource: () => string } }} */
const regexpTree = createRequire(`${argv[2]}/`)("regexp-tree");

/**
 * @param {string} source
 * @param {string} flags
 */
function optimised(source, flags) {
  try {
    return regexpTree.optimize(new RegExp(source, flags)).getSource();
  } catch {
    return source;
  }
}

for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  /** @type {{ source: string, flags: string }} */
  const { source, flags } = JSON.parse(line);
  stdout.write(`${JSON.stringify(optimised(source, flags))}\n`);
}
