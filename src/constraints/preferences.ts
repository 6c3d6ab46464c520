/**
 * The preference that constraints put on the cuts of a rule set. It has a few dozen states, and
 * depends only on which brackets compete. Few such layouts occur, so each is built once.
 */
import { DEFAULT_MAX_STATES, stateLimit, withLimit } from "../base/budget/limit.js";
import { allowance } from "../base/budget/speculation.js";
import { mapLabels } from "../fst/algebra/projection.js";
import { union } from "../fst/algebra/rational.js";
import { EPSILON, singlingOut } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { Preference } from "../rglc/preference.js";
import { bracketName } from "../ubt/letters.js";
import type { Constraint } from "./constraint.js";
import { type Viewpoint, Vocabulary } from "./vocabulary.js";

/** A constraint, and the rules that it binds. */
export interface BoundConstraint {
  readonly constraint: Constraint;
  readonly viewpoints: readonly Viewpoint[];
}

/** Equal for bindings that remove the same cuts. */
export function keyOf({ constraint, viewpoints }: BoundConstraint): string {
  return JSON.stringify([constraint.key, viewpoints]);
}

const MAX_KNOWN = 256;
const known = new Map<string, Preference>();

/** One cut beats another if it does so by any of the bindings. */
export function preferenceOf(bindings: readonly BoundConstraint[]): Preference {
  const key = bindings.map(keyOf).join();
  let preference = known.get(key);
  if (!preference) {
    const parts = (): Fst[] => bindings.map((binding) => preferenceOf([binding]).relation);
    preference = new Preference(
      freeOfCharge(() => (bindings.length === 1 ? relationOf(bindings[0]) : union(parts()))),
    );
    if (known.size === MAX_KNOWN) known.clear();
    known.set(key, preference);
  }
  return preference;
}

/** Otherwise a rule could pass a low limit only when it is the first to need a preference. */
function freeOfCharge(action: () => Fst): Fst {
  const limit = Math.max(DEFAULT_MAX_STATES, stateLimit());
  return allowance.during(Infinity, () => withLimit(limit, action));
}

function relationOf({ constraint, viewpoints }: BoundConstraint): Fst {
  const described = union(viewpoints.map((one) => constraint.describe(new Vocabulary(one))));
  return constraint.form === "rival" ? erasingMarks(described, viewpoints) : described;
}

function erasingMarks(marked: Fst, viewpoints: readonly Viewpoint[]): Fst {
  const marks = viewpoints.flatMap(({ own }) => [
    ...own.map((bracket) => bracketName("openRival", bracket)),
    bracketName("closeRival", 0),
  ]);
  const alphabet = singlingOut(marks, marked.alphabet);
  const markClasses = new Set(marks.map((name) => alphabet.classOf(name)));
  return mapLabels(overAlphabet(marked, alphabet), (label) => [
    markClasses.has(label.upper) ? { ...label, lower: EPSILON } : label,
  ]);
}
