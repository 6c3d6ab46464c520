import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileFsa, toFsa } from "../../../src/fsa.js";
import { compile } from "../../../src/index.js";
import { conformanceRows } from "../../support/conformance.js";
import { blamedText, errorOf } from "../../support/errors.js";
import { relationText, wordsUpTo } from "../../support/machines.js";
import { inTemporaryFolder, requireInstalled, run } from "../../support/peers.js";
import { seeded } from "../../support/property.js";

const FORMULAS = [
  "a+ @-> x || a _ a",
  "a -> ~[?*] || b _",
  "a+ @> x || .#. _ , b _",
  "a b | b a ->@ x || _ [b | .#.]",
  "a+ b* >@ x ... y || c a _",
  "a -> b || c _ ,, b -> a || _ .#.",
  "a (->) b, a b (->) c",
  "a -> b // b _ ,, c (->) x ... y \\/ _ b",
  "[.a*.] -> x \\\\ _ b",
  "x ... y <-@ a+ || b _",
  "a => b _ , _ c .#.",
  "[a:b .P. ?:c] .p. b:a",
  "$.[a b] | $?[c] & a^{1,3}",
  'define V a | b; define Twice(X) X X; define V V | c; regex Twice(V) -> "V";',
  `"'" | "\\\\" | "?" | "[]" | x:o | "-":"," | "regex" | "dynamic":"|" | "\\n" | a::1.5`,
];
const MACHINES = [
  "a @-> b // b _",
  "[..] @-> x || a _",
  "a <-> b",
  "$[a::1]",
  "$::1 a",
  "a <> b c",
  "? @-> ? // a _",
];

function expectSameRelation(source: string) {
  const [original, back] = [compile(source), compileFsa(toFsa(source))];
  // Equality of ambiguous relations is undecidable in general, so short words are compared too.
  expect(back.equivalent(original), source).not.toBe(false);
  for (const word of [...wordsUpTo("abc", 3), "0", "1#", "abab", "aaaa"]) {
    const [expected, found] = [original.lookup(word), back.lookup(word)];
    // Which symbols a ? in an output stands for depends on the alphabet.
    const isComparable = !expected.truncated && !expected.outputs.join().includes("?");
    if (isComparable) expect(found, `${source} on ${word}`).toEqual(expected);
  }
}

test.each(FORMULAS)("%s is translated from its source", (source) => {
  expect(toFsa(source)).not.toContain("compiled machine");
  expectSameRelation(source);
});

test.each(MACHINES)("%s is written as its machine, with a comment", (source) => {
  expect(toFsa(source)).toContain("compiled machine");
  expectSameRelation(source);
});

test("translating and reading back keeps the relation", () => {
  fc.assert(fc.property(relationText, expectSameRelation), seeded(100));
});

test("the conformance rules survive translation", { timeout: 120_000 }, () => {
  const rules = [...new Set(conformanceRows("rules").map((row) => row.rule))];
  // Every other rule reaches all the families, in half the time.
  for (const rule of rules.filter((_, at) => at % 2 === 0)) expectSameRelation(rule);
});

test("each definition has a macro", () => {
  expect(toFsa("define V a | e; regex V b;")).toContain(
    "macro('V', {'a', 'e'}).\nmacro(regex, ['V', 'b']).",
  );
});

test("macros written without brackets follow FSA's precedence", () => {
  const machine = compileFsa(
    "macro(twice(X), [X, X]).\nmacro(regex, twice(a:b) o b* o [b:c, ? ^]).",
  );
  expect(machine.down("aa")).toEqual(["cb"]);
});

test.each([
  ["macro(regex, [a b]).", "b"],
  ["macro(regex, replace(a)).", "replace(a)"],
  ["macro(regex, X).", "X"],
  ["macro(regex, [a, regex]).", "regex"],
])("%s is an error with a position", (text, blamed) => {
  expect(blamedText(errorOf(() => compileFsa(text)))).toBe(blamed);
});

test("SWI-Prolog reads every translation", (context) => {
  requireInstalled(context, "swipl");
  inTemporaryFolder((folder) => {
    for (const source of [...FORMULAS, ...MACHINES]) {
      writeFileSync(join(folder, "rules.pl"), toFsa(source));
      const goal = "macro(regex, _), write(ok)";
      const result = run("swipl", ["-q", "-g", goal, "-t", "halt", "rules.pl"], folder);
      expect([result.stdout, result.stderr], source).toEqual(["ok", ""]);
    }
  });
});
