/** Constraints are values, and applying them one by one gives what the arrow made of them gives. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ruleOrder } from "../../examples/preferences.js";
import { attemptWithin } from "../../src/base/budget/speculation.js";
import { samePaths } from "../../src/fst/decide/decide.js";
import {
  buildUbt,
  compile,
  compileRules,
  type Constraint,
  defineConstraint,
  leftmost,
  longest,
  longestFromRight,
  mirror,
  obligatory,
  rightmost,
  type RuleSpec,
  shortest,
  shortestFromRight,
} from "../../src/index.js";
import { FAMILIES, ruleFamilies, wordsFor } from "../reference/arbitrary-rules.js";
import { rewrite } from "../reference/interpreter.js";
import { printRegex, printRuleSet } from "../reference/print.js";
import { directionOf, meaningOf, type Regex, type Rule, rulesOf } from "../reference/syntax.js";
import { seeded } from "../support/property.js";
import { ruleOf } from "../support/stages.js";

const early = defineConstraint("early", {
  prefer: "SameStretch Open:0 [Output:0]* Symbol SameSymbols",
});
const late = mirror(early, "late");
const once = defineConstraint("once", { forbid: "[$Open]^2" });

const staged = (specs: RuleSpec[], constraints: Constraint[]) =>
  constraints.reduce((rest, one) => rest.constrain(one), buildUbt(specs)).removeBrackets();

describe("arrows that list the same constraints compete", () => {
  const beside = (arrow: string, own: Constraint[], rules: string, word: string) =>
    compile(rules.replace("THEIRS", arrow), { arrows: { "-1>": own } }).down(word);

  test.each([
    ["in another order", [obligatory, longest, leftmost]],
    ["twice", [leftmost, obligatory, longest, leftmost]],
    ["mirrored back", [mirror(obligatory), mirror(rightmost), mirror(mirror(longest))]],
  ])("%s", (_, own) => expect(beside("@->", own, "a b THEIRS x , a -1> y", "ab")).toEqual(["x"]));

  test("made by mirror", () => {
    const own = [obligatory, mirror(leftmost), mirror(longest)];
    expect(beside("->@", own, "a b THEIRS x , b -1> y", "ab")).toEqual(["x"]);
  });

  test("defined twice", () => {
    const again = defineConstraint("again", {
      rival: "Pieces Mark OpenLater Inside Close EndMark Anything",
    });
    const arrows = { "-1>": [obligatory, ruleOrder], "-2>": [again, obligatory] };
    expect(compile("a -1> x , a -2> y", { arrows }).down("a")).toEqual(["x"]);
  });

  test("and the optional form drops obligatory, however it was made", () => {
    const arrows = { "-1>": [mirror(obligatory)] };
    expect(compile("a (-1>) x", { arrows }).down("a")).toEqual(["a", "x"]);
  });
});

test("a constraint that no arrow lists takes the form that its rules need", () => {
  const against = [ruleOf("a a", "b", "0", "a", { contextOperator: "\\\\" })];
  expect(staged(against, [obligatory, leftmost, longest]).down("aaaaa")).toEqual(["abaa"]);
  const two = [ruleOf("a", "x"), ruleOf("a", "y")];
  expect(staged(two, [obligatory, ruleOrder]).down("a")).toEqual(["x"]);
  expect(staged([ruleOf("0", "x")], []).down("a")).toEqual(["a", "ax", "xa", "xax"]);
});

test("OpenOwn is the bracket of one rule", () => {
  const apart = defineConstraint("apart", { forbid: "$[OpenOwn Inside Close OpenOwn]" });
  const arrows = { "-1>": [obligatory, apart] };
  expect(compile("a -1> x , a -1> y", { arrows }).down("aa")).toEqual(["xy", "yx"]);
});

test("relations apply in the order listed, whichever rule comes first", () => {
  const arrows = { "-1>": [once, late], "-2>": [once, early, late] };
  expect(compile("q -1> q , a -2> x", { arrows }).down("aa")).toEqual(["xa"]);
});

const machineOf = (regex: Regex) => compile(printRegex(regex), { dialect: "hfst" });

function specOf({ centre, contexts, operator }: Rule, arrow: RuleSpec["arrow"]): RuleSpec {
  return {
    match: machineOf(centre.kind === "transducer" ? centre.relation : centre.upper),
    ...(centre.kind === "replace" && { replacement: machineOf(centre.lower) }),
    ...(centre.kind === "markup" && {
      markup: { before: machineOf(centre.before), after: machineOf(centre.after) },
    }),
    contexts: contexts.map(({ left, right }) => ({
      left: machineOf(left),
      right: machineOf(right),
    })),
    contextOperator: operator,
    arrow,
  };
}

function constraintsOf({ arrow, optional }: Rule): Constraint[] {
  const { directed } = meaningOf(arrow);
  const preferences = {
    left: { place: leftmost, longest, shortest },
    right: { place: rightmost, longest: longestFromRight, shortest: shortestFromRight },
  }[directed?.from];
  return [
    ...(optional ? [] : [obligatory]),
    ...(directed ? [preferences.place, preferences[directed.prefers]] : []),
  ];
}

/** An order that the manual calls equivalent: any, so long as relations keep theirs. */
function reordered(constraints: Constraint[], random: () => number): Constraint[] {
  const isRelation = (one: Constraint) => one === early || one === late;
  const relations = constraints.filter(isRelation);
  return constraints
    .map((constraint) => ({ constraint, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ constraint }) => (isRelation(constraint) ? relations.shift() : constraint))
    .map((constraint) => (random() % 3 === 0 ? mirror(mirror(constraint)) : constraint));
}

