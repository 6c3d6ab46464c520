import { type Unfinished } from "../../fst/unbuilt/machine.js";
import { finishIfCheap, finishLater } from "../../fst/unbuilt/unfinished.js";
import { MachineBuilder } from "../../fst/build/machine-builder.js";
import { BOUNDARY, EPSILON, OTHER } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { type Graph, GraphBuilder } from "../../fst/core/graph.js";
import { BOUNDARY_NAME, SPECIAL_NAMES } from "./net.js";

/** Stands beside the classes for the identity symbol. OTHER itself is the unknown symbol. */
export const COPIED = -1;
/** The label of an arc of infinite weight, which no path can take. */
const NO_LABEL = -1;
/** The classes of symbols 0, 1 and 2 in the peers' numbering. */
export const SPECIAL_CLASSES: readonly number[] = [EPSILON, OTHER, COPIED];

/** Builds a machine from the symbols and the state numbers of another tool's file. */
export class NetBuilder {
  private readonly builder = new MachineBuilder();
  private readonly labelsByWeight = new Map<number, Map<number, number>>();
  /** Each number's state plus one. It grows with the arcs read, never with the numbers claimed. */
  private dense = new Int32Array(16);
  private readonly sparse = new Map<number | string, number>();
  private arcCount = 0;
  hasFinal = false;

  constructor(start = 0) {
    this.sparse.set(start, 0);
  }

  get isBlank(): boolean {
    return this.arcCount === 0 && !this.hasFinal;
  }

  /** Enters a symbol into the alphabet, unless its name is a special one. */
  classOf(name: string): number {
    if (name === BOUNDARY_NAME) return BOUNDARY;
    const special = SPECIAL_NAMES.indexOf(name);
    return special < 0 ? this.builder.classOf(name) : SPECIAL_CLASSES[special];
  }

  label(upper: number, lower: number, weight: number): number {
    if (weight === Infinity) return NO_LABEL;
    let labels = this.labelsByWeight.get(weight);
    if (!labels) this.labelsByWeight.set(weight, (labels = new Map<number, number>()));
    // Cantor's pairing keeps the key small without knowing how many classes will come.
    const sum = upper + lower + 2;
    const key = (sum * (sum + 1)) / 2 + lower + 1;
    let id = labels.get(key);
    if (id === undefined) labels.set(key, (id = this.newLabel(upper, lower, weight)));
    return id;
  }

  /** The state that the file calls `number`. A number too large to hold exactly comes as text. */
  state(number: number | string): number {
    const isDense = typeof number === "number" && number < 1024 + 4 * this.arcCount;
    if (isDense && number < this.dense.length && this.dense[number] !== 0)
      return this.dense[number] - 1;
    const state = this.sparse.get(number) ?? this.builder.arcs.addState();
    if (!isDense) {
      this.sparse.set(number, state);
      return state;
    }
    if (number >= this.dense.length) {
      const grown = new Int32Array(2 * number);
      grown.set(this.dense);
      this.dense = grown;
    }
    this.dense[number] = state + 1;
    return state;
  }

  addArc(source: number, label: number, target: number): void {
    this.arcCount++;
    if (label !== NO_LABEL) this.builder.arcs.addArc(source, label, target);
  }

  setFinal(state: number, weight: number): void {
    this.hasFinal = true;
    this.builder.arcs.setFinal(state, weight + 0);
  }

  leadsTo(source: number, goal: number): boolean {
    const { firstArc, target } = this.builder.arcs.build();
    const reached = new Set([source]);
    for (const state of reached)
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) reached.add(target[arc]);
    return reached.has(goal);
  }

  build(start = 0): Fst | Unfinished {
    const { builder } = this;
    const graph = builder.arcs.build();
    return finishIfCheap(builder.alphabet(), builder.labels.labels, startingAt(graph, start));
  }

  /** For a reader that has made the graph itself, with this builder's labels. */
  buildForLookup(graph: Graph, start: number): Fst | Unfinished {
    const { builder } = this;
    return finishLater(builder.alphabet(), builder.labels.labels, startingAt(graph, start));
  }

  private newLabel(upper: number, lower: number, weight: number): number {
    const { labels } = this.builder;
    if (upper === COPIED && lower === COPIED) return labels.id(OTHER, OTHER, weight + 0);
    // With nothing to copy, the identity symbol can only mean the unknown one.
    if (upper === COPIED) upper = OTHER;
    if (lower === COPIED) lower = OTHER;
    return labels.id(upper, lower, weight + 0, upper === OTHER && lower === OTHER);
  }
}

/** The same graph after a new start, which is a copy of `start`. */
function startingAt(graph: Graph, start: number): Graph {
  if (start === 0) return graph;
  const out = new GraphBuilder();
  for (let state = -1; state < graph.stateCount; state++) {
    out.copyArcs(graph, state < 0 ? start : state, 1);
    out.endState(graph.finalWeight[state < 0 ? start : state]);
  }
  return out.build();
}
