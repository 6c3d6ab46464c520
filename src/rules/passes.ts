/** Constraints as r-glc takes them: a preference, and how it sees the UBT's letters. */
import { preferenceOf } from "../constraints/preferences.js";
import { BOUNDARY, EPSILON } from "../fst/core/alphabet.js";
import type { LetterClasses, Preference } from "../rglc/preference.js";
import type { Letters } from "../ubt/letters.js";
import type { Ubt } from "../ubt/ubt.js";
import { comparesCuts, type ConstraintStep, isOwnRelation } from "./steps.js";

/** One subset construction, with the union of its steps' preferences. */
export interface Pass {
  readonly steps: readonly ConstraintStep[];
  readonly preference: Preference;
  readonly letters: LetterClasses;
  /** Whether the cuts are each other's rivals. Otherwise a cut's rivals are marked in itself. */
  readonly comparesCuts: boolean;
}

export function passesOf(steps: readonly ConstraintStep[], ubt: Ubt): Pass[] {
  return sharingPasses(steps).map((own) => {
    const preference = preferenceOf(own);
    const isComparison = comparesCuts(own[0]);
    const letters = seenBy(preference, ubt.letters, isComparison || ubt.readsLower);
    return { steps: own, preference, letters, comparesCuts: isComparison };
  });
}

function sharingPasses(steps: readonly ConstraintStep[]): ConstraintStep[][] {
  // A cut that loses to a mark does so whichever other cuts remain. One pass for all such
  // constraints never follows a cut that any of them rules out.
  const marking = steps.filter((step) => !comparesCuts(step));
  // Leftmost and longest, say, are together one order of the cuts, if they bind the same rules.
  const directed = steps.filter((step) => comparesCuts(step) && !isOwnRelation(step));
  const isOneOrder = new Set(directed.map((step) => JSON.stringify(step.viewpoints))).size === 1;
  const alone = (step: ConstraintStep): ConstraintStep[] => [step];
  return [
    marking,
    ...(isOneOrder ? [directed] : directed.map(alone)),
    ...steps.filter(isOwnRelation).map(alone),
  ].filter((own) => own.length > 0);
}

/** Unless it `tellsOutputsApart`, a pass moves alike on every output, and works that out once. */
function seenBy(
  { relation }: Preference,
  letters: Letters,
  tellsOutputsApart: boolean,
): LetterClasses {
  const all = Array.from({ length: letters.count }, (_, letter) => letter);
  const isUnused = (letter: number): boolean => letter === EPSILON || letter === BOUNDARY;
  let columnCount = 0;
  const sharesColumn = (letter: number): boolean =>
    !tellsOutputsApart && letters.isOutput(letter) && letters.isOutput(letter - 1);
  return {
    classOf: all.map((letter) =>
      isUnused(letter) ? EPSILON : relation.alphabet.classOf(letters.nameOf(letter)),
    ),
    columnOf: all.map((letter) => (sharesColumn(letter) ? columnCount - 1 : columnCount++)),
    standsForSeveral: (letter) => letters.isSymbol(letter) && letters.alphabet.sizeOf(letter) > 1,
    occursInCandidates: (letter) =>
      !letters.isBracket(letter) || !letters.roleOf(letter).endsWith("Rival"),
  };
}
