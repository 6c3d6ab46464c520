/** Machines as other tools see them: arcs between named symbols, with no classes. */
import { chargeArcs } from "../../base/budget/charges.js";
import { Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import type { Fst } from "./fst.js";
import { overAlphabet } from "./harmonize.js";
import { isCopy, type Label } from "./labels.js";
import { sketchOfRanges } from "./members.js";
import { charactersIn, renumbered } from "./ranges.js";

/**
 * The same machine with a class for each symbol, in code-unit order. OTHER then holds only the
 * symbols outside the alphabet: copied it is the identity symbol, otherwise the unknown symbol.
 * Where a class has more than `most` characters in ranges, they stay a class, which has no names.
 */
export function spelledOut(fst: Fst, most = Infinity): Fst {
  const { alphabet } = fst;
  if (alphabet.hasRanges && most > 0) chargeArcs(spelledArcCount(fst, most));
  const isKept = (id: number): boolean => alphabet.sizeOfRanges(id) > most;
  const spelled = charactersIn(alphabet.ranges.filter((range) => !isKept(range[2])));
  const named: string[][] = [[], [], []];
  for (const symbol of [...alphabet.symbols(), ...spelled].sort()) named.push([symbol]);
  const newIds = alphabet.named.map((_, id) => (isKept(id) ? named.push([]) - 1 : 0));
  return overAlphabet(
    fst,
    new Alphabet(
      named,
      renumbered(alphabet.ranges, (id) => newIds[id]),
    ),
  );
}

/** The same with all ranges left as they are, at a cost that does not depend on their size. */
export function withNamesApart(fst: Fst): Fst {
  return spelledOut(fst, 0);
}

/** How many arcs the machine has once spelled out. */
export function spelledArcCount({ alphabet, labels, graph }: Fst, most = Infinity): number {
  const singlesIn = (id: number): number =>
    alphabet.named[id].length + (alphabet.sizeOfRanges(id) > most ? 0 : alphabet.sizeOfRanges(id));
  const sizeOf = (id: number): number =>
    singlesIn(id) + Number(id < FIRST_NAMED_CLASS) + Number(alphabet.sizeOfRanges(id) > most);
  const countOf = (label: Label): number => {
    const size = sizeOf(label.upper);
    if (isCopy(label)) return size;
    return label.differs ? size * size - singlesIn(label.upper) : size * sizeOf(label.lower);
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
  return id === BOUNDARY ? ".#." : (alphabet.named[id][0] ?? sketchOfRanges(alphabet, id));
}

/** Whether a label of a machine with its names apart can write several symbols for one that it reads. */
export function writesSeveral(alphabet: Alphabet, label: Label): boolean {
  return !isCopy(label) && alphabet.sizeOf(label.lower) > 1 + Number(label.differs);
}
