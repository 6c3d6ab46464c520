import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compose } from "../../src/fst/algebra/compose.js";
import { reverse } from "../../src/fst/algebra/rational.js";
import { type Fst, isEmpty } from "../../src/fst/core/fst.js";
import { topologicalOrder } from "../../src/fst/core/trim.js";
import { equivalent, samePaths } from "../../src/fst/decide/decide.js";
import { Transducer } from "../../src/index.js";
import { conditional, type Conditional, directed, withoutMarkers } from "../reference/karttunen.js";
import { fstOf, wordsUpTo } from "../support/machines.js";
import { seeded } from "../support/property.js";

const operand = (text: string) => withoutMarkers(fstOf(text));
const atom = fc.constantFrom("a", "b", "c", "[a|b]", "\\a", "?");
const fixedLength = fc.array(atom, { minLength: 1, maxLength: 2 }).map((atoms) => atoms.join(" "));
const pattern = fc.oneof(
  fixedLength,
  atom.map((one) => `${one}+`),
  fc.tuple(fixedLength, fixedLength).map(([a, b]) => `[${a} | ${b}]`),
  fc.tuple(atom, atom, atom).map(([a, b, c]) => `${a} ${b}* ${c}`),
);
const output = fc.constantFrom("x", "x y", "a", "b a");
const operator = fc.constantFrom<Conditional["operator"]>("||", "//", "\\\\", "\\/");

function parts(
  upper: string,
  lower: string,
  left: string,
  right: string,
  operator: Conditional["operator"],
) {
  return {
    upper: operand(upper),
    lower: operand(lower),
    left: operand(left),
    right: operand(right),
    operator,
  };
}

function pathCount({ graph }: Fst): number {
  const paths = new Array(graph.stateCount).fill(0);
  for (const state of [...(topologicalOrder(graph) ?? [])].reverse()) {
    paths[state] = Number(graph.finalWeight[state] === 0);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      paths[state] += paths[graph.target[arc]];
  }
  return paths[0];
}

describe("the conditional construction", () => {
  test("is the same relation, proved for all strings, where the rule is a function", () => {
    const anyOperator = fc.constantFrom<Conditional["operator"]>("||", "//", "\\\\");
    const property = fc.property(atom, output, pattern, pattern, anyOperator, (a, b, l, r, op) => {
      const ours = fstOf(`${a} -> ${b} ${op} ${l} _ ${r}`);
      expect(equivalent(ours, conditional(parts(a, b, l, r, op)))).toBe(true);
    });
    fc.assert(property, seeded(60));
  });

  // Equivalence of relations in general is undecidable, so these also compare all short words.
  test("is the same relation for ambiguous and optional rules", () => {
    const words = wordsUpTo("abcq", 4);
    const property = fc.property(
      pattern,
      output,
      pattern,
      pattern,
      operator,
      fc.boolean(),
      (a, b, l, r, op, isOptional) => {
        const ours = fstOf(`${a} ${isOptional ? "(->)" : "->"} ${b} ${op} ${l} _ ${r}`);
        const theirs = conditional({ ...parts(a, b, l, r, op), isOptional });
        expect(equivalent(ours, theirs)).not.toBe(false);
        const outputs = (fst: Fst) => words.map(Transducer.prototype.down, new Transducer(fst));
        expect(outputs(ours)).toEqual(outputs(theirs));
      },
    );
    fc.assert(property, seeded(40));
  });

  test("as published, makes the empty language of a -> b || _ ?", () => {
    const published = { ...parts("a", "b", "0", "?", "||"), right: fstOf("?") };
    expect(isEmpty(conditional(published))).toBe(true);
    expect(new Transducer(fstOf("a -> b || _ ?")).down("aa")).toEqual(["ba"]);
  });

  test("gives a -> b || c _ d several paths for one output, where the UBT gives one", () => {
    const ours = fstOf("a -> b || c _ d");
    const theirs = conditional(parts("a", "b", "c", "d", "||"));
    expect(equivalent(ours, theirs)).toBe(true);
    expect(samePaths(ours, theirs)).toBe(false);
    expect(pathCount(compose(fstOf("c a d"), theirs))).toBeGreaterThan(1);
    expect(pathCount(compose(fstOf("c a d"), ours))).toBe(1);
  });
});

describe("the directed construction is the same relation, proved for all strings", () => {
  test("for @->", () => {
    const property = fc.property(pattern, output, (a, b) => {
      expect(equivalent(fstOf(`${a} @-> ${b}`), directed(operand(a), { lower: operand(b) }))).toBe(
        true,
      );
    });
    fc.assert(property, seeded(60));
  });

  test("for ->@, by reversal", () => {
    const property = fc.property(pattern, output, (a, b) => {
      const theirs = reverse(directed(reverse(operand(a)), { lower: reverse(operand(b)) }));
      expect(equivalent(fstOf(`${a} ->@ ${b}`), theirs)).toBe(true);
    });
    fc.assert(property, seeded(40));
  });

  test("for markup", () => {
    const property = fc.property(pattern, output, output, (a, l, r) => {
      const theirs = directed(operand(a), { before: operand(l), after: operand(r) });
      expect(equivalent(fstOf(`${a} @-> ${l} ... ${r}`), theirs)).toBe(true);
    });
    fc.assert(property, seeded(40));
  });
});
