import fc from "fast-check";
import { expect, test } from "vitest";
import { arrows } from "../../examples/first-match.js";
import { compile, compileRules, Transducer } from "../../src/index.js";
import { seeded } from "../support/property.js";

const text = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(..."abc"), minLength, maxLength });
const reversed = (word: string) => [...word].reverse().join("");

/** JavaScript takes the first match, and of its alternatives the first that fits. */
function replaceFirst(word: string, keys: string[]): string {
  return word.replace(new RegExp(keys.toSorted((a, b) => b.length - a.length).join("|")), "X");
}

test("the arrows do what String.replace does, from either end", () => {
  const [keyLists, wordLists] = [text(1, 3), text(0, 8)].map((one) =>
    fc.array(one, { minLength: 1, maxLength: 6 }),
  );
  const property = fc.property(keyLists, wordLists, (keys, words) => {
    const rule = { match: Transducer.words(keys), replacement: Transducer.words(["X"]) };
    const [first, last] = Object.values(arrows).map((arrow) => compileRules([{ ...rule, arrow }]));
    for (const word of words) {
      expect(first.down(word)).toEqual([replaceFirst(word, keys)]);
      expect(last.down(word)).toEqual([reversed(replaceFirst(reversed(word), keys.map(reversed)))]);
    }
  });
  fc.assert(property, seeded(100));
});

test.each([
  ["a n -1> X", "banana", "bXana"],
  ["a n -$> X", "banana", "banXa"],
  ["a -1> X || n _", "banana", "banXna"],
  ["n -1> X , b a -1> Y", "nabab", "Xabab"],
  ["n -$> X , b a -$> Y", "nabab", "naYb"],
  ["q -1> X", "banana", "banana"],
])("%s turns %s into %s", (rule, word, output) =>
  expect(compile(rule, { arrows }).down(word)).toEqual([output]),
);
