import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { word } from "../reference/arbitrary-regexes.js";
import { FAMILIES, restriction, ruleFamilies, wordsFor } from "../reference/arbitrary-rules.js";
import { interpret, rewrite, satisfies } from "../reference/interpreter.js";
import { printRestriction, printRuleSet } from "../reference/print.js";
import { directionOf, type Regex, type RuleSet } from "../reference/syntax.js";
import { seeded } from "../support/property.js";

const RUNS = 100;
const families = ruleFamilies();

/** Makes a counterexample print as the rule's text instead of as its syntax tree. */
function withText<T>(trees: fc.Arbitrary<T>, print: (tree: T) => string) {
  return trees.map((tree) => ({ tree, text: print(tree), [fc.toStringMethod]: () => print(tree) }));
}

describe("compiled rules agree with the brute-force interpreter", () => {
  test.each(FAMILIES)("on the outputs of %s rules", (family) => {
    const sets = withText(families[family], printRuleSet);
    fc.assert(
      fc.property(sets, wordsFor(family), ({ tree, text }, words) => {
        const machine = compile(text);
        for (const input of words)
          expect(machine[directionOf(tree)](input).sort(), input).toEqual(rewrite(tree, input));
      }),
      seeded(RUNS),
    );
  });

  test("where the first rule has nothing to write", () => {
    const nothing: Regex = { kind: "complement", body: { kind: "star", body: { kind: "any" } } };
    const emptied = (set: RuleSet): RuleSet => {
      const [{ centre, ...mapping }, ...others] = set[0].mappings;
      const without =
        centre.kind === "replace"
          ? { ...centre, lower: nothing }
          : centre.kind === "markup"
            ? { ...centre, after: nothing }
            : centre;
      return set.with(0, { ...set[0], mappings: [{ ...mapping, centre: without }, ...others] });
    };
    let rejected = 0;
    for (const family of FAMILIES) {
      const property = fc.property(
        withText(families[family].map(emptied), printRuleSet),
        wordsFor(family),
        ({ tree, text }, words) => {
          const machine = compile(text);
          for (const input of words) {
            const outputs = rewrite(tree, input);
            expect(machine[directionOf(tree)](input).sort(), input).toEqual(outputs);
            rejected += Number(outputs.length === 0);
          }
        },
      );
      fc.assert(property, seeded(RUNS / 5));
    }
    expect(rejected).toBeGreaterThan(RUNS);
  });

  test("on the weight of each output", () => {
    const sets = withText(families.weighted, printRuleSet);
    fc.assert(
      fc.property(sets, wordsFor("weighted"), ({ tree, text }, words) => {
        const machine = compile(text);
        for (const input of words) {
          const expected = interpret(tree, input);
          const { outputs, weights } = machine.lookup(input, { limit: expected.size + 1 });
          // Adding zero turns -0 into 0, which the comparison would tell apart.
          const found = new Map(outputs.map((output, index) => [output, weights[index] + 0]));
          expect(found, input).toEqual(expected);
        }
      }),
      seeded(RUNS),
    );
  });

  test("on the words that a restriction accepts", () => {
    const words = fc.array(word(7), { minLength: 1, maxLength: 24, size: "max" });
    fc.assert(
      fc.property(withText(restriction(), printRestriction), words, ({ tree, text }, inputs) => {
        const machine = compile(text);
        for (const input of inputs)
          expect(machine.down(input), input).toEqual(satisfies(tree, input) ? [input] : []);
      }),
      seeded(RUNS),
    );
  });
});