/** Comparing the cuts of rules with long contexts now and then takes millions of states. */
function unlessTooLarge<T>(action: () => T): T {
  const result = attemptWithin(20_000, action);
  fc.pre(result !== undefined);
  return result;
}

const randoms = fc.infiniteStream(fc.noBias(fc.nat(1000))).map((all) => () => all.next().value);
const families = ruleFamilies();

describe.each(FAMILIES)("%s rules", (family) => {
  const sets = families[family].map((set) =>
    Object.assign(set, { [fc.toStringMethod]: () => printRuleSet(set) }),
  );

  /** What `buildUbt` is told. If all the arrows are the same, that is only which way they point. */
  function declared(rules: Rule[], random: () => number): RuleSpec[] {
    const isUniform = new Set(rules.map((rule) => `${rule.arrow} ${rule.optional}`)).size === 1;
    const plain = random() % 2;
    return rules.map((rule) => {
      const { inverted, bothWays } = meaningOf(rule.arrow);
      if (!isUniform) return specOf(rule, reordered(constraintsOf(rule), random));
      if (bothWays && !rule.optional) return specOf(rule, "<->");
      return specOf(rule, (inverted ? ["<-", "(<-)"] : ["->", "(->)"])[plain]);
    });
  }

  test("stage by stage mean what the reference says", () => {
    const property = fc.property(sets, wordsFor(family), randoms, (set, words, random) => {
      const rules = rulesOf(set);
      const order = reordered([...new Set(rules.flatMap(constraintsOf))], random);
      const machine = staged(declared(rules, random), order);
      for (const word of words)
        expect(machine[directionOf(set)](word).sort(), word).toEqual(rewrite(set, word));
    });
    fc.assert(property, seeded(20));
  });

  // No list of constraints makes an arrow that points both ways.
  if (family === "both-ways") return;

  test("stage by stage equal their arrow, with users' constraints", () => {
    const owns = fc.shuffledSubarray([ruleOrder, mirror(ruleOrder), once, early, late], {
      minLength: 1,
      maxLength: 3,
    });
    let changed = 0;
    const property = fc.property(sets, owns, randoms, (set, own, random) => {
      const rules = rulesOf(set);
      const withOwn = (added: Constraint[]) => {
        const machine = compileRules(
          rules.map((rule) => specOf(rule, [...constraintsOf(rule), ...added])),
        );
        return directionOf(set) === "up" ? machine.invert() : machine;
      };
      const order = reordered([...new Set(rules.flatMap(constraintsOf)), ...own], random);
      const [expected, found] = unlessTooLarge(() => [
        withOwn(own),
        staged(declared(rules, random), order),
      ]);
      expect(samePaths(found.core, expected.core)).toBe(true);
      changed += Number(!samePaths(expected.core, withOwn([]).core));
    });
    fc.assert(property, seeded(15));
    expect(changed).toBeGreaterThan(0);
  });
});
