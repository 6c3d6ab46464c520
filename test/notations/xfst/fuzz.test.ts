import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, formatDiagnostic, RulecError } from "../../../src/index.js";
import { seeded } from "../../support/property.js";

const EXPRESSION =
  String.raw`a b ab 0 ? .#. [ ] ( ) [. .] { } " % | & - ~ \ $ $. * + ^ ^2 ^{1,2} : :: ::-1 , ,, _ ... -> (->) @-> <- <-> >@ => || // \/ |||
  .o. .x. .O. .P. .r-glc. .u .i .f / ./. < > <> ; # ! @ @txt"f" @"f" @re"f" é ${"\u0301 \u00a0 😀 `"} "@P.a.b@" _eq( _notid( F(`.split(
    /[ \n]+/,
  );
const COMMANDS =
  `regex define F(X) A read lexc text att prolog spaced-text source f pop push union net print words sigma size down up
  substitute symbol defined for set ON flag-is-epsilon eliminate flag test equivalent save stack load write compile-replace lower echo END;`.split(
    /\s+/,
  );
const LEXC =
  'LEXICON Root A Multichar_Symbols Definitions = END # ; : < > a 0 % %0 "weight: 1" " ! +N @P.a.b@ é'.split(
    " ",
  );

const soup = (pieces: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom("", " ", " ", " ", "\n", ";\n")), {
      maxLength: 14,
    })
    .map((parts) => parts.flat().join(""));

function survives(text: string, dialect: "foma" | undefined) {
  try {
    const onWarning = (warning: Parameters<typeof formatDiagnostic>[0]) =>
      formatDiagnostic(warning);
    const machine = compile(text, {
      dialect,
      maxStates: 2000,
      readFile: () => text,
      print: () => undefined,
      onWarning,
    });
    expect(machine.stateCount).toBeGreaterThan(0);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    expect(formatDiagnostic(error)).toMatch(/^[^:]+:\d+:\d+: error: /);
  }
}

test.each([
  ["expressions", soup(EXPRESSION)],
  [
    "scripts",
    soup([...COMMANDS, ...COMMANDS, ...EXPRESSION]).map((text) => `regex a:b*;\n${text}`),
  ],
  ["lexicons", soup(LEXC).map((text) => `LEXICON Root\n${text}`)],
  ["lexicon headers", soup(LEXC).map((text) => `Multichar_Symbols ${text}\nLEXICON Root\na # ;`)],
  ["any text", fc.string({ unit: "binary", maxLength: 20 })],
])("%s give a machine or an error with a position", (_, texts) => {
  fc.assert(
    fc.property(texts, fc.constantFrom("foma" as const, undefined), survives),
    seeded(3000),
  );
});
