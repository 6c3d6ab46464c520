/** Colour and completion, on a pseudo-terminal that util-linux's `script` makes. */
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test, type TestContext } from "vitest";
import { COMMANDS } from "../../cli/options.js";
import { COMMAND, rulec } from "../support/command.js";
import { requireInstalled } from "../support/peers.js";
import { folderWith } from "../support/running.js";

const ESC = "\x1b";

function terminal(context: TestContext) {
  requireInstalled(context, "script");
  const { cwd, save } = folderWith({
    "bin/rulec": `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`,
    "grammar.xfst": "regex a -> b ;",
    "right.csv": "a,b\n",
    "wrong.csv": "a,c\n",
  });
  chmodSync(join(cwd, "bin/rulec"), 0o755);
  const PATH = join(cwd, "bin") + delimiter + process.env.PATH;
  const env = { PATH, HOME: cwd, TERM: "xterm", LANG: "C.UTF-8" };
  const spawn = (program: string, args: string[], input = "") =>
    spawnSync(program, args, { cwd, env, input, encoding: "utf8", timeout: 100_000 }).stdout;
  const atTerminal = (line: string, keys?: string) =>
    spawn("script", ["-qec", line, "/dev/null"], keys).replaceAll("\r\n", "\n");
  return { atTerminal, spawn, save };
}

describe("colour", () => {
  test.for([
    ["rulec 'a -> [b'", `${ESC}[1;31merror:${ESC}[0m`],
    ["rulec 'a -> [b'", `${ESC}[1;31m^${ESC}[0m`],
    ["rulec 'sh -> x' sh", `${ESC}[1;33mwarning:${ESC}[0m`],
    ["rulec a --frobnicate", `${ESC}[36mhint:${ESC}[0m`],
    ["rulec explain 'a -> b' cat", `${ESC}[35m⟨a⟩${ESC}[0m`],
    ["rulec test 'a -> b' right.csv", `${ESC}[1;32m1 passed, 0 failed${ESC}[0m`],
    ["rulec test 'a -> b' wrong.csv", `${ESC}[1;31mwrong.csv:1:${ESC}[0m`],
    ["rulec diff a a", `${ESC}[1;32mequivalent${ESC}[0m`],
    ["rulec diff a b --words right.csv", `${ESC}[1;31m1 of 1 word affected${ESC}[0m`],
    ["rulec run --help", `${ESC}[1mExample:${ESC}[0m`],
  ])("%s is coloured only at a terminal that wants it", ([line, painted], context) => {
    const { atTerminal } = terminal(context);
    const coloured = atTerminal(`NO_COLOR= ${line}`);
    expect(coloured).toContain(painted);
    for (const plain of [`NO_COLOR=1 ${line}`, `TERM=dumb ${line}`, `${line} 2>&1 | cat`])
      expect(atTerminal(plain), plain).toBe(stripVTControlCharacters(coloured));
  });

  test.for([
    "rulec 'a -> b' cat",
    "rulec explain --json 'a -> b' cat",
    "rulec explain --table 'a -> b' cat",
    "rulec explain 'a -> b' cat -o trace.txt; cat trace.txt",
    "rulec test 'a -> b' wrong.csv | cat",
    "rulec 'a -> [cat' 2> log; cat log",
  ])("%s has none", (line, context) => {
    const printed = terminal(context).atTerminal(line);
    expect(printed).toMatch(/cat|failed/);
    expect(printed).not.toContain(ESC);
  });
});

describe("completion", () => {
  const LINES = [
    ["rulec tok", "rulec tokenize"],
    ["rulec hfst-l", "rulec hfst-lookup"],
    ["rulec help exp", "rulec help explain"],
    ["rulec completion z", "rulec completion zsh"],
    ["rulec --dia", "rulec --dialect"],
    ["rulec tokenize --co", "rulec tokenize --coverage"],
    ["rulec test --co", "rulec test --co"],
    ["rulec apply --dialect f", "rulec apply --dialect foma"],
    ["rulec 'a -> b' --to=pr", "rulec a -> b --to=prolog"],
    ["rulec -f gr", "rulec -f grammar.xfst"],
    ["rulec --file=gr", "rulec --file=grammar.xfst"],
    ["rulec test -f grammar.xfst wr", "rulec test -f grammar.xfst wrong.csv"],
    ["rulec apply --best gr", "rulec apply --best gr"],
    ["rulec apply a -- --dia", "rulec apply a -- --dia"],
  ];

  test.for([
    ["bash", "bash --norc -i", 'eval "$(rulec completion bash)"'],
    ["zsh", "zsh -f -i", 'autoload compinit; compinit -u; eval "$(rulec completion zsh)"'],
    [
      "zsh",
      "zsh -f -i",
      "rulec completion zsh > bin/_rulec; fpath+=(~/bin); autoload compinit; compinit -u",
    ],
    ["fish", "fish -N -i", "rulec completion fish | source"],
  ])("Tab works in %s, started as %j and set up by %j", ([shell, start, setUp], context) => {
    requireInstalled(context, shell);
    const { atTerminal, spawn } = terminal(context);
    // Ctrl-A goes to the start of the line, to make it print itself.
    const typed = LINES.map(([line]) => `${line}\t\x01echo >> got \n`);
    atTerminal(start, `${setUp}\n${typed.join("")}exit\n`);
    expect(spawn("cat", ["got"]).trimEnd().split("\n")).toEqual(LINES.map(([, line]) => line));
  });

  test("offers every command", () => {
    const offers = rulec(["completion", "--", ""]).stdout.match(/^\S+/gm);
    expect(offers).toEqual(expect.arrayContaining([...Object.keys(COMMANDS), "flookup"]));
  });
});
