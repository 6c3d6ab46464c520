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
import { changesIn, Forward, type Passage } from "./derive.js";
import type { Explanation } from "./explanation.js";
import { firstForms, FORMS_SHOWN, formsSpelling } from "./forms.js";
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
  const named = rule === undefined ? steps : steps.filter((step) => step.place.name === rule);
  if (rule !== undefined && !(named.length === 1 && named[0].ruleSet))
    return explainDefinition(machine, rule, word, { ...options, rule: undefined });

  const { outputs, truncated } = machine.lookup(word, { direction, limit: OUTPUTS_LISTED });
  const symbols = machine.engine(direction).cut(word);
  const forward = new Forward(steps, symbols, machine.policy);
  const forms =
    outputs.length > 0
      ? formsSpelling(forward.forms, outputs.slice(0, FORMS_SHOWN), machine.policy)
      : firstForms(forward.forms);
  const ways = Array.from(forms.values(), (form) => forward.passagesTo(form));
  const texts = [...forms.keys()];
  const { fatalStep } = forward;
  const table =
    named.length === 1
      ? tableFor(
          named[0],
          ways[0] ?? [],
          named[0] === fatalStep ? [...forms.values()][0] : undefined,
        )
      : undefined;
  const form = options.expect ?? undefined;
  const isMet = form === undefined ? outputs.length > 0 : hasOutput(machine, word, form, direction);
  const miss = isMet ? undefined : nearMiss(steps, symbols, machine.policy, form);
  const sourcesOf = (output: string): string[] =>
    machine.lookup(output, { direction: direction === "up" ? "down" : "up", limit: FORMS_SHOWN })
      .outputs;
  return {
    input: word,
    direction,
    outputs,
    truncated,
    derivations:
      outputs.length > 0
        ? ways.map((way, at) => ({ output: texts[at], changes: changesIn(way) }))
        : [],
    ...(outputs.length === 0 && {
      failure: {
        ...(fatalStep && { step: fatalStep.place }),
        forms: texts,
        changes: changesIn(ways[0] ?? []),
      },
    }),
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

/** `stranded` is a form that reached the step and got no further. */
function tableFor(
  step: TracedStep,
  passages: readonly Passage[],
  stranded: string[] | undefined,
): Explanation["table"] {
  const { ruleSet } = step;
  if (!ruleSet) return undefined;
  const path = passages.find((passage) => passage.step === step)?.path;
  const matched = matchesOutput(ruleSet) ? path?.lower : (path?.upper ?? stranded);
  return matched && ruleTable(step, ruleSet, matched.filter(Boolean));
}
