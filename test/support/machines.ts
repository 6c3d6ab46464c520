import fc from "fast-check";
import { compile } from "../../src/index.js";

export const fstOf = (expression: string) => compile(expression).core;

/** Every string over `letters` up to a length. */
export function wordsUpTo(letters: string, length: number): string[] {
  const words = [""];
  for (const word of words)
    if (word.length < length) for (const letter of letters) words.push(word + letter);
  return words;
}

function expressionsOver(atoms: string[]): fc.Arbitrary<string> {
  return fc.letrec<{ any: string }>((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => `[${a} ${b}]`),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => `[${a} | ${b}]`),
      tie("any").map((a) => `[${a}]*`),
    ),
  })).any;
}

const LANGUAGE_ATOMS = ["a", "b", "c", "?", "0", "\\a", "[a|b]", '"+Pl"'];
export const languageText = expressionsOver(LANGUAGE_ATOMS);
export const relationText = expressionsOver([
  ...LANGUAGE_ATOMS,
  "a:b",
  "b:0",
  "0:c",
  "?:a",
  "b:?",
  "?:?",
  "[a|b]:[a|b]",
]);
/** Relations that give each string finitely many outputs, all of them known symbols. */
export const finiteRelationText = expressionsOver([
  "a",
  "b",
  "?",
  "\\a",
  "a:b",
  "b:0",
  "?:a",
  "a:[b c]",
  "[a|b]:[a|b]",
  "[[a|b]:[a|b] - a - b]",
]);
