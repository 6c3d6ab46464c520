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
import type { Explanation } from "./explanation.js";
import { stepsOf, type TracedStep } from "./steps.js";
import { WordTrace } from "./word-trace.js";

/** The settings of `explain`. */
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

/** Shows how a word came out as it did, or why it did not. */
export function explain(
  machine: Transducer,
  word: string,
  options: ExplainOptions = {},
): Explanation {
  checkValue("the machine", machine, MACHINE);
  checkValue("a word", word, TEXT);
  checkOptions(options, { direction: DIRECTION, rule: TEXT, expect: TEXT });
  const [direction, expected] = [options.direction ?? "down", options.expect ?? undefined];
  const name = options.rule ?? undefined;
  const inCascade = name === undefined ? undefined : ruleInCascade(machine, word, direction, name);
  const { trace, tabled } =
    inCascade ?? whole(name === undefined ? machine : definition(machine, name), word, direction);
  return trace.explanation(tabled, expected);
}

/** What is to be shown: a trace, and the step whose table goes with it. */
interface Subject {
  readonly trace: WordTrace;
  readonly tabled: TracedStep | undefined;
}

/** A machine that is one rule shows its table unasked. */
function whole(machine: Transducer, word: string, direction: Direction): Subject {
  const steps = stepsOf(machine, direction);
  const tabled = steps.length === 1 ? steps[0] : undefined;
  return { trace: new WordTrace(machine, word, direction), tabled };
}

/** Nothing unless `name` is one rule that is a step of the cascade, or that the word meets within one. */
function ruleInCascade(
  machine: Transducer,
  word: string,
  direction: Direction,
  name: string,
): Subject | undefined {
  const [step, another] = stepsOf(machine, direction).filter((one) => one.name === name);
  if (another || (step && !step.ruleSet)) return undefined;
  const trace = new WordTrace(machine, word, direction);
  const tabled =
    step ?? trace.moves.find((move) => move.step.name === name && move.step.ruleSet)?.step;
  return tabled && { trace, tabled };
}

/** The machine that the grammar defined as `name`. */
export function definition(machine: Transducer, name: string): Transducer {
  const { grammar, policy } = machine;
  const defined = grammar?.definitions.get(name.normalize());
  if (defined) return new Transducer(defined, policy, grammar);
  const similar = similarName(name, grammar?.definitions.keys() ?? []);
  throw new RulecError("invalid", `${name} is not defined`, {
    hint: similar && `did you mean ${similar}?`,
  });
}
