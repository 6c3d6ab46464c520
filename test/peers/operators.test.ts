import fc from "fast-check";
import { describe, expect, test, type TestContext } from "vitest";
import { compile } from "../../src/index.js";
import { askPeer, foma, hfst, type Peer, requireInstalled } from "../support/peers.js";
import { seeded } from "../support/property.js";
import {
  count,
  language,
  letter,
  namedLanguage,
  relation,
  symbolPair,
  text,
  UNBRACKETED,
} from "./expressions.js";

const wordsOfLength = (length: number): string[] =>
  length === 0 ? [""] : wordsOfLength(length - 1).flatMap((w) => [w + "a", w + "b", w + "c"]);

// No expression names q, so it tests what happens to an unknown symbol.
const WORDS = [...[0, 1, 2, 3].flatMap(wordsOfLength), "q", "aq", "qb", "cqa", "aaaa", "abab"];

/** Makes every result finite, and spells out the unknown outputs that each tool prints its way. */
const bounded = (expression: string) => `[${expression}] .o. [a | b | c | q]^<5`;

interface Case {
  ours: string;
  theirs: string;
}

const spelledAlike = (expressions: fc.Arbitrary<string>) =>
  expressions.map((expression) => ({ ours: expression, theirs: expression }));

function expectAgreement(
  context: TestContext,
  peers: Peer[],
  arbitrary: fc.Arbitrary<Case>,
  runs: number,
): void {
  requireInstalled(context, ...peers.flatMap((peer) => peer.programs));
  const { seed, numRuns } = seeded(runs);
  // With one seed for all, every operator would be tried on the same few operands.
  const ownSeed = [...context.task.name].reduce((sum, c) => (sum * 31 + c.charCodeAt(0)) | 0, seed);
  // Batching rules out shrinking, so the shortest failure is reported instead.
  const cases = fc
    .sample(arbitrary, { seed: ownSeed, numRuns })
    .sort((a, b) => a.ours.length - b.ours.length);
  const queries = cases.map(({ theirs }) => ({ expression: bounded(theirs), words: WORDS }));
  const [first, ...others] = peers.map((peer) => askPeer(peer, queries));

  let compared = 0;
  for (const [index, { ours }] of cases.entries()) {
    const expected = first[index];
    const isDisputed = others.some(
      (other) => JSON.stringify(other[index]) !== JSON.stringify(expected),
    );
    if (!expected || isDisputed) continue;
    compared++;
    const machine = compile(bounded(ours));
    for (const [at, word] of WORDS.entries())
      expect(machine.down(word), `${ours} on "${word}"`).toEqual(expected[at]);
  }
  expect(compared, "expressions that the peers accept and agree on").toBeGreaterThan(
    cases.length / 3,
  );
}

describe("operators that foma and HFST both have", () => {
  test.for(
    Object.entries({
      "A*": text`${relation}*`,
      "A+": text`${relation}+`,
      "(A)": text`(${relation})`,
      "A B": text`${relation} ${relation}`,
      "A | B": text`${relation} | ${relation}`,
      "A & B": text`${language} & [${language}+]`,
      "A - B": text`[${language}+] - ${language}`,
      "\\A": text`\\${language}`,
      "~A": text`~${language}`,
      "A / B": text`${language} / ${language}`,
      $A: text`$[${relation}]`,
      "$.A": text`$.[${letter} ${language}]`,
      "$?A": text`$?[${letter} ${language}]`,
      "A^n": text`${relation}^${count}`,
      "A^{n,k}": text`${relation}^{${fc.constantFrom("0,2", "1,2", "2,3", "2,2")}}`,
      "A^>n": text`${language}^>${count}`,
      "A^<n": text`${relation}^<${count}`,
      "a:b": text`${symbolPair} ${symbolPair}`,
      "A .x. B": text`${language} .x. ${namedLanguage}`,
      "A .o. B": text`${relation} .o. [${relation} | ${relation}]+`,
      "A .O. B": text`[${relation} | ${relation}] .O. ${language}`,
      "A .P. B": text`${relation} .P. ${relation}`,
      "A .p. B": text`${relation} .p. ${relation}`,
      "A < B": text`${namedLanguage} < ${namedLanguage}`,
      "A > B": text`${namedLanguage} > ${namedLanguage}`,
      "A.r": text`[${relation} ${relation}].r`,
      "A.u": text`${relation}.u`,
      "A.l": text`${relation}.l`,
      "A.i": text`${relation}.i`,
      "`[A, s, t]": text`\`[[${namedLanguage} a:${letter}], a, ${fc.constantFrom("b", "c")}]`,
    }),
  )("%s means the same in rulec", ([, expressions], context) => {
    expectAgreement(context, [foma, hfst], spelledAlike(expressions), 6);
  });
});

describe("precedence", () => {
  test.for(Object.entries(UNBRACKETED))(
    "is that of foma and HFST for %s",
    ([, expressions], context) => {
      expectAgreement(context, [foma, hfst], spelledAlike(expressions), 25);
    },
  );
});

describe("operators that one peer has", () => {
  // The noise is a symbol of its own: accounts of "./." differ once A may start or end with it.
  const withoutC = namedLanguage.map((expression) => expression.replaceAll("c", "a"));

  test.for([
    ["A <> B", foma, text`${language} <> ${language}`],
    ["A ./. B", foma, text`[a ${withoutC}] ./. c`],
    ["A.1", foma, text`${relation}.1`],
    ["A.2", foma, text`${relation}.2`],
    ["`[A, s, t u]", hfst, text`\`[[a ${namedLanguage}], a, b c]`],
  ] as const)("%s means the same in rulec", ([, peer, expressions], context) => {
    expectAgreement(context, [peer], spelledAlike(expressions), 6);
  });
});

describe("operators that neither peer has", () => {
  test.for<[string, (r: string, q: string) => string]>([
    [".-u.", (r, q) => `[${r}.u - ${q}.u] .o. ${r}`],
    [".-l.", (r, q) => `${r} .o. [${r}.l - ${q}.l]`],
    [".|u.", (r, q) => `${r} .P. ${q}`],
    [".|l.", (r, q) => `${r} .p. ${q}`],
  ])("R %s Q means what the peers make of its definition", ([operator, define], context) => {
    const cases = fc
      .tuple(text`[${relation} | ${relation}]`, relation)
      .map(([r, q]) => ({ ours: `${r} ${operator} ${q}`, theirs: define(r, q) }));
    expectAgreement(context, [foma, hfst], cases, 6);
  });
});
