/**
 * A constraint says which cuts beat which, as a small expression over the parts of a cut
 * (`vocabulary.ts`). It never sees a rule's symbols or contexts, so one constraint serves every
 * rule. Its machine has a few dozen states, and is built once for each layout of brackets.
 */
import { type Check, checkValue } from "../base/checks.js";
import { mapLabels } from "../fst/algebra/projection.js";
import { reverse, union } from "../fst/algebra/rational.js";
import { EPSILON, singlingOut } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { bracketName } from "../ubt/letters.js";
import { type Viewpoint, Vocabulary } from "./vocabulary.js";

/** A reason for one cut to lose. */
export interface Constraint {
  readonly name: string;
  /**
   * @internal
   * What `describe` gives:
   * - `rival`: a language of cuts with a match marked; each beats the same cut without the marks.
   * - `prefer`: a relation from cuts to the other cuts that they beat.
   * - `forbid`: a language of cuts that lose outright.
   */
  readonly form: "rival" | "prefer" | "forbid";
  /** @internal */
  readonly describe: (terms: Vocabulary) => Fst;
  /** @internal Whether a user wrote it, so that it may not be a strict order. */
  readonly isUserDefined?: boolean;
  /** @internal Whether each rule needs brackets of its own, numbered in written order. */
  readonly readsRuleOrder?: boolean;
  /**
   * @internal
   * A rival can end inside a replacement, where a context on the lower tape has no meaning. This
   * says on which side that happens, and what to apply instead to rules with such a context.
   */
  readonly againstTheGrain?: { readonly side: "left" | "right"; readonly instead: Constraint };
}

/** @internal */
export const CONSTRAINT: Check = {
  expected: "a Constraint",
  accepts: (value) => typeof (value as Partial<Constraint> | undefined)?.describe === "function",
};

/** The constraint that does from the right what `constraint` does from the left. */
export function mirror(constraint: Constraint, name?: string): Constraint {
  checkValue("the constraint", constraint, CONSTRAINT);
  name ??= `${constraint.name}, from the right`;
  const { describe, againstTheGrain } = constraint;
  return {
    ...constraint,
    name,
    describe: (terms) => reverse(describe(terms.mirrored())),
    againstTheGrain: againstTheGrain && {
      side: againstTheGrain.side === "left" ? "right" : "left",
      instead: mirror(againstTheGrain.instead, name),
    },
  };
}

// A preference depends only on how a rule set's brackets compete, and few such layouts occur.
const preferences = new WeakMap<Constraint, Map<string, Fst>>();

/** The preference relation that `constraint` puts on the rules with the given viewpoints. */
function preferenceOf(constraint: Constraint, viewpoints: readonly Viewpoint[]): Fst {
  const known = preferences.get(constraint) ?? new Map<string, Fst>();
  preferences.set(constraint, known);
  const key = JSON.stringify(viewpoints);
  let preference = known.get(key);
  if (!preference) {
    preference = union(
      viewpoints.map((viewpoint) => constraint.describe(new Vocabulary(viewpoint))),
    );
    if (constraint.form === "rival") preference = erasingMarks(preference, viewpoints);
    known.set(key, preference);
  }
  return preference;
}

/** The unions that have been made, by their parts in turn. */
interface Unions {
  whole?: Fst;
  readonly longer: WeakMap<Fst, Unions>;
}
const unions: Unions = { longer: new WeakMap() };

/** One cut beats another if it does so by any of the constraints. */
export function jointPreference(
  steps: readonly { readonly constraint: Constraint; readonly viewpoints: readonly Viewpoint[] }[],
): Fst {
  const parts = steps.map(({ constraint, viewpoints }) => preferenceOf(constraint, viewpoints));
  const known = parts.reduce(({ longer }, part) => {
    if (!longer.has(part)) longer.set(part, { longer: new WeakMap() });
    return longer.get(part) as Unions;
  }, unions);
  return (known.whole ??= union(parts));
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
