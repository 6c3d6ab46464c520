/**
 * Generalized lenient composition and its reverse, for any machine and any preference relation.
 * The result has only paths of the machine, and loses one only to a candidate that beats it. The
 * cost is one subset construction, over pairs of a candidate state and a preference state.
 */
import { compose } from "../fst/algebra/compose.js";
import { intersect } from "../fst/algebra/products.js";
import { languageOf, mapLabels, withoutWeights } from "../fst/algebra/projection.js";
import { superclassesIn } from "../fst/core/alphabet.js";
import { type Fst, isEmpty } from "../fst/core/fst.js";
import { jointAlphabet, overAlphabet } from "../fst/core/harmonize.js";
import { isCopy, type Side } from "../fst/core/labels.js";
import { pathsOf } from "../fst/paths/strings.js";
import { finish } from "../fst/reduce/finish.js";
import { contestAmong } from "./contest.js";
import { Preference } from "./preference.js";
import { unbeaten } from "./unbeaten.js";

/**
 * Keeps the pairs of `fst` whose upper string no upper string of `fst` beats. `preference` relates
 * each string to the ones it beats.
 */
export function rglc(fst: Fst, preference: Fst): Fst {
  return compose(unbeatenStrings(languageOf(fst, "upper"), preference), fst);
}

/** The mirror of `rglc`: the lower strings compete. */
export function glc(fst: Fst, preference: Fst): Fst {
  return compose(fst, unbeatenStrings(languageOf(fst, "lower"), preference));
}

/**
 * Why strings may have been lost by mistake, given the result of `rglc` (`side` upper) or `glc`:
 * a candidate beats itself, or all are beaten.
 */
export function selfDefeat(fst: Fst, preference: Fst, side: Side, result: Fst): string | undefined {
  const unchanged = mapLabels(preference, (label) => (isCopy(label) ? [label] : []));
  const [example] = pathsOf(intersect(languageOf(fst, side), withoutWeights(unchanged)));
  const consequence = isEmpty(result) ? ", and the result is empty" : "";
  if (example)
    return `this preference beats the candidate "${example.upper.join("")}" with itself${consequence}`;
  return consequence && !isEmpty(fst)
    ? `this preference beats every candidate, with itself or another${consequence}`
    : undefined;
}

function unbeatenStrings(language: Fst, preference: Fst): Fst {
  const { alphabet, labels, graph } = overAlphabet(language, jointAlphabet([language, preference]));
  const classInPreference = superclassesIn(preference.alphabet, alphabet);
  const contest = contestAmong(graph, {
    preference: new Preference(preference),
    letters: {
      classOf: labels.map((label) => classInPreference[label.upper]),
      columnOf: labels.map((_, letter) => letter),
      standsForSeveral: (letter) => alphabet.sizeOf(labels[letter].upper) > 1,
      occursInCandidates: () => true,
    },
  });
  return finish(alphabet, labels, unbeaten(graph, contest));
}
