/** The smallest machines, from which the algebra builds the rest. */
import { Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import type { Fst } from "./fst.js";
import { arcCount, GraphBuilder, NOT_FINAL } from "./graph.js";
import { isCopy, type Label, LabelTable, SILENT, sortLabels } from "./labels.js";
import { type Ranges, renumbered, without } from "./ranges.js";

function copyOf(symbolClass: number): Label[] {
  return [SILENT, { upper: symbolClass, lower: symbolClass, differs: false, weight: 0 }];
}

/** One path, through the labels with the numbers in `path`. */
function chain(alphabet: Alphabet, labels: Label[], path: number[], finalWeight = 0): Fst {
  const out = new GraphBuilder(path.length + 1, path.length);
  path.forEach((label, state) => {
    out.addArc(label, state + 1);
    out.endState(NOT_FINAL);
  });
  out.endState(finalWeight);
  return { kind: "built", alphabet, labels, graph: out.build() };
}

/** The empty string, at the given weight. */
export function weightOf(weight: number): Fst {
  return chain(Alphabet.EMPTY, [SILENT], [], weight);
}

export const EMPTY_STRING = weightOf(0);
export const EMPTY_LANGUAGE = weightOf(NOT_FINAL);
export const ANY_SYMBOL = chain(Alphabet.EMPTY, copyOf(OTHER), [1]);
export const EDGE = chain(Alphabet.EMPTY, copyOf(BOUNDARY), [1]);
export const ANY_STRING: Fst = (() => {
  const out = new GraphBuilder(1, 1);
  out.addArc(1, 0);
  out.endState(0);
  return { ...ANY_SYMBOL, graph: out.build() };
})();

const ONE_SYMBOL = chain(Alphabet.EMPTY, copyOf(FIRST_NAMED_CLASS), [1]);

/** Any one of `symbols`. */
export function oneOf(symbols: readonly string[]): Fst {
  if (symbols.length === 0) return EMPTY_LANGUAGE;
  const alphabet = Alphabet.of([symbols.length === 1 ? symbols : [...new Set(symbols)]]);
  return { ...ONE_SYMBOL, alphabet };
}

/** Any one of `symbols` or of the characters of `ranges`, whatever classes those are in. */
export function oneWithin(ranges: Ranges, symbols: readonly string[] = []): Fst {
  if (ranges.length === 0) return oneOf(symbols);
  const inOne = renumbered(without(ranges, symbols), () => FIRST_NAMED_CLASS);
  return { ...ONE_SYMBOL, alphabet: new Alphabet([[], [], [], [...new Set(symbols)]], inOne) };
}

export function symbol(name: string): Fst {
  return oneOf([name]);
}

/** One path that pairs two strings from the left, and pads the shorter. */
export function stringPair(upper: readonly string[], lower: readonly string[]): Fst {
  const symbols = [...new Set([...upper, ...lower])];
  const alphabet = Alphabet.of(symbols.map((name) => [name]));
  const classAt = (side: readonly string[], at: number): number =>
    at < side.length ? alphabet.classOf(side[at]) : EPSILON;
  const table = new LabelTable();
  const path = (upper.length > lower.length ? upper : lower).map((_, at) =>
    table.id(classAt(upper, at), classAt(lower, at)),
  );
  const { sorted, rank } = sortLabels(table.labels);
  return chain(
    alphabet,
    sorted,
    path.map((id) => rank[id]),
  );
}

/** The symbols of an acceptor that has just one string and no weight, or else nothing. */
export function onlyString({ alphabet, labels, graph }: Fst): string[] | undefined {
  const symbols: string[] = [];
  for (let state = 0; graph.finalWeight[state] === NOT_FINAL; state++) {
    if (graph.firstArc[state + 1] !== state + 1 || graph.target[state] !== state + 1)
      return undefined;
    const label = labels[graph.label[state]];
    if (
      !isCopy(label) ||
      label.weight !== 0 ||
      label.upper < FIRST_NAMED_CLASS ||
      alphabet.sizeOf(label.upper) > 1
    )
      return undefined;
    symbols.push(alphabet.oneIn(label.upper));
  }
  return arcCount(graph) === symbols.length && graph.finalWeight[symbols.length] === 0
    ? symbols
    : undefined;
}

/** The one string made of `symbols`. */
export function sequence(symbols: readonly string[]): Fst {
  return stringPair(symbols, symbols);
}
