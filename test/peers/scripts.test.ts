/** Runs generated scripts in rulec and in a peer, and looks words up in every machine of the stack. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Dialect, runScript } from "../../src/index.js";
import { wordsUpTo } from "../support/machines.js";
import { foma, hfst, inTemporaryFolder, requireInstalled } from "../support/peers.js";
import { seeded } from "../support/property.js";
import { printedBy } from "../support/scripts.js";
import { algebraScripts, flagScripts } from "./arbitrary-scripts.js";

const WORDS = [...wordsUpTo("abXkq", 2).slice(1), "aab", "aba", "Xab", "kaa", "kab", "abX", "aXb"];
const QUERIES = WORDS.flatMap(
  (word) =>
    [
      ["down", word],
      ["up", word],
    ] as const,
);
/** The peers cut an infinite list off at a point of their own, and may take minutes to reach it. */
const MAX_OUTPUTS = 20;

/** For each query, its distinct outputs, each at its lightest weight. */
function answersIn(lines: string[]): string[][] {
  const blocks = lines
    .join("\n")
    .split(/^next$/m)
    .slice(1, -1);
  return blocks.map((block) => {
    const lightest = new Map<string, number>();
    for (const line of block.split("\n").slice(1, -1)) {
      if (/^(\?\?\?|warning.*)$/.test(line)) continue;
      const [text, weight = "0"] = line.replaceAll("@_UNKNOWN_SYMBOL_@", "?").split("\t");
      lightest.set(
        text.trimEnd(),
        Math.min(Number(weight), lightest.get(text.trimEnd()) ?? Infinity),
      );
    }
    return [...lightest].map(([text, weight]) => `${text} ${weight}`).sort();
  });
}

describe.each([
  ["foma", foma],
  ["hfst", hfst],
] as const)("as in %s", (dialect: Dialect, peer) => {
  function compare(scripts: fc.Arbitrary<string>, runs: number) {
    let answered = 0;
    const sample = fc.sample(scripts, seeded(runs));
    const differences = sample.flatMap((script) => {
      const queries = runScript(script, { dialect })
        .reverse()
        .map((machine) =>
          QUERIES.filter(
            ([direction, word]) =>
              !machine.lookup(word, { direction, limit: MAX_OUTPUTS }).truncated,
          ).map((query) => query.join(" ")),
        );
      const lookups = queries.map((some) => some.map((query) => `echo next\n${query}\n`).join(""));
      // foma leaves debugging text at the start of a line, and dies of popping its last machine.
      const preamble = `${script}\necho\n${dialect === "hfst" ? "set print-weight ON\n" : ""}`;
      const whole = `${preamble}${lookups.join("pop stack\n")}echo next\n`;
      const ours = printedBy(whole, {}, { dialect });
      const theirs = inTemporaryFolder((folder) => peer.runScript(whole, folder)).split("\n");
      const names = queries.flat();
      const [here, there] = [ours, theirs].map((lines) =>
        answersIn(lines).flatMap((outputs, at) =>
          outputs.length > 0 ? [`${names[at]}: ${outputs}`] : [],
        ),
      );
      answered += Number(here.length > 0);
      const [onlyHere, onlyThere] = [
        here.find((line) => !there.includes(line)),
        there.find((line) => !here.includes(line)),
      ];
      return (onlyHere ?? onlyThere) ? [JSON.stringify({ script, onlyHere, onlyThere })] : [];
    });
    expect(differences.sort((a, b) => a.length - b.length).slice(0, 12)).toEqual([]);
    expect(answered).toBeGreaterThan(0.7 * sample.length);
  }

  test("stack commands, substitution and weights", (context) => {
    requireInstalled(context, ...peer.programs);
    compare(algebraScripts(dialect), 150);
  });

  test("flags and settings", (context) => {
    requireInstalled(context, ...peer.programs);
    compare(flagScripts(dialect), 80);
  });
});
