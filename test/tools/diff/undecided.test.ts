/** Here every proof runs to the bound on its work. */
import { expect, test } from "vitest";
import { compile, diff } from "../../../src/index.js";

const compared = (first: string, second: string) =>
  diff(compile(first), compile(second), { maxInputs: 300 });

test("claims no more than it proved", () => {
  // Here the sides drift apart without bound, and neither determines the other.
  const ambiguous = "[a:b | a:c | d:b | d:0]*";
  expect(compared(ambiguous, "[a:0 0:b | a:c | d:b | d:0]*")).toMatchObject({
    verdict: "undecided",
    characters: ["a", "d"],
    sameStrings: false,
  });
  // Which path is the lighter stays open however long the word is.
  const open = "[a::1 | b]* c | [a | b::1]* c";
  expect(compared(open, `${open} | [a::1 | b::1]* c`)).toMatchObject({
    verdict: "undecided",
    sameStrings: true,
  });
  expect(compared(ambiguous, `${ambiguous} | d^30 e`)).toMatchObject({
    verdict: "different",
    isShortest: false,
  });
});
