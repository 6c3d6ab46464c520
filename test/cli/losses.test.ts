/** The command neither destroys work nor reports a success that is none. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, rulec, withFiles } from "../support/command.js";

/** Runs a line of the shell, in which `rulec` is the command and a pipe fails if a part does. */
function shell(line: string, cwd: string) {
  const script = `set -o pipefail; rulec() { "$NODE" "$COMMAND" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  return spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
}
const textOf = (cwd: string, name: string) => readFileSync(join(cwd, name), "utf8");

describe("when its output is closed", () => {
  test("a script still saves, and still fails", () => {
    const talk = `echo ${"x".repeat(1000)}\n`.repeat(300);
    const files = {
      "ok.xfst": `${talk}regex a:b ;\nwrite att m.att\n`,
      "bad.xfst": `${talk}regex [ ;`,
    };
    withFiles(files, (cwd) => {
      expect(shell("rulec run ok.xfst | head -1", cwd).status).toBe(0);
      expect(textOf(cwd, "m.att")).toBe("0\t1\ta\tb\n1\n");
      expect(shell("rulec run bad.xfst | head -1", cwd).status).toBe(1);
    });
  });

  test("diff keeps its verdict", () => {
    expect(shell("rulec diff a b | true", ".").status).toBe(1);
    expect(shell("rulec diff a a | true", ".").status).toBe(0);
  });
});

test("--strict fails on a warning of lookup, after the answers", () => {
  const { status, stdout } = rulec(["apply", "-x", "--strict", "x 0:y* | z"], { input: "x\nz\n" });
  expect([status, stdout.endsWith("\nz\n\n")]).toEqual([1, true]);
  expect(rulec(["--strict", "x 0:y* | z", "z"]).status).toBe(0);
  expect(
    shell("yes x | rulec apply --strict 'x 0:y*' | head -1; exit ${PIPESTATUS[1]}", ".").status,
  ).toBe(1);
});

test.each(["rule.ts", "rule.cjs", "rule.json", "rule.png", "rule.js.gz"])(
  "%s gets AT&T text only with a warning",
  (name) => {
    withFiles({}, (cwd) => {
      expect(rulec(["a:b", "--strict", "-o", name], { cwd }).status).toBe(1);
      expect(readdirSync(cwd)).toEqual([]);
      expect(rulec(["a:b", "-o", name], { cwd }).stderr).toMatch(/warning: .*AT&T/);
      expect(rulec(["a:b", "-o", name, "--to", "att"], { cwd }).stderr).toBe("");
      expect(rulec(["a:b", "-o", "rule"], { cwd }).stderr).toBe("");
    });
  },
);

test("-f - waits for a pipe that does not block", () => {
  // Node makes the pipe non-blocking when it opens it as a stream.
  withFiles({ "stream.cjs": "process.stdin;" }, (cwd) => {
    const line = `(printf 'a -> '; sleep 1; echo b) | "$NODE" -r ./stream.cjs "$COMMAND" -x -f - ca`;
    expect(shell(line, cwd)).toMatchObject({ status: 0, stdout: "cb\n\n" });
  });
});

test.each([
  [["tset", "-f", "g.xfst", "c.csv"], 2, "did you mean test?"],
  [["Test", "a -> b", "c.csv"], 2, "did you mean test?"],
  [["-f", "g.xfst", "test", "c.csv"], 2, "test must come first"],
  [["rnu", "g.xfst"], 2, "did you mean run?"],
  [["dif", "g.xfst", "g.xfst"], 2, "did you mean diff?"],
  [["tests", "-f", "g.xfst"], 0, "warning: tests is no command"],
  [["check", "-f", "g.xfst", "c.csv"], 0, "warning: c.csv is looked up as a word"],
  [["-f", "g.xfst", "rest", "test"], 0, ""],
  [["apply", "-f", "g.xfst", "tset", "c.csv"], 0, ""],
])("%j ends with %i and says %j", (args, code, message) => {
  withFiles({ "g.xfst": "regex a -> b ;", "c.csv": "a,WRONG\n" }, (cwd) => {
    const { status, stderr } = rulec(args, { cwd });
    expect([status, stderr === ""]).toEqual([code, message === ""]);
    expect(stderr).toContain(message);
  });
});
