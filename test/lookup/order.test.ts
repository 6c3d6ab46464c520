/** A limit cuts a list and never reorders it, however many outputs a word has. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, readMachine } from "../../src/index.js";
import { seeded } from "../support/property.js";

type Choice = [text: string, weight: number];

const choice = fc.tuple(
  fc.constantFrom("", "b", "bb", "c", "bc", "é", "😀", "\uffee"),
  fc.constantFrom(0, 0, 0, 1, 0.5, -1),
);
const choices = fc.array(choice, { minLength: 2, maxLength: 3 });

/** Every way to choose for each letter, with each output at its lightest. */
function byBruteForce(word: string, choicesOf: Record<string, Choice[]>): Choice[] {
  let outputs = new Map([["", 0]]);
  for (const letter of word) {
    const longer = new Map<string, number>();
    for (const [start, weight] of outputs)
      for (const [text, cost] of choicesOf[letter])
        longer.set(start + text, Math.min(weight + cost, longer.get(start + text) ?? Infinity));
    outputs = longer;
  }
  return [...outputs].sort(([a, x], [b, y]) => x - y || (a < b ? -1 : 1));
}

test("lists, their starts and align follow weight and then code units", () => {
  let longLists = 0;
  const words = fc.string({ unit: fc.constantFrom("x", "y"), minLength: 6, maxLength: 9 });
  const property = fc.property(fc.record({ x: choices, y: choices }), words, (choicesOf, word) => {
    const pairs = Object.entries(choicesOf).flatMap(([letter, own]) =>
      own.map(([text, weight]) => `[${letter}:${text ? `{${text}}` : "0"}]::${weight}`),
    );
    const machine = compile(`[${pairs.join(" | ")}]*`);
    const all = byBruteForce(word, choicesOf);
    longLists += Number(all.length > 256);
    for (const limit of [1, 2, 7, undefined])
      expect(machine.lookup(word, { limit })).toEqual({
        outputs: all.slice(0, limit).map(([output]) => output),
        weights: all.slice(0, limit).map(([, weight]) => weight),
        truncated: all.length > (limit ?? Infinity),
      });
    expect(machine.align(word)?.output).toBe(all[0][0]);
    const shortestFirst = all.toSorted(([a, x], [b, y]) => x - y || [...a].length - [...b].length);
    expect(Array.from(machine.outputs(word), Object.values)).toEqual(shortestFirst);
  });
  fc.assert(property, seeded(80));
  expect(longLists).toBeGreaterThan(10);
});

test("characters that are taken apart are ranked as they are shown", () => {
  // Taken apart, é would start with an e, which comes before f.
  const machine = compile('[e "\\u0301" | e:f "\\u0301":0]*');
  const word = "é".repeat(10);
  expect(machine.lookup(word, { limit: 2 }).outputs).toEqual(["f".repeat(10), `${"f".repeat(9)}é`]);
  expect(machine.align(word)?.output).toBe("f".repeat(10));
  expect(machine.down(word).at(-1)).toBe(word);
});

test("so are the outputs of a file's several machines", () => {
  const att = ["0\t0\ta\tc\n0\t0\ta\tdd\n0\n", "0\t0\ta\tbb\n0\t0\ta\te\n0\n"].join("--\n");
  const machine = readMachine(new TextEncoder().encode(att), { machines: "union" });
  expect(machine.lookup("aa", { limit: 3 }).outputs).toEqual(["bbbb", "bbe", "cc"]);
  expect(machine.lookup("aa", { limit: 1 })).toMatchObject({ outputs: ["bbbb"], truncated: true });
  expect(machine.align("aa")?.output).toBe("bbbb");
});

test.each([
  ["a -> b | {bb}", "b"],
  ["a -> {bb} | c", "bb"],
  ["a -> b | 0::1", "b"],
  ["a (->) 0", ""],
])("the best output of a long line under %s", (rule, each) => {
  const [machine, word, output] = [compile(rule), "a".repeat(30_000), each.repeat(30_000)];
  expect(machine.lookup(word, { limit: 1 })).toMatchObject({ outputs: [output], truncated: true });
  expect(machine.align(word)?.output).toBe(output);
});
