import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

describe("rulec SOURCE", () => {
  test("prints AT&T text", () => {
    expect(rulec(["a:b 0:c"])).toEqual({
      status: 0,
      stdout: "0\t1\ta\tb\n1\t2\t@0@\tc\n2\n",
      stderr: "",
    });
  });

  test("writes to a file, and leaves an old one alone on failure", () => {
    withFiles({}, (cwd) => {
      expect(rulec(["a", "-o", "m.att"], { cwd }).status).toBe(0);
      expect(rulec(["[b", "-o", "m.att"], { cwd }).status).toBe(1);
      expect(readFileSync(join(cwd, "m.att"), "utf8")).toBe("0\t1\ta\ta\n1\n");
      expect(readdirSync(cwd)).toEqual(["m.att"]);
    });
  });
});

describe("lookup", () => {
  test.each([
    [["a+ @-> x || a _ a", "aaaa"], "", "aaaa\taxa\n\n"],
    [["apply", "a:b | a:c", "a", "b"], "", "a\tb\na\tc\n\nb\t+?\n\n"],
    [["apply", "a -> b"], "ca\r\n\naa", "ca\tcb\n\n\t\n\naa\tbb\n\n"],
    [["apply", "--up", "-x", "a:b"], "b\na\n", "a\n\n+?\n\n"],
    [
      ["apply", "--json", "a:b"],
      "a\nb\n",
      '{"input":"a","outputs":["b"]}\n{"input":"b","outputs":[]}\n',
    ],
    [
      ["--json", "--best", "2", "a:b 0:b*", "a"],
      "",
      '{"input":"a","outputs":["b","bb"],"truncated":true}\n',
    ],
    [
      ["-x", "%0 -> o", "007", "1e3", "-", "-ing", "help", "true"],
      "",
      "oo7\n\n1e3\n\n-\n\n-ing\n\nhelp\n\ntrue\n\n",
    ],
    [["-x", "<- a:b", "a"], "", "a\nb\n\n"],
    [["-x", "?*", "--", "--up", "-x"], "", "--up\n\n-x\n\n"],
  ])("%j", (args, input, stdout) => {
    expect(rulec(args, { input })).toMatchObject({ status: 0, stdout });
  });

  test("says when it cuts a list off", () => {
    expect(rulec(["a 0:b*", "a"]).stderr).toMatch(/cut off/);
  });

  test("reads lines of any length across its buffers", () => {
    const lines = ["é".repeat(200_001), "", ...Array.from({ length: 50_000 }, (_, at) => `${at}é`)];
    const { stdout } = rulec(["apply", "-x", "é -> e"], { input: lines.join("\r\n") });
    expect(stdout).toBe(lines.map((line) => `${line.replaceAll("é", "e")}\n\n`).join(""));
  });

  test("takes words after -f FILE, even the name of a command", () => {
    withFiles({ "g.xfst": "regex p -> b ;" }, (cwd) => {
      expect(rulec(["-x", "-f", "g.xfst", "apply"], { cwd }).stdout).toBe("abbly\n\n");
    });
  });
});

describe("exit codes", () => {
  test.each([
    [["a -> [b"], 1, /^<expression>:1:6: error: /],
    [["-f", "missing.xfst"], 1, /missing\.xfst: no such file/],
    [["?* a ?^20", "--max-states", "1000"], 1, /--max-states/],
    [[], 2, /give an expression/],
    [["a", "--frobnicate"], 2, /frobnicate/],
    [["a", "--to", "png"], 2, /png/],
    [["a", "--up"], 2, /--up/],
    [["a", "b", "--best", "many"], 2, /--best/],
    [["-f"], 2, /needs a value/],
  ])("%j gives %i", (args, status, message) => {
    const result = rulec(args);
    expect(result).toMatchObject({ status, stdout: "" });
    expect(result.stderr).toMatch(message);
    expect(result.stderr).not.toMatch(/\n\s+at /);
  });

  test("--help shows usage, flags and examples", () => {
    expect(rulec(["--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/SOURCE WORD[^]*--up[^]*Examples/),
    });
    expect(rulec(["apply", "-h"]).stdout).toMatch(/^rulec apply SOURCE/);
  });
});
