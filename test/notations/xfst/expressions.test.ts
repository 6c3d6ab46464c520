import { describe, expect, test } from "vitest";
import { compile, formatDiagnostic, positionOf } from "../../../src/index.js";
import { blamedText, errorOf } from "../../support/errors.js";

describe("the examples of the xfst2fsa manual", () => {
  test.each([
    ["%+ab%-", '"+ab-"'],
    ["%a", "a"],
    ["{a bc}", 'a " " b c'],
    ['0 [] ""', "0"],
    ["\\?", "~[?*]"],
    ["$[]", "?*"],
    ["a/x", "x* a x*"],
    ["[a a a]/.x", "a x* a x* a"],
    ["a^{3,5}", "a^3 | a^4 | a^5"],
    ["a^>2", "a a a+"],
    ["a^<3", "0 | a | a a"],
    ["[a:i | b:j] .o. [i:x | k:y]", "a:x"],
    ["a b <> x y", "{axyb} | {axby} | {abxy} | {xayb} | {xaby} | {xyab}"],
    ["[a b c].r", "c b a"],
    ["`[[a b:0 b:x c], b, p q]", "a [p:0 | q:0] [p:x | q:x] c"],
    ["[a .x. b].1", "a"],
    ["[a .x. b].2", "b"],
    ["a:b .|u. [a:c | d]", "a:b | d"],
    ["[a:b | a:c | d:e] .O. c", "a:c | d:e"],
  ])("%s is %s", (left, right) => expect(compile(left).equivalent(compile(right))).toBe(true));
});

test("a script defines names, and its machine is its last regex", () => {
  const script = `
    # Vowels
    define V a | e ;   ! and a comment
    regex x ;
    define Lenite p -> b # inside an expression
       || V _ V ;
    regex Lenite .o. ["V" -> v] ;`;
  expect(compile(script).down("apeV")).toEqual(["abev"]);
});

describe("an error", () => {
  test("gives the file, line and column, and the line with a caret", () => {
    const error = errorOf(() =>
      compile("define A a ;\nregex A -> b || c d ;", { fileName: "g.xfst" }),
    );
    expect(formatDiagnostic(error).split("\n").slice(0, 3)).toEqual([
      "g.xfst:2:21: error: expected the _ of a context, but found ;",
      "  regex A -> b || c d ;",
      "                      ^",
    ]);
  });

  test("counts columns in characters", () => {
    const { span } = errorOf(() => compile("😀 é ]"));
    expect(span && positionOf(span)).toEqual({ line: 1, column: 5 });
  });

  test.each([
    ["a [b", "["],
    ["a (b]", "]"],
    ['a "b', '"'],
    ["a {b", "{"],
    ["a | | b", "|"],
    ["-> b", "->"],
    ["a -> b -> c", "->"],
    ["a^b", "^"],
    ["a^{3,2}", "^{3,2}"],
    ["a -> b || c:d _", "c:d"],
    ["a:b => c _", "a:b"],
    ["a -> b || c _ , d -> e // f _", "//"],
  ])("in %s points at %s", (text, fault) =>
    expect(blamedText(errorOf(() => compile(text)))).toBe(fault),
  );
});

test("long unions, concatenations and differences do not use the stack", () => {
  const names = Array.from({ length: 30_000 }, (_, at) => `s${at}`);
  expect(compile(names.join(" | ")).arcCount).toBe(30_000);
  expect(compile(names.join(" ")).stateCount).toBe(30_001);
  expect(compile(`a | b${" - b".repeat(20_000)}`).arcCount).toBe(1);
});
