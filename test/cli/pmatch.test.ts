import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { rulec, withFiles } from "../support/command.js";

const FILES = {
  "s.pmscript": `set need-separators off
    regex [{ko} 0:" N"::1.5 | {ko} 0:" V" | {ti} 0:" A" | {zz} 0:" ??"] EndTag(T);`,
};
const TEXT = "a ko ti\nko\n\nti x";

// As HFST 3.16.0 prints them.
test.each([
  ["hfst-pmatch", "a <T>ko V</T> <T>ti A</T>\n<T>ko V</T>\n\n<T>ti A</T> x\n\n"],
  ["hfst-pmatch -x", "<T>ko V</T><T>ti A</T><T>ko V</T>\n\n<T>ti A</T>\n\n"],
  ["hfst-pmatch -nl", "2|2|ko V|<T>|0\n5|2|ti A|<T>|0\n\n0|2|ko V|<T>|0\n\n0|2|ti A|<T>|0\n\n"],
  ["hfst-pmatch -n --delete-patterns", "a <T> <T>\n<T>\n\n<T> x\n"],
  ["hfst-pmatch -n --no-mark-patterns", "a ko V ti A\nko V\n\nti A x\n"],
  ["hfst-tokenize", "ko\nti\nko\n\nti\n\n"],
  ["hfst-tokenize -n -a", "a \nko\n \nti\n\nko\n\n\n\nti\n x\n\n"],
  ["hfst-tokenize -n -w", "ko\t0\nti\t0\n\nko\t0\n\n\nti\t0\n\n"],
  [
    "hfst-tokenize --giella-cg -W -l1",
    ':a \n"<ko>"\n\t"ko" V\n: \n"<ti>"\n\t"ti" A\n:\\n\n"<ko>"\n\t"ko" V\n:\\n\n:\\n\n"<ti>"\n\t"ti" A\n: x\n',
  ],
])("%s, on a script and on its .rulec", (command, stdout) =>
  withFiles(FILES, (cwd) => {
    expect(rulec(["-f", "s.pmscript", "-o", "s.rulec"], { cwd }).status).toBe(0);
    for (const file of ["s.pmscript", "s.rulec"])
      expect(rulec([...command.split(" "), file], { cwd, input: TEXT })).toEqual({
        status: 0,
        stdout,
        stderr: "",
      });
  }),
);

test("a NUL flushes GiellaLT's stream", () =>
  withFiles(FILES, (cwd) =>
    expect(rulec(["hfst-tokenize", "-gW", "s.pmscript"], { cwd, input: "ti\0 " }).stdout).toBe(
      '"<ti>"\n\t"ti" A\n<STREAMCMD:FLUSH>\n: \n',
    ),
  ));

test("rulec tokenize takes a script", () =>
  withFiles(FILES, (cwd) => {
    const { stdout } = rulec(["tokenize", "-f", "s.pmscript"], { cwd, input: "x\nko zz" });
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { start: 2, end: 4, text: "ko", outputs: ["ko V", "ko N"], weights: [0, 1.5] },
      { start: 5, end: 7, text: "zz", outputs: [], weights: [] },
    ]);
  }));

test.each([
  ["-f s.pmscript -o s.pmhfst", 1, /\.pmhfst is not supported/],
  ["hfst-tokenize made.pmhfst", 1, /\.pmhfst is not supported/],
  ["hfst-tokenize plain.rulec", 1, /not a pmatch script[^]*rulec tokenize/],
  ["hfst-tokenize --xerox s.pmscript", 2, /does not have the option --xerox/],
  ["hfst-tokenize -l none s.pmscript", 2, /needs a number/],
  ["hfst-pmatch", 2, /takes one file/],
  ["hfst-pmatch bad.pmscript", 1, /^bad\.pmscript:2:9: error: Capture is not supported/],
  ["-f s.pmscript ko", 1, /is a pmatch script/],
  ["-f plain.rulec -f s.pmscript -o s.rulec", 1, /is a pmatch script/],
])("%s is refused", (command, status, message) =>
  withFiles({ ...FILES, "bad.pmscript": "! A name\nregex a Capture(x);" }, (cwd) => {
    rulec(["a", "-o", "plain.rulec"], { cwd });
    rulec(["a", "--to", "hfstol", "-o", "made.pmhfst"], { cwd });
    const before = readdirSync(cwd);
    expect(rulec(command.split(" "), { cwd })).toEqual({
      status,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(readdirSync(cwd)).toEqual(before);
  }),
);

test("text that is not UTF-8 is refused at its line, after the lines before it", () =>
  withFiles(FILES, (cwd) => {
    const input = Uint8Array.of(...Buffer.from("ko\n"), 0xff, 10);
    expect(rulec(["hfst-tokenize", "-n", "s.pmscript"], { cwd, input })).toEqual({
      status: 1,
      stdout: "ko\n\n",
      stderr: expect.stringMatching(/standard input:2/),
    });
  }));
