/**
 * A constraint says which cuts beat which, as a small expression over the parts of a cut
 * (`vocabulary.ts`). It never sees a rule's symbols or contexts, so one constraint serves every
 * rule. It is a value: two that mean the same are the same, whatever their names or histories.
 */
import { type Check, checkValue } from "../base/checks.js";
import { reverse } from "../fst/algebra/rational.js";
import type { Fst } from "../fst/core/fst.js";
import type { Vocabulary } from "./vocabulary.js";

/** A reason for one cut to lose. */
export interface Constraint {
  readonly name: string;
  /** @internal Equal for constraints that are the same. */
  readonly key: string;
  /** @internal The key of its mirror image. */
  readonly mirrorKey: string;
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
  readonly tellsRulesApart?: boolean;
  /** @internal Whether it chooses among replacements that start, or end, at one place. */
  readonly comparesLengths?: boolean;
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
  const { key, mirrorKey, describe, againstTheGrain } = constraint;
  if (key === mirrorKey) return { ...constraint, name };
  return {
    ...constraint,
    name,
    key: mirrorKey,
    mirrorKey: key,
    describe: (terms) => reverse(describe(terms.mirrored())),
    againstTheGrain: againstTheGrain && {
      side: againstTheGrain.side === "left" ? "right" : "left",
      instead: mirror(againstTheGrain.instead, name),
    },
  };
}

/** @internal The keys of a constraint that is not its own mirror image. */
export function keysOf(meaning: string): Pick<Constraint, "key" | "mirrorKey"> {
  return { key: `> ${meaning}`, mirrorKey: `< ${meaning}` };
}

/** @internal */
export function isAmong(constraints: readonly Constraint[], { key }: Constraint): boolean {
  return constraints.some((constraint) => constraint.key === key);
}

/** @internal Each where it first stands. */
export function distinct(constraints: readonly Constraint[]): Constraint[] {
  return constraints.filter((constraint, at) => !isAmong(constraints.slice(0, at), constraint));
}
