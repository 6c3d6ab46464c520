import { describe, expect, test } from "vitest";
import { compile, compileRules, leftmost, longest, obligatory } from "../../src/index.js";
import { errorOf } from "../support/errors.js";

describe("the examples of the specification", () => {
  test.each([
    ["[a b | b a] ->@ c", "aba", ["ac"]],
    ["a b @-> x , a @-> y", "ab", ["x"]],
    ["[..] -> [x y | x]", "b", ["xbx", "xbxy", "xybx", "xybxy"]],
    ["a:b ? c 0:y ->", "aqc", ["bqcy"]],
    ["a* -> 0 || b _ b", "baab", ["bb"]],
    ["b @-> 0", "bqcb", ["qc"]],
    ["?+ @-> x", "q", ["x"]],
    ["a -> b | c // b _", "baa", ["bbb", "bbc", "bca"]],
    ["a @-> b \\\\ _ a", "aaa", ["aba"]],
    ["[a+ b+ | b+ a+] @-> x \\/ _ x", "aabbaax", ["xxx"]],
    ["[.a*.] -> x", "bab", ["xbxxxbx"]],
    ["0 -> x", "ab", ["xaxbx"]],
    ["a <-> b", "b", []],
    ["a -> b || ? _", "aa", ["ab"]],
    ["a -> b || \\c _", "aa", ["ab"]],
    ["a -> b || _ ~[?* c] .#.", "ac", ["ac"]],
    ["a -> b || [.#. | c] d* _", "ddaca", ["ddbcb"]],
    ["a => b _ , _ c", "baac", ["baac"]],
    ["a => b _ , _ c", "baaac", []],
    ["a=>.#._", "ab", ["ab"]],
  ])("%s on %s", (rule, word, outputs) => expect(compile(rule).down(word)).toEqual(outputs));
});

describe("left and right arrows in one set", () => {
  test("each is obligatory on its own side", () => {
    const machine = compile("a -> b , c <- d");
    expect(machine.down("a")).toEqual(["b"]);
    expect(machine.down("c")).toEqual(["c", "d"]);
    expect(machine.down("d")).toEqual([]);
  });

  test("a directed left arrow sets the direction", () => {
    expect(compile("x <-@ a+ , c -> d").up("aad")).toEqual(["xc", "xd"]);
  });

  test("directed arrows cannot point both ways", () => {
    expect(errorOf(() => compile("a @-> b , c <-@ d")).message).toMatch(/same way/);
  });
});

describe("against the grain, where the specification leaves the choice", () => {
  test("an optional rule may leave everything alone", () => {
    expect(compile("a (@->) b \\\\ _ a").down("aaa")).toEqual(["aaa", "aba", "baa"]);
  });

  test("an unrelated rule in the set changes nothing", () => {
    expect(compile("a @-> b \\\\ _ a ,, c -> d").down("aaac")).toEqual(["abad"]);
  });
});

test("a transducer in a one-level context is an error that points to |||", () => {
  expect(errorOf(() => compile("a -> b || c:d _")).hint).toContain("|||");
});

test("a rule costs the same over any number of symbols", () => {
  const many = Array.from({ length: 5000 }, (_, at) => String.fromCodePoint(0x4e00 + at)).join("|");
  const arcsStored = (context: string) =>
    compile(`a -> b || [${context}] _`).core.graph.label.length;
  expect(arcsStored(many)).toBe(arcsStored("c"));
});

describe("rules without text", () => {
  const [a, x] = [compile("a"), compile("x")];
  const spec = { match: a.plus(), replacement: x, contexts: [{ left: a, right: a }] };

  test("take an arrow or its constraints", () => {
    expect(compileRules([{ ...spec, arrow: "@->" }]).down("aaaa")).toEqual(["axa"]);
    expect(
      compileRules([{ ...spec, arrow: [obligatory, leftmost, longest] }]).down("aaaa"),
    ).toEqual(["axa"]);
  });

  test("mark up", () => {
    expect(compileRules([{ match: a, markup: { after: x } }]).down("bab")).toEqual(["baxb"]);
  });

  test("refuse an unknown arrow", () => {
    expect(errorOf(() => compileRules([{ ...spec, arrow: "-->" }])).kind).toBe("invalid");
  });
});
