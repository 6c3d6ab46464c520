import { chargeStates } from "../../base/budget/charges.js";
import { RulecError } from "../../base/errors.js";
import { compose } from "../algebra/compose.js";
import { contains } from "../algebra/derived.js";
import { complement, crossProduct, intersect, subtract } from "../algebra/products.js";
import { languageOf } from "../algebra/projection.js";
import { concat, repeat, union } from "../algebra/rational.js";
import { OTHER } from "../core/alphabet.js";
import { ANY_STRING, EMPTY_STRING, sequence } from "../core/atoms.js";
import { type Fst, usesClass } from "../core/fst.js";
import { pathsOf } from "../paths/strings.js";

/** Keeps the lower strings whose stretches between `open` and `close` are all the same. */
export function equalSubstrings(fst: Fst, open: Fst, close: Fst, name: string): Fst {
  const plain = complement(contains(union([open, close])));
  const repeated = (stretch: Fst): Fst =>
    concat([plain, repeat(concat([open, stretch, close, plain]), 2, Infinity)]);
  const tested = intersect(languageOf(fst, "lower"), repeated(plain));
  const between = (before: Fst, after: Fst): Fst => {
    const erase = (language: Fst): Fst => crossProduct(language, EMPTY_STRING);
    const keep = concat([erase(concat([before, open])), plain, erase(concat([close, after]))]);
    return languageOf(compose(tested, keep), "lower");
  };
  const stretches = intersect(between(plain, ANY_STRING), between(ANY_STRING, plain));
  const paths = pathsOf(stretches);
  if (paths.isInfinite || usesClass(stretches, OTHER)) {
    throw new RulecError(
      "invalid",
      `${name} needs the first or the last stretch to have finitely many strings`,
    );
  }
  const allowed = [subtract(ANY_STRING, repeated(plain))];
  let states = 0;
  for (const { upper } of paths) {
    allowed.push(repeated(sequence(upper)));
    chargeStates((states += upper.length));
  }
  return compose(fst, union(allowed));
}
