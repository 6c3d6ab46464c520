import fc from "fast-check";
import { expect, test } from "vitest";
import {
  buildUbt,
  compile,
  diff,
  explain,
  RulecError,
  type Transducer,
  withBudget,
  writeMachine,
} from "../../src/index.js";
import { errorOf } from "../support/errors.js";
import { grammar, scriptOf, WORDS } from "../support/grammars.js";
import { seeded } from "../support/property.js";
import { ruleOf } from "../support/stages.js";

/** Returns whether the budget stopped it. */
function interrupt(maxStates: number, action: () => unknown): boolean {
  try {
    withBudget({ maxStates }, action);
    return false;
  } catch (error) {
    if (error instanceof RulecError && error.kind === "limit") return true;
    throw error;
  }
}

const SOME_WORDS = WORDS.filter((_, at) => at % 5 === 0);
const OPERATIONS: ((machine: Transducer, word: string) => unknown)[] = [
  (machine, word) => machine.lookup(word),
  (machine, word) => machine.lookup(word, { direction: "up" }),
  (machine, word) => machine.outputs(word).next(),
  (machine, word) => explain(machine, word),
  (machine) => machine.compose(machine.invert()).union(machine.star()),
  (machine) => machine.isFunctional(),
  (machine) => diff(machine, machine.optional(), { maxInputs: 20 }),
  (machine) => writeMachine(machine, "att"),
];

test("a machine is unharmed by whatever is interrupted", () => {
  let interruptions = 0;
  const attempt = fc.tuple(
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom(...OPERATIONS),
    fc.constantFrom(...WORDS),
  );
  const property = fc.property(
    grammar,
    fc.boolean(),
    fc.array(attempt, { minLength: 3, maxLength: 6 }),
    (given, lazy, attempts) => {
      const [held, untouched] = [0, 1].map(() =>
        compile(scriptOf(given), { ...given.options, lazy }),
      );
      for (const [maxStates, operation, word] of attempts)
        interruptions += Number(interrupt(maxStates, () => operation(held, word)));
      const behaviourOf = (machine: Transducer) => [
        [...SOME_WORDS, ...attempts.map(([, , word]) => word)].map((word) => [
          machine.lookup(word, { limit: 9 }),
          machine.lookup(word, { limit: 9, direction: "up" }),
        ]),
        explain(machine, attempts[0][2]),
        writeMachine(machine, "att"),
      ];
      expect(behaviourOf(held)).toEqual(behaviourOf(untouched));
    },
  );
  fc.assert(property, seeded(60));
  expect(interruptions).toBeGreaterThan(60);
});

test("so are candidates, at whichever state a constraint is stopped", () => {
  for (let maxStates = 1; maxStates < 40; maxStates++) {
    const candidates = buildUbt([ruleOf("a+ b", "x", "a", "b | c", { arrow: "@->" })]);
    const finish = () =>
      candidates.constraints
        .reduce((rest, one) => rest.constrain(one), candidates)
        .removeBrackets();
    interrupt(maxStates, finish);
    expect(finish().down("aaabcaabb")).toEqual(["axcaxb"]);
  }
});

test("the words before do not count against a word's budget", () => {
  const machine = compile("[a | b]* a:x [a | b]^6");
  const words = Array.from(
    { length: 128 },
    (_, at) =>
      `a${at.toString(2).padStart(6, "0").slice(-6).replace(/0/g, "a").replace(/1/g, "b")}`,
  );
  for (const word of words)
    expect(withBudget({ maxStates: 12 }, () => machine.down(word))).toEqual([`x${word.slice(1)}`]);
});

test("a lazy cascade keeps the limit that it was compiled under, until another is chosen", () => {
  const lazy = compile("[?^7]* .o. [?^11]*", { lazy: true, maxStates: 50 });
  expect(errorOf(() => lazy.stateCount).kind).toBe("limit");
  expect(errorOf(() => lazy.down("a".repeat(77))).kind).toBe("limit");
  expect(withBudget({ maxStates: 100 }, () => lazy.stateCount)).toBe(77);
});

test("a side that runs far ahead is tested for identity in linear memory", () => {
  const printed: string[] = [];
  compile("regex [a:0]^30000 [0:a]^30000 ;\ntest identity", {
    maxStates: 100_000,
    print: (text) => printed.push(text),
  });
  expect(printed).toEqual(["1 (1 = TRUE, 0 = FALSE)\n"]);
});
