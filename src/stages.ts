/** The method's stages, and rules without text, as the library offers them. */
import type { Constraint } from "./constraints/constraint.js";
import { type Diagnostic, RulecError } from "./fst/errors.js";
import { isEmpty } from "./fst/fst.js";
import type { Side } from "./fst/labels.js";
import { crossProduct } from "./fst/products.js";
import { splitterOf } from "./lookup/tokenizer.js";
import * as preference from "./rglc/rglc.js";
import { ARROWS } from "./rules/arrows.js";
import { cutsOfWord, formatCut, letterStrings, readCut } from "./rules/listing.js";
import * as pipeline from "./rules/pipeline.js";
import {
  CONTEXT_TAPES,
  type ContextOperator,
  contextSide,
  markupCentre,
  type Rule,
} from "./rules/rule.js";
import { Transducer } from "./transducer.js";
import { EMPTY_STRING } from "./fst/atoms.js";

/** A replace rule without text. */
export interface RuleSpec {
  /** What is matched. With neither `replacement` nor `markup`, a transducer that also replaces. */
  readonly match: Transducer;
  readonly replacement?: Transducer;
  readonly markup?: { readonly before?: Transducer; readonly after?: Transducer };
  /** An arrow as it is written, such as `@->`, or a list of constraints. The default is `->`. */
  readonly arrow?: string | readonly Constraint[];
  readonly contexts?: readonly { readonly left?: Transducer; readonly right?: Transducer }[];
  /** The default is `||`. */
  readonly contextOperator?: ContextOperator;
}

/** The bracketed cuts that are still in the running. */
export class Candidates {
  /** @internal */
  readonly stage: pipeline.Stage;

  /** @internal */
  constructor(stage: pipeline.Stage) {
    this.stage = stage;
  }

  /** The constraints that the rules' arrows call for, in order. */
  get constraints(): Constraint[] {
    return this.stage.plan.steps.map((step) => step.constraint);
  }

  /** Applies a constraint by r-glc, to the rules whose arrows list it or else to them all. */
  constrain(constraint: Constraint): Candidates {
    const { steps, viewpoints } = this.stage.plan;
    const forms = [constraint, constraint.againstTheGrain?.instead];
    const listed = steps.filter((step) => forms.includes(step.constraint));
    return new Candidates(
      (listed.length > 0 ? listed : [{ constraint, viewpoints }]).reduce(
        pipeline.constrain,
        this.stage,
      ),
    );
  }

  /** The cuts of `word`, shortest first, written like `a ⟨aa:x⟩ a`. There may be no last. */
  *cuts(word: string): Generator<string, void> {
    const { letters } = this.stage.ubt;
    const symbols = splitterOf(letters.alphabet.symbols(), {})(word);
    for (const string of letterStrings(cutsOfWord(this.stage, symbols), letters)) {
      yield formatCut(readCut(string, letters, symbols), symbols);
    }
  }

  removeBrackets(): Transducer {
    return new Transducer(pipeline.removeBrackets(this.stage));
  }
}

/** The Unconstrained Bracketed Transducer of a parallel set of rules. */
export function buildUbt(rules: readonly RuleSpec[]): Candidates {
  return new Candidates(pipeline.buildUbt(rules.map(toRule)));
}

/** Compiles a parallel set of rules: the UBT, each constraint in turn, and bracket removal. */
export function compileRules(rules: readonly RuleSpec[]): Transducer {
  return new Transducer(pipeline.compileRules(rules.map(toRule)));
}

export interface PreferenceOptions {
  /** Told if a candidate beats itself. Without it, that is an error when nothing is left. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/**
 * Keeps the pairs of `machine` whose upper string no upper string of `machine` beats.
 * `prefers` relates each string to the ones it beats.
 */
export function rglc(
  machine: Transducer,
  prefers: Transducer,
  options: PreferenceOptions = {},
): Transducer {
  return keepUnbeaten(machine, prefers, "upper", options);
}

/** The mirror of `rglc`: the lower strings compete. */
export function glc(
  machine: Transducer,
  prefers: Transducer,
  options: PreferenceOptions = {},
): Transducer {
  return keepUnbeaten(machine, prefers, "lower", options);
}

function keepUnbeaten(
  machine: Transducer,
  prefers: Transducer,
  side: Side,
  { onWarning }: PreferenceOptions,
): Transducer {
  const result = (side === "upper" ? preference.rglc : preference.glc)(machine.fst, prefers.fst);
  const message = preference.selfDefeat(machine.fst, prefers.fst, side, result);
  if (message && onWarning) onWarning({ message });
  else if (message && isEmpty(result)) throw new RulecError("invalid", message);
  return machine.derive(result);
}

function toRule(spec: RuleSpec): Rule {
  const { match, replacement, markup, arrow: written = "->", contextOperator = "||" } = spec;
  const arrow =
    typeof written === "string"
      ? ARROWS.get(written)
      : { constraints: written, matches: "upper" as const };
  if (!arrow) throw new RulecError("invalid", `${JSON.stringify(written)} is not an arrow`);
  if (!Object.hasOwn(CONTEXT_TAPES, contextOperator)) {
    throw new RulecError("invalid", `${contextOperator} is not a context operator`);
  }
  if (replacement && markup)
    throw new RulecError("invalid", "a rule has a replacement or markup, not both");
  const tapes = CONTEXT_TAPES[contextOperator];
  const contexts = (spec.contexts ?? []).map(({ left, right }) => ({
    left: contextSide(left?.fst, tapes.left),
    right: contextSide(right?.fst, tapes.right),
  }));
  const centre = markup
    ? markupCentre(match.fst, markup.before?.fst ?? EMPTY_STRING, markup.after?.fst ?? EMPTY_STRING)
    : replacement
      ? crossProduct(match.fst, replacement.fst)
      : match.fst;
  return { centre, arrow, contexts };
}
