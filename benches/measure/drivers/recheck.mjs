// Asks the npm package recheck about patterns. benches/measure/src/safe/judges.rs has the protocol.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { performance } from "node:perf_hooks";
import { argv, exit, stdout } from "node:process";

/**
 * The part of recheck's answer that is read here.
 * @typedef {object} Diagnostics
 * @property {"safe" | "vulnerable" | "unknown"} status
 * @property {{ type: string, degree?: number }} [complexity]
 * @property {{ pumps: { prefix: string, pump: string, bias: number }[], suffix: string }} [attack]
 */

/** @type {{ check: (source: string, flags: string) => Promise<Diagnostics> }} */
const recheck = createRequire(`${argv[2]}/`)("recheck");

/**
 * @param {Diagnostics} diagnostics
 * @returns {string[]} strings of which every second is repeated
 */
function attackOf({ attack }) {
  if (attack === undefined) {
    return [];
  }
  const pumps = attack.pumps.flatMap(({ prefix, pump, bias }) => [prefix + pump.repeat(bias), pump]);
  // Half a surrogate pair is no character to the reader of this.
  return [...pumps, attack.suffix].map((part) => part.replace(/\p{Surrogate}/gu, "\ufffd"));
}

// The first question starts its helper process, which is not to be timed.
await recheck.check("a", "");
for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  /** @type {{ source: string, flags: string }} */
  const { source, flags } = JSON.parse(line);
  const start = performance.now();
  const diagnostics = await recheck.check(source, flags);
  const answer = {
    status: diagnostics.status,
    degree: diagnostics.complexity?.degree ?? null,
    attack: attackOf(diagnostics),
    milliseconds: performance.now() - start,
  };
  await new Promise((resolve) => stdout.write(`${JSON.stringify(answer)}\n`, resolve));
}
exit(0);
