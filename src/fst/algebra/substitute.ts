/** Replacing one symbol throughout a machine. */
import { MachineBuilder } from "../build/machine-builder.js";
import {
  Alphabet,
  BOUNDARY,
  commonRefinement,
  EPSILON,
  FIRST_NAMED_CLASS,
  naming,
  OTHER,
  singlingOut,
  subclassesIn,
  withoutSymbols,
  withRangesIn,
} from "../core/alphabet.js";
import { withNamesApart } from "../core/arcs.js";
import { ANY_SYMBOL, EDGE, EMPTY_STRING, oneWithin } from "../core/atoms.js";
import { type Fst, usesClass } from "../core/fst.js";
import { ArcList, type Graph, NOT_FINAL } from "../core/graph.js";
import { graphOver, overAlphabet } from "../core/harmonize.js";
import { isCopy, type Label, LabelTable } from "../core/labels.js";
import type { Ranges } from "../core/ranges.js";
import { finish } from "../reduce/finish.js";
import { crossProduct, subtract } from "./products.js";
import { mapLabels, project } from "./projection.js";

/** Drops the arcs of `symbols`, which from then on behave like any unseen symbol. */
export function forget(fst: Fst, symbols: readonly string[]): Fst {
  if (!symbols.some((name) => fst.alphabet.has(name))) return fst;
  const fine = overAlphabet(fst, singlingOut(symbols, fst.alphabet));
  const [alphabet, renamed] = withoutSymbols(fine.alphabet, new Set(symbols));
  return mapLabels({ ...fine, alphabet }, (label) => {
    const [upper, lower] = [renamed[label.upper], renamed[label.lower]];
    return upper < 0 || lower < 0 ? [] : [{ ...label, upper, lower }];
  });
}

/** Enters the new ones of `symbols` into the alphabet with no arcs, so that `?` stops covering them. */
export function excluding(fst: Fst, symbols: readonly string[]): Fst {
  const added = [...new Set(symbols)].filter((name) => name !== "" && !fst.alphabet.has(name));
  return added.length === 0
    ? fst
    : { ...fst, alphabet: new Alphabet([...fst.alphabet.named, added], fst.alphabet.ranges) };
}

/** The same for the characters of `ranges`. */
function excludingRanges(fst: Fst, ranges: Ranges): Fst {
  return { ...fst, alphabet: withRangesIn(fst.alphabet.classCount, ranges, fst.alphabet) };
}

/**
 * Puts each of `replacements` wherever `old` stands on an arc. "" stands for epsilon. A new symbol
 * takes the old one's place in the alphabet too: `?` covers the old one afterwards, and not the new.
 */
export function substituteSymbol(machine: Fst, old: string, replacements: readonly string[]): Fst {
  return substituteSymbols(machine, new Map([[old, replacements]]));
}

/** The same for many symbols, all at once. */
export function substituteSymbols(
  machine: Fst,
  changes: ReadonlyMap<string, readonly string[]>,
): Fst {
  const present = [...changes].filter(([old]) => machine.alphabet.has(old));
  if (present.length === 0) return machine;
  const olds = present.map(([old]) => old);
  const news = new Set(present.flatMap(([, replacements]) => replacements));
  const fst = excluding(machine, [...news]);
  const alphabet = singlingOut([...olds, ...news].filter(Boolean), fst.alphabet);
  const classOf = (name: string): number => (name === "" ? EPSILON : alphabet.classOf(name));
  const newClasses = new Map(present.map(([old, names]) => [classOf(old), names.map(classOf)]));
  const choices = (id: number): number[] => newClasses.get(id) ?? [id];
  const replaced = mapLabels(overAlphabet(fst, alphabet), (label): Label[] =>
    choices(label.upper).flatMap((upper) =>
      (label.lower === label.upper ? [upper] : choices(label.lower)).map((lower) => ({
        ...label,
        upper,
        lower,
      })),
    ),
  );
  const gone = olds.filter((old) => !news.has(old));
  return forget(replaced, gone);
}

/** Puts a copy of the machine that `replacementFor` gives in place of each arc it gives one for. */
function spliceArcs(fst: Fst, replacementFor: (label: Label) => Fst | undefined): Fst {
  const replacements = fst.labels.map((label, id) =>
    id === 0 ? undefined : replacementFor(label),
  );
  const alphabet = commonRefinement([fst, ...replacements].flatMap((one) => one?.alphabet ?? []));
  const table = new LabelTable();
  const subclasses = subclassesIn(alphabet, fst.alphabet);
  const kept = fst.labels.map((label) => table.refine(label, alphabet, subclasses));
  const inserted = replacements.map((one) => one && graphOver(one, alphabet, table));
  const { stateCount, firstArc, label, target, finalWeight } = fst.graph;
  const out = new ArcList();
  out.addStates(stateCount - 1);
  for (let state = 0; state < stateCount; state++) {
    if (finalWeight[state] !== NOT_FINAL) out.setFinal(state, finalWeight[state]);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const graph = inserted[label[arc]];
      if (graph) {
        const entry = table.id(EPSILON, EPSILON, fst.labels[label[arc]].weight);
        out.addArc(state, entry, embed(out, table, graph, target[arc]));
      } else for (const id of kept[label[arc]]) out.addArc(state, id, target[arc]);
    }
  }
  return finish(alphabet, table.labels, out.build());
}

