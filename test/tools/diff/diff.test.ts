import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, type CompileOptions, diff } from "../../../src/index.js";
import { rulec, withFiles } from "../../support/command.js";
import { finiteRelationText, wordsUpTo } from "../../support/machines.js";
import { seeded, seededChoices } from "../../support/property.js";

const compared = (a: string, b: string) => diff(compile(a), compile(b), { maxInputs: 300 });

test.each([
  ["[a:0]* 0:x", "0:x [a:0]*"],
  ["a -> {bc}", 'a -> "bc"'],
  ['"sh" -> x', "{sh} -> x"],
  ["a+ @-> x", "a -> 0 || a _ .o. a -> x"],
  ['a "@P.F.v@" b "@R.F@" | c "@R.F@"', "a b"],
  ["a:b | a:c | d:b", "a:0 0:b | a:c | d:b"],
  ["[a:b | a:c]*", "[a:0 0:b | a:c]*"],
  ["a::1 b", "a b::1"],
  ["[a::1 b]*", "[a b::1]*"],
  ["[a:b | a:c | d:b]*", "[a:0 0:b | a:c | d:b]*"],
  ["é -> x || a _", "{e\u0301} -> x || a _"],
])("%s is equivalent to %s", (a, b) => expect(compared(a, b)).toEqual({ verdict: "equivalent" }));

test.each([
  ["a -> b", "a -> b || _ ?", "a"],
  ["?* 0:a", "0:a ?*", "x"],
  ["a -> b || c^50 _", "a -> a", `${"c".repeat(50)}a`],
  ["a (->) b", "a (->) b || .#. _ , \\a _", "aa"],
  ["a::1", "a::2", "a"],
  ["a 0:b*", "a [0:b]^<200", "a"],
  ['"sh" | s h:x', "s h:x", "sh"],
])("%s differs from %s on %s", (a, b, input) =>
  expect(compared(a, b)).toMatchObject({ verdict: "different", input, isShortest: true }),
);

test.each<[string, CompileOptions, string, CompileOptions, string]>([
  ['set obey-flags off\nregex "@R.F.v@" a | b ;', {}, "b", {}, "a"],
  ['set show-flags on\nregex "@P.F.v@" a ;', {}, "a", {}, "a"],
  ['"@N.F.x@" a "@D.F.y@"', { dialect: "hfst" }, '"@N.F.x@" a "@D.F.y@"', {}, "a"],
  ["é", {}, "é", { normalize: "none" }, "e\u0301"],
  ["a:é", {}, "a:{e\u0301}", {}, "a"],
  ["e -> 0", { dialect: "hfst" }, "e -> 0 .o. é -> é", { dialect: "hfst" }, "e\u0301"],
  ["a -> b", {}, "a -> b", { dialect: "foma" }, "a\u0331"],
])("%j under %j differs from %j under %j on %j", (a, first, b, second, input) => {
  expect(diff(compile(a, first), compile(b, second))).toMatchObject({
    verdict: "different",
    input,
  });
});

test("large finite machines are decided, however ambiguous and however aligned", () => {
  const below = seededChoices();
  const word = () => Array.from({ length: 6 }, () => "abcdefgh"[below(8)]).join("");
  const stems = Array.from({ length: 3000 }, word);
  const entries = stems.flatMap((stem, at) => [
    [stem, stems[at >> 1]],
    [stem, word()],
  ]);
  const lexicon = (rows: string[][], padding: string) =>
    compile(
      `LEXICON Root\n${rows.map(([upper, lower]) => `${upper}:${padding}${lower} # ;`).join("\n")}`,
    );
  const aligned = lexicon(entries, "");
  expect(diff(aligned, lexicon(entries, "000"))).toEqual({ verdict: "equivalent" });
  expect(diff(aligned, lexicon(entries.toSpliced(4001, 1), "000"))).toMatchObject({
    verdict: "different",
    input: entries[4001][0],
  });
});

test("agrees with trying every short word", () => {
  const words = wordsUpTo("abcq", 3);
  const property = fc.property(finiteRelationText, finiteRelationText, (first, second) => {
    const [a, b] = [compile(`${first}*`), compile(`[${first} | ${second}]*`)];
    const differs = (word: string) => JSON.stringify(a.down(word)) !== JSON.stringify(b.down(word));
    const shortest = words.find(differs);
    const result = diff(a, b, { maxInputs: 400 });
    if (result.verdict === "different") expect(differs(result.input)).toBe(true);
    if (shortest !== undefined)
      expect(result).toMatchObject({
        input: expect.stringMatching(`^.{${shortest.length}}$`),
        isShortest: true,
      });
  });
  fc.assert(property, seeded(60));
});

test("the command takes expressions and files, and its exit code tells", () => {
  withFiles({ "g.xfst": "regex a -> b;" }, (cwd) => {
    expect(rulec(["diff", "g.xfst", "a -> b"], { cwd })).toMatchObject({
      status: 0,
      stdout: "equivalent\n",
    });
    const { status, stdout } = rulec(["diff", "--json", "a -> c", "-f", "g.xfst"], { cwd });
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { input: "a", first: { outputs: ["c"] }, second: { outputs: ["b"] } },
    ]);
    expect(rulec(["diff", "gone.xfst", "a"], { cwd }).stderr).toMatch(/no such file/);
    expect(rulec(["diff", "a"], { cwd }).status).toBe(2);
  });
});

test("machines whose lower side is too large to build are still compared", () => {
  // The marked a is the fortieth symbol from the end, which the lower side alone cannot tell.
  const [paired, padded] = ["m:a", "m:0 0:a"].map((mark) => compile(`[a | b]* ${mark} [a | b]^40`));
  expect(diff(paired, padded)).toEqual({ verdict: "equivalent" });
});
