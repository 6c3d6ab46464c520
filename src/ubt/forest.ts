/** Many small automata laid side by side in one graph, so that a state number says which. */
import { PairTable } from "../base/collections/interning.js";
import { type Alphabet, BOUNDARY, EPSILON, subclassesIn } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { type Graph, GraphBuilder, NOT_FINAL } from "../fst/core/graph.js";
import { sortIfDeterministic } from "../fst/core/label-set.js";
import { isCopy, type Label, LabelTable } from "../fst/core/labels.js";

export interface Forest {
  readonly graph: Graph;
  /** The start state of each automaton. */
  readonly roots: readonly number[];
}

/** Unweighted languages, with the classes of `alphabet` as their letters. */
export function languageForest(languages: readonly Fst[], alphabet: Alphabet): Forest {
  const out = new GraphBuilder();
  const rootOf = new Map<Fst, number>();
  const plant = (language: Fst): number => {
    const { stateCount, firstArc, label, target, finalWeight } = language.graph;
    const subclasses = subclassesIn(alphabet, language.alphabet);
    const root = out.stateCount;
    for (let state = 0; state < stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        for (const id of subclasses(language.labels[label[arc]].upper)) {
          out.addArc(id, root + target[arc]);
        }
      }
      out.endState(finalWeight[state]);
    }
    rootOf.set(language, root);
    return root;
  };
  const roots = languages.map((language) => rootOf.get(language) ?? plant(language));
  const graph = out.build();
  sortIfDeterministic(graph, alphabet.classCount);
  return { graph, roots };
}

/** Centres, written in symbols and outputs (see letters.ts), and the label of each output. */
export function centreForest(
  centres: readonly Fst[],
  alphabet: Alphabet,
): Forest & { outputs: readonly Label[] } {
  const outputs = new LabelTable();
  const outputLetter = (label: Label): number => alphabet.classCount + outputs.idOf(label);
  const out = new GraphBuilder();

  const plant = (centre: Fst): number => {
    const { stateCount, firstArc, label, target, finalWeight } = centre.graph;
    const subclasses = subclassesIn(alphabet, centre.alphabet);
    const table = new LabelTable();
    const refined = centre.labels.map((coarse) =>
      coarse.upper === BOUNDARY || coarse.lower === BOUNDARY
        ? []
        : table.refine(coarse, alphabet, subclasses),
    );
    const letterOf = table.labels.map((fine) =>
      isCopy(fine) && fine.weight === 0 ? fine.upper : outputLetter(fine),
    );
    const root = out.stateCount;
    // Extra states follow the centre's own: each has a symbol left to read, or is a bare end.
    const extra = new PairTable();
    const extraState = (symbol: number, next: number): number =>
      root + stateCount + extra.intern(symbol, next);
    for (let state = 0; state < stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const next = root + target[arc];
        for (const id of refined[label[arc]]) {
          const { upper } = table.labels[id];
          const readsLater = letterOf[id] !== upper && upper !== EPSILON;
          out.addArc(letterOf[id], readsLater ? extraState(upper, next) : next);
        }
      }
      const weight = finalWeight[state];
      if (weight !== 0 && weight !== NOT_FINAL) {
        const charge = { upper: EPSILON, lower: EPSILON, differs: false, weight };
        out.addArc(outputLetter(charge), extraState(EPSILON, 0));
      }
      out.endState(weight === 0 ? 0 : NOT_FINAL);
    }
    for (let id = 0; id < extra.size; id++) {
      if (extra.first(id) !== EPSILON) out.addArc(extra.first(id), extra.second(id));
      out.endState(extra.first(id) === EPSILON ? 0 : NOT_FINAL);
    }
    return root;
  };

  const roots = centres.map(plant);
  const graph = out.build();
  sortIfDeterministic(graph, alphabet.classCount + outputs.labels.length);
  return { graph, roots, outputs: outputs.labels };
}
