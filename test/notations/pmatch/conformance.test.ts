/** The expected values are what HFST 3.16.0 printed. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../../support/command.js";

const COMMANDS = {
  match: ["hfst-pmatch", "-n"],
  segment: ["hfst-tokenize", "-n"],
  "giella-cg": ["hfst-tokenize", "-g"],
};
const ROWS = readFileSync(
  new URL("../../fixtures/conformance/pmatch.jsonl", import.meta.url),
  "utf8",
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(ROWS)("$id", ({ rules, mode, cases }) =>
  withFiles({ "s.pmscript": rules }, (cwd) => {
    const input = Object.keys(cases)
      .map((line) => `${line}\n`)
      .join("");
    expect(rulec([...COMMANDS[mode], "s.pmscript"], { cwd, input })).toEqual({
      status: 0,
      stdout: Object.values(cases).join(""),
      stderr: "",
    });
  }),
);
