import { Alphabet, commonRefinement, EPSILON } from "../fst/core/alphabet.js";
import type { LabelledGraph } from "../fst/core/fst.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isCopy, type Label, type Side } from "../fst/core/labels.js";

/** For each of some symbols, those that take its place, in a row. */
export type Respelling = ReadonlyMap<string, readonly string[]>;

/**
 * The machine with a class for each symbol of `respelling`, and the row of labels that each of its
 * labels becomes. Given a `side`, a label that does not copy keeps its other side.
 */
export function rowsFor<T extends LabelledGraph>(
  fst: T,
  respelling: Respelling,
  side?: Side,
): [T, (label: Label) => Label[]] {
  const symbols = new Set([...respelling].flat(2));
  const alphabet = commonRefinement([
    fst.alphabet,
    Alphabet.of(Array.from(symbols, (one) => [one])),
  ]);
  const classOf = (symbol: string): number => alphabet.classOf(symbol);
  const rows = new Map(Array.from(respelling, ([old, row]) => [classOf(old), row.map(classOf)]));
  const split = (label: Label): Label[] => {
    const [upper, lower] = (["upper", "lower"] as const).map((one) => {
      const changes = !side || one === side || isCopy(label);
      return (changes ? rows.get(label[one]) : undefined) ?? [label[one]];
    });
    return (upper.length > lower.length ? upper : lower).map((_, at) => ({
      upper: upper[at] ?? EPSILON,
      lower: lower[at] ?? EPSILON,
      differs: label.differs,
      weight: at === 0 ? label.weight : 0,
    }));
  };
  return [overAlphabet(fst, alphabet), split];
}
