/**
 * Shows how a word came out as it did, by sending it through the steps that the grammar wrote. The
 * outputs are always lookup's own, and a rule's candidates come from the real pipeline. Each step
 * costs a composition with the word's forms, however large the whole machine is.
 */
import { checkOptions, checkValue, TEXT } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, subtract } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, oneOf, sequence, stringPair, symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { isFlag } from "../../fst/flags/flags.js";
import { pathsOf } from "../../fst/paths/strings.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import { MACHINE, Transducer } from "../../machine/transducer.js";
import { similarName } from "../../notations/shared/similar.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { changesIn, Forward, type Passage } from "./derive.js";
import type { Explanation } from "./explanation.js";
import { ruleTable } from "./rule-table.js";
import { matchesOutput, spell, stepsOf, type TracedStep } from "./steps.js";

export interface ExplainOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /**
   * The name of a definition. If it is a rule in the cascade, its table is for the word as it
   * reaches that rule; otherwise that definition alone is applied to the word.
   */
  readonly rule?: string | undefined;
}

const [OUTPUTS_LISTED, OUTPUTS_DERIVED] = [20, 5];
/** Flags can make endless variants of one form, so the search for others is bounded. */
const FORMS_TRIED = 2000;

/** Shows how a word came out as it did, or why it did not. */
export function explain(
  machine: Transducer,
  word: string,
  options: ExplainOptions = {},
): Explanation {
  checkValue("the machine", machine, MACHINE);
  checkValue("a word", word, TEXT);
  checkOptions(options, { direction: DIRECTION, rule: TEXT });
  const [direction, rule] = [options.direction ?? "down", options.rule ?? undefined];
  const steps = stepsOf(machine, direction);
  const named = rule === undefined ? steps : steps.filter((step) => step.place.name === rule);
  if (rule !== undefined && !(named.length === 1 && named[0].ruleSet))
    return explainDefinition(machine, rule, word, direction);

  const { outputs, truncated } = machine.lookup(word, { direction, limit: OUTPUTS_LISTED });
  const symbols = machine.engine(direction).cut(word);
  const forward = new Forward(steps, symbols, machine.policy);
  const forms =
    outputs.length > 0
      ? formsSpelling(forward.forms, outputs.slice(0, OUTPUTS_DERIVED), machine.policy)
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
    ...(table && { table }),
  };
}

function explainDefinition(
  { grammar, policy }: Transducer,
  name: string,
  word: string,
  direction: Direction,
): Explanation {
  const fst = grammar?.definitions.get(name);
  if (fst) return explain(new Transducer(fst, policy, grammar), word, { direction });
  const similar = similarName(name, grammar?.definitions.keys() ?? []);
  throw new RulecError("invalid", `${name} is not defined`, {
    hint: similar && `did you mean ${similar}?`,
  });
}

/** The symbols of each wanted output, in order. */
function formsSpelling(
  forms: Fst,
  wanted: readonly string[],
  policy: TextPolicy,
): Map<string, string[]> {
  const { dialect, shows } = flagHandlingOf(policy);
  const known = [
    ...new Set([...forms.alphabet.symbols(), ...wanted.flatMap((output) => [...output])]),
  ];
  const unknown = subtract(ANY_SYMBOL, oneOf(known));
  const printed = (symbol: string): string =>
    isFlag(symbol, dialect) && !shows ? "" : symbol.normalize("NFD");
  // Copied text comes out as it was typed, so the spellings are compared in one form.
  const spelling = star(
    union([
      unknown,
      crossProduct(unknown, symbol("?")),
      ...known.map((one) => stringPair([one], [...printed(one)])),
    ]),
  );
  return new Map(
    wanted.flatMap((output) => {
      const spellers = project(compose(spelling, sequence([...output.normalize("NFD")])), "upper");
      const [path] = pathsOf(compose(forms, spellers));
      return path ? [[output, path.upper] as const] : [];
    }),
  );
}

/** The symbols of the first few forms, by their text. */
function firstForms(forms: Fst): Map<string, string[]> {
  const picked = new Map<string, string[]>();
  let tried = 0;
  for (const { upper } of pathsOf(forms)) {
    if (!picked.has(spell(upper))) picked.set(spell(upper), upper);
    if (picked.size >= OUTPUTS_DERIVED || ++tried >= FORMS_TRIED) break;
  }
  return picked;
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
