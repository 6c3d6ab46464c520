import { expect, test } from "vitest";
import { STUCK } from "../../src/lookup/frontiers.js";
import { LongestMatch } from "../../src/lookup/scan/longest-match.js";

/** `a | a* b`, which reads to the end of a run of `a` before it knows which. */
function scan(text: string) {
  const moves = [{ a: 1, b: 3 }, { a: 2, b: 3 }, { a: 2, b: 3 }, {}];
  let reads = 0;
  const longest = new LongestMatch({
    length: text.length,
    start: () => 0,
    next: (state, position) => (reads++, moves[state][text[position]] ?? STUCK),
    accepts: (state) => state === 1 || state === 3,
  });
  const matches: string[] = [];
  for (let at = 0; at < text.length;) {
    const end = longest.endFrom(at);
    if (end > at) matches.push(text.slice(at, end));
    at = Math.max(end, at + 1);
  }
  return { matches, reads };
}

test.each(["", "c", "aab", "aaca", `${"a".repeat(50)}c${"a".repeat(50)}baa`])(
  "%j is cut as a RegExp cuts it",
  (text) => expect(scan(text).matches).toEqual(text.match(/a*b|a/g) ?? []),
);

test("what an attempt has read in vain is not read by every later one", () => {
  const { matches, reads } = scan("a".repeat(10_000));
  expect(matches.length).toBe(10_000);
  expect(reads).toBeLessThan(70 * 10_000);
});
