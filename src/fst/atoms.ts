/** The smallest machines, from which the algebra builds the rest. */
import { Alphabet, BOUNDARY, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import type { Fst } from "./fst.js";
import { GraphBuilder, NOT_FINAL } from "./graph.js";
import { type Label, SILENT } from "./labels.js";

function copyOf(symbolClass: number): Label {
  return { upper: symbolClass, lower: symbolClass, differs: false, weight: 0 };
}

/** One path through `path`, whose entries index `classes`, in ascending order. */
function chain(alphabet: Alphabet, classes: number[], path: number[], finalWeight = 0): Fst {
  const out = new GraphBuilder(path.length + 1, path.length);
  path.forEach((index, state) => {
    out.addArc(index + 1, state + 1);
    out.endState(NOT_FINAL);
  });
  out.endState(finalWeight);
  return { alphabet, labels: [SILENT, ...classes.map(copyOf)], graph: out.build() };
}

/** The empty string, at the given weight. */
export function weightOf(weight: number): Fst {
  return chain(Alphabet.EMPTY, [], [], weight);
}

export const EMPTY_STRING = weightOf(0);
export const EMPTY_LANGUAGE = weightOf(NOT_FINAL);
export const ANY_SYMBOL = chain(Alphabet.EMPTY, [OTHER], [0]);
export const EDGE = chain(Alphabet.EMPTY, [BOUNDARY], [0]);
export const ANY_STRING: Fst = (() => {
  const out = new GraphBuilder(1, 1);
  out.addArc(1, 0);
  out.endState(0);
  return { ...ANY_SYMBOL, graph: out.build() };
})();

const ONE_SYMBOL = chain(Alphabet.EMPTY, [FIRST_NAMED_CLASS], [0]);

/** Any one of `symbols`. */
export function oneOf(symbols: readonly string[]): Fst {
  if (symbols.length === 0) return EMPTY_LANGUAGE;
  const alphabet = Alphabet.of([symbols.length === 1 ? symbols : [...new Set(symbols)]]);
  return { alphabet, labels: ONE_SYMBOL.labels, graph: ONE_SYMBOL.graph };
}

export function symbol(name: string): Fst {
  return oneOf([name]);
}

/** The one string made of `symbols`. */
export function sequence(symbols: readonly string[]): Fst {
  const indexOf = new Map<string, number>();
  const path = symbols.map((name) => {
    if (!indexOf.has(name)) indexOf.set(name, indexOf.size);
    return indexOf.get(name) ?? 0;
  });
  const classes = [...indexOf.keys()].map((name) => [name]);
  return chain(
    Alphabet.of(classes),
    classes.map((_, index) => FIRST_NAMED_CLASS + index),
    path,
  );
}
