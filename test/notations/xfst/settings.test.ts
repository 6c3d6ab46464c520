/** The expected lines are those of foma or hfst-xfst, whichever has the command. */
import { expect, test } from "vitest";
import { printedBy, warningsOf } from "../../support/scripts.js";

const PAIRS = "regex {ab}:{cd} e 0:f;\nset print-pairs ON\n";
const WEIGHTS = "regex a::1.5 | a:b::3;\n";

test.each([
  ["foma", `${PAIRS}down abe\nup cdef`, ["<a:c><b:d>e<0:f>", "<a:c><b:d>e<0:f>"]],
  ["hfst", `${PAIRS}down abe\nup cdef`, ["a:cb:de:f", "c:ad:bef"]],
  ["hfst", `${PAIRS}set print-space ON\ndown abe`, ["a:c b:d e :f"]],
  ["hfst", 'set print-space ON\nregex a:"+N" b;\ndown ab', ["+N b"]],
  [
    "hfst",
    `${WEIGHTS}set precision 2\ndown a\nprint words`,
    ["a\t1.50", "b\t3.00", "a\t1.50", "a:b\t3.00"],
  ],
  ["hfst", `${WEIGHTS}set print-weight OFF\nset maximum-weight 2\ndown a`, ["a"]],
  [
    "hfst",
    'set retokenize OFF\nregex "^[" k m "^]";\ncompile-replace lower\nlower-side\nprint sigma',
    ["Sigma: k m", "Size: 2."],
  ],
  [
    "hfst",
    'regex a:"@R.F.x@" | "@R.F.x@":b | c;\nprint upper-words\nprint lower-words',
    ["a", "c", "b", "c"],
  ],
  ["hfst", "regex a; regex a | b; regex b;\ntest overlap", ["0, (1 = TRUE, 0 = FALSE)"]],
  [
    "hfst",
    "regex a; regex a | b; regex b;\ntest sublanguage\npop\nturn\ntest sublanguage",
    ["0, (1 = TRUE, 0 = FALSE)", "1, (1 = TRUE, 0 = FALSE)"],
  ],
  ["hfst", "regex a b | c;\nprint longest-string\nprint longest-string-size", ["ab", "2"]],
  ["hfst", "regex a b:c b:c a a;\nprint label-tally", ["1. a 3   2. b:c 2"]],
  ["hfst", "list V a e ;\nprint list V\nunlist V\nprint lists", ["V: a e"]],
  ["hfst", "list V a i ;\nregex [a+ i] .m>. {kVtVbV};\nprint words", ["katabi"]],
  ["hfst", "list C k t ;\nregex {CaC} .<m. k::2;\nprint words", ["kaC\t2"]],
  ["hfst", "regex a a:b;\nsubstitute label ?:? for a:b\ndown aq\ndown aa", ["a?", "???"]],
  ["hfst", "regex a; regex b;\nwrite prolog > two\nclear\nread prolog two\nprint words", ["b"]],
  ["foma", 'regex a; regex b;\nsave stack two\nregex @"two";\nprint words', ["a"]],
  ["foma", "regex a;\nname net Mine\nprint name", ["Mine"]],
] as const)("%s: %j", (dialect, script, lines) =>
  expect(printedBy(script, {}, { dialect })).toEqual(lines),
);

test.each([
  "lookup-cycle-cutoff 2",
  "print-words-cycle-cutoff 2",
  "lexc-align ON",
  "lexc-with-flags ON",
  "char-encoding latin-1",
])("set %s is warned of", (setting) => {
  expect(warningsOf(`set ${setting}\nregex a;`)[0].message).toMatch(/not supported/);
});

test("a variable that changes nothing is not", () => {
  expect(
    warningsOf("set lexc-align OFF\nset minimal OFF\nset char-encoding UTF-8\nregex a;"),
  ).toEqual([]);
});
