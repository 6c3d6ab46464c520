import fc from "fast-check";
import { describe, expect, test, type TestContext } from "vitest";
import { compile } from "../../src/index.js";
import { word } from "../reference/arbitrary-regexes.js";
import { type Family, restriction, ruleFamilies, wordsFor } from "../reference/arbitrary-rules.js";
import { rewrite, satisfies } from "../reference/interpreter.js";
import { printRestriction, printRuleSet } from "../reference/print.js";
import { askPeer, foma, hfst, type Peer, type Query, requireInstalled } from "../support/peers.js";
import { seeded } from "../support/property.js";

interface Case extends Query {
  bruteForce: (word: string) => string[];
}

/**
 * Both peers have rare faults even in their best families. A difference is put down to the peer
 * only if the brute-force interpreter sides with rulec, and that must stay the exception.
 */
function expectAgreement(context: TestContext, peer: Peer, arbitrary: fc.Arbitrary<Case>): void {
  requireInstalled(context, ...peer.programs);
  const cases = fc
    .sample(arbitrary, seeded(20))
    .sort((a, b) => a.expression.length - b.expression.length);
  const answers = askPeer(peer, cases);

  const peerFaults = new Set<string>();
  for (const [index, { expression, words, bruteForce }] of cases.entries()) {
    const machine = compile(expression);
    for (const [at, input] of words.entries()) {
      const [ours, theirs] = [machine.down(input), JSON.stringify(answers[index]?.[at])];
      if (JSON.stringify(ours) === theirs) continue;
      const message = `${expression} on "${input}", where ${peer.name} gives ${theirs}`;
      expect(ours, message).toEqual(bruteForce(input));
      peerFaults.add(expression);
    }
  }
  expect(peerFaults.size, [...peerFaults].join("\n")).toBeLessThanOrEqual(cases.length / 4);
}

function ruleCases(family: Family, vocabulary: "literal" | "open"): fc.Arbitrary<Case> {
  return fc.tuple(ruleFamilies(vocabulary)[family], wordsFor(family)).map(([set, words]) => ({
    expression: printRuleSet(set),
    words,
    bruteForce: (input) => rewrite(set, input),
  }));
}

// HFST mishandles a context that is empty on both sides, as in "c => _".
const statedRestriction = restriction("literal").filter(({ contexts }) =>
  contexts.every(({ left, right }) => left.kind !== "empty" || right.kind !== "empty"),
);

const restrictionCases: fc.Arbitrary<Case> = fc
  .tuple(statedRestriction, fc.array(word(7), { minLength: 16, maxLength: 16 }))
  .map(([rule, words]) => ({
    expression: printRestriction(rule),
    words,
    bruteForce: (input) => (satisfies(rule, input) ? [input] : []),
  }));

describe("rulec agrees with foma", () => {
  test.for<Family>([
    "obligatory",
    "optional",
    "left-to-right",
    "both-ways",
    "parallel",
    "markup",
    "epenthesis",
    "two-level",
  ])("on %s rules", (family, context) => {
    expectAgreement(context, foma, ruleCases(family, "open"));
  });

  test("on restrictions", (context) => expectAgreement(context, foma, restrictionCases));
});

describe("rulec agrees with HFST", () => {
  test.for<Family>(["markup", "epenthesis"])("on %s rules", (family, context) => {
    expectAgreement(context, hfst, ruleCases(family, "open"));
  });

  // HFST goes wrong far more often once a rule holds "?" or "\a".
  test.for<Family>(["obligatory", "optional"])(
    "on %s rules of named symbols",
    (family, context) => {
      expectAgreement(context, hfst, ruleCases(family, "literal"));
    },
  );

  test("on restrictions", (context) => expectAgreement(context, hfst, restrictionCases));
});
