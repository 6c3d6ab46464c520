import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { numbered } from "../../examples/word-numbers.js";
import { compile, Transducer } from "../../src/index.js";
import { requireInstalled } from "../support/peers.js";

function expectNumbersInOrder(words: string[]) {
  const list = Transducer.words(words);
  const hash = numbered(list);
  const sorted = [...new Set(words)].sort();
  expect(sorted.filter((word, at) => hash.lookup(word).weights[0] !== at)).toEqual([]);
  expect(Array.from(hash.paths(), ({ upper }) => upper)).toEqual(sorted);
  expect(hash.stateCount).toBe(list.stateCount);
}

test("numbers words in sorted order, with no more states", () => {
  expectNumbersInOrder(["tops", "tap", "", "top", "taps", "t?p", "Tip", "tap", "0"]);
});

test("numbers every fifth word of Debian's list", (context) => {
  requireInstalled(context, "/usr/share/dict/words");
  const words = readFileSync("/usr/share/dict/words", "utf8").split("\n");
  expectNumbersInOrder(words.filter((_, at) => at % 5 === 0));
});

test.each([
  ["a+", /infinitely many/],
  ["a ?", /named symbols/],
  ["a:b", /named symbols/],
])("refuses %s", (text, message) => {
  expect(() => numbered(compile(text))).toThrow(message);
});
