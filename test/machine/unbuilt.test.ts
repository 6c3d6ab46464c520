/** A machine that is not built stays what it is, whatever has been asked of it. */
import { describe, expect, test } from "vitest";
import { compile, readMachine, withBudget, writeMachine } from "../../src/index.js";
import { compileTwolc } from "../../src/twolc.js";
import { errorOf } from "../support/errors.js";

const RULES = 'Alphabet a b c ; Rules "r" a:b <=> c c _ ;';
/** Too large to be built at once. */
const LAZY_RULE = "a -> b , q^2100 -> z || c c _";
const att = (text: string) => new TextEncoder().encode(text.replaceAll(" ", "\t"));
/** The seventeenth letter from the end is an a, which takes 2^17 states to determinise. */
const NONDETERMINISTIC = [
  "0 0 a a\n0 0 c c\n0 1 a a",
  ...Array.from({ length: 16 }, (_, at) => `${at + 1} ${at + 2} a a\n${at + 1} ${at + 2} c c`),
  "17\n0 18 c c\n18 19 c c\n19 17 a b\n",
].join("\n");

describe.each([
  ["two-level", () => compileTwolc(RULES)],
  ["lazy rule", () => compile(LAZY_RULE, { lazy: true })],
  ["cascade", () => compile("a -> x || c c _ .o. x -> b", { lazy: true })],
  ["unfinished", () => readMachine(att(NONDETERMINISTIC))],
  [
    "several",
    () => readMachine(att("0 0 c c\n0 0 a x\n0\n--\n0 0 c c\n0 0 x b\n0\n"), { machines: "chain" }),
  ],
])("%s", (kind, make) => {
  test("is the same kind after it has been measured and written", () => {
    const machine = make();
    expect(machine.core.kind).toBe(kind);
    expect(machine.stateCount).toBeGreaterThan(0);
    writeMachine(machine, "hfstol");
    expect(machine.core.kind).toBe(kind);
    expect(machine.down("cca")).toEqual(["ccb"]);
  });

  test("keeps no limit from a later call", () => {
    const machine = make();
    for (const action of [
      () => machine.invert(),
      () => machine.up("ccb"),
      () => machine.arcCount,
    ]) {
      try {
        withBudget({ maxStates: 1 }, action);
      } catch (error) {
        expect(error.kind).toBe("limit");
      }
    }
    expect(machine.up("ccb")).toContain("cca");
    expect(machine.invert().down("ccb")).toContain("cca");
  });
});

test("an inverse has its machine's limit, and not that of the call that made it", () => {
  for (const machine of [compileTwolc(RULES), compile(LAZY_RULE, { lazy: true })])
    expect(withBudget({ maxStates: 3 }, () => machine.invert()).up("cca")).toEqual(["ccb"]);
  const inverse = compileTwolc(RULES, { maxStates: 100 }).invert();
  expect(errorOf(() => inverse.up("c".repeat(200))).message).toContain("more than 100 states");
});

test("a lazy rule keeps the limit that it was compiled under, until another is chosen", () => {
  // Each of the last sixteen letters leaves a promise open, so that few states come twice.
  const rule = compile("a -> b , q^2100 -> z || _ ?^16 c", { lazy: true, maxStates: 10_000 });
  const word = "a".repeat(40);
  expect(errorOf(() => rule.down(word)).message).toContain("more than 10,000 states");
  expect(withBudget({ maxStates: 1e7 }, () => rule.down(word))).toEqual([word]);
});

test("the machines of a file are joined by their text, even once they have been built as one", () => {
  // The first writes one symbol, which the second reads as two.
  const machine = readMachine(att("0 1 a sh\n1\n--\n0 1 s x\n1 2 h y\n2\n"), { machines: "chain" });
  expect(machine.isEmpty()).toBe(true);
  expect(machine.down("a")).toEqual(["xy"]);
});
