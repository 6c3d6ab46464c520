import { OTHER } from "./alphabet.js";
import { ANY_STRING, EMPTY_STRING, sequence } from "./atoms.js";
import { chargeStates } from "./budget.js";
import { compose } from "./compose.js";
import { contains } from "./derived.js";
import { RulecError } from "./errors.js";
import { type Fst, usesClass } from "./fst.js";
import { complement, crossProduct, intersect, subtract } from "./products.js";
import { languageOf } from "./projection.js";
import { concat, repeat, union } from "./rational.js";
import { pathsOf } from "./strings.js";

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
