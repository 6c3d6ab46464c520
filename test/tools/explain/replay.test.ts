/** Whatever a grammar is built of, a trace must lead from the input to lookup's own output. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { type Change, compile, explain } from "../../../src/index.js";
import { stageRows } from "../../../src/tools/explain/stages.js";
import { seeded } from "../../support/property.js";

const RULES = [
  "a -> b",
  "b -> c || a _",
  "c (->) a || _ .#.",
  "a b @-> c",
  "[..] -> a || b _ b",
  "c -> 0 || _ c",
  "b -> a // a _",
];
const LEXICON = `Multichar_Symbols @P.F.x@ @P.F.y@ @R.F.x@ @D.F.x@
LEXICON Root
@P.F.x@a Middle ;
@P.F.y@a:@P.F.y@b Middle ;
c Middle ;
LEXICON Middle
@R.F.x@b End ;
@D.F.x@b:@D.F.x@c End ;
End ;
LEXICON End
# ;
b:a # ;
< c+ > # ;
`;
const PRELUDE = `${RULES.map((rule, at) => `define R${at} ${rule} ;`).join("\n")}
read lexc l.lexc
define Lex
`;
const rule = fc.constantFrom(...RULES.map((_, at) => `R${at}`));
const language = fc.constantFrom(
  "[a | b]*",
  "[a b | c]",
  "?^<3",
  'a "@P.F.x@" b',
  '"@D.F.x@" [b | c]',
);
const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const joined = (operator) => fc.tuple(inner, inner).map(([a, b]) => `[${a} ${operator} ${b}]`);
  const filtered = fc.tuple(language, rule).map(([words, one]) => `[${words} .o. ${one}]`);
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        rule,
        filtered,
        rule.map((one) => `[Lex .o. ${one}]`),
      ),
      ...["|", ".o.", ".o.", ".P.", ".p.", ""].map(joined),
      fc.tuple(inner, language).map(([a, b]) => `[${a} .O. ${b}]`),
      filtered.map((one) => `${one}*`),
      inner.map((one) => `${one}.i`),
      inner.map((one) => `${one}.f`),
      inner.map((one) => `(${one})`),
      inner.map((one) => `[${one}::1]`),
    ),
  };
});
const settings = fc.subarray([
  "set flag-is-epsilon ON",
  "set obey-flags OFF",
  "set show-flags ON",
  "set xerox-composition OFF",
]);
const ending = fc.constantFrom(
  "",
  "eliminate flags",
  "twosided flag-diacritics",
  "invert net",
  "define Inner\nregex [a SLOT b] .o. R0 ;\nsubstitute defined Inner for SLOT",
);
const WORDS = ["", "c", "ab", "cb", "bb", "abb", "acc"];
const visible = (text: string) => text.replace(/@[^@]+@/g, "");
const isByRule = (change: Change) => /^R\d$/.test(change.step.name ?? "");

test("each trace replays to lookup's answer, by steps that do what it says", () => {
  const seen = { rules: 0, entries: 0, clashes: 0 };
  const property = fc.property(
    expression,
    settings,
    ending,
    fc.boolean(),
    (body, set, end, lazy) => {
      const script = `${set.join("\n")}\n${PRELUDE}regex ${body} ;\n${end}\n`;
      const machine = compile(script, { readFile: () => LEXICON, lazy });
      for (const direction of ["down", "up"] as const) {
        for (const word of WORDS) {
          const { outputs, derivations, failure } = explain(machine, word, { direction });
          expect(outputs).toEqual(machine.lookup(word, { direction, limit: 20 }).outputs);
          expect(derivations.map(({ output }) => output)).toEqual(outputs.slice(0, 5));
          if (failure) expect(failure.step ?? failure.clash).toBeDefined();
          seen.clashes += Number(failure?.clash !== undefined);
          for (const { output, changes } of derivations) {
            let form = word;
            for (const change of changes) {
              expect(change.before).toBe(form);
              form = change.after;
              if (change.entries) {
                seen.entries++;
                expect(change.before).toContain(change.entries.map((one) => one.before).join(""));
                expect(change.after).toContain(change.entries.map((one) => one.after).join(""));
                continue;
              }
              expect(applied(change)).toBe(change.after);
              if (!isByRule(change)) expect.fail(`${word} ${direction}: ${JSON.stringify(change)}`);
              else {
                // Each match, taken alone, is something that the rule's centre does.
                const [{ before, after }] = change.matches;
                const pair = [
                  change.before.slice(before.start, before.end),
                  change.after.slice(after.start, after.end),
                ];
                const at = Number(change.step.name?.[1]);
                expect(CENTRES[at].toSorted()).toEqual(pair.toSorted());
                expect(change.step.line).toBe(Math.max(1, set.length) + 1 + at);
                seen.rules++;
              }
            }
            expect(form).toBe(visible(output));
          }
          if (outputs.length > 0 && outputs.length < 5) {
            const { rows } = stageRows(machine, word, direction);
            expect(rows.map((row) => row.at(-1))).toEqual(outputs);
            expect(rows.flat()).not.toContain("+?");
          }
        }
      }
    },
  );
  fc.assert(property, seeded(40));
  expect(seen.rules).toBeGreaterThan(100);
  expect(seen.entries).toBeGreaterThan(20);
  expect(seen.clashes).toBeGreaterThan(0);
}, 600_000);

const CENTRES = [
  ["a", "b"],
  ["b", "c"],
  ["c", "a"],
  ["ab", "c"],
  ["", "a"],
  ["c", ""],
  ["b", "a"],
];

function applied({ before, after, matches }: Change): string {
  return matches.reduceRight(
    (text, match) =>
      text.slice(0, match.before.start) +
      after.slice(match.after.start, match.after.end) +
      text.slice(match.before.end),
    before,
  );
}
