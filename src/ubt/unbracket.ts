import { EPSILON } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { arcCount, EPSILON_LABEL, type Graph, GraphBuilder } from "../fst/core/graph.js";
import { type Label, LabelTable } from "../fst/core/labels.js";
import { finish } from "../fst/reduce/finish.js";
import type { Letters } from "./letters.js";

/** The transducer that relates each cut's upper string to its lower string. */
export function unbracket(graph: Graph, letters: Letters): Fst {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const { labels, labelOf } = labelsOfLetters(letters);
  const readsNext = new Uint8Array(letters.count);
  letters.labels.forEach(({ upper }, index) => {
    readsNext[letters.firstOutput + index] = Number(upper !== EPSILON);
  });
  const out = new GraphBuilder(stateCount, arcCount(graph));
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      // Only its own symbol can follow such an output, and its label reads that symbol already.
      const next = readsNext[label[arc]] ? target[firstArc[target[arc]]] : target[arc];
      out.addArc(labelOf[label[arc]], next);
    }
    out.endState(finalWeight[state]);
  }
  return finish(letters.alphabet, labels, out.build());
}

/** A bracket's label is epsilon. */
export function labelsOfLetters(letters: Letters): { labels: Label[]; labelOf: Int32Array } {
  const table = new LabelTable();
  const labelOf = new Int32Array(letters.count).fill(EPSILON_LABEL);
  for (const symbol of letters.symbols) labelOf[symbol] = table.id(symbol, symbol);
  letters.labels.forEach(
    (output, index) => (labelOf[letters.firstOutput + index] = table.idOf(output)),
  );
  return { labels: table.labels, labelOf };
}
