import { RulecError } from "../fst/errors.js";
import { pathsOf } from "../fst/strings.js";
import type { Direction } from "../lookup/options.js";
import { splitterOf } from "../lookup/tokenizer.js";
import { Transducer } from "../transducer.js";
import { similarName } from "../xfst/similar.js";
import { changesIn, Forward, type Passage } from "./derive.js";
import type { Explanation } from "./explanation.js";
import { ruleTable } from "./rule-table.js";
import { matchesOutput, spell, stepsOf, type TracedStep } from "./steps.js";

export interface ExplainOptions {
  readonly direction?: Direction | undefined;
  /**
   * The name of a definition. If it is a rule in the cascade, its table is for the word as it
   * reaches that rule; otherwise that definition alone is applied to the word.
   */
  readonly rule?: string | undefined;
}

const [OUTPUTS_LISTED, OUTPUTS_DERIVED] = [20, 5];
/** Flags can make endless variants of one form, so the search for a derivation is bounded. */
const FORMS_TRIED = 2000;

/** Shows how a word came out as it did, or why it did not. */
export function explain(
  machine: Transducer,
  word: string,
  options: ExplainOptions = {},
): Explanation {
  const { direction = "down", rule } = options;
  const steps = stepsOf(machine, direction);
  const named = rule === undefined ? steps : steps.filter((step) => step.place.name === rule);
  if (rule !== undefined && !(named.length === 1 && named[0].ruleSet))
    return explainDefinition(machine, rule, word, direction);

  const { outputs, truncated } = machine.lookup(word, { direction, limit: OUTPUTS_LISTED });
  const symbols = splitterOf(machine.engine(direction).symbols, machine.policy)(word);
  const forward = new Forward(steps, symbols);
  const forms = pickForms(forward, outputs.slice(0, OUTPUTS_DERIVED));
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

/** The symbols of each wanted output, in order. With none wanted, the first few forms of any text. */
function pickForms({ forms }: Forward, wanted: readonly string[]): Map<string, string[]> {
  const picked = new Map<string, string[]>();
  const asWanted = new Map(wanted.map((output) => [output.normalize(), output]));
  let tried = 0;
  for (const { upper } of pathsOf(forms)) {
    const text = wanted.length > 0 ? asWanted.get(spell(upper).normalize()) : spell(upper);
    if (text !== undefined && !picked.has(text)) picked.set(text, upper);
    if (picked.size >= (wanted.length || OUTPUTS_DERIVED) || ++tried >= FORMS_TRIED) break;
  }
  return new Map([...picked].sort(([a], [b]) => wanted.indexOf(a) - wanted.indexOf(b)));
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
