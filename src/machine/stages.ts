/** The method's stages, and rules without text, as the library offers them. */
import { withinBudget } from "../base/budget/budget.js";
import { checkOptions, checkValue, FUNCTION, TEXT } from "../base/checks.js";
import { type Diagnostic, RulecError } from "../base/errors.js";
import { CONSTRAINT, type Constraint, distinct } from "../constraints/constraint.js";
import { isEmpty } from "../fst/core/fst.js";
import type { Side } from "../fst/core/labels.js";
import * as preference from "../rglc/rglc.js";
import { cutsOfWord, formatCut, letterStrings, readCut } from "../rules/listing.js";
import * as pipeline from "../rules/pipeline.js";
import { origins } from "../rules/origins.js";
import { advance, constrainFurther, type PartialStage, unconstrained } from "../rules/staged.js";
import { Orthography } from "../text/orthography.js";
import type { TextPolicy } from "../text/policy.js";
import { splitterOf } from "../text/tokenizer.js";
import { RULE_CHECKS, type RuleOptions } from "./rule-options.js";
import { readRules, type RuleList, type RuleSpec } from "./rule-spec.js";
import { fstOf, Transducer } from "./transducer.js";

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

  /** The transducer of the cuts that are left. */
  removeBrackets(): Transducer {
    return new Transducer(pipeline.removeBrackets(advance(this.#stage)));
  }
}

/** The Unconstrained Bracketed Transducer of a parallel set of rules. */
export function buildUbt(rules: readonly RuleSpec[], options: RuleOptions = {}): Candidates {
  return withRules(rules, options, (read) => new Candidates(unconstrained(read.rules)));
}

/** Compiles a parallel set of rules: the UBT, each constraint in turn, and bracket removal. */
export function compileRules(rules: readonly RuleSpec[], options: RuleOptions = {}): Transducer {
  return withRules(rules, options, (read, policy) => {
    const machine = pipeline.compileRules(read.rules);
    origins.set(machine, read);
    return new Transducer(machine, policy, { source: read.span.source, definitions: new Map() });
  });
}

function withRules<T>(
  specs: readonly RuleSpec[],
  options: RuleOptions,
  action: (read: RuleList, policy: TextPolicy) => T,
): T {
  checkOptions(options, RULE_CHECKS);
  const { dialect, normalize } = options;
  return withinBudget(options, () =>
    action(readRules(specs, new Orthography(normalize ?? undefined)), { dialect, normalize }),
  );
}

/** The settings of `rglc` and `glc`. */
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
