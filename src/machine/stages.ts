/** The method's stages, and rules without text, as the library offers them. */
import { withinBudget } from "../base/budget/budget.js";
import { checkOptions, FUNCTION } from "../base/checks.js";
import { type Diagnostic, RulecError } from "../base/errors.js";
import { isEmpty } from "../fst/core/fst.js";
import type { Side } from "../fst/core/labels.js";
import * as preference from "../rglc/rglc.js";
import * as pipeline from "../rules/pipeline.js";
import { origins } from "../rules/origins.js";
import { unconstrained } from "../rules/staged.js";
import { Candidates } from "./candidates.js";
import { policyOf, RULE_CHECKS, type RuleOptions } from "./rule-options.js";
import { readRules, type RuleList, type RuleSpec } from "./rule-spec.js";
import { fstOf, Transducer } from "./transducer.js";

/** The Unconstrained Bracketed Transducer of a parallel set of rules. */
export function buildUbt(rules: readonly RuleSpec[], options: RuleOptions = {}): Candidates {
  return withRules(
    rules,
    options,
    (read) => new Candidates(unconstrained(read.rules), { ...options }),
  );
}

/** Compiles a parallel set of rules: the UBT, each constraint in turn, and bracket removal. */
export function compileRules(rules: readonly RuleSpec[], options: RuleOptions = {}): Transducer {
  return withRules(rules, options, (read) => {
    const machine = pipeline.compileRules(read.rules);
    origins.set(machine, read);
    return new Transducer(machine, policyOf(options), {
      source: read.span.source,
      definitions: new Map(),
    });
  });
}

function withRules<T>(
  specs: readonly RuleSpec[],
  options: RuleOptions,
  action: (read: RuleList) => T,
): T {
  checkOptions(options, RULE_CHECKS);
  return withinBudget(options, () => action(readRules(specs, options)));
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
