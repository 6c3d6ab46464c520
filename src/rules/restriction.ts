import { complement, intersect, subtract } from "../fst/algebra/products.js";
import { languageOf, mapLabels } from "../fst/algebra/projection.js";
import { concat, star, union } from "../fst/algebra/rational.js";
import { substituteSymbol } from "../fst/algebra/substitute.js";
import { BOUNDARY, EPSILON, reservedSymbol } from "../fst/core/alphabet.js";
import { ANY_STRING, ANY_SYMBOL, EDGE, EMPTY_STRING, symbol } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";

const DIAMOND = reservedSymbol("diamond");

export interface RestrictionContext {
  readonly left?: Fst | undefined;
  readonly right?: Fst | undefined;
}

/**
 * The strings in which every occurrence of `centre` is in one of the contexts. Two diamonds pick
 * out one occurrence; what is left after subtracting those in context is the offending ones.
 */
export function restriction(centre: Fst, contexts: readonly RestrictionContext[]): Fst {
  const diamond = symbol(DIAMOND);
  const plain = star(subtract(ANY_SYMBOL, diamond));
  const padding = star(union([ANY_SYMBOL, EDGE]));
  const language = (fst: Fst | undefined): Fst => languageOf(fst ?? EMPTY_STRING, "upper");

  const occurrence = intersect(language(centre), plain);
  const occurrences = concat([EDGE, plain, diamond, occurrence, diamond, plain, EDGE]);
  const outOfContext = contexts.reduce(
    (rest, { left, right }) =>
      subtract(
        rest,
        concat([padding, language(left), diamond, ANY_STRING, diamond, language(right), padding]),
      ),
    occurrences,
  );
  const withoutEdges = mapLabels(outOfContext, (label) => [
    label.upper === BOUNDARY ? { ...label, upper: EPSILON, lower: EPSILON } : label,
  ]);
  return complement(substituteSymbol(withoutEdges, DIAMOND, [""]));
}
