// Races two patterns in Node's RegExp. benches/measure/src/simplify/speed.rs has the protocol.

import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { stdout } from "node:process";

// The two take turns, and the best time of each counts, so a busy machine favours neither.
const ROUNDS = 25;
const LEAST_MILLISECONDS = 2;

/**
 * @param {RegExp} pattern
 * @param {string[]} texts
 * @param {number} times
 */
function milliseconds(pattern, texts, times) {
  const start = performance.now();
  for (let round = 0; round < times; round++) {
    for (const text of texts) {
      text.match(pattern);
    }
  }
  return performance.now() - start;
}

/** @type {{ sources: string[], flags: string, use: string, texts: string[] }} */
const { sources, flags, use, texts } = JSON.parse(readFileSync(0, "utf8"));
const letters = flags.replace("g", "") + (use === "all" ? "g" : "");
const patterns = sources.map((source) => new RegExp(source, letters));
let times = 1;
while (milliseconds(patterns[0], texts, times) < LEAST_MILLISECONDS) {
  times *= 2;
}
let best = [Infinity, Infinity];
for (let round = 0; round < ROUNDS; round++) {
  best = best.map((least, side) => Math.min(least, milliseconds(patterns[side], texts, times)));
}
stdout.write(`${best[1] / best[0]}\n`);
