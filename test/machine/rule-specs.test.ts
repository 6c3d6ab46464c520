import { expect, test } from "vitest";
import { buildUbt, compile, compileRules, explain, positionOf } from "../../src/index.js";
import { errorOf } from "../support/errors.js";

test.each([
  [[{ match: "a?", replacement: "" }], "a %? -> 0"],
  [[{ match: "", replacement: "0" }], "[..] -> %0"],
  [[{ match: ["a", "ab"], markup: { before: "[" }, arrow: "@->" }], "[a | a b] @-> %[ ..."],
  [
    [{ match: "a", replacement: "b", contexts: [{ left: "b" }, { right: ["|", compile("c+")] }] }],
    "a -> b || b _ , _ [%| | c+]",
  ],
])("strings are text in rule %#", (rules, expression) => {
  expect(compileRules(rules).equivalent(compile(expression))).toBe(true);
});

test("the limit and the text settings are those of compile", () => {
  const far = [{ match: "a", replacement: "b", contexts: [{ left: compile("a ?^9") }] }];
  for (const action of [compileRules, buildUbt])
    expect(errorOf(() => action(far, { maxStates: 100 })).kind).toBe("limit");
  const ubt = buildUbt([{ match: compile("a ?^9"), replacement: "x" }], { maxStates: 100 });
  expect(
    errorOf(() => ubt.constrain(ubt.constraints[0]).removeBrackets().isFunctional()).kind,
  ).toBe("limit");
  const accent = [{ match: "\u00e9", replacement: "e" }];
  expect(compileRules(accent).down("e\u0301")).toEqual(["e"]);
  expect(compileRules(accent, { normalize: "none" }).down("e\u0301")).toEqual(["e\u0301"]);
  expect(errorOf(() => compileRules(accent, { dialect: "xerox" })).message).toMatch(/^dialect/);
});

test("an error's line is the number of the rule", () => {
  const { message, span } = errorOf(() => compileRules([{ match: "a\nb" }, { match: 5 }]));
  expect(message).toMatch(/^match must be/);
  expect(positionOf(span).line).toBe(2);
});

test("explain says which rule applied, and which constraint removed the other cuts", () => {
  const rules = ["a", "ab"].map((match) => ({ match, replacement: "x", arrow: "@->" }));
  const { derivations, table } = explain(compileRules(rules), "ab");
  expect(derivations[0].changes[0].matches.map(({ rule }) => [rule.line, rule.text])).toEqual([
    [2, '"ab" @-> "x"'],
  ]);
  expect(table.candidates.map(({ removedBy }) => removedBy)).toEqual([
    null,
    "obligatory",
    "longest",
  ]);
});
