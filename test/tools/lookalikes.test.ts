import { expect, test } from "vitest";
import { lookalikeHints } from "../../src/tools/lookalikes.js";

const hints = (first: string, second: string, normalize?: "none") =>
  lookalikeHints([first], [second], { normalize }, ["one", "two"]).map((hint) =>
    hint.replace("hint: they look alike, but ", ""),
  );

test.each([
  ["k\u0430t\u0430", "kata", "Cyrillic \u0430 (U+0430)", "Latin a (U+0061)"],
  ["\u0451", "\u00eb", "Cyrillic \u0451 (U+0451)", "Latin \u00eb (U+00EB)"],
  ["a\u02d0", "a:", "\u02d0 (U+02D0)", ": (U+003A)"],
  ["k\u02bc", "k'", "\u02bc (U+02BC)", "' (U+0027)"],
  ["a\u2011b", "a-b", "\u2011 (U+2011)", "- (U+002D)"],
  ["\u015fi", "\u0219i", "Latin \u015f (U+015F)", "Latin \u0219 (U+0219)"],
  ["\u06a9", "\u0643", "\u06a9 (U+06A9)", "\u0643 (U+0643)"],
  ["\ufb01n", "fin", "Latin \ufb01 (U+FB01)", "Latin fi (U+0066 U+0069)"],
  ["a\u00a0b", "a b", "a space (U+00A0)", "a space (U+0020)"],
  ["ab", "a\u200cb", "nothing", "an invisible character (U+200C)"],
  ["ab", "ab ", "nothing", "a space (U+0020)"],
])("%j and %j", (first, second, one, two) => {
  expect(hints(first, second)).toEqual([`one has ${one} where two has ${two}`]);
});

test.each([
  ["ka", "ga"],
  ["\u00e4", "a"],
  ["k\u02b0", "kh"],
  ["\u0261a", "go"],
  ["a b", "ab"],
])("%j and %j differ to the eye", (first, second) => {
  expect(hints(first, second)).toEqual([]);
});

test("the forms of an accent differ only where they are not taken as equal", () => {
  expect(hints("\u00e9", "e\u0301")).toEqual([]);
  expect(hints("\u00e9", "e\u0301", "none")).toEqual([expect.stringContaining("U+0065 U+0301")]);
});

test("a form that both lists have is no cause of a failure", () => {
  expect(lookalikeHints(["g", "x"], ["g", "\u0261"], {})).toEqual([]);
});
