import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrows, ruleOrder } from "../../examples/preferences.js";
import { compile, defineConstraint, mirror, obligatory } from "../../src/index.js";
import { ruleFamilies, wordsFor } from "../reference/arbitrary-rules.js";
import { type Cut, isCopy, licensedCuts, matchesOf } from "../reference/cuts.js";
import { outputsOf, survivingCuts } from "../reference/interpreter.js";
import { printRuleSet } from "../reference/print.js";
import { type Rule, type RuleSet, rulesOf } from "../reference/syntax.js";
import { errorOf } from "../support/errors.js";
import { seeded } from "../support/property.js";

/** Parallel sets with upper contexts, all under one arrow. */
const sets = ruleFamilies().parallel.map((set): RuleSet =>
  set.map((group) => ({
    ...group,
    operator: "||",
    mappings: group.mappings.map((mapping) => ({ ...mapping, arrow: "@->", optional: false })),
  })),
);

function expectSame(arrow: string, winners: (rules: Rule[], word: string) => Cut[], runs: number) {
  const property = fc.property(sets, wordsFor("parallel"), (set, words) => {
    const machine = compile(printRuleSet(set).replaceAll("@->", arrow), { arrows });
    for (const word of words)
      expect(machine.down(word), word).toEqual(
        [...outputsOf(winners(rulesOf(set), word)).keys()].sort(),
      );
  });
  fc.assert(property, seeded(runs));
}

describe("rule order as the tie-break", () => {
  test("picks the first of equally long matches, and still the longest", () => {
    expect(compile("a @1-> x , [a|b] @1-> y , a b @1-> z", { arrows }).down("abba")).toEqual([
      "zyx",
    ]);
    expect(compile("a (@1->) x , a (@1->) y", { arrows }).down("a")).toEqual(["a", "x"]);
  });

  test("agrees with brute force", () => {
    const usesFirstRules = (rules: Rule[]) => (cut: Cut) =>
      !matchesOf(rules, cut).some((match) =>
        cut.pieces.some(
          ({ start, end, rule }) =>
            rule !== null && start === match.start && end === match.end && match.rule < rule,
        ),
      );
    expectSame(
      "@1->",
      (rules, word) => survivingCuts(rules, word).filter(usesFirstRules(rules)),
      60,
    );
  });

  test("is the same from the right", () => {
    const own = [obligatory, mirror(ruleOrder)];
    expect(compile("a -1> x , a -1> y", { arrows: { "-1>": own } }).down("a")).toEqual(["x"]);
  });
});

describe("longest match before leftmost", () => {
  test("lets a longer match win over one that starts earlier", () => {
    expect(compile("[a b | b c d] @@-> x", { arrows }).down("abcd")).toEqual(["ax"]);
    expect(compile("[a b | b c] @@-> x", { arrows }).down("abc")).toEqual(["xc"]);
  });

  test("agrees with taking the matches greedily", () => {
    const greedyCuts = (rules: Rule[], word: string) => {
      const cuts = licensedCuts(rules, word);
      const byPriority = matchesOf(rules, cuts[0]).sort(
        (a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start,
      );
      const taken: typeof byPriority = [];
      for (const match of byPriority)
        if (taken.every((other) => other.end <= match.start || match.end <= other.start))
          taken.push(match);
      const spans = (list: { start: number; end: number }[]) =>
        list
          .map(({ start, end }) => `${start}-${end}`)
          .sort()
          .join();
      return cuts.filter(
        (cut) => spans(cut.pieces.filter((piece) => !isCopy(piece))) === spans(taken),
      );
    };
    expectSame("@@->", greedyCuts, 30);
  });
});

test("a constraint may compare cuts, or forbid them", () => {
  const early = defineConstraint("early", {
    prefer: "SameStretch Open:0 [Output:0]* Symbol SameSymbols",
  });
  const once = defineConstraint("once", { forbid: "[$Open]^2" });
  expect(compile("a -1> x", { arrows: { "-1>": [once, early] } }).down("baa")).toEqual(["bxa"]);
  expect(compile("a -1> x", { arrows: { "-1>": [once, mirror(early)] } }).down("baa")).toEqual([
    "bax",
  ]);
});

describe("mistakes are reported", () => {
  test.each([
    [{ prefer: "SameSymbols" }, /beats itself/],
    [{ rival: "Pieces (Mark Symbol EndMark) Anything" }, /beats itself/],
    [{ rival: "Pieces Mrak Symbol EndMark Anything" }, /Mrak is not a part/],
    [{ forbid: "Open:Close" }, /takes a language/],
    [{ rival: "[Pieces" }, /never closed/],
  ])("%j", (definition, message) =>
    expect(errorOf(() => defineConstraint("mine", definition)).message).toMatch(message),
  );

  test("a cut that beats itself by another alignment", () => {
    const mine = defineConstraint("mine", { prefer: "Anything Open:0 0:Open Anything" });
    expect(
      errorOf(() => compile("a -1> x", { arrows: { "-1>": [obligatory, mine] } })).message,
    ).toMatch(/mine, every cut of "a" is beaten/);
  });

  test("a spelling that could be a symbol", () => {
    expect(errorOf(() => compile("a", { arrows: { to: [] } })).message).toMatch(
      /cannot be an arrow/,
    );
  });
});
