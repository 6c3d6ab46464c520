/** Replacing one symbol throughout a machine. */
import {
  Alphabet,
  BOUNDARY,
  commonRefinement,
  EPSILON,
  FIRST_NAMED_CLASS,
  OTHER,
  subclassesIn,
} from "./alphabet.js";
import { ANY_SYMBOL, EDGE, EMPTY_STRING, oneOf } from "./atoms.js";
import { finish, type Fst } from "./fst.js";
import { ArcList, type Graph, NOT_FINAL } from "./graph.js";
import { graphOver, overAlphabet } from "./harmonize.js";
import { isCopy, type Label, LabelTable } from "./labels.js";
import { crossProduct, subtract } from "./products.js";
import { mapLabels } from "./projection.js";

/** An alphabet that refines `alphabets` and gives each of `symbols` a class of its own. */
export function singlingOut(symbols: readonly string[], ...alphabets: Alphabet[]): Alphabet {
  return commonRefinement([...alphabets, Alphabet.of([...new Set(symbols)].map((name) => [name]))]);
}

/** Drops the arcs of `symbols`, which from then on behave like any unseen symbol. */
export function forget(fst: Fst, symbols: readonly string[]): Fst {
  const gone = new Set(symbols);
  if (!symbols.some((name) => fst.alphabet.has(name))) return fst;
  const fine = overAlphabet(fst, singlingOut(symbols, fst.alphabet));
  const members: string[][] = [];
  const renamed = fine.alphabet.members.map((names, id) => {
    const kept = names.filter((name) => !gone.has(name));
    return id < FIRST_NAMED_CLASS || kept.length > 0 ? members.push(kept) - 1 : -1;
  });
  return mapLabels({ ...fine, alphabet: new Alphabet(members) }, (label) => {
    const [upper, lower] = [renamed[label.upper], renamed[label.lower]];
    return upper < 0 || lower < 0 ? [] : [{ ...label, upper, lower }];
  });
}

/** Puts each of `replacements` wherever `old` stands on an arc. "" stands for epsilon. */
export function substituteSymbol(fst: Fst, old: string, replacements: readonly string[]): Fst {
  if (!fst.alphabet.has(old)) return fst;
  const alphabet = singlingOut([old, ...replacements.filter(Boolean)], fst.alphabet);
  const oldClass = alphabet.classOf(old);
  const newClasses = replacements.map((name) => (name === "" ? EPSILON : alphabet.classOf(name)));
  const replaced = mapLabels(overAlphabet(fst, alphabet), (label): Label[] => {
    if (label.upper !== oldClass && label.lower !== oldClass) return [label];
    return newClasses.map((id) => ({
      ...label,
      upper: label.upper === oldClass ? id : label.upper,
      lower: label.lower === oldClass ? id : label.lower,
    }));
  });
  return replacements.includes(old) ? replaced : forget(replaced, [old]);
}

/** Puts a copy of the machine that `replacementFor` gives in place of each arc it gives one for. */
export function spliceArcs(fst: Fst, replacementFor: (label: Label) => Fst | undefined): Fst {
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

/** Puts `replacement` in place of each arc with `old` on it, crossed with the arc's other side. */
export function substituteMachine(fst: Fst, old: string, replacement: Fst): Fst {
  if (!fst.alphabet.has(old)) return fst;
  const fine = overAlphabet(fst, singlingOut([old], fst.alphabet));
  const oldClass = fine.alphabet.classOf(old);
  const sideOf = (id: number): Fst => classMachine(fine.alphabet, id);
  const spliced = spliceArcs(fine, (label) => {
    if (label.upper === oldClass) {
      return isCopy(label) ? replacement : crossProduct(replacement, sideOf(label.lower));
    }
    return label.lower === oldClass ? crossProduct(sideOf(label.upper), replacement) : undefined;
  });
  return replacement.alphabet.has(old) ? spliced : forget(spliced, [old]);
}

/** Any one symbol of a class. */
export function classMachine(alphabet: Alphabet, id: number): Fst {
  if (id === EPSILON) return EMPTY_STRING;
  if (id === OTHER)
    return subtract(ANY_SYMBOL, oneOf(alphabet.members.slice(FIRST_NAMED_CLASS).flat()));
  return id === BOUNDARY ? EDGE : oneOf(alphabet.members[id]);
}
