/** Machines as other tools see them: arcs between named symbols, with no classes. */
import { Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import type { Fst } from "./fst.js";
import { overAlphabet } from "./harmonize.js";
import { isCopy, type Label } from "./labels.js";

/**
 * The same machine with a class for each symbol, in code-unit order. OTHER then holds only the
 * symbols outside the alphabet: copied it is the identity symbol, otherwise the unknown symbol.
 */
export function spelledOut(fst: Fst): Fst {
  const symbols = fst.alphabet.symbols().sort();
  return overAlphabet(fst, Alphabet.of(symbols.map((name) => [name])));
}

/** How many arcs the machine has once spelled out. */
export function spelledArcCount({ alphabet, labels, graph }: Fst): number {
  const sizeOf = (id: number): number =>
    alphabet.named[id].length + (id < FIRST_NAMED_CLASS ? 1 : 0);
  const countOf = (label: Label): number => {
    const size = sizeOf(label.upper);
    if (isCopy(label)) return size;
    return label.differs
      ? size * size - alphabet.named[label.upper].length
      : size * sizeOf(label.lower);
  };
  const counts = labels.map(countOf);
  let total = 0;
  for (let arc = 0; arc < graph.firstArc[graph.stateCount]; arc++)
    total += counts[graph.label[arc]];
  return total;
}

/** The name of a class of a spelled-out machine, given the format's names for the special ones. */
export function nameOfClass(
  alphabet: Alphabet,
  id: number,
  special: { readonly epsilon: string; readonly other: string },
): string {
  if (id === EPSILON) return special.epsilon;
  if (id === OTHER) return special.other;
  return id === BOUNDARY ? ".#." : alphabet.named[id][0];
}
