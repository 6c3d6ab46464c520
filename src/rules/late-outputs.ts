/**
 * An optional stage of the lazy pipeline, on each side of the others.
 *
 * A table pairs its rows from the left, so lookup must guess a row's output at its first letter, among
 * all the rows that start alike. Where no context reads outputs, the pipeline can do without them:
 * its centre deletes a key and writes a mark, for which the key's outputs are then put in.
 */
import { IntList } from "../base/collections/int-list.js";
import { PairTable } from "../base/collections/interning.js";
import { languageOf, mapLabels } from "../fst/algebra/projection.js";
import { concat } from "../fst/algebra/rational.js";
import { BOUNDARY, EPSILON, OTHER, reservedSymbol } from "../fst/core/alphabet.js";
import { spelledOut } from "../fst/core/arcs.js";
import { stringPair } from "../fst/core/atoms.js";
import type { Explorer } from "../fst/core/explorer.js";
import { type Fst, isWeighted, type LabelledGraph, usesClass } from "../fst/core/fst.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import type { Side } from "../fst/core/labels.js";
import { pathCount } from "../fst/core/trim.js";

/** Up to so many choices for each first letter cost less than writing late does. */
const FEW_GUESSES = 2;
const MAX_ROWS = 1_000_000;
const MARK = reservedSymbol("output");

export function needsGuessing(centre: Fst): boolean {
  const openings = centre.graph.label.subarray(0, centre.graph.firstArc[1]);
  const firstLetters = new Set(Array.from(openings, (id) => centre.labels[id].upper));
  return (
    openings.length > FEW_GUESSES * firstLetters.size &&
    ![OTHER, BOUNDARY].some((id) => usesClass(centre, id)) &&
    !centre.alphabet.hasRanges &&
    !isWeighted(centre) &&
    pathCount(spelledOut(centre).graph) <= MAX_ROWS
  );
}

/** It has a class for each symbol, since keys that look alike to the pipeline may not be. */
export function markingCentre(centre: Fst): Fst {
  const keys = mapLabels(languageOf(centre, "upper"), (label) => [{ ...label, lower: EPSILON }]);
  return spelledOut(concat([keys, stringPair([], [MARK])]));
}

/** The rows of `centre`, in a trie over the classes of the machine that marks their keys. */
export class Rows {
  /** The label of `texts[i]` is `i` past the last label of the outline. */
  readonly texts: string[] = [];
  /** A node is numbered one past the pair of its parent and its class, and the root is 0. */
  private readonly edges = new PairTable();
  private readonly labelsAt: (number[] | undefined)[] = [];
  private readonly spelled: Fst;
  /** A way through the centre is a shorter way and a label, and the empty way is -1. */
  private readonly ways = new IntList();
  private readonly wayOfRow = new IntList();

  constructor(
    centre: Fst,
    private readonly outline: LabelledGraph,
  ) {
    const { alphabet, labels, graph } = (this.spelled = spelledOut(centre));
    const symbols = alphabet.named.map(([symbol = ""]) => symbol);
    const classes = symbols.map((symbol) => outline.alphabet.classOf(symbol));
    const waiting = [{ state: 0, node: 0, text: "", way: -1 }];
    for (let row = waiting.pop(); row; row = waiting.pop()) {
      const { state, node, text, way } = row;
      if (graph.finalWeight[state] !== NOT_FINAL) {
        (this.labelsAt[node] ??= []).push(outline.labels.length + this.texts.push(text) - 1);
        this.wayOfRow.push(way);
      }
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const { upper, lower } = labels[graph.label[arc]];
        const next = upper === EPSILON ? node : this.edges.intern(node, classes[upper]) + 1;
        waiting.push({
          state: graph.target[arc],
          node: next,
          text: text + symbols[lower],
          way: this.ways.length,
        });
        this.ways.push(way);
        this.ways.push(graph.label[arc]);
      }
    }
  }

  pairsOf(row: number): Record<Side, string>[] {
    const { alphabet, labels } = this.spelled;
    const pairs = [];
    for (let way = this.wayOfRow.data[row]; way >= 0; way = this.ways.data[way]) {
      const { upper, lower } = labels[this.ways.data[way + 1]];
      pairs.push({
        upper: alphabet.named[upper][0] ?? "",
        lower: alphabet.named[lower][0] ?? "",
      });
    }
    return pairs.reverse();
  }

  /** A state is one of `marking`, with the node of the key that is being read. */
  attachedTo(marking: Explorer): Explorer {
    const { edges, labelsAt } = this;
    const { labels } = this.outline;
    const states = new PairTable();
    states.intern(0, 0);
    return {
      get footprint() {
        return marking.footprint + 4 * states.size;
      },
      finalWeight: (state) => marking.finalWeight(states.first(state)),
      read: (state, symbolClass, visit) =>
        marking.read(states.first(state), symbolClass, (label, target) => {
          const { upper, lower } = labels[label];
          const node = states.second(state);
          if (upper === lower) visit(label, states.intern(target, node));
          else if (upper !== EPSILON)
            visit(label, states.intern(target, edges.intern(node, upper) + 1));
          else for (const text of labelsAt[node] ?? []) visit(text, states.intern(target, 0));
        }),
    };
  }
}
