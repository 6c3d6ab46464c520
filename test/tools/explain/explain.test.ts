import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, explain, formatExplanation } from "../../../src/index.js";
import { ruleFamilies, wordsFor } from "../../reference/arbitrary-rules.js";
import { licensedCuts } from "../../reference/cuts.js";
import { survivingCuts } from "../../reference/interpreter.js";
import { printRuleSet } from "../../reference/print.js";
import { rulesOf } from "../../reference/syntax.js";
import { errorOf } from "../../support/errors.js";
import { seeded } from "../../support/property.js";

const GRAMMAR = `define Lexicon {cat} "+Pl":{^s} | {fox} "+Pl":{^s} | {dog} ;
define Insert [..] -> e || x "^" _ s ;
define Clean "^" -> 0 ;
define NoDogs ~\${dog} ;
regex Lexicon .o. Insert .o. Clean .o. NoDogs ;`;
const grammar = compile(GRAMMAR, { fileName: "g.xfst" });
const trace = (changes: ReturnType<typeof explain>["derivations"][0]["changes"]) =>
  changes.map(({ step, before, after, matches }) => [
    step.name,
    matches.map((match) => before.slice(match.before.start, match.before.end)).join(),
    after,
  ]);

describe("a cascade", () => {
  test("shows each step that changed the word, with its place and matches", () => {
    const [{ changes }] = explain(grammar, "fox+Pl").derivations;
    expect(trace(changes)).toEqual([
      ["Lexicon", "+Pl", "fox^s"],
      ["Insert", "", "fox^es"],
      ["Clean", "^", "foxes"],
    ]);
    expect(changes[1]).toMatchObject({
      step: { file: "g.xfst", line: 2 },
      matches: [{ before: { start: 4, end: 4 }, after: { start: 4, end: 5 } }],
    });
  });

  test("upward, follows only the forms that lead somewhere", () => {
    const [{ changes }] = explain(grammar, "cats", { direction: "up" }).derivations;
    expect(changes.map(({ step, after }) => [step.name, after])).toEqual([
      ["Clean", "cat^s"],
      ["Lexicon", "cat+Pl"],
    ]);
  });

  test("names the step at which a word dies", () => {
    expect(explain(grammar, "dog").failure).toMatchObject({
      step: { name: "NoDogs" },
      forms: ["dog"],
    });
    expect(explain(grammar, "cow").failure).toMatchObject({ step: { name: "Lexicon" } });
    expect(explain(grammar, "foxs", { direction: "up" }).failure).toMatchObject({
      step: { name: "Lexicon" },
    });
  });

  test("blames flags where they block the word", () => {
    const { failure } = explain(compile('[a "@R.F@"] .o. a -> b'), "a");
    expect([failure?.step, failure?.forms]).toEqual([undefined, ["b"]]);
  });

  test("looks through inversion, nesting and --lazy", () => {
    const text = "define A a -> b; define B b -> c; define Both A .o. B; regex [{a} .o. Both].i;";
    for (const lazy of [false, true]) {
      expect(trace(explain(compile(text, { lazy }), "c").derivations[0].changes)).toEqual([
        ["B", "c", "b"],
        ["A", "b", "a"],
      ]);
    }
  });

  test("derives each output, and names the parallel rule that applied", () => {
    const { derivations } = explain(compile("a (->) x ,\nb -> y"), "ab");
    expect(
      derivations.map(({ output, changes }) => [
        output,
        changes[0].matches.map((match) => match.rule?.line),
      ]),
    ).toEqual([
      ["ay", [2]],
      ["xy", [1, 2]],
    ]);
  });

  test("gives a named rule's table for the word as it reaches that rule", () => {
    const { table } = explain(grammar, "cat+Pl", { rule: "Insert" });
    expect(table).toMatchObject({
      word: "cat^s",
      leftAlone: [{ start: 4, contexts: [{ left: 'x "^"' }] }],
    });
    expect(errorOf(() => explain(grammar, "cat", { rule: "Insret" })).hint).toMatch(/Insert/);
  });
});

describe("a rule's table", () => {
  test("counts the cuts that brute force counts", () => {
    const families = ruleFamilies();
    const single = (text: string) =>
      !/[|]/.test(
        text
          .split(/\|\||\/\/|\\\\|\\\//)[0]
          .split(/>@?/)
          .at(-1) ?? "",
      );
    const sets = fc
      .oneof(families.obligatory, families["left-to-right"], families["right-to-left"])
      .filter((set) => single(printRuleSet(set)));
    const property = fc.property(sets, wordsFor("obligatory"), (set, [word]) => {
      const winners = survivingCuts(rulesOf(set), word).length;
      // A word with no output never reaches the rule, so there is no table to count.
      fc.pre(winners > 0);
      const stages = explain(compile(printRuleSet(set)), word).table?.stages ?? [];
      expect([stages[0].remaining, stages.at(-1)?.remaining]).toEqual([
        licensedCuts(rulesOf(set), word).length,
        winners,
      ]);
    });
    fc.assert(property, seeded(150));
  });

  test("says which side of which context failed, reading lower contexts in the winner", () => {
    const { table } = explain(compile("a -> b // b _ , .#. c _ d"), "baaca");
    expect(table?.leftAlone).toMatchObject([
      { start: 4, text: "a", contexts: [{ left: "b" }, { left: ".#. c", right: "d" }] },
    ]);
  });

  test("stays short when the candidates run to millions, or have no end", () => {
    const many = explain(compile("a+ @-> x"), "a".repeat(20));
    // The cuts of n symbols into copies and runs are the Fibonacci number F(2n + 1).
    expect(many.table?.stages[0].remaining).toBe(165_580_141);
    expect(formatExplanation(many).split("\n").length).toBeLessThan(30);
    expect(
      explain(compile("[..] -> x"), "a").table?.stages.map((stage) => stage.remaining),
    ).toEqual([null, 4, 1]);
  });
});
