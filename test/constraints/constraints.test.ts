import { expect, test } from "vitest";
import * as rulec from "../../src/index.js";
import { ruleOf } from "../support/stages.js";

const { buildUbt, epenthesis, leftmost, longest, obligatory, rightmost, shortest } = rulec;

function survivors(match: string, word: string, ...constraints: rulec.Constraint[]): string[] {
  const ubt = buildUbt([ruleOf(match, "x", "0", "0", { arrow: [] })]);
  return [
    ...constraints.reduce((candidates, one) => candidates.constrain(one), ubt).cuts(word),
  ].sort();
}

test.each([
  [obligatory, "a b | b a", "aba", ["a ⟨ba:x⟩", "⟨ab:x⟩ a"]],
  [leftmost, "a b | b a", "aba", ["a b a", "⟨ab:x⟩ a"]],
  [rightmost, "a b | b a", "aba", ["a b a", "a ⟨ba:x⟩"]],
  [longest, "a (b)", "ab", ["a b", "⟨ab:x⟩"]],
  [shortest, "a (b)", "ab", ["a b", "⟨a:x⟩ b"]],
  [rulec.longestFromRight, "(a) b", "ab", ["a b", "⟨ab:x⟩"]],
  [rulec.shortestFromRight, "(a) b", "ab", ["a b", "a ⟨b:x⟩"]],
  [epenthesis, "0", "a", ["a", "a ⟨0:x⟩", "⟨0:x⟩ a", "⟨0:x⟩ a ⟨0:x⟩"]],
])("$name alone, on %2$s", (constraint, match, word, cuts) => {
  expect(survivors(match, word, constraint)).toEqual(cuts);
});

test("obligatory asks for an insertion at every boundary", () => {
  expect(survivors("0", "a", epenthesis, obligatory)).toEqual(["⟨0:x⟩ a ⟨0:x⟩"]);
});

test("constraints compose in any order", () => {
  expect(survivors("a+", "baaa", obligatory, leftmost, longest)).toEqual(["b ⟨aaa:x⟩"]);
  expect(survivors("a+", "baaa", longest, leftmost, obligatory)).toEqual(["b ⟨aaa:x⟩"]);
});

test("an arrow is its list of constraints", () => {
  const names = (match: string, arrow: string) =>
    buildUbt([ruleOf(match, "x", "0", "0", { arrow })]).constraints.map((one) => one.name);
  expect(names("a", "@>")).toEqual(["obligatory", "leftmost", "shortest"]);
  expect(names("a", "(->@)")).toEqual(["rightmost", "longest"]);
  expect(names("a*", "->")).toEqual(["epenthesis", "obligatory"]);
});
