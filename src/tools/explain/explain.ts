/**
 * Shows how a word came out as it did, by sending it through the steps that the grammar wrote. The
 * outputs are always lookup's own, and a rule's candidates come from the real pipeline. Each step
 * costs a composition with the word's forms, however large the whole machine is.
 */
import { checkOptions, checkValue, TEXT } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import { MACHINE, Transducer } from "../../machine/transducer.js";
import { similarName } from "../../notations/shared/similar.js";
import { comparable } from "../../text/policy.js";
import { changesIn, type Move } from "./changes.js";
import { movesIn } from "./descend.js";
import type { Explanation } from "./explanation.js";
import { failureOf } from "./failure.js";
import { firstForms, FORMS_SHOWN } from "./forms.js";
import { Forward } from "./forward.js";
import { Journey } from "./journey.js";
import { nearMiss } from "./near-miss.js";
import { ruleTable } from "./rule-table.js";
import { matchesOutput, stepsOf, type TracedStep } from "./steps.js";

export interface ExplainOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /**
   * The name of a definition. If it is a rule in the cascade, its table is for the word as it
   * reaches that rule; otherwise that definition alone is applied to the word.
   */
  readonly rule?: string | undefined;
  /** An output that the word should have. If it has not, the explanation says what stands in the way. */
  readonly expect?: string | undefined;
}

const OUTPUTS_LISTED = 20;

/** Shows how a word came out as it did, or why it did not. */
export function explain(
  machine: Transducer,
  word: string,
  options: ExplainOptions = {},
): Explanation {
  checkValue("the machine", machine, MACHINE);
  checkValue("a word", word, TEXT);
  checkOptions(options, { direction: DIRECTION, rule: TEXT, expect: TEXT });
  const [direction, rule] = [options.direction ?? "down", options.rule ?? undefined];
  const steps = stepsOf(machine, direction);
  const named = rule === undefined ? steps : steps.filter((step) => step.name === rule);
  const isNested = rule !== undefined && named.length === 0;
  const alone = (name: string): Explanation =>
    explainDefinition(machine, name, word, { ...options, rule: undefined });
  if (rule !== undefined && !isNested && !(named.length === 1 && named[0].ruleSet))
    return alone(rule);

  const { policy } = machine;
  const { outputs, truncated } = machine.lookup(word, { direction, limit: OUTPUTS_LISTED });
  const symbols = machine.engine(direction).cut(word);
  const journey = new Journey(steps, symbols, policy);
  const ways = outputs.slice(0, FORMS_SHOWN).flatMap((output) => {
    const passages = journey.wayTo(output);
    return passages ? [{ output, moves: movesIn(passages, policy) }] : [];
  });
  const ending = outputs.length > 0 ? undefined : failureOf(machine, direction, symbols, journey);
  const moves = ending?.moves ?? ways.flatMap((way) => way.moves);
  const tabled = isNested
    ? moves.find(({ step }) => step.name === rule && step.ruleSet)?.step
    : named.length === 1
      ? named[0]
      : undefined;
  if (isNested && !tabled) return alone(rule);
  const table = tabled && tableFor(tabled, moves, journey.loose);
  const form = options.expect ?? undefined;
  const isMet = form === undefined ? outputs.length > 0 : hasOutput(machine, word, form, direction);
  const miss = isMet ? undefined : nearMiss(steps, symbols, policy, form);
  const sourcesOf = (output: string): string[] =>
    machine.lookup(output, { direction: direction === "up" ? "down" : "up", limit: FORMS_SHOWN })
      .outputs;
  return {
    input: word,
    direction,
    outputs,
    truncated,
    derivations: ways.map((way) => ({ output: way.output, changes: changesIn(way.moves) })),
    ...(ending && { failure: ending.failure }),
    ...(form !== undefined && {
      expected: { form, isMet, ...(!isMet && !miss && { sources: sourcesOf(form) }) },
    }),
    ...(miss && { nearMiss: miss }),
    ...(table && { table }),
  };
}

function hasOutput(machine: Transducer, word: string, form: string, direction: Direction): boolean {
  const { outputs } = machine.lookup(word, { direction });
  return outputs.some(
    (output) => comparable(output, machine.policy) === comparable(form, machine.policy),
  );
}

function explainDefinition(
  { grammar, policy }: Transducer,
  name: string,
  word: string,
  options: ExplainOptions,
): Explanation {
  const fst = grammar?.definitions.get(name);
  if (fst) return explain(new Transducer(fst, policy, grammar), word, options);
  const similar = similarName(name, grammar?.definitions.keys() ?? []);
  throw new RulecError("invalid", `${name} is not defined`, {
    hint: similar && `did you mean ${similar}?`,
  });
}

function tableFor(
  step: TracedStep,
  moves: readonly Move[],
  forward: Forward,
): Explanation["table"] {
  const { ruleSet } = step;
  if (!ruleSet) return undefined;
  const path = moves.find((move) => move.step.written === step.written)?.path;
  const [stranded] = forward.fatalStep === step ? firstForms(forward.forms, 1).values() : [];
  const seen = stranded?.filter((symbol) => !step.passing.includes(symbol));
  const matched = matchesOutput(ruleSet) ? path?.lower : (path?.upper ?? seen);
  return matched && ruleTable(step, ruleSet, matched.filter(Boolean));
}
