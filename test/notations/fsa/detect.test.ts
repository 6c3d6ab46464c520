import assert from "node:assert/strict";
import { test } from "vitest";
import { looksLikeFsa } from "../../../src/notations/fsa/detect.js";

test("macros are recognised after comments and directives", () => {
  for (const text of [
    "macro(regex, [a, b]).",
    "%% Vowels\n/* two\nlines */\nmacro('V', {a, e}).",
    "macro(twice(X), [X, X]).",
    ":- op(650, yfx, o).\nmacro(regex, a o a).",
  ])
    assert.equal(looksLikeFsa(text), true, text);
});

test("arc lists and xfst are not taken for macros", () => {
  for (const text of [
    "",
    '% macro(regex, a).\nnetwork(n).\narc(n, 0, 1, "a").',
    "define macro(X, Y) X Y ;\nregex macro(a, b) ;",
    "macro (a) -> b",
  ])
    assert.equal(looksLikeFsa(text), false, text);
});
