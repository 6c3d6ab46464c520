/** Constraints as r-glc takes them: a preference, and how it sees the UBT's letters. */
import { sameItems } from "../base/collections/arrays.js";
import { jointPreference } from "../constraints/constraint.js";
import { BOUNDARY, EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import type { LetterClasses } from "../rglc/challenges.js";
import type { Ubt } from "../ubt/ubt.js";
import type { ConstraintStep } from "./plan.js";

/** One subset construction. */
export interface Pass {
  readonly steps: readonly ConstraintStep[];
  readonly preference: Fst;
  readonly letters: LetterClasses;
  /** Whether the cuts are each other's rivals. Otherwise a cut's rivals are marked in itself. */
  readonly comparesCuts: boolean;
}

/**
 * A cut that loses to a mark does so whichever other cuts remain, so all such constraints are one
 * pass, with the union of their preferences. It then never follows a cut that any of them rules out.
 */
export function passesOf(steps: readonly ConstraintStep[], ubt: Ubt): Pass[] {
  const comparing = steps.filter(({ constraint }) => constraint.form === "prefer");
  const marking = steps.filter((step) => !comparing.includes(step));
  // The two halves of one arrow, such as leftmost and longest, are together one order of the cuts.
  const isOneOrder = comparing.every(
    ({ constraint, viewpoints }) =>
      !constraint.isUserDefined && sameItems(viewpoints, comparing[0].viewpoints),
  );
  return [marking, ...(isOneOrder ? [comparing] : comparing.map((step) => [step]))]
    .filter((own) => own.length > 0)
    .map((own) => {
      const preference = jointPreference(own);
      const comparesCuts = own !== marking;
      const tellsOutputsApart = comparesCuts || ubt.readsLower;
      return {
        steps: own,
        preference,
        comparesCuts,
        letters: seenBy(preference, ubt, tellsOutputsApart),
      };
    });
}

function seenBy({ alphabet }: Fst, { letters }: Ubt, tellsOutputsApart: boolean): LetterClasses {
  const { firstOutput, firstBracket } = letters;
  const [classOf, kindOf]: number[][] = [[], []];
  for (let letter = 0; letter < letters.count; letter++) {
    const isUnused = letter === EPSILON || letter === BOUNDARY;
    classOf.push(isUnused ? EPSILON : alphabet.classOf(letters.nameOf(letter)));
    const isRepeat = !tellsOutputsApart && letter > firstOutput && letter < firstBracket;
    kindOf.push(letter === 0 ? 0 : kindOf[letter - 1] + Number(!isRepeat));
  }
  return {
    classOf,
    kindOf,
    standsForSeveral: (letter) => letters.isSymbol(letter) && letters.alphabet.sizeOf(letter) > 1,
    occursInCandidates: (letter) =>
      !letters.isBracket(letter) || !letters.roleOf(letter).endsWith("Rival"),
  };
}