/** Copies `graph` into `out`, leading on from its final states to `exit`. Returns its start. */
export function embed(out: ArcList, table: LabelTable, graph: Graph, exit: number): number {
  const shift = out.addStates(graph.stateCount);
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      out.addArc(state + shift, graph.label[arc], graph.target[arc] + shift);
    }
    const weight = graph.finalWeight[state];
    if (weight !== NOT_FINAL) out.addArc(state + shift, table.id(EPSILON, EPSILON, weight), exit);
  }
  return shift;
}

/** One side of a label: a symbol, "" for epsilon, or nothing for `?`. */
export type LabelSide = string | undefined;
/** With one side, it copies. */
export type WrittenLabel = readonly [LabelSide] | readonly [LabelSide, LabelSide];

/** Puts `replacement` in place of each arc with the label `old`. */
function substituteLabel(machine: Fst, old: WrittenLabel, replacement: Fst): Fst {
  const names = old.filter((name) => name !== undefined && name !== "") as string[];
  if (!names.every((name) => machine.alphabet.has(name))) return machine;
  const fst = old.includes(undefined)
    ? withNamesApart({ ...machine, alphabet: naming(names, machine.alphabet) })
    : overAlphabet(machine, singlingOut(names, machine.alphabet));
  const [upper, lower = upper] = old.map((name) =>
    name === undefined ? OTHER : name === "" ? EPSILON : fst.alphabet.classOf(name),
  );
  const differs = old.length === 2 && upper === OTHER && lower === OTHER;
  const isOld = (label: Label): boolean =>
    label.upper === upper && label.lower === lower && label.differs === differs;
  return fst.labels.slice(1).some(isOld)
    ? spliceArcs(fst, (label) => (isOld(label) ? replacement : undefined))
    : machine;
}

/** Puts each of `written` in place of the label `old`. The alphabet changes as for a symbol. */
export function substituteLabels(
  machine: Fst,
  old: WrittenLabel,
  written: readonly WrittenLabel[],
): Fst {
  const fst = excluding(
    machine,
    written.flat().filter((name) => name !== undefined),
  );
  const out = new MachineBuilder();
  for (const symbol of fst.alphabet.symbols()) out.classOf(symbol);
  const end = out.arcs.addState();
  out.arcs.setFinal(end, 0);
  for (const label of written) {
    const [upper, lower = upper] = label.map((name) =>
      name === undefined ? OTHER : out.classOf(name),
    );
    const differs = label.length === 2 && upper === OTHER && lower === OTHER;
    out.arcs.addArc(0, out.labels.id(upper, lower, 0, differs), end);
  }
  const result = substituteLabel(fst, old, excludingRanges(out.build(), fst.alphabet.ranges));
  if (result === fst) return machine;
  const isGone = (name: LabelSide): name is string =>
    !!name && !usesClass(result, result.alphabet.classOf(name));
  return forget(result, old.filter(isGone));
}

/**
 * As foma substitutes a machine for a symbol: on one side of an arc it is crossed with the other
 * side, each machine's `?` covers the other's symbols, and the outer one's does not cover `old`.
 */
export function substituteMachine(fst: Fst, old: string, replacement: Fst): Fst {
  if (!fst.alphabet.has(old)) return fst;
  const fine = overAlphabet(fst, singlingOut([old], fst.alphabet));
  const oldClass = fine.alphabet.classOf(old);
  const sideOf = (id: number): Fst => classMachine(fine.alphabet, id);
  return spliceArcs(fine, (label) => {
    if (label.upper === oldClass)
      return isCopy(label) ? replacement : crossProduct(replacement, sideOf(label.lower));
    return label.lower === oldClass
      ? crossProduct(sideOf(label.upper), project(replacement, "upper"))
      : undefined;
  });
}

/** As HFST does it: neither machine's `?` covers the other's symbols, and `old` is forgotten. */
export function substituteMachineApart(fst: Fst, old: LabelSide, replacement: Fst): Fst {
  const blindTo = (known: Alphabet, machine: Fst): Fst =>
    excludingRanges(excluding(machine, known.symbols()), known.ranges);
  const [others] = withoutSymbols(fst.alphabet, new Set(old === undefined ? [] : [old]));
  const spliced = substituteLabel(
    blindTo(replacement.alphabet, fst),
    [old],
    blindTo(others, replacement),
  );
  return old === undefined || replacement.alphabet.has(old) ? spliced : forget(spliced, [old]);
}

/** Any one symbol of a class. */
export function classMachine(alphabet: Alphabet, id: number): Fst {
  if (id === EPSILON) return EMPTY_STRING;
  if (id === BOUNDARY) return EDGE;
  if (id !== OTHER) return oneWithin(alphabet.rangesOf(id), alphabet.named[id]);
  const ranges = alphabet.ranges.filter((range) => range[2] !== OTHER);
  return subtract(ANY_SYMBOL, oneWithin(ranges, alphabet.named.slice(FIRST_NAMED_CLASS).flat()));
}
