/**
 * A machine as foma and HFST number it: one symbol on each side of an arc, and no classes. Symbols
 * 0, 1 and 2 are epsilon, unknown and identity, and the rest are sorted. A label between two large
 * classes becomes as many pairs as their product.
 */
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { withoutWeights } from "../../fst/algebra/projection.js";
import {
  BOUNDARY,
  EPSILON,
  FIRST_NAMED_CLASS,
  MAX_LISTED,
  OTHER,
} from "../../fst/core/alphabet.js";
import { nameOfClass, spelledArcCount, spelledOut, withNamesApart } from "../../fst/core/arcs.js";
import { type Fst, isWeighted, usesClass } from "../../fst/core/fst.js";
import type { Graph } from "../../fst/core/graph.js";
import { isCopy } from "../../fst/core/labels.js";
import type { WriteOptions } from "../options.js";

export const UNKNOWN = 1;
export const IDENTITY = 2;
export const FIRST_SYMBOL = 3;
/** The names of symbols 0, 1 and 2. */
export const SPECIAL_NAMES: readonly string[] = [
  "@_EPSILON_SYMBOL_@",
  "@_UNKNOWN_SYMBOL_@",
  "@_IDENTITY_SYMBOL_@",
];
export const BOUNDARY_NAME = ".#.";
/** Spelling ranges out into more arcs than the first is warned of, and past the second refused. */
const [MANY_ARCS, MAX_SPELLED_ARCS] = [1_000_000, 50_000_000];

export interface Pair {
  readonly input: number;
  readonly output: number;
  readonly weight: number;
}

export interface Net {
  /** The special names, then the alphabet in code-point order, as foma keeps it. */
  readonly symbols: readonly string[];
  /** What each label of the graph stands for. */
  readonly pairs: readonly Pair[];
  readonly graph: Graph;
  readonly isWeighted: boolean;
  /** Whether some arc has the identity or the unknown symbol. */
  readonly isOpen: boolean;
}

export function netOf(machine: Fst, options: WriteOptions): Net {
  return numbered(withRangesSpelledOut(machine, options), options);
}

/** For a drawing, in which the ranges of a class pass for one symbol. */
export function netToDraw(machine: Fst): Net {
  return numbered(withNamesApart(machine), {});
}

/** For a format that has no ranges. */
export function withRangesSpelledOut(fst: Fst, options: WriteOptions): Fst {
  const count = fst.alphabet.ranges.reduce((sum, [first, last]) => sum + last + 1 - first, 0);
  if (count === 0) return spelledOut(fst);
  const arcs = spelledArcCount(fst);
  const size = `${withCommas(count)} symbols, and the machine has ${withCommas(arcs)} arcs`;
  const hint = "the rulec format and JavaScript modules keep a class as its ranges";
  if (arcs > MAX_SPELLED_ARCS)
    throw new RulecError(
      "limit",
      `this format has no classes of characters, and spelled out they are too large: they are ${size}`,
      { hint },
    );
  if (count > MAX_LISTED || arcs > MANY_ARCS)
    options.onWarning?.({
      message: `this format has no classes of characters, so they are spelled out as ${size}`,
      hint,
    });
  return spelledOut(fst);
}

function numbered(fst: Fst, options: WriteOptions): Net {
  const names = fst.alphabet.named.map((_, id) =>
    nameOfClass(fst.alphabet, id, { epsilon: "", other: "" }),
  );
  const classes = names
    .map((_, id) => id)
    .slice(usesClass(fst, BOUNDARY) ? BOUNDARY : FIRST_NAMED_CLASS)
    .sort((a, b) => compareCodePoints(names[a], names[b]));
  const numberOf = new Int32Array(names.length);
  numberOf[OTHER] = UNKNOWN;
  classes.forEach((id, place) => (numberOf[id] = FIRST_SYMBOL + place));

  for (const name of [...SPECIAL_NAMES, BOUNDARY_NAME])
    if (fst.alphabet.has(name)) warnOfSymbol(options, name, "will be read back as a special one");
  return {
    symbols: [...SPECIAL_NAMES, ...classes.map((id) => names[id])],
    pairs: fst.labels.map((label) =>
      label.upper === OTHER && isCopy(label)
        ? { input: IDENTITY, output: IDENTITY, weight: label.weight }
        : { input: numberOf[label.upper], output: numberOf[label.lower], weight: label.weight },
    ),
    graph: fst.graph,
    isWeighted: isWeighted(fst),
    isOpen: usesClass(fst, OTHER),
  };
}

function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** The symbols that are on no arc, and that matter only because `?` must not match them. */
export function excludedSymbols({ symbols, pairs, isOpen }: Net): number[] {
  if (!isOpen) return [];
  const onArc = new Uint8Array(symbols.length).fill(1, EPSILON, FIRST_SYMBOL);
  for (const { input, output } of pairs) onArc[input] = onArc[output] = 1;
  return symbols.map((_, symbol) => symbol).filter((symbol) => !onArc[symbol]);
}

/** For a format that has no weights. Paths that differed only in weight become one. */
export function droppingWeights(fst: Fst, format: string, options: WriteOptions): Fst {
  if (!isWeighted(fst)) return fst;
  options.onWarning?.({
    message: `${format} holds no weights, so they are left out`,
    hint: "the rulec, hfst, hfstol and att formats keep them",
  });
  return withoutWeights(fst);
}

export function warnOfSymbol(options: WriteOptions, symbol: string, fate: string): void {
  options.onWarning?.({
    message: `the symbol ${JSON.stringify(symbol)} ${fate}`,
    hint: "the rulec format holds any symbol",
  });
}

export function unwritableSymbol(symbol: string, format: string): RulecError {
  return new RulecError("invalid", `${format} cannot hold the symbol ${JSON.stringify(symbol)}`, {
    hint: "the rulec format holds any symbol",
  });
}

/** foma's and HFST's binary formats number symbols in 16 bits. */
export function checkSymbolCount(net: Net, most: number, format: string): void {
  const count = net.symbols.length - FIRST_SYMBOL;
  if (count <= most) return;
  throw new RulecError(
    "limit",
    `${format} holds at most ${withCommas(most)} symbols, and this machine has ${withCommas(count)}`,
    { hint: "the rulec, hfst and att formats have no such limit" },
  );
}
