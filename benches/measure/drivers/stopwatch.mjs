// Times one search, or one replace of all matches, with Node's RegExp. benches/measure/src/safe/judges.rs has the protocol.

import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { stdout } from "node:process";
import { Script, createContext } from "node:vm";

/** @type {{ source: string, flags: string, use: string, text: string, most: number }} */
const { source, flags, use, text, most } = JSON.parse(readFileSync(0, "utf8"));
const pattern = new RegExp(source, flags.replace("g", "") + (use === "all" ? "g" : ""));
// V8 interprets a pattern the first time, and compiles it the second.
pattern.test("");
pattern.test("");

const start = performance.now();
try {
  const context = createContext({ job: () => text.replace(pattern, "") });
  new Script("job()").runInContext(context, { timeout: most });
} catch {
  // The time is up, or the engine's stack is full.
}
stdout.write(`${performance.now() - start}\n`);
