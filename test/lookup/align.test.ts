import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, type Edit, Transducer } from "../../src/index.js";
import { rulec } from "../support/command.js";
import { relationText } from "../support/machines.js";
import { seeded } from "../support/property.js";

const edit = (start: number, end: number, text: string) => ({ start, end, text });

test.each([
  ["{cat} -> {cot}", "😀 cat", [edit(4, 5, "o")]],
  ["a -> b", "aa", [edit(0, 1, "b"), edit(1, 2, "b")]],
  ["щ -> {shch} , {ch} -> x", "щach", [edit(0, 1, "shch"), edit(2, 4, "x")]],
  ["[..] -> e || k _ t", "kt", [edit(1, 1, "e")]],
  ["é -> e", "ce\u0301d", [edit(1, 3, "e")]],
  ["\u0301 -> 0 , t -> d", "été", [edit(0, 1, "e"), edit(1, 2, "d"), edit(2, 3, "e")]],
  ["\u0301 -> x || o _ ,, t -> d", "été", [edit(1, 2, "d")]],
  ["a:b::2 | a:c::1", "a", [edit(0, 1, "c")]],
  ["[a:0 0:a]*", "aa", []],
  ["a 0:b*", "a", []],
])("%s on %s", (rule, word, edits) => {
  expect(compile(rule).align(word)?.edits).toEqual(edits);
});

test("upward, lazily, with no output and from the command", () => {
  const expected = { output: "ac", edits: [edit(0, 1, "a")] };
  expect(compile("a:b c").align("bc", { direction: "up" })).toEqual(expected);
  expect(compile("x -> b .o. b -> a", { lazy: true }).align("xc")).toEqual(expected);
  expect(compile("a").align("b")).toBeUndefined();
  expect(JSON.parse(rulec(["--json", "--align", "b -> a", "bc"]).stdout)).toEqual({
    input: "bc",
    outputs: ["ac"],
    ...expected,
  });
});

test("the edits are in order, change something, and give the best output", () => {
  const rules = fc.oneof(
    relationText,
    fc.constantFrom(
      "é (->) e::-1",
      "\u0301 -> 0",
      "e -> 0",
      "[..] -> \u0323 || e _",
      "a (->) {bb}",
    ),
  );
  const words = fc.string({
    unit: fc.constantFrom(..."aabbcxeé\u0301😀한", "\ud800"),
    maxLength: 4,
  });
  let edited = 0;
  const property = fc.property(
    rules,
    fc.constantFrom("auto", "nfc", "nfd", "none"),
    fc.array(words, { minLength: 20 }),
    (rule, normalize, typed) => {
      const machine = new Transducer(compile(rule).core, { normalize });
      for (const word of typed) {
        const alignment = machine.align(word);
        expect(alignment?.output).toBe(machine.lookup(word, { limit: 1 }).outputs[0]);
        if (!alignment) continue;
        const { output, edits } = alignment;
        expect(
          edits.reduceRight(
            (text: string, one: Edit) => text.slice(0, one.start) + one.text + text.slice(one.end),
            word,
          ),
        ).toBe(output);
        edits.forEach(({ start, end, text }, at) => {
          expect(start).toBeGreaterThanOrEqual(edits[at - 1]?.end ?? 0);
          expect(word.slice(start, end)).not.toBe(text);
        });
        edited += Number(edits.length > 0);
      }
    },
  );
  fc.assert(property, seeded(150));
  expect(edited).toBeGreaterThan(300);
});

test.each(["a -> b", "a (->) b::-1"])("a long text under %s", (rule) => {
  expect(compile(rule).align("ca".repeat(30_000))?.edits).toHaveLength(30_000);
});
