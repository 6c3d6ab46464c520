/**
 * Questions about the relation that a machine stands for, however its symbols are aligned. Some
 * are undecidable, so an answer is either proved or `undefined`, never a guess. Comparing paths is
 * linear, and the test for a function is quadratic at least.
 */
import { tick } from "../../base/budget/watch.js";
import { compose } from "../algebra/compose.js";
import { invert, languageOf, withoutWeights } from "../algebra/projection.js";
import { union } from "../algebra/rational.js";
import { type Fst, isAcceptor, isWeighted } from "../core/fst.js";
import { shareLabels } from "../core/harmonize.js";
import { isIdentity } from "./identity.js";

/** Whether the machines have the same paths: the same pairs, aligned and weighted alike. */
export function samePaths(first: Fst, second: Fst): boolean {
  const [a, b] = shareLabels([first, second]).graphs;
  if (a.stateCount !== b.stateCount) return false;
  // Both are minimal, so equal languages mean isomorphic graphs.
  const partnerOf = new Map([[0, 0]]);
  for (const [state, partner] of partnerOf) {
    tick();
    const shift = b.firstArc[partner] - a.firstArc[state];
    if (a.firstArc[state + 1] + shift !== b.firstArc[partner + 1]) return false;
    if (a.finalWeight[state] !== b.finalWeight[partner]) return false;
    for (let arc = a.firstArc[state]; arc < a.firstArc[state + 1]; arc++) {
      if (!partnerOf.has(a.target[arc])) partnerOf.set(a.target[arc], b.target[arc + shift]);
      if (a.label[arc] !== b.label[arc + shift]) return false;
      if (partnerOf.get(a.target[arc]) !== b.target[arc + shift]) return false;
    }
  }
  return true;
}

/** Whether no upper string has two lower strings. */
export function isFunctional(fst: Fst): boolean {
  const plain = withoutWeights(fst);
  return isAcceptor(plain) || isIdentity(compose(invert(plain), plain));
}

/**
 * Whether two machines stand for the same weighted relation. The question is undecidable in
 * general, so the answer is `undefined` when neither could be proved. It is always given for
 * unweighted languages and functions, however their symbols are aligned.
 */
export function equivalent(first: Fst, second: Fst): boolean | undefined {
  if (samePaths(first, second)) return true;
  const sameStrings = sameUnweighted(withoutWeights(first), withoutWeights(second));
  return sameStrings && (isWeighted(first) || isWeighted(second)) ? undefined : sameStrings;
}

function sameUnweighted(a: Fst, b: Fst): boolean | undefined {
  if (samePaths(a, b)) return true;
  for (const side of ["upper", "lower"] as const) {
    if (!samePaths(languageOf(a, side), languageOf(b, side))) return false;
  }
  for (const turn of [(fst: Fst): Fst => fst, invert]) {
    // Two functions with one domain are equal exactly when their union is still a function.
    if (isFunctional(turn(a)) || isFunctional(turn(b))) return isFunctional(turn(union([a, b])));
  }
  return undefined;
}
