/** The promises about accents, on generated projects of two lexicons and some rules. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, explain, readMachine, writeMachine } from "../../src/index.js";
import { seeded } from "../support/property.js";
import { WRITING_SYSTEMS } from "../support/scripts-of-the-world.js";

const AS_TYPED = "as typed";
const form = fc.constantFrom(AS_TYPED, "NFC", "NFD");
const inForm = (text: string, one: string) => (one === AS_TYPED ? text : text.normalize(one));
const alike = (outputs: string[]) => [...new Set(outputs.map((one) => one.normalize()))].sort();
const reading = (files: Record<string, string>) => ({ readFile: (path: string) => files[path] });

describe.each(Object.entries(WRITING_SYSTEMS))("%s", (_, { letters, parts }) => {
  const letter = fc.constantFrom(...letters);
  const part = fc.constantFrom(...parts);
  const word = fc.array(letter, { minLength: 1, maxLength: 3 });
  const piece = fc.oneof(
    letter.map((one) => `{${one}}`),
    part.map((one) => `"${one}"`),
  );
  // Who spells one letter in two ways in one statement means two letters, so each is a definition.
  const rule = fc
    .tuple(
      piece,
      fc.oneof(
        letter.map((one) => `{${one}}`),
        fc.constantFrom("0", "x"),
      ),
      fc.option(piece, { freq: 2 }),
    )
    .map(
      ([from, to, right]) =>
        `define A ${from}; define B ${to}; define C ${right ?? "0"};\ndefine R A -> B || _ C;\n`,
    );
  const project = fc.record({
    words: fc.array(word, { minLength: 2, maxLength: 4 }),
    rules: fc.array(rule, { minLength: 1, maxLength: 3 }),
  });
  const lexiconOf = (words: string[][], first: number) =>
    `LEXICON Root\n${words.map((one, at) => `${"pqrs"[first + at]}:${one.join("")} # ;\n`).join("")}`;
  const filesOf = ({ words, rules }, forms: string[] = []) =>
    Object.fromEntries(
      [lexiconOf(words.slice(0, 1), 0), lexiconOf(words.slice(1), 1), ...rules].map((text, at) => [
        `f${at}`,
        inForm(text, forms[at] ?? AS_TYPED),
      ]),
    );
  const LEXICON = '[@lexc"f0" | @lexc"f1"]';
  const scriptOf = (rules: string[], steps: (names: string[]) => string) =>
    `${rules.map((_, at) => `source f${at + 2}\ndefine R${at} R;\n`).join("")}regex ${steps(rules.map((_, at) => `R${at}`))};`;
  const generator = (given, forms?, options?) =>
    compile(
      scriptOf(given.rules, (names) => [LEXICON, ...names].join(" .o. ")),
      { ...reading(filesOf(given, forms)), ...options },
    );
  const rewriter = (given, forms?, options?) =>
    compile(
      scriptOf(given.rules, (names) => names.join(" .o. ")),
      { ...reading(filesOf(given, forms)), ...options },
    );
  const generated = (machine) => [..."pqrs"].map((tag) => alike(machine.down(tag)));

  test("the form of a file or of the input changes outputs only up to equivalence", () => {
    let changed = 0;
    fc.assert(
      fc.property(
        project,
        fc.array(form, { minLength: 5, maxLength: 5 }),
        fc.boolean(),
        (given, forms, lazy) => {
          const [first, second] = [
            generator(given, Array(5).fill("NFC")),
            generator(given, forms, { lazy }),
          ];
          const surfaces = generated(first);
          expect(generated(second)).toEqual(surfaces);
          surfaces.forEach((outputs, at) => {
            for (const spelled of ["NFC", "NFD"])
              for (const output of outputs.filter((one) => !/\p{M}{6}/u.test(one))) {
                const sources = second.up(output.normalize(spelled));
                expect(sources).toEqual(first.up(output));
                // Rules can pile marks up in any order, and a lexicon stops at the first order that it has.
                if (!/\p{M}{2}/u.test(output)) expect(sources).toContain("pqrs"[at]);
              }
          });
          const [rules, respelled] = [
            rewriter(given, Array(5).fill("NFC")),
            rewriter(given, forms, { lazy }),
          ];
          for (const input of given.words.map((one) => one.join(""))) {
            const expected = alike(rules.down(input.normalize()));
            changed += Number(expected[0] !== input.normalize());
            for (const spelled of [AS_TYPED, "NFC", "NFD"])
              expect(alike(respelled.down(inForm(input, spelled)))).toEqual(expected);
          }
        },
      ),
      seeded(40),
    );
    expect(changed).toBeGreaterThan(10);
  });

  test("it makes no difference how the rules are grouped, or what was compiled beforehand", () => {
    fc.assert(
      fc.property(project, fc.array(form, { minLength: 5, maxLength: 5 }), (given, forms) => {
        const files = filesOf(given, forms);
        const saved = (machine) => readMachine(writeMachine(machine, "rulec"));
        const lexicon = saved(compile(LEXICON, reading(files)));
        const rules = given.rules.map((_, at) => saved(compile(`${files[`f${at + 2}`]}regex R;`)));
        const whole = generator(given, forms);
        for (const tag of "pqrs")
          expect(lexicon.compose(...rules).down(tag)).toEqual(whole.down(tag));
        // A rule that those before it leave nothing to do is gone from their machine, and its mark too.
        if (given.rules.slice(1).some((text) => text.includes('"'))) return;
        expect(generated(lexicon.compose(saved(rewriter(given, forms))))).toEqual(generated(whole));
      }),
      seeded(25),
    );
  });

  test("what a rule writes is as it spells it, and what is copied is as typed", () => {
    const spelled = fc.tuple(letter, form).map(([one, chosen]) => inForm(one, chosen));
    fc.assert(
      fc.property(
        spelled,
        spelled,
        piece,
        form,
        fc.array(spelled, { maxLength: 4 }),
        (written, other, named, chosen, typed) => {
          // The first rule has a use for a letter or a mark, but only where this input does not go.
          const script = `define A ${inForm(named, chosen)} -> y || _ z ;
          define B w -> {${other}} ;
          define C x -> {${written}} ;
          regex A .o. C ;`;
          const input = typed.join("");
          expect(compile(script).down(`${input} x`)).toEqual([`${input} ${written}`]);
          const both = compile(`${script} regex B .o. C ;`);
          expect(both.down(`w ${input} x`)).toEqual([`${other} ${input} ${written}`]);
          const lexicon = `LEXICON Root\np:${written} # ;\nq:${other} # ;\n`;
          const generates = compile('@lexc"l" .o. x -> y', reading({ l: lexicon }));
          expect([generates.down("p"), generates.down("q")]).toEqual([[written], [other]]);
          expect(generates.up(written)).toContain("p");
        },
      ),
      seeded(60),
    );
  });

  test("explain finds a way to each output", () => {
    fc.assert(
      fc.property(project, fc.array(form, { minLength: 5, maxLength: 5 }), (given, forms) => {
        const machine = generator(given, forms);
        const [surface] = machine.down("p");
        for (const [input, direction] of [
          ["p", "down"],
          [surface, "up"],
        ]) {
          const { outputs, derivations } = explain(machine, input, { direction });
          expect(derivations.map(({ output }) => output)).toEqual(outputs);
        }
      }),
      seeded(10),
    );
  });
});
