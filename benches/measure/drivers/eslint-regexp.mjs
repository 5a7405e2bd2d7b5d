// Prints where eslint-plugin-regexp's two rules on time object, in the files named on standard input.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { argv, stdout } from "node:process";

/** @typedef {{ verify: (source: string, config: object) => { ruleId: string | null, line: number }[] }} Linter */

const [, , folder, report] = argv;
const load = createRequire(`${folder}/`);
/** @type {Linter} */
const linter = new (load("eslint").Linter)();
// The strictest also assumes the worst of a pattern whose use it cannot see.
const move = report === "potential" ? { report, ignorePartial: false, ignoreSticky: false } : { report };
const config = {
  plugins: { regexp: load("eslint-plugin-regexp") },
  linterOptions: { noInlineConfig: true },
  rules: {
    "regexp/no-super-linear-backtracking": ["error", { report }],
    "regexp/no-super-linear-move": ["error", move],
  },
};

for (const file of readFileSync(0, "utf8").split("\n")) {
  for (const { ruleId, line } of linter.verify(readFileSync(file, "utf8"), config)) {
    if (ruleId?.startsWith("regexp/")) {
      stdout.write(`Vulnerable regex in ${file} #${line}\n`);
    }
  }
}
