import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  type Column,
  literalTable,
  MIXED_DIRECTIONS,
  table2,
  table3,
  table4,
} from "../../paper-examples/drobac.js";
import { BRACKETS, PREFERENCES, stagesOf, withoutBrackets } from "../../paper-examples/formulas.js";
import { FIGURE_2, FIGURE_3 } from "../../paper-examples/xfst2fsa.js";
import { compile, type Transducer } from "../../src/index.js";
import { wordsUpTo } from "../support/machines.js";
import { seeded } from "../support/property.js";

const sorted = (columns: Column[]) => columns.map((column) => column.cuts.sort());
const [NONE, FIRST, SECOND, BOTH, LONG] = [
  "a a a a",
  "a ⟨a:x⟩ a a",
  "a a ⟨a:x⟩ a",
  "a ⟨a:x⟩ ⟨a:x⟩ a",
  "a ⟨aa:x⟩ a",
];
const SHARED = [
  [NONE, FIRST, SECOND, BOTH, LONG].sort(),
  [NONE, FIRST, BOTH, LONG].sort(),
  [BOTH, LONG].sort(),
];

test("Table 2", () =>
  expect(sorted(table2())).toEqual([["a a a", "a ⟨a:x⟩ a"], ["a ⟨a:x⟩ a"], ["axa"]]));
test("Table 3", () => expect(sorted(table3())).toEqual([...SHARED, [LONG], ["axa"]]));
test("Table 4", () => expect(sorted(table4())).toEqual([...SHARED, [BOTH], ["axxa"]]));

describe("the paper's own formulas", () => {
  const [PLAIN, MARKED, REPLACED] = ["a a a", "a ⟦a⟧ a", "a ⟨a:x⟩ a"];
  const PAIRED = "a ⟨a:x a:ε⟩ a";
  // The paper's middle column also has FIRST, which BOTH beats by the paper's own formula.
  const FIRST_TWO = [[NONE, FIRST, BOTH, PAIRED, SECOND].sort(), [BOTH, PAIRED].sort()];

  test("give Table 2", () =>
    expect(sorted(literalTable("a", "->", "aaa"))).toEqual([
      [PLAIN, MARKED, REPLACED].sort(),
      [REPLACED, MARKED].sort(),
      [REPLACED],
    ]));
  test("give Table 3", () =>
    expect(sorted(literalTable("a+", "@->", "aaaa"))).toEqual([...FIRST_TWO, [PAIRED]]));
  test("give Table 4", () =>
    expect(sorted(literalTable("a+", "@>", "aaaa"))).toEqual([...FIRST_TWO, [BOTH]]));

  test("cannot give the printed middle column of Table 4, nor its last column from that", () => {
    const winnersOf = (preference: keyof typeof PREFERENCES) => {
      const candidates = "{a⟨a⟩aa} | {a⟨a⟩⟨a⟩a} | {a⟨aa⟩a}";
      const winners = compile(
        `${BRACKETS}\nregex ${candidates} .r-glc. ${PREFERENCES[preference]} ;`,
      );
      return compile("[0:?]*").compose(winners).down("").sort();
    };
    expect(winnersOf("LM")).not.toContain("a⟨a⟩aa");
    expect(winnersOf("SMLR")).toEqual(["a⟨a⟩aa", "a⟨a⟩⟨a⟩a"]);
  });

  // They are sound for one rule that matches no empty string, with upper contexts and no edge.
  const strings = fc.letrec<{ some: string }>((tie) => ({
    some: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", "c"),
      fc.tuple(tie("some"), tie("some")).map(([a, b]) => `[${a} ${b}]`),
      fc.tuple(tie("some"), tie("some")).map(([a, b]) => `[${a} | ${b}]`),
      tie("some").map((a) => `${a}+`),
    ),
  })).some;
  const side = fc.oneof(fc.constant("0"), strings);
  const rules = fc.record({
    match: strings,
    replacement: fc.constantFrom("x", "0", "a", "x | b a"),
    arrow: fc.constantFrom("->", "(->)", "@->", "@>", "->@", ">@"),
    contexts: fc.array(fc.record({ left: side, right: side }), { minLength: 1, maxLength: 2 }),
  });

  test("agree with the compiler", () => {
    const words = wordsUpTo("abc", 5);
    const property = fc.property(rules, (rule) => {
      const contexts = rule.contexts.map(({ left, right }) => `${left} _ ${right}`).join(" , ");
      const compiled = compile(`${rule.match} ${rule.arrow} ${rule.replacement} || ${contexts}`);
      const literal = withoutBrackets([...stagesOf(rule).values()].at(-1) as Transducer);
      expect(words.map((word) => literal.down(word))).toEqual(
        words.map((word) => compiled.down(word)),
      );
    });
    fc.assert(property, seeded(120));
  });
});

test("the mixed-direction parallel rule", () => {
  expect(compile(MIXED_DIRECTIONS).down("cadcbdad")).toEqual(["cbdccdad"]);
});

test("Figure 2 of the xfst2fsa paper", () => {
  const machine = compile(FIGURE_2);
  expect(machine.stateCount).toBe(3);
  expect(machine.equivalent(compile("[\\a | a:b]* ? | 0"))).toBe(true);
});

test("Figure 3 of the xfst2fsa paper", () => {
  const machine = compile(FIGURE_3);
  expect([machine.stateCount, machine.arcCount]).toEqual([4, 16]);
  expect(machine.down("cadad")).toEqual(["cbdad"]);
});
