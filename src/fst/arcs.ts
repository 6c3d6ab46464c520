/** Machines as other tools see them: arcs between named symbols, with no classes. */
import { Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import { finish, type Fst } from "./fst.js";
import { ArcList, type Graph } from "./graph.js";
import { overAlphabet } from "./harmonize.js";
import { isCopy, type Label, LabelTable } from "./labels.js";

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
    alphabet.members[id].length + (id < FIRST_NAMED_CLASS ? 1 : 0);
  const countOf = (label: Label): number => {
    const size = sizeOf(label.upper);
    if (isCopy(label)) return size;
    return label.differs
      ? size * size - alphabet.members[label.upper].length
      : size * sizeOf(label.lower);
  };
  const counts = labels.map(countOf);
  let total = 0;
  for (let arc = 0; arc < graph.firstArc[graph.stateCount]; arc++)
    total += counts[graph.label[arc]];
  return total;
}

/** Builds a machine arc by arc, giving each symbol a class as it comes. */
export class MachineBuilder {
  readonly arcs = new ArcList();
  readonly labels = new LabelTable();
  private readonly classes = new Map<string, number>();

  /** Enters a symbol into the alphabet, whether or not an arc will carry it. "" is epsilon. */
  classOf(symbol: string): number {
    if (symbol === "") return EPSILON;
    let id = this.classes.get(symbol);
    if (id === undefined) this.classes.set(symbol, (id = FIRST_NAMED_CLASS + this.classes.size));
    return id;
  }

  alphabet(): Alphabet {
    return Alphabet.of([...this.classes.keys()].map((name) => [name]));
  }

  build(graph: Graph = this.arcs.build()): Fst {
    return finish(this.alphabet(), this.labels.labels, graph);
  }
}

/** The name of a class of a spelled-out machine, given the format's names for the special ones. */
export function nameOfClass(
  alphabet: Alphabet,
  id: number,
  special: { readonly epsilon: string; readonly other: string },
): string {
  if (id === EPSILON) return special.epsilon;
  if (id === OTHER) return special.other;
  return id === BOUNDARY ? ".#." : alphabet.members[id][0];
}
