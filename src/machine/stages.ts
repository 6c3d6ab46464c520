/** The method's stages, and rules without text, as the library offers them. */
import { checkOptions, checkValue, FUNCTION, listOf, RECORD, TEXT } from "../base/checks.js";
import { type Diagnostic, RulecError } from "../base/errors.js";
import { CONSTRAINT, type Constraint, distinct } from "../constraints/constraint.js";
import { EMPTY_STRING } from "../fst/core/atoms.js";
import { type Fst, isEmpty } from "../fst/core/fst.js";
import type { Side } from "../fst/core/labels.js";
import * as preference from "../rglc/rglc.js";
import { ARROWS } from "../rules/arrows.js";
import { cutsOfWord, formatCut, letterStrings, readCut } from "../rules/listing.js";
import * as pipeline from "../rules/pipeline.js";
import {
  CONTEXT_TAPES,
  type ContextOperator,
  contextSide,
  markingUp,
  replacing,
  type Rule,
} from "../rules/rule.js";
import { advance, constrainFurther, type PartialStage, unconstrained } from "../rules/staged.js";
import { splitterOf } from "../text/tokenizer.js";
import { fstOf, MACHINE, Transducer } from "./transducer.js";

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
  readonly #stage: PartialStage;
  readonly #called: readonly Constraint[];

  /** @internal */
  constructor(
    stage: PartialStage,
    called: readonly Constraint[] = distinct(stage.plan.steps.map((step) => step.listed)),
  ) {
    this.#stage = stage;
    this.#called = called;
  }

  /** The constraints that the rules' arrows call for, in order. */
  get constraints(): Constraint[] {
    return [...this.#called];
  }

  /**
   * Applies a constraint by r-glc, to the rules whose arrows list it or else to them all. What is left
   * is what an arrow of the constraints so far would leave.
   */
  constrain(constraint: Constraint): Candidates {
    checkValue("the constraint", constraint, CONSTRAINT);
    return new Candidates(constrainFurther(this.#stage, constraint), this.#called);
  }

  /** The cuts of `word`, shortest first, written like `a ⟨aa:x⟩ a`. There may be no last. */
  *cuts(word: string): Generator<string, void> {
    checkValue("a word", word, TEXT);
    const { letters } = this.#stage.ubt;
    const symbols = splitterOf(letters.alphabet.symbols(), {})(word);
    for (const string of letterStrings(cutsOfWord(this.#stage, symbols), letters)) {
      yield formatCut(readCut(string, letters, symbols), symbols);
    }
  }

  removeBrackets(): Transducer {
    return new Transducer(pipeline.removeBrackets(advance(this.#stage)));
  }
}

/** The Unconstrained Bracketed Transducer of a parallel set of rules. */
export function buildUbt(rules: readonly RuleSpec[]): Candidates {
  return new Candidates(unconstrained(toRules(rules)));
}

/** Compiles a parallel set of rules: the UBT, each constraint in turn, and bracket removal. */
export function compileRules(rules: readonly RuleSpec[]): Transducer {
  return new Transducer(pipeline.compileRules(toRules(rules)));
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
  options: PreferenceOptions,
): Transducer {
  checkOptions(options, { onWarning: FUNCTION });
  const { onWarning } = options;
  const result = (side === "upper" ? preference.rglc : preference.glc)(
    fstOf(machine),
    fstOf(prefers),
  );
  const message = preference.selfDefeat(fstOf(machine), fstOf(prefers), side, result);
  if (message && onWarning) onWarning({ message });
  else if (message && isEmpty(result)) throw new RulecError("invalid", message);
  return machine.derive(result);
}

function toRules(specs: readonly RuleSpec[]): Rule[] {
  checkValue("the rules", specs, listOf(RECORD));
  return specs.map(toRule);
}

function toRule(spec: RuleSpec): Rule {
  checkValue("match", spec.match, MACHINE);
  checkOptions(spec, { replacement: MACHINE, markup: RECORD, contexts: listOf(RECORD) });
  checkOptions(spec.markup ?? {}, { before: MACHINE, after: MACHINE });
  for (const context of spec.contexts ?? [])
    checkOptions(context, { left: MACHINE, right: MACHINE });
  if (typeof spec.arrow !== "string") checkOptions(spec, { arrow: listOf(CONSTRAINT) });
  const { match, replacement, markup, arrow: written = "->", contextOperator = "||" } = spec;
  const arrow =
    typeof written === "string"
      ? ARROWS.get(written)
      : { constraints: [...written], matches: "upper" as const };
  if (!arrow) throw new RulecError("invalid", `${JSON.stringify(written)} is not an arrow`);
  if (!Object.hasOwn(CONTEXT_TAPES, contextOperator)) {
    throw new RulecError("invalid", `${contextOperator} is not a context operator`);
  }
  if (replacement && markup)
    throw new RulecError("invalid", "a rule has a replacement or markup, not both");
  const tapes = CONTEXT_TAPES[contextOperator];
  const contexts = (spec.contexts ?? []).map(({ left, right }) => ({
    left: contextSide(left ? fstOf(left) : undefined, tapes.left),
    right: contextSide(right ? fstOf(right) : undefined, tapes.right),
  }));
  const mapping = markup
    ? markingUp(fstOf(match), orEmpty(markup.before), orEmpty(markup.after))
    : replacement
      ? replacing(fstOf(match), fstOf(replacement))
      : { centre: fstOf(match) };
  return { ...mapping, arrow, contexts };
}

function orEmpty(machine: Transducer | undefined): Fst {
  return machine ? fstOf(machine) : EMPTY_STRING;
}
