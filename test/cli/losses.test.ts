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
  [["check", "-f", "g.xfst", "c.csv"], 2, "rulec test"],
  [["-f", "g.xfst", "check", "lsp"], 0, ""],
  [["verify", "-f", "g.xfst", "c.csv"], 0, "warning: c.csv is looked up as a word"],
  [["-f", "g.xfst", "rest", "test"], 0, ""],
  [["apply", "-f", "g.xfst", "tset", "c.csv"], 0, ""],
])("%j ends with %i and says %j", (args, code, message) => {
  withFiles({ "g.xfst": "regex a -> b ;", "c.csv": "a,WRONG\n" }, (cwd) => {
    const { status, stderr } = rulec(args, { cwd });
    expect([status, stderr === ""]).toEqual([code, message === ""]);
    expect(stderr).toContain(message);
  });
});

describe("no output replaces what was read", () => {
  const files = {
    "g.xfst": 'source inner.xfst\nregex @txt"w.txt" .o. Rule ;\n',
    "inner.xfst": "define Rule a -> b ;\n",
    "w.txt": "ca\n",
    "r.regex": "a -> b ;",
    "self.xfst": "regex a ;\nsave stack self.xfst\n",
    "list.xfst": "read text w.txt\nprint words > w.txt\n",
    "named.fst": "regex a ;\n",
    "odd.xfst": "source named.fst\nsave stack named.fst\n",
    "m.att": "0\t1\ta\tb\n1\n",
    "k.kl": '$a = a ; writeXml $a, "k.kl" ;',
  };

  test.each([
    "rulec -f g.xfst -o g.xfst",
    'rulec -f g.xfst -o "$PWD/../${PWD##*/}/g.xfst"',
    "rulec -f g.xfst -o inner.xfst",
    "rulec -f g.xfst -o w.txt",
    "rulec -f g.xfst -o g.xfst --to svg",
    "rulec -f r.regex -o r.regex --to fsa",
    "ln -s g.xfst link.att; rulec -f g.xfst -o link.att",
    "ln -s g.xfst link.xfst; rulec -f link.xfst -o g.xfst",
    "ln g.xfst hard.att; rulec -f g.xfst -o hard.att",
    "rulec -f - -o g.xfst < g.xfst",
    "rulec -f g.xfst >> g.xfst",
    "rulec run self.xfst",
    "rulec run list.xfst",
    "rulec run odd.xfst",
    "rulec run k.kl",
    "echo 'save stack g.xfst' | rulec repl g.xfst",
    "rulec explain a:b -o w.txt < w.txt",
    "rulec hfst-lookup -I w.txt -o w.txt m.att",
    "rulec hfst-lookup -o w.txt m.att < w.txt",
    "rulec hfst-lookup -I w.txt -o m.att m.att",
  ])("%s", (line) => {
    withFiles(files, (cwd) => {
      const { status, stderr } = shell(line, cwd);
      expect(stderr).toContain("will not write over");
      expect(status).toBe(1);
      for (const [name, text] of Object.entries(files)) expect(textOf(cwd, name)).toBe(text);
    });
  });

  test.each(["m.att", "m.pl", "m.rulec", "m.hfst", "m.fsm"])(
    "but for the saved machine %s",
    (name) => {
      withFiles({}, (cwd) => {
        const line = `rulec a:b -o ${name} && rulec -f ${name} --invert -o ${name} && rulec -x -f ${name} b`;
        expect(shell(line, cwd).stdout).toBe("a\n\n");
      });
    },
  );

  test("but for Kleene's XML, and what the script wrote itself", () => {
    const scripts = {
      "a.kl": 'writeXml a, "m.xml" ;',
      "b.kl": '$m = $^readXml("m.xml") ; writeXml $m $m, "m.xml" ;',
      "c.xfst":
        "regex a ;\nprint words > t.txt\nread text t.txt\nconcatenate net\nprint words > t.txt\n",
    };
    withFiles(scripts, (cwd) => {
      expect(shell("rulec run a.kl && rulec run b.kl && rulec run c.xfst", cwd).stderr).toBe("");
      expect(textOf(cwd, "t.txt")).toBe("aa\n");
    });
  });
});

test.each([
  ["SIGINT", 130, "old"],
  ["SIGTERM", 0, "0\t1\ta\tb\n1\n"],
  ["SIGHUP", 0, "0\t1\ta\tb\n1\n"],
])("%s during a write leaves a whole file and no other", (signal, status, text) => {
  const slowDisk = `const fs = require("fs"), { renameSync } = fs;
    fs.renameSync = (...paths) => {
      process.kill(process.pid, "${signal}");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${status ? 20_000 : 50});
      renameSync(...paths);
    };`;
  withFiles({ "disk.cjs": slowDisk, "m.att": "old" }, (cwd) => {
    const { stdout } = shell(
      'trap : INT; "$NODE" -r ./disk.cjs "$COMMAND" a:b -o m.att; echo $?',
      cwd,
    );
    expect([Number(stdout), textOf(cwd, "m.att")]).toEqual([status, text]);
    expect(readdirSync(cwd).sort()).toEqual(["disk.cjs", "m.att"]);
  });
});

test("test warns of a table that can be read in two ways", () => {
  withFiles({ "c.csv": "# a,b\na,b\n" }, (cwd) => {
    expect(rulec(["test", "a -> b", "c.csv"], { cwd }).stderr).toMatch(/^c.csv:1:.*warning/);
    expect(rulec(["test", "--strict", "a -> b", "c.csv"], { cwd }).status).toBe(1);
  });
});

test("an escape in the name of a file does not reach the terminal", () => {
  withFiles({ "\x1b[2J.xfst": "regex [ ;" }, (cwd) => {
    const { stderr } = rulec(["-f", "\x1b[2J.xfst"], { cwd });
    expect([stderr.includes("2J.xfst:1:"), stderr.includes("\x1b")]).toEqual([true, false]);
  });
});

test("a script for foma may print an empty stack, but not save one", () => {
  withFiles({ "print.foma": "print size\n", "save.foma": "save stack m.fsm\n" }, (cwd) => {
    expect(["print.foma", "save.foma"].map((name) => rulec(["run", name], { cwd }).status)).toEqual(
      [0, 1],
    );
  });
});
