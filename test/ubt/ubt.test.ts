import { expect, test } from "vitest";
import { buildUbt, compile } from "../../src/index.js";
import { ruleOf } from "../support/stages.js";

const cuts = (word: string, ...rules: Parameters<typeof buildUbt>[0]) =>
  [...buildUbt(rules).cuts(word)].sort();

test("applies or skips each replacement that is in context", () => {
  expect(cuts("aba", ruleOf("a", "x"))).toEqual([
    "a b a",
    "a b ⟨a:x⟩",
    "⟨a:x⟩ b a",
    "⟨a:x⟩ b ⟨a:x⟩",
  ]);
  expect(cuts("aba", ruleOf("a", "x", "b"))).toEqual(["a b a", "a b ⟨a:x⟩"]);
});

test("replacements do not overlap", () => {
  expect(cuts("aaa", ruleOf("a a", "x"))).toEqual(["a a a", "a ⟨aa:x⟩", "⟨aa:x⟩ a"]);
});

test("a lower context is read in the cut itself", () => {
  expect(cuts("baa", ruleOf("a", "b", "b", "0", { contextOperator: "//" }))).toEqual([
    "b a a",
    "b ⟨a:b⟩ a",
    "b ⟨a:b⟩ ⟨a:b⟩",
  ]);
});

test("? matches neither a bracket nor the edge", () => {
  expect(cuts("a", ruleOf("a", "x", "0", "?"))).toEqual(["a"]);
  expect(cuts("a", ruleOf("a", "x", "?"))).toEqual(["a"]);
});

test("a user's symbols may look like brackets or their names", () => {
  expect(compile('"⟨" -> symbol || "open 0" _').down("open 0⟨")).toEqual(["open 0symbol"]);
});

test("it is the same for every arrow", () => {
  const withArrow = (arrow: string) => cuts("aaa", ruleOf("a+", "x", "0", "0", { arrow }));
  expect(withArrow("(->)")).toHaveLength(13);
  for (const arrow of ["->", "@->", ">@"]) expect(withArrow(arrow)).toEqual(withArrow("(->)"));
});

test("without its brackets it is the optional rule", () => {
  const unbracketed = buildUbt([ruleOf("a b", "x", "c")]).removeBrackets();
  expect(unbracketed.down("cabcab")).toEqual(["cabcab", "cabcx", "cxcab", "cxcx"]);
});
