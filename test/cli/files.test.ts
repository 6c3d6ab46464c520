import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMAND, rulec, withFiles } from "../support/command.js";

const utf16le = (text: string) => Buffer.from(text, "utf16le");
const SAVED: Record<string, (text: string) => Buffer> = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => utf16le(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16le(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16le,
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
  "decomposed accents": (text) => Buffer.from(text.normalize("NFD")),
};
const PROJECT = {
  "g.xfst": 'read lexc l.lexc\ndefine L\nregex [L | @txt"w.txt"] .o. é -> e ; # é\n',
  "l.lexc": "LEXICON Root\ncafé # ;\n",
  "w.txt": "thé\nné\n",
};
const INPUT = "café\nné\n";
const savedAs = (save: (text: string) => Buffer) =>
  Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, save(text)]));

test.each(Object.keys(SAVED))(
  "reads grammars, lexicons, word lists and input saved with %s",
  (name) => {
    withFiles(savedAs(SAVED[name]), (cwd) => {
      expect(rulec(["apply", "-x", "-f", "g.xfst"], { cwd, input: SAVED[name](INPUT) })).toEqual({
        status: 0,
        stdout: "cafe\n\nne\n\n",
        stderr: "",
      });
    });
  },
);

describe("a legacy code page", () => {
  const latin = (text: string) => Buffer.from(text, "latin1");

  test("is refused, with the encoding named as the cause", () => {
    withFiles(savedAs(latin), (cwd) => {
      expect(rulec(["-f", "g.xfst"], { cwd })).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/g\.xfst:3.*encoding[^]*--encoding/),
      });
    });
    expect(rulec(["apply", "?*"], { input: latin("a\né") })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/standard input:2.*encoding/),
    });
  });

  test("is read with --encoding", () => {
    withFiles(savedAs(latin), (cwd) => {
      expect(
        rulec(["apply", "-x", "-f", "g.xfst", "--encoding", "windows-1252"], {
          cwd,
          input: latin(INPUT),
        }).stdout,
      ).toBe("cafe\n\nne\n\n");
    });
    expect(
      rulec(["apply", "-x", "š -> s", "--encoding", "cp1252"], { input: Buffer.from([0x9a, 0x80]) })
        .stdout,
    ).toBe("s€\n\n");
  });
});

test.each(["m.att", "m.pl", "m.fsm", "m.hfst", "m.hfstol", "m.rulec"])(
  "writes %s and reads it back",
  (name) => {
    withFiles({}, (cwd) => {
      expect(rulec(["a -> b || c _", "-o", name], { cwd }).status).toBe(0);
      expect(rulec(["-x", "-f", name, "caqa"], { cwd }).stdout).toBe("cbqa\n\n");
    });
  },
);

test("run prints and saves, and compiling does neither", () => {
  withFiles(
    { "dir/g.xfst": "source r.xfst\necho hello\nsave stack out.fst\n", "dir/r.xfst": "regex a:b;" },
    (cwd) => {
      expect(rulec(["-x", "-f", "dir/g.xfst", "a"], { cwd }).stdout).toBe("b\n\n");
      expect(readdirSync(cwd)).toEqual(["dir"]);
      expect(rulec(["run", "dir/g.xfst"], { cwd }).stdout).toBe("hello\n");
      expect(readdirSync(cwd)).toEqual(["dir", "out.fst"]);
    },
  );
});

test("--strict makes a warning fail", () => {
  expect(rulec(["sh -> x", "a"])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/:1:1: warning/),
  });
  expect(rulec(["--strict", "sh -> x", "a"])).toMatchObject({ status: 1, stdout: "" });
});

test("the shell survives errors, joins lines and has an apply mode", () => {
  const input =
    "regex [a;\nfrobnicate\ndefine A a\n -> b;\nregex A;\ndown ca\nup\nc\nEND;\necho end\nquit\necho no\n";
  const { status, stdout, stderr } = rulec(["repl"], { input });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "cb\nc\nend\n" });
  expect(stderr.match(/error:/g)).toHaveLength(2);
});

test("a closed pipe ends the command quietly", () => {
  const pipeline = `yes a | "${process.execPath}" "${COMMAND}" apply a | head -n 1; exit \${PIPESTATUS[1]}`;
  expect(spawnSync("bash", ["-c", pipeline], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "a\ta\n",
    stderr: "",
  });
});

test.each([
  ["m.att", "0\t1\ta\tb  \n1  \n", ["-f", "m.att"], "b"],
  ["w.txt", "a  \n", ['@txt"w.txt"'], "a"],
])(
  "spaces at the ends of the lines of %s are ignored, with a warning",
  (name, text, source, output) => {
    withFiles({ [name]: text }, (cwd) => {
      expect(rulec(["-x", ...source, "a"], { cwd })).toMatchObject({
        stdout: `${output}\n\n`,
        stderr: expect.stringMatching(/spaces at the ends/),
      });
    });
  },
);
