import { expect, test } from "vitest";
import {
  type Column,
  MIXED_DIRECTIONS,
  table2,
  table3,
  table4,
} from "../../paper-examples/drobac.js";
import { FIGURE_2, FIGURE_3 } from "../../paper-examples/xfst2fsa.js";
import { compile } from "../../src/index.js";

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
