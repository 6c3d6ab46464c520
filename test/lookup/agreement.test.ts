/** However a machine is looked up in, the answer is the same. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compile,
  diff,
  type Direction,
  explain,
  readMachine,
  type LookupResult,
  Transducer,
  writeMachine,
  writeModule,
} from "../../src/index.js";
import { build } from "../../src/fst/unbuilt/machine.js";
import { findWord } from "../../src/lookup/engine.js";
import { FewOutputs } from "../../src/lookup/few-outputs.js";
import { Lookup } from "../../src/lookup/lookup.js";
import { Oriented } from "../../src/lookup/oriented.js";
import { load } from "../../src/runtime.js";
import { rulec, withFiles } from "../support/command.js";
import { type Grammar, grammar, scriptOf, WORDS } from "../support/grammars.js";
import { seeded } from "../support/property.js";

const DIRECTIONS: Direction[] = ["down", "up"];
const LIMIT = 60;

type Route = Pick<Transducer, "lookup" | "align">;

function answers(route: Route, direction: Direction, words = WORDS) {
  return words.map((input) => ({
    input,
    ...route.lookup(input, { direction, limit: LIMIT }),
    firstTwo: route.lookup(input, { direction, limit: 2 }),
    alignment: route.align(input, { direction }),
  }));
}

/** Long enough to have more paths than are read off one by one. */
const LONG_WORDS = ["eeeeeeeee", "éseeaeeses", "shshshshshshshshsh"];

function expectAgreement(route: Route, machine: Transducer) {
  const words = [...WORDS, ...LONG_WORDS];
  for (const direction of DIRECTIONS)
    expect(answers(route, direction, words)).toEqual(answers(machine, direction, words));
}

function forGrammars(runs: number, check: (given: Grammar, machine: Transducer) => unknown) {
  let [asked, answered] = [0, 0];
  const property = fc.asyncProperty(grammar, async (given) => {
    const machine = compile(scriptOf(given), given.options);
    asked++;
    answered += Number(
      DIRECTIONS.every((direction) =>
        answers(machine, direction).some((one) => one.outputs.length > 0),
      ),
    );
    await check(given, machine);
  });
  return fc.assert(property, seeded(runs)).then(() => expect(answered).toBeGreaterThan(asked / 2));
}

test("a lazy cascade", () =>
  forGrammars(50, (given, machine) =>
    expectAgreement(compile(scriptOf(given), { ...given.options, lazy: true }), machine),
  ));

test("a union of lazy cascades, alone and as a step", () => {
  let unbuilt = 0;
  const property = fc.property(grammar, grammar, fc.boolean(), (given, { steps }, goesOn) => {
    const both = [given.steps, steps].map((some) => `[[${some.join("] .o. [")}]]`).join(" | ");
    const script = scriptOf({ ...given, steps: goesOn ? [both, steps[1]] : [both] });
    const lazy = compile(script, { ...given.options, lazy: true });
    if (lazy.core.kind !== "cascade" || lazy.core.branches.length === 1) return;
    unbuilt++;
    expectAgreement(lazy, compile(script, given.options));
  });
  fc.assert(property, seeded(40));
  expect(unbuilt).toBeGreaterThan(5);
});

test("the walk and the frontiers", () => {
  let [walked, several, givenUp] = [0, 0, 0];
  return forGrammars(120, (_, { core, policy }) => {
    for (const side of ["upper", "lower"] as const) {
      const machine = new Oriented(build(core), side, policy);
      const [usual, frontiers] = [true, false].map(
        (walks) => new Lookup(machine, undefined, undefined, walks),
      );
      for (const word of [...WORDS, ...LONG_WORDS]) {
        const { listed } = findWord(usual, word);
        walked += Number(listed instanceof FewOutputs);
        several += Number(listed instanceof FewOutputs && listed.count > 1);
        givenUp += Number(!usual.isEmpty && !listed);
        for (const options of [{ limit: 200 }, { limit: 2 }, { limit: 200, beam: 0.5 }])
          expect(usual.collect(options), word).toEqual(findWord(frontiers, word).collect(options));
      }
    }
  }).then(() => expect(Math.min(walked, several, givenUp)).toBeGreaterThan(100));
});

test("a saved file, in the library and in the runtime", () =>
  forGrammars(40, (_, machine) => {
    for (const open of [readMachine, load])
      expectAgreement(open(writeMachine(machine, "rulec")), machine);
  }));

test("a generated module", () =>
  forGrammars(40, async (_, machine) => {
    const module = await import(
      `data:text/javascript,${encodeURIComponent(writeModule(machine).code)}`
    );
    expectAgreement(module, machine);
    for (const direction of DIRECTIONS)
      for (const { input, outputs, truncated } of answers(machine, direction))
        if (!truncated) expect(module[direction](input), input).toEqual(outputs);
  }));

