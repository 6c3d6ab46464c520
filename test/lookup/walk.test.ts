/** The corners of the walk: where it must give up, and where bytes could mislead it. */
import { expect, test } from "vitest";
import { compile, Transducer } from "../../src/index.js";

test("outputs are in the order of code units, which is not that of their bytes", () => {
  const outputs = ["z", "😀", "\ue000", "\uffee", "é", "", "zz"];
  const machine = Transducer.pairs(outputs.map((output) => ["a", output]));
  expect(machine.down("a")).toEqual(outputs.toSorted());
});

test("an output that several paths write has the weight of the lightest, and its place", () => {
  const paths = ["a:x::5", "a:y::2", "a:0 0:x::1", "0:y a:0::3", "a:z::1"];
  for (const order of [paths, paths.toReversed()])
    expect(compile(order.join(" | ")).lookup("a")).toMatchObject({
      outputs: ["x", "z", "y"],
      weights: [1, 1, 2],
    });
});

test("2^60 paths that all fail, or all write the same, are not followed", () => {
  const machine = compile("[a:0 0:x | 0:x a:0]* b");
  expect(machine.down(`${"a".repeat(60)}c`)).toEqual([]);
  expect(machine.down(`${"a".repeat(60)}b`)).toEqual([`${"x".repeat(60)}b`]);
});

test("a cycle that reads nothing is no hindrance, whether or not the word gets through it", () => {
  const machine = compile('a ["@P.F.x@" | "@P.F.y@"]* "@R.F.y@" b | a 0:x* c d | a c e');
  expect(["ab", "ace", "acf"].map((word) => machine.down(word))).toEqual([["ab"], ["ace"], []]);
  expect(machine.lookup("acd", { limit: 2 }).outputs).toEqual(["acd", "axcd"]);
});

test.each([100, 129, 257, 1000])("all of %d outputs are found", (count) => {
  const outputs = Array.from({ length: count }, (_, at) => String.fromCodePoint(0x4e00 + at));
  expect(Transducer.pairs(outputs.map((output) => ["a", output])).down("a")).toEqual(outputs);
});

test.each([99, 101, 2048, 2049])("a run of %d arcs that read nothing is passed", (length) => {
  expect(compile(`a [0:x]^${length} (b)`).down("ab")).toEqual([`a${"x".repeat(length)}b`]);
});

test("symbols that share a bit of the look-ahead are told apart", () => {
  const letters = Array.from({ length: 100 }, (_, at) => String.fromCodePoint(0x410 + at));
  const pairs = letters.map((letter, at) => [`a${letter}`, `${at}`] as const);
  const machine = Transducer.pairs(pairs);
  for (const [word, output] of pairs) expect(machine.down(word)).toEqual([output]);
});
