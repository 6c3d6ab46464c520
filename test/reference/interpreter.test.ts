import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { seeded } from "../support/property.js";
import { FAMILIES, ruleFamilies, wordsFor } from "./arbitrary-rules.js";
import { licensedCuts, lowerOf, matchesOf } from "./cuts.js";
import { cutsByPreference, interpret, outputsOf, rewrite, satisfies } from "./interpreter.js";
import { parseRestriction, parseRuleSet } from "./parse.js";
import { printRuleSet } from "./print.js";
import { directionOf, rulesOf } from "./syntax.js";

interface Row {
  family: string;
  rule: string;
  direction: "down" | "up";
  cases: Record<string, string[]>;
}

const rows = readFileSync(new URL("../fixtures/conformance/rules.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line) as Row);
const conformanceFamilies = [...new Set(rows.map((row) => row.family))];
const families = ruleFamilies();

describe("the interpreter", () => {
  test.each(conformanceFamilies)("gives the outputs of every %s conformance case", (family) => {
    for (const { rule, direction, cases } of rows.filter((row) => row.family === family)) {
      const set = parseRuleSet(rule);
      const outputs = Object.keys(cases).map((word) => [word, rewrite(set, word)]);
      expect(directionOf(set), rule).toBe(direction);
      expect(Object.fromEntries(outputs), rule).toEqual(cases);
    }
  });

  test.each([
    ["a b @-> x , a @-> y", "ab", ["x"]],
    ["a @-> b \\\\ _ a", "aaa", ["aba"]],
    ["[a+ b+ | b+ a+] @-> x \\/ _ x", "aabbaax", ["xxx"]],
    ["[.a*.] -> x", "bab", ["xbxxxbx"]],
    ["a -> b | c // b _", "baa", ["bbb", "bbc", "bca"]],
    ["a -> x || ~b _", "ba", ["bx"]],
    ["a -> x || [~0] _", "aa", ["ax"]],
  ])("applies %s to %s", (rule, word, outputs) => {
    expect(rewrite(parseRuleSet(rule), word)).toEqual(outputs);
  });

  test.each([
    ["k (->) g::1", "kk", { kk: 0, gk: 1, kg: 1, gg: 2 }],
    ["k @-> g::1 , k l @-> h::5", "kl", { h: 5 }],
    ["k -> g::2 ,, k -> g::-0.5", "kk", { gg: -1 }],
  ])("weighs the outputs of %s by their lightest surviving cuts", (rule, word, weights) => {
    expect(Object.fromEntries(interpret(parseRuleSet(rule), word))).toEqual(weights);
  });

  test("accepts a word only if every occurrence of a restricted string is in a context", () => {
    const rule = parseRestriction("a => b _ , _ c .#.");
    const accepted = ["", "ba", "ac", "baac", "a", "acc", "baa"].filter((w) => satisfies(rule, w));
    expect(accepted).toEqual(["", "ba", "ac", "baac"]);
  });

  test("reads the matches of a cut in that cut's own lower string", () => {
    const rules = rulesOf(parseRuleSet("a -> b // b _"));
    const starts = licensedCuts(rules, "baa").map((cut) => [
      lowerOf(cut.pieces),
      matchesOf(rules, cut).map((match) => match.start),
    ]);
    expect(Object.fromEntries(starts)).toEqual({ baa: [1], bba: [1, 2], bbb: [1, 2] });
  });

  test("refuses an optional rule against the grain, whose meaning is open", () => {
    expect(() => rewrite(parseRuleSet("a (@->) b \\\\ _ a"), "aa")).toThrow("open");
  });

  test.each(["left-to-right", "right-to-left", "parallel-directed"] as const)(
    "gives the same outputs by preference as by conditions for %s rules",
    (family) => {
      fc.assert(
        fc.property(families[family], wordsFor(family), (set, words) => {
          for (const word of words)
            expect(outputsOf(cutsByPreference(rulesOf(set), word))).toEqual(interpret(set, word));
        }),
        seeded(40),
      );
    },
  );
});

describe("the random rule sets", () => {
  test("cover every conformance family", () => {
    expect(FAMILIES).toEqual(expect.arrayContaining(conformanceFamilies));
  });

  test.each(FAMILIES)("keep their meaning when %s rules are printed and read back", (family) => {
    fc.assert(
      fc.property(families[family], wordsFor(family), (set, [word]) => {
        expect(interpret(parseRuleSet(printRuleSet(set)), word)).toEqual(interpret(set, word));
      }),
      seeded(30),
    );
  });
});
