/**
 * The constraints of the directed arrows. Each is written once, from the left, and in two forms:
 * as a rival within one cut, and, for rules against the grain, as a comparison of two cuts at the
 * first piece in which they differ.
 */
import { crossProduct } from "../fst/algebra/products.js";
import { invert } from "../fst/algebra/projection.js";
import { concat, optional, plus, star, union } from "../fst/algebra/rational.js";
import type { Fst } from "../fst/core/fst.js";
import { type Constraint, keysOf, mirror } from "./constraint.js";
import { onlyInBetter, onlyInWorse, type Vocabulary } from "./vocabulary.js";

interface Forms {
  readonly comparesLengths: boolean;
  /** From the piece at which the rival starts, to its closing mark or beyond. */
  readonly rival: (terms: Vocabulary) => Fst[];
  /** From the first piece in which the cuts differ, to the symbol that decides. */
  readonly firstDifference: (terms: Vocabulary) => Fst;
}

function fromTheLeft(name: string, { rival, firstDifference, comparesLengths }: Forms): Constraint {
  const instead: Constraint = {
    name,
    ...keysOf(`${name}, by the first difference`),
    comparesLengths,
    form: "prefer",
    describe: (terms) => concat([terms.sameStretch, firstDifference(terms), terms.sameSymbols]),
  };
  return {
    name,
    ...keysOf(name),
    form: "rival",
    describe: (terms) => concat([terms.lead, terms.openRival, ...rival(terms), terms.anything]),
    againstTheGrain: { side: "right", instead },
  };
}

/** No match starts at a copied symbol and reaches into, or across, a competing replacement. */
export const leftmost = fromTheLeft("leftmost", {
  comparesLengths: false,
  rival: ({ symbol, open, anything, openCompeting, closeRival }) => [
    plus(symbol),
    optional(concat([open, anything])),
    openCompeting,
    anything,
    symbol,
    closeRival,
  ],
  firstDifference: ({ openCompeting, nonSymbol, symbol }) =>
    concat([onlyInBetter(concat([openCompeting, star(nonSymbol)])), symbol]),
});

/** No match starts where a competing replacement does and goes on after it. */
export const longest = fromTheLeft("longest", {
  comparesLengths: true,
  rival: ({ openCompeting, outputs, symbol, inside, close, anything, closeRival }) => [
    openCompeting,
    outputs,
    symbol,
    inside,
    close,
    anything,
    symbol,
    closeRival,
  ],
  firstDifference: longerReplacement,
});

/** No match starts where a competing replacement does and ends inside it. */
export const shortest = fromTheLeft("shortest", {
  comparesLengths: true,
  rival: ({ openCompeting, inside, symbol, closeRival, outputs }) => [
    openCompeting,
    inside,
    symbol,
    closeRival,
    outputs,
    symbol,
  ],
  firstDifference: (terms) => invert(longerReplacement(terms)),
});

/** Both cuts start a replacement; the worse closes it while the better reads on. */
function longerReplacement({ openCompeting, output, symbol, close, nonSymbol }: Vocabulary): Fst {
  const anyOutputs = star(union([onlyInBetter(output), onlyInWorse(output)]));
  const sharedSymbol = concat([symbol, anyOutputs]);
  return concat([
    crossProduct(openCompeting, openCompeting),
    anyOutputs,
    sharedSymbol,
    star(sharedSymbol),
    onlyInWorse(concat([close, star(nonSymbol)])),
    symbol,
  ]);
}

/** The mirror image of `leftmost`. */
export const rightmost = mirror(leftmost, "rightmost");
/** The mirror image of `longest`: it compares matches that end at the same place. */
export const longestFromRight = mirror(longest, "longest");
/** The mirror image of `shortest`: it compares matches that end at the same place. */
export const shortestFromRight = mirror(shortest, "shortest");
