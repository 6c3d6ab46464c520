import { type Alphabet, EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { arcCount, EPSILON_LABEL, type Graph, GraphBuilder } from "../fst/core/graph.js";
import { type Label, LabelTable } from "../fst/core/labels.js";
import { finish } from "../fst/reduce/finish.js";
import type { Letters } from "./letters.js";

/** What letters become once the brackets go. */
export interface LetterLabels {
  readonly labels: readonly Label[];
  /** A bracket's label is epsilon. */
  readonly labelOf: Int32Array;
  /** For an output that reads a symbol, that symbol, which is the next letter and needs no arc. */
  readonly symbolAfter: Int32Array;
}

/** The transducer that relates each cut's upper string to its lower string. */
export function unbracket(graph: Graph, letters: Letters): Fst {
  return relabelCuts(graph, letters.alphabet, labelsOfLetters(letters));
}

/** The machine that has a label in place of each letter of the cuts. */
export function relabelCuts(graph: Graph, alphabet: Alphabet, meaning: LetterLabels): Fst {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const { labels, labelOf, symbolAfter } = meaning;
  const out = new GraphBuilder(stateCount, arcCount(graph));
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const next =
        symbolAfter[label[arc]] === EPSILON ? target[arc] : target[firstArc[target[arc]]];
      out.addArc(labelOf[label[arc]], next);
    }
    out.endState(finalWeight[state]);
  }
  return finish(alphabet, labels, out.build());
}

export function labelsOfLetters(letters: Letters): LetterLabels {
  const table = new LabelTable();
  const labelOf = new Int32Array(letters.count).fill(EPSILON_LABEL);
  const symbolAfter = new Int32Array(letters.count).fill(EPSILON);
  for (const symbol of letters.symbols) labelOf[symbol] = table.id(symbol, symbol);
  letters.labels.forEach((output, index) => {
    labelOf[letters.firstOutput + index] = table.idOf(output);
    symbolAfter[letters.firstOutput + index] = output.upper;
  });
  return { labels: table.labels, labelOf, symbolAfter };
}
