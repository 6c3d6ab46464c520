/** Each piece of work here is either tiny, or would take far longer than its limit. */
import { expect, test } from "vitest";
import { compile, writeMachine } from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";

const AMBIGUOUS = "[a:b | a:c]* | x:y";
const ENDLESS = "a".repeat(60);
const LIMITS = ["--max-seconds", "0.5", "--best", "1000000000"];

test("--max-seconds ends a compile where it is, and writes nothing", () => {
  const files = { "g.xfst": "define A a;\ndefine Big [a|b]* a [a|b]^22;\nregex Big;" };
  const { status, stdout, stderr } = withFiles(files, (cwd) =>
    rulec(["-f", "g.xfst", "--max-seconds", "0.5"], { cwd }),
  );
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^g.xfst:2:1: error: the time limit of 0.5 s ran out in Big/);
});

test.each(["0", "-1", "soon"])("--max-seconds %s is bad usage", (seconds) => {
  expect(rulec(["a", `--max-seconds=${seconds}`]).status).toBe(2);
});

test("a word that runs out is warned of, and the others go on", () => {
  const { status, stdout, stderr } = rulec([AMBIGUOUS, ...LIMITS, "x", ENDLESS, "x"]);
  expect([status, stdout]).toEqual([1, `x\ty\n\n${ENDLESS}\t+?\n\nx\ty\n\n`]);
  expect(stderr).toContain(`warning: "${ENDLESS}" has no answer: the time limit of 0.5 s ran out`);
});

test("JSON marks such a word", () => {
  const { stdout } = rulec([AMBIGUOUS, ...LIMITS, "--json", ENDLESS]);
  expect(JSON.parse(stdout)).toEqual({ input: ENDLESS, outputs: [], timedOut: true });
});

test("so it is in an input of many blocks", () => {
  const count = 300_000;
  const input = `${Array.from({ length: count }, (_, at) => `n${at}\n`).join("")}${ENDLESS}\nx\n`;
  const { status, stdout } = rulec(["apply", AMBIGUOUS, ...LIMITS, "-x"], { input });
  expect([status, stdout === `${"+?\n\n".repeat(count + 1)}y\n\n`]).toEqual([1, true]);
});

test("explain goes on after a word that runs out", () => {
  const input = `${"a".repeat(200_000)}\nx\n`;
  const args = ["explain", "a+ (->) b .o. x -> y", "--json", "--max-seconds", "0.5"];
  const { status, stdout, stderr } = rulec(args, { input });
  expect([status, stdout.trimEnd().split("\n").length]).toEqual([1, 1]);
  expect(stderr).toContain("has no answer");
});

test("hfst-lookup -t gives what it has found in time, and succeeds", () => {
  const files = { "m.hfstol": writeMachine(compile(AMBIGUOUS), "hfstol") };
  const lookUp = (word: string, seconds: string) =>
    withFiles(files, (cwd) =>
      rulec(["hfst-lookup", "-n", "1000000000", "-t", seconds, "m.hfstol"], {
        cwd,
        input: `${word}\nx\n`,
      }),
    );
  const some = lookUp(ENDLESS, "0.1");
  expect(some.status).toBe(0);
  expect(some.stdout).toMatch(/^a+\tb+\t0.000000\n[^x]*\nx\ty\t0.000000\n\n$/);
  const long = "a".repeat(100_000);
  const none = lookUp(long, "1e-9");
  expect([none.status, none.stdout]).toEqual([0, `${long}\t${long}+?\tinf\n\nx\ty\t0.000000\n\n`]);
});
