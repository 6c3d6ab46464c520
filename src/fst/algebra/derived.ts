/** Operators that are formulas over the basic ones. */
import { ANY_STRING, ANY_SYMBOL, EMPTY_STRING } from "../core/atoms.js";
import type { Fst } from "../core/fst.js";
import type { Side } from "../core/labels.js";
import { composeMachines } from "../unbuilt/compose.js";
import { build, isExplorable, type Machine } from "../unbuilt/machine.js";
import { compose } from "./compose.js";
import { avoiding, complement, crossProduct, ignore, intersect, subtract } from "./products.js";
import { languageOf, project } from "./projection.js";
import { concat, union } from "./rational.js";

export function contains(fst: Fst): Fst {
  return concat([ANY_STRING, fst, ANY_STRING]);
}

/** Strings with two occurrences of `fst`, which may overlap or start at the same place. */
function containsTwo(fst: Fst): Fst {
  const longer = concat([ANY_SYMBOL, ANY_STRING]);
  const atStart = concat([fst, ANY_STRING]);
  const twoStarts = intersect(atStart, concat([longer, atStart]));
  const twoEnds = intersect(fst, concat([fst, longer]));
  return contains(union([twoStarts, twoEnds]));
}

export function containsOne(fst: Fst): Fst {
  return subtract(contains(fst), containsTwo(fst));
}

export function containsAtMostOne(fst: Fst): Fst {
  return union([containsOne(fst), complement(contains(fst))]);
}

/** Every single symbol that is not a string of `fst`. */
export function termComplement(fst: Fst): Fst {
  return subtract(ANY_SYMBOL, fst);
}

/** Strings in which no string of `later` comes anywhere before a string of `earlier`. */
export function precedes(earlier: Fst, later: Fst): Fst {
  return complement(contains(concat([later, ANY_STRING, earlier])));
}

/** `fst` ignoring `noise`, less every string that starts or ends with noise. */
export function ignoreWithCleanEdges(fst: Fst, noise: Fst): Fst {
  const noisyEdge = union([concat([noise, ANY_STRING]), concat([ANY_STRING, noise])]);
  return subtract(ignore(fst, noise), noisyEdge);
}

/** The pairs of `machine` whose string on `side` is not on that side of `other`. */
export function subtractOnSide(machine: Machine, other: Fst, side: Side): Fst {
  const language = languageOf(other, side);
  if (!isExplorable(machine)) return avoiding(build(machine), language, side);
  const allowed = complement(language);
  return side === "upper" ? composeMachines(allowed, machine) : composeMachines(machine, allowed);
}

/** `preferred`, and `fallback` for the strings on `side` that `preferred` lacks. */
export function priorityUnion(preferred: Fst, fallback: Machine, side: Side): Fst {
  return union([preferred, subtractOnSide(fallback, preferred, side)]);
}

/** Composes, but keeps the old outputs of any input that would be left with none. */
export function lenientCompose(fst: Fst, filter: Machine): Fst {
  return priorityUnion(composeMachines(fst, filter), fst, "upper");
}

/** What remains of the strings of `fst` after a string of `prefix`. */
export function leftQuotient(prefix: Fst, fst: Fst): Fst {
  return project(compose(fst, concat([crossProduct(prefix, EMPTY_STRING), ANY_STRING])), "lower");
}

/** What remains of the strings of `fst` before a string of `suffix`. */
export function rightQuotient(fst: Fst, suffix: Fst): Fst {
  return project(compose(fst, concat([ANY_STRING, crossProduct(suffix, EMPTY_STRING)])), "lower");
}

/** What remains of the strings of `fst` when a string of `scattered` is taken out, symbol by symbol. */
export function interleavingQuotient(fst: Fst, scattered: Fst): Fst {
  return project(compose(fst, ignore(crossProduct(scattered, EMPTY_STRING), ANY_SYMBOL)), "lower");
}
