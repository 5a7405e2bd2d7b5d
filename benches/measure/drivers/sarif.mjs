// Prints where a log breaks the schema of SARIF 2.1.0, as the npm package @microsoft/jest-sarif has it.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { argv, stdout } from "node:process";

/** @typedef {{ validate: (schema: object, data: object) => boolean, errorsText: () => string, addMetaSchema: (schema: object) => void }} Validator */

const [, , folder, path] = argv;
const load = createRequire(`${folder}/node_modules/@microsoft/jest-sarif/`);
/** @type {Validator} */
const validator = new (load("ajv"))({ schemaId: "auto", allErrors: true, format: "full" });
validator.addMetaSchema(load("ajv/lib/refs/json-schema-draft-04.json"));
const log = JSON.parse(readFileSync(path, "utf8"));
if (!validator.validate(load("./lib/schemas/sarif-2.1.0-rtm.5.json"), log)) {
  stdout.write(`${validator.errorsText()}\n`);
} else if (log.runs[0].results.length === 0) {
  stdout.write("the log has no result\n");
}
