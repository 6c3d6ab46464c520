/** Reads text with generated pmatch scripts, in rulec and in HFST. */
import { describe, expect, test } from "vitest";
import { comparableStream } from "../../bench/cohorts.js";
import { rulec, withFiles } from "../support/command.js";
import { requireInstalled, run } from "../support/peers.js";
import { seeded } from "../support/property.js";
import { type Script, ScriptWriter } from "./pmatch-scripts.js";
import { type Path, scan } from "./pmatch-terms.js";

const FEATURES = [
  ...["LC", "RC", "NLC", "NRC", "OR", "AND", "edge", "weight in a context", "flag in a context"],
  ...["EndTag", ".t()", "definition", "Ins", "recursion", "function", "separators"],
  ...["range", "Lst", "Exc", "Alpha", "UppercaseAlpha", "LowercaseAlpha", "Num", "Punct"],
  ...["Whitespace", "any symbol", "UpCase", "DownCase", "Cap", "OptCap", "one side recased"],
  ...["weight", "flag", "rewriting", "insertion", "repetition", "multi-character symbol"],
];
const IN_THE_STREAM = {
  "an unmatched stretch": /^:.+\\n$/m,
  "an unknown word": /^\t".*" \?$/m,
  "a token with no reading": /^"<.*\n[^\t]/m,
  "two weights in a cohort": /<W:(.*)>\n\t".*<W:(?!\1>)/,
  "a doubled backslash": /^"<.*\\\\/m,
  "a sub-reading": /^\t\t.*\d>$/m,
  "an input mark": /^\t\t.* "<[^1]+>"$/m,
  "a piece that keeps its space": /> "< .*>"$/m,
  "backtracking, whose pieces have weights of their own": /<W:(.*)> "<.*\n\t\t.*<W:(?!\1>)/,
};

function lightest(paths: Path[]): Path[] {
  const least = Math.min(...paths.map(({ weight }) => weight));
  return paths.filter(({ weight }) => weight === least);
}

/** The winning paths of each match, with the line cut into symbols as `hfst-pmatch` cuts it. */
function winners({ source, root }: Script, line: string): Path[][] {
  return scan(root, line.match(source.includes('"ch"') ? /ch|./g : /./g) ?? []).map(lightest);
}

function withoutTies(script: Script): Script {
  const isClear = (paths: Path[]) => new Set(paths.map(({ output }) => output.join(""))).size === 1;
  return { ...script, lines: script.lines.filter((line) => winners(script, line).every(isClear)) };
}

/** Whether HFST prints one reading at two weights depends on which paths its compiler has merged. */
function withoutReweighedReadings(script: Script): Script {
  const readingOf = ({ output }: Path) => output.join("").replace(/<.*?>/g, "");
  const isClear = (paths: Path[]) =>
    new Set(paths.map(readingOf)).size ===
    new Set(paths.map((path) => `${readingOf(path)} ${path.weight}`)).size;
  // Backtracking matches pieces of a line afresh.
  const inputsOf = (line: string) => [`${line}\n`, ...(line.match(/ab|./g) ?? []), ...line];
  const lines = script.lines.filter((line) =>
    inputsOf(line).every((input) => scan(script.root, [...input]).every(isClear)),
  );
  return { ...script, lines };
}

/** Gives HFST's outputs for the scripts, and the shortest cases on which rulec differs. */
function compare(scripts: Script[], program: string, option: string) {
  const differences: string[] = [];
  const outputs = scripts.map(({ source, lines }) =>
    withFiles({ "a.pmscript": source }, (cwd) => {
      const compiled = run("hfst-pmatch2fst", ["a.pmscript", "-o", "a.pmhfst"], cwd);
      expect(compiled.status, source).toBe(0);
      const input = lines.map((line) => `${line}\n`).join("");
      const theirs = run(program, [option, "a.pmhfst"], cwd, input);
      expect(theirs.status, source).toBe(0);
      const ours = rulec([program, option, "a.pmscript"], { input, cwd });
      const [here, there] = [ours, theirs].map(({ stdout }) => comparableStream(stdout));
      if (ours.status !== 0) differences.push(`${source}${ours.stderr}`);
      else if (here !== there) differences.push(`${source}${firstDifference(here, there, lines)}`);
      return theirs.stdout;
    }),
  );
  return { outputs, differences: differences.sort((a, b) => a.length - b.length).slice(0, 5) };
}

function firstDifference(ours: string, theirs: string, lines: readonly string[]): string {
  const [here, there] = [ours.split("\n"), theirs.split("\n")];
  const at = [...here, undefined].findIndex((line, index) => line !== there[index]);
  const around = (all: string[]) => all.slice(Math.max(0, at - 3), at + 4);
  return JSON.stringify({ at, rulec: around(here), HFST: around(there), lines });
}

describe("generated scripts give HFST's output", () => {
  const PROGRAMS = ["hfst-pmatch2fst", "hfst-pmatch", "hfst-tokenize"];
  function sample(runs: number, kind: "nested" | "tokeniser"): Script[] {
    const writer = new ScriptWriter();
    return Array.from({ length: seeded(runs).numRuns }, () => writer[kind]());
  }

  test("hfst-pmatch -n", (context) => {
    requireInstalled(context, ...PROGRAMS);
    const scripts = sample(50, "nested").map(withoutTies);
    const matches = scripts.flatMap((script) =>
      script.lines.flatMap((line) => winners(script, line)),
    );
    const used = new Set(matches.flat().flatMap(({ features }) => features));
    expect(FEATURES.filter((feature) => !used.has(feature))).toEqual([]);
    const { outputs, differences } = compare(scripts, "hfst-pmatch", "-n");
    const tagged = outputs.filter((output) => output.includes("</"));
    expect(tagged.length).toBeGreaterThan(0.7 * scripts.length);
    expect(differences).toEqual([]);
  });

  test("hfst-tokenize -n", (context) => {
    requireInstalled(context, ...PROGRAMS);
    const { outputs, differences } = compare(sample(10, "nested"), "hfst-tokenize", "-n");
    const segmented = outputs.filter((output) => /.\n./.test(output));
    expect(segmented.length).toBeGreaterThan(0.6 * outputs.length);
    expect(differences).toEqual([]);
  });

  test("hfst-tokenize -g", (context) => {
    requireInstalled(context, ...PROGRAMS);
    const scripts = sample(35, "tokeniser").map(withoutReweighedReadings);
    const { outputs, differences } = compare(scripts, "hfst-tokenize", "-g");
    for (const [what, pattern] of Object.entries(IN_THE_STREAM))
      expect(pattern.test(outputs.join("")), what).toBe(true);
    expect(differences).toEqual([]);
  });
});
