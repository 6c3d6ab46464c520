/** However a machine is looked up in, the answer is the same. */
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compile,
  diff,
  type Direction,
  explain,
  readMachine,
  type Transducer,
  writeMachine,
  writeModule,
} from "../../src/index.js";
import { rulec, withFiles } from "../support/command.js";
import { type Grammar, grammar, scriptOf, WORDS } from "../support/grammars.js";
import { seeded } from "../support/property.js";

const DIRECTIONS: Direction[] = ["down", "up"];
const LIMIT = 60;

/** Which few of endless outputs at one weight come first is not promised, so those count as one answer. */
function answers(machine: Transducer, direction: Direction) {
  return WORDS.map((input) => {
    const { outputs, weights, truncated } = machine.lookup(input, { direction, limit: LIMIT });
    return truncated ? { input, lightest: weights[0] } : { input, outputs, weights };
  });
}

function forGrammars(runs: number, check: (given: Grammar, machine: Transducer) => unknown) {
  let [asked, answered] = [0, 0];
  const property = fc.asyncProperty(grammar, async (given) => {
    const machine = compile(scriptOf(given), given.options);
    asked++;
    answered += Number(
      DIRECTIONS.every((direction) =>
        answers(machine, direction).some((one) => one.outputs?.length !== 0),
      ),
    );
    await check(given, machine);
  });
  return fc.assert(property, seeded(runs)).then(() => expect(answered).toBeGreaterThan(asked / 2));
}

test("a lazy cascade", () =>
  forGrammars(80, (given, machine) => {
    const lazy = compile(scriptOf(given), { ...given.options, lazy: true });
    for (const direction of DIRECTIONS) {
      // Each word gets a machine that has learnt nothing from the others, now and then.
      const word = WORDS[scriptOf(given).length % WORDS.length];
      const fresh = compile(scriptOf(given), { ...given.options, lazy: true });
      expect(fresh.lookup(word, { direction, limit: 1 }).weights).toEqual(
        machine.lookup(word, { direction, limit: 1 }).weights,
      );
      expect(answers(lazy, direction)).toEqual(answers(machine, direction));
    }
  }));

test("a saved file", () =>
  forGrammars(80, (_, machine) => {
    const saved = readMachine(writeMachine(machine, "rulec"));
    for (const direction of DIRECTIONS)
      expect(answers(saved, direction)).toEqual(answers(machine, direction));
  }));

test("a generated module", () =>
  forGrammars(60, async (_, machine) => {
    const module = await import(
      `data:text/javascript,${encodeURIComponent(writeModule(machine).code)}`
    );
    for (const direction of DIRECTIONS)
      for (const { input, outputs } of answers(machine, direction))
        if (outputs) expect(module[direction](input), input).toEqual(outputs);
  }));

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
            `--best=${LIMIT}`,
            `--up=${direction === "up"}`,
            ...flags,
            ...way,
          ];
          const printed = rulec(args, { cwd, input: `${WORDS.join("\n")}\n` })
            .stdout.trim()
            .split("\n")
            .map((line) => JSON.parse(line));
          expect(
            printed.map(({ outputs, truncated }) => (truncated ? undefined : outputs)),
          ).toEqual(answers(machine, direction).map(({ outputs }) => outputs));
        }
    });
  }));

test("explain", () =>
  forGrammars(30, (_, machine) => {
    for (const direction of DIRECTIONS)
      for (const { input, outputs } of answers(machine, direction).filter(
        (_, at) => at % 4 === 1,
      )) {
        if (!outputs || outputs.length > 5) continue;
        const explanation = explain(machine, input, { direction });
        expect(explanation.outputs, input).toEqual(outputs);
        expect(
          explanation.derivations.map(({ output }) => output),
          input,
        ).toEqual(outputs);
      }
  }));

/** Beside a `?`, lookup lists the symbols that the machine happens to know, which `?` covers anyway. */
const writesAnySymbol = ({ outputs }: { outputs?: string[] }) =>
  outputs?.some((output) => output.includes("?"));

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
          (one, at) => JSON.stringify(one) !== JSON.stringify(inB[at]) && !writesAnySymbol(one),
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
