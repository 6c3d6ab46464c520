/** Compiles generated lexc files in rulec and in a peer, and compares every pair of strings. */
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pathsOf } from "../../src/fst/paths/strings.js";
import { compile, type Dialect, readMachine, type Transducer } from "../../src/index.js";
import { withFiles } from "../support/command.js";
import { foma, requireInstalled, run } from "../support/peers.js";
import { seeded } from "../support/property.js";

const one = <T>(...items: T[]) => fc.constantFrom(...items);
const DECLARED = ["+N", "+Nom", "ab", "%+Pl", "+1%0", "x%:y", "@P.F.v@", "@R.F.v@", "%{A%}"];
const LETTERS = [
  "a",
  "b",
  "c",
  "é",
  "ж",
  "0",
  "%0",
  "%:",
  "% ",
  "%;",
  "%!",
  "%%",
  "%<",
  '%"',
  "#",
  "?",
  "+",
  "\u00a0",
  "\u200b",
  "+10",
];
const side = fc
  .array(fc.oneof(one(...LETTERS), one(...DECLARED)), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(""));
const pairWith = (...colons: string[]) =>
  fc.tuple(side, one(...colons), side).map((parts) => parts.join(""));
const SHARED_FORMS = [
  side,
  pairWith(":"),
  side.map((text) => `:${text}`),
  side.map((text) => `${text}:`),
  one("", "<V b>", '<[a | b:c] "+N">', "< V (c) >"),
];
const FORMS: Record<Dialect, fc.Arbitrary<string>[]> = {
  foma: [pairWith(" ", ": ", ":\n", ":a:"), side.map((text) => `END\n${text}`)],
  hfst: [pairWith(" : ", ": ", " :", ":\n"), one("@0@a", "a@ZERO@:b")],
};
const GLOSSES: Record<Dialect, string[]> = {
  foma: ["", ' "a; b"'],
  hfst: ["", ' "a; b"', ' "weight: 1.5"', '"weight: -2"'],
};

function lexicons(dialect: Dialect): fc.Arbitrary<string> {
  const entries = (...continuations: string[]) =>
    fc
      .array(
        fc.tuple(
          fc.oneof(...SHARED_FORMS, ...FORMS[dialect]),
          one(" ", "\t", "\n"),
          one(...continuations),
          one(...GLOSSES[dialect]),
          one(" ;\n", ";\n", " ; ! a comment ;\n", "; "),
        ),
        { minLength: 1, maxLength: 3 },
      )
      // HFST gives an expression the weight of another with the same continuation.
      .map((rows) => rows.map((row) => (row[0].startsWith("<") ? row.with(3, "") : row)))
      // HFST needs no space between a colon and a continuation.
      .map((rows) =>
        rows
          .map((row) =>
            (dialect === "hfst" && row[0].endsWith("a:") ? row.toSpliced(1, 1) : row).join(""),
          )
          .join(""),
      );
  return fc
    .tuple(entries("Next", "#", "Missing"), entries("Last", "#"), entries("#"))
    .map(
      ([root, next, last]) =>
        `Multichar_Symbols ${DECLARED.join(" ")}\nDefinitions\nV = a | e ;\nLEXICON Root\nz Next ;\n${root}\nLEXICON Next\n${next}\nLEXICON Last\n${last}\n`,
    );
}

/** Symbols stay apart, but how the two sides are aligned does not count. */
function pairsOf({ core: fst }: Transducer): string[] {
  const lightest = new Map<string, number>();
  for (const { upper, lower, weight } of pathsOf(fst)) {
    const pair = JSON.stringify([upper.filter(Boolean), lower.filter(Boolean)]);
    if (!lightest.has(pair)) lightest.set(pair, weight);
  }
  return [...lightest].map((entry) => entry.join(" ")).sort();
}

const COMPILERS = {
  foma: (folder: string) => foma.runScript("read lexc l.lexc\nsave stack l.out\n", folder),
  hfst: (folder: string) => run("hfst-lexc", ["-q", "l.lexc", "-o", "l.out"], folder),
};

test.for([
  ["foma", "foma"],
  ["hfst", "hfst-lexc"],
] as const)("lexicons mean what they do in %s", ([dialect, program], context) => {
  requireInstalled(context, program);
  const property = fc.property(lexicons(dialect), (text) => {
    const theirs = withFiles({ "l.lexc": text }, (folder) => {
      COMPILERS[dialect](folder);
      return readMachine(readFileSync(join(folder, "l.out")));
    });
    expect(pairsOf(compile(text, { dialect, fileName: "l.lexc" }))).toEqual(pairsOf(theirs));
  });
  fc.assert(property, seeded(200));
});