test("a limit gives the start of a finite list, and align its first entry", () => {
  let longLists = 0;
  return forGrammars(60, (_, machine) => {
    for (const direction of DIRECTIONS)
      for (const word of [...LONG_WORDS, ...WORDS.slice(-8)]) {
        const { outputs, weights, truncated } = machine.lookup(word, { direction, limit: 2000 });
        if (truncated) continue;
        longLists += Number(outputs.length > 256);
        for (const limit of [1, 3])
          expect(machine.lookup(word, { direction, limit })).toEqual({
            outputs: outputs.slice(0, limit),
            weights: weights.slice(0, limit),
            truncated: outputs.length > limit,
          });
        expect(machine.align(word, { direction })?.output).toBe(outputs[0]);
      }
  }).then(() => expect(longLists).toBeGreaterThan(3));
});

const CALLS: ((machine: Transducer, word: string, direction: Direction) => unknown)[] = [
  (machine, word, direction) => machine.lookup(word, { direction, limit: 1 }),
  (machine, word, direction) => machine.lookup(word, { direction, limit: 5, beam: 0.5 }),
  (machine, word, direction) => machine.align(word, { direction }),
  (machine, word, direction) => machine.outputs(word, { direction }).next(),
  (machine, word, direction) => explain(machine, word.slice(0, 3), { direction }),
  (machine, word) => machine.invert().lookup(word, { limit: 5 }),
  (machine, word) => Transducer.words([word]).compose(machine).lookup(word, { limit: 5 }),
  (machine) => [machine.stateCount, machine.alphabet, machine.isWeighted()],
  (machine) => writeMachine(machine, "att"),
];

test("after any calls, a machine answers as a fresh one does", () => {
  const call = fc.tuple(
    fc.constantFrom(...CALLS),
    fc.constantFrom(...WORDS, ...LONG_WORDS),
    fc.constantFrom(...DIRECTIONS),
  );
  const calls = fc.array(call, { minLength: 8, maxLength: 12 });
  const property = fc.property(grammar, fc.boolean(), calls, (given, lazy, sequence) => {
    const fresh = () => compile(scriptOf(given), { ...given.options, lazy });
    const used = fresh();
    for (const [ask, word, direction] of sequence)
      expect(ask(used, word, direction)).toEqual(ask(fresh(), word, direction));
  });
  fc.assert(property, seeded(60));
});

test("the command, with and without --lazy", () =>
  forGrammars(8, (given, machine) => {
    const flags = Object.entries(given.options).map(([name, value]) => `--${name}=${value}`);
    withFiles({ "g.xfst": scriptOf(given) }, (cwd) => {
      for (const direction of DIRECTIONS)
        for (const way of [[], ["--lazy"]]) {
          const args = [
            "apply",
            "-f",
            "g.xfst",
            "--json",
            "--align",
            `--best=${LIMIT}`,
            `--up=${direction === "up"}`,
            ...flags,
            ...way,
          ];
          const printed = rulec(args, { cwd, input: `${WORDS.join("\n")}\n` })
            .stdout.trim()
            .split("\n")
            .map((line) => JSON.parse(line));
          expect(printed.map(({ outputs, output, edits }) => ({ outputs, output, edits }))).toEqual(
            answers(machine, direction).map(({ outputs, alignment }) => ({
              outputs,
              ...alignment,
            })),
          );
        }
    });
  }));

test("explain", () =>
  forGrammars(30, (_, machine) => {
    for (const direction of DIRECTIONS)
      for (const { input, outputs } of answers(machine, direction).filter(
        (_, at) => at % 4 === 1,
      )) {
        if (outputs.length > 5) continue;
        const explanation = explain(machine, input, { direction });
        expect(explanation.outputs, input).toEqual(outputs);
        expect(
          explanation.derivations.map(({ output }) => output),
          input,
        ).toEqual(outputs);
      }
  }));

/** Beside a `?`, lookup lists the symbols that the machine happens to know, which `?` covers anyway. */
const writesAnySymbol = ({ outputs }: { outputs: string[] }) =>
  outputs.some((output) => output.includes("?"));

const listOf = ({ outputs, weights }: LookupResult) => JSON.stringify([outputs, weights]);

test("diff", () => {
  const verdicts: string[] = [];
  // The second grammar is the first with one thing changed, so that they often nearly agree.
  const property = fc.property(
    grammar,
    grammar,
    fc.constantFrom("settings", "options", "step"),
    (first, other, change) => {
      const second =
        change === "step"
          ? { ...first, steps: [...first.steps, other.steps[1]] }
          : { ...first, [change]: other[change] };
      const [a, b] = [first, second].map((one) => compile(scriptOf(one), one.options));
      for (const direction of DIRECTIONS) {
        const result = diff(a, b, { direction, maxInputs: 600 });
        const [inA, inB] = [answers(a, direction), answers(b, direction)];
        const differing = inA.find(
          (one, at) => listOf(one) !== listOf(inB[at]) && !writesAnySymbol(one),
        );
        verdicts.push(result.verdict);
        if (differing) expect(result.verdict, `${direction} ${differing.input}`).toBe("different");
        if (result.verdict === "different" && !result.first.truncated)
          expect(result.first).not.toEqual(result.second);
      }
    },
  );
  fc.assert(property, seeded(80));
  const count = (verdict: string) => verdicts.filter((one) => one === verdict).length;
  expect(Math.min(count("different"), count("equivalent"))).toBeGreaterThan(verdicts.length / 5);
});
