import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { wordsUpTo } from "../support/machines.js";

const readFile = (path: string) => (existsSync(path) ? readFileSync(path) : undefined);
const load = (name: string) => {
  const fileName = `examples/syllabifier/${name}.xfst`;
  return compile(readFileSync(fileName, "utf8"), { fileName, readFile });
};
const [exact, counting] = [load("exact"), load("counting")];

/** Every parse but those with a syllable of nothing but epenthesis, which only add violations. */
function parses(word: string): string[] {
  if (word === "") return [""];
  const starts = [{ text: `<${word[0]}>`, length: 1 }];
  for (const onset of ["", "ʔ", "b"]) {
    for (const nucleus of ["a", "ə"]) {
      for (const coda of ["", "b"]) {
        const segments = (onset + nucleus + coda).replace(/[ʔə]/g, "");
        if (segments && word.startsWith(segments))
          starts.push({ text: `(${onset}${nucleus}${coda})`, length: segments.length });
      }
    }
  }
  return starts.flatMap(({ text, length }) =>
    parses(word.slice(length)).map((rest) => text + rest),
  );
}

const RANKING = [/\([aə]/g, /b\)/g, /ə/g, /</g, /ʔ/g];

test("the exact grammar picks the optimal parses", () => {
  for (const word of wordsUpTo("ab", 6)) {
    const optimal = RANKING.reduce((candidates, violation) => {
      const counts = candidates.map((candidate) => candidate.match(violation)?.length ?? 0);
      const least = counts.reduce((a, b) => Math.min(a, b));
      return candidates.filter((_, at) => counts[at] === least);
    }, parses(word));
    expect(exact.down(word)).toEqual(optimal.sort());
  }
});

test("it is exact for words of any length: an optimal parse never loses, and only one parse is left", () => {
  expect(exact.isFunctional()).toBe(true);
  expect(exact.upper().equivalent(counting.upper())).toBe(true);
});

test("counting agrees up to three violations, and not on strengths", () => {
  for (const word of wordsUpTo("ab", 3)) expect(counting.down(word)).toEqual(exact.down(word));
  expect(exact.down("strengths")).toEqual(["<s><t>(re)<n><g><t><h><s>"]);
  expect(counting.down("strengths")).toContain("<s><t><r><e><n><g><t><h><s>");
});
