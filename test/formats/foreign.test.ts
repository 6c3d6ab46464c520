/** Files as other tools leave them: several machines, other spellings, and not deterministic. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readMachine, type ReadMachineOptions, withBudget } from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";
import { errorOf } from "../support/errors.js";
import { foma, hfst, requireInstalled, run } from "../support/peers.js";

function read(text: string | Uint8Array, options: ReadMachineOptions = {}) {
  const hints: (string | undefined)[] = [];
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  return {
    machine: readMachine(bytes, { ...options, onWarning: ({ hint }) => hints.push(hint) }),
    hints,
  };
}

describe("a file of several machines", () => {
  // The second reads as one symbol what the first writes as two.
  const SCRIPT = 'regex a:{sh} | b:c | k:m;\nregex "sh":z | b:d | "@P.F.v@" m:p;\nsave stack two\n';
  const WORDS = ["a", "b", "k", "m", "sh", "z", "p", "c", "d"];
  const answers = (
    cwd: string,
    machines: ReadMachineOptions["machines"],
    direction: "down" | "up" = "down",
  ) =>
    WORDS.map((word) =>
      read(readFileSync(join(cwd, "two")), { machines }).machine[direction](word),
    );
  const printed = (stdout: string) =>
    stdout
      .split("\n\n")
      .slice(0, -1)
      .map((block) =>
        block
          .split("\n")
          .map((line) => line.split("\t")[1])
          .filter((output) => output !== "+?")
          .sort(),
      );

  test("is chained, or asked in turn, as by flookup", (context) => {
    requireInstalled(context, ...foma.programs);
    withFiles({}, (cwd) => {
      foma.runScript(SCRIPT, cwd);
      const flookup = (...flags: string[]) =>
        printed(run("flookup", [...flags, "two"], cwd, `${WORDS.join("\n")}\n`).stdout);
      expect(answers(cwd, "chain")).toEqual(flookup("-i"));
      expect(answers(cwd, "chain").flat()).toEqual(["z", "p"]);
      expect(answers(cwd, "chain", "up")).toEqual(flookup());
      expect(answers(cwd, "first")).toEqual(flookup("-i", "-a"));
    });
  });

  test("is united as by hfst-lookup, and converted whole", (context) => {
    requireInstalled(context, ...hfst.programs);
    withFiles({}, (cwd) => {
      hfst.runScript(SCRIPT, cwd);
      const expected = hfst.lookup("two", WORDS, cwd);
      expect(answers(cwd, "union")).toEqual(expected);
      for (const format of ["hfstol", "hfst"]) {
        rulec(["-f", "two", "-o", `two.${format}`], { cwd });
        expect(hfst.lookup(`two.${format}`, WORDS, cwd)).toEqual(expected);
      }
    });
  });

  test("gives its last by default, with a warning, and is joined on request when converted", () => {
    const text = "0\t1\tk\tm\n1\n--\n0\t1\tm\tp\n1\n";
    expect(read(text).machine.down("m")).toEqual(["p"]);
    expect([read(text).hints, read(text, { machines: "last" }).hints]).toEqual([
      [expect.stringContaining("--machines")],
      [],
    ]);
    withFiles({ "two.att": text }, (cwd) => {
      for (const format of ["rulec", "prolog", "bin", "hfst", "hfstol"]) {
        rulec(["-f", "two.att", "-o", `two.${format}`], { cwd });
        expect(rulec(["-f", `two.${format}`], { cwd }).stdout, format).toBe(text);
      }
      expect(rulec(["-f", "two.att", "--machines", "chain"], { cwd }).stdout).toBe(
        "0\t1\tk\tp\n1\n",
      );
    });
  });
});

describe("AT&T text", () => {
  test.each([
    ["1\t0\ta\tb\n0\n", "a", []],
    ["5\t7\ta\tb\n7\n", "a", []],
    ["1\t2\tc\t@0@\n0\t1\ta\tb\n2\n", "ac", []],
    ["1\t0\tc\tc\n0\t1\ta\tb\n1\n", "a", [expect.stringContaining("--att-start 1")]],
  ])("%j starts where it must", (text, word, expectedHints) => {
    const { machine, hints } = read(text);
    expect([machine.down(word), hints]).toEqual([["b"], expectedHints]);
  });

  test("starts where it is told to", () => {
    expect(read("1\t0\tc\tc\n0\t1\ta\tb\n1\n", { attStart: 1 }).machine.down("ca")).toEqual(["cb"]);
  });

  test.each(["ε", "<eps>"])(
    "%s is a symbol, with a warning, unless it is named as epsilon",
    (epsilon) => {
      const text = `0\t1\ta\t${epsilon}\t0.000000\t\n1\t0.000000\n`;
      expect(read(text).hints).toEqual([expect.stringContaining("--att-epsilon")]);
      withFiles({ "m.att.gz": gzipSync(text) }, (cwd) => {
        expect(
          rulec(["--strict", "--att-epsilon", epsilon, "-f", "m.att.gz", "a"], { cwd }).stdout,
        ).toBe("a\t\n\n");
        rulec(["a:0", "--att-epsilon", epsilon, "-o", "out.att.gz"], { cwd });
        expect(gunzipSync(readFileSync(join(cwd, "out.att.gz"))).toString()).toBe(
          `0\t1\ta\t${epsilon}\n1\n`,
        );
      });
    },
  );
});

test("a machine that cannot be determinised can be looked up in", () => {
  const steps = Array.from(
    { length: 40 },
    (_, at) => `${at + 2}\t${at + 3}\ta\ta\n${at + 2}\t${at + 3}\tb\tb\n`,
  );
  const { machine } = read(
    `0\t0\tb\tb\n0\t0\ta\ta\n0\t1\t@0@\t@0@\n1\t2\ta\ta\n${steps.join("")}42\t43\t@0@\tend\n43\t1.5\n`,
  );
  const word = `ba${"b".repeat(40)}`;
  expect(machine.lookup(word)).toMatchObject({ outputs: [`${word}end`], weights: [1.5] });
  expect([
    machine.up(`${word}end`),
    machine.down(`b${word.slice(2)}`),
    machine.isWeighted(),
  ]).toEqual([[word], [], true]);
  expect(errorOf(() => withBudget({ maxStates: 1000 }, () => machine.star())).kind).toBe("limit");
});
