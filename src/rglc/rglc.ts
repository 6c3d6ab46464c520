/** Generalized lenient composition and its reverse, for any machine and any preference relation. */
import { GraphAcceptor, materialize } from "../fst/acceptor.js";
import { superclassesIn } from "../fst/alphabet.js";
import { compose } from "../fst/compose.js";
import { finish, type Fst } from "../fst/fst.js";
import { jointAlphabet, overAlphabet } from "../fst/harmonize.js";
import { languageOf } from "../fst/projection.js";
import { Unbeaten } from "./unbeaten.js";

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

function unbeatenStrings(language: Fst, preference: Fst): Fst {
  const { alphabet, labels, graph } = overAlphabet(language, jointAlphabet([language, preference]));
  const classInPreference = superclassesIn(preference.alphabet, alphabet);
  const survivors = new Unbeaten(new GraphAcceptor(graph), preference, {
    classOf: labels.map((label) => classInPreference[label.upper]),
    standsForSeveral: (letter) => alphabet.sizeOf(labels[letter].upper) > 1,
    occursInCandidates: () => true,
  });
  return finish(alphabet, labels, materialize(survivors));
}
