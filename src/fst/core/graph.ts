import { chargeArcs, chargeStates, GROWTH } from "../../base/budget/charges.js";
import { tick } from "../../base/budget/watch.js";
import { IntList } from "../../base/collections/int-list.js";
import { giveBack, takeInts } from "../../base/collections/spares.js";

/** The label of an arc that reads and writes nothing and weighs nothing. */
export const EPSILON_LABEL = 0;
export const NOT_FINAL = Infinity;
export const NO_STATE = -1;

/**
 * An automaton over integer labels, in flat arrays. State 0 is the start, and the arcs of state
 * `s` are those from `firstArc[s]` up to, but without, `firstArc[s + 1]`.
 */
export interface Graph {
  readonly stateCount: number;
  readonly firstArc: Int32Array;
  readonly label: Int32Array;
  readonly target: Int32Array;
  readonly finalWeight: Float64Array;
}

export function arcCount(graph: Graph): number {
  return graph.firstArc[graph.stateCount];
}

/** Lets later operations reuse the memory of a graph that nothing refers to any more. */
export function recycle(graph: Graph): void {
  giveBack(graph.label);
  giveBack(graph.target);
}

/** Builds a graph state by state: add a state's arcs, then end it. */
export class GraphBuilder {
  stateCount = 0;
  private arcs = 0;
  private capacity: number;
  private firstArc: Int32Array;
  private finalWeight: Float64Array;
  private label: Int32Array;
  private target: Int32Array;

  constructor(expectedStates = 7, expectedArcs = 16) {
    chargeArcs(expectedArcs);
    this.firstArc = new Int32Array(expectedStates + 1);
    this.finalWeight = new Float64Array(expectedStates);
    this.label = takeInts(expectedArcs);
    this.target = takeInts(expectedArcs);
    this.capacity = Math.min(this.label.length, this.target.length);
  }

  addArc(label: number, target: number): void {
    if (this.arcs === this.capacity) this.growArcs();
    this.label[this.arcs] = label;
    this.target[this.arcs++] = target;
  }

  /** Adds the arcs of a state of `graph`, with `shift` added to their targets. */
  copyArcs(graph: Graph, state: number, shift: number): void {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      this.addArc(graph.label[arc], graph.target[arc] + shift);
    }
  }

  endState(finalWeight: number): void {
    if (this.stateCount === this.finalWeight.length) this.growStates();
    this.finalWeight[this.stateCount++] = finalWeight;
    this.firstArc[this.stateCount] = this.arcs;
    chargeStates(this.stateCount);
    tick(this.arcs - this.firstArc[this.stateCount - 1]);
  }

  get arcCount(): number {
    return this.arcs;
  }

  /** Starts anew, in the same memory. */
  clear(): void {
    this.stateCount = this.arcs = 0;
  }

  /** The arrays may be longer than the graph needs. */
  build(): Graph {
    const { stateCount, firstArc, label, target, finalWeight } = this;
    return { stateCount, firstArc, label, target, finalWeight };
  }

  private growArcs(): void {
    const capacity = Math.max(256, chargeArcs(this.arcs + 1));
    const grown = (values: Int32Array): Int32Array => {
      const larger = takeInts(Math.min(capacity, 2 * this.arcs + 1), capacity);
      return copyInto(larger, values.subarray(0, this.arcs));
    };
    this.label = grown(this.label);
    this.target = grown(this.target);
    this.capacity = Math.min(this.label.length, this.target.length, capacity);
  }

  private growStates(): void {
    const capacity = Math.max(64, GROWTH * this.stateCount);
    this.firstArc = copyInto(new Int32Array(capacity + 1), this.firstArc);
    this.finalWeight = copyInto(new Float64Array(capacity), this.finalWeight);
  }
}

function copyInto<T extends Int32Array | Float64Array>(larger: T, values: T): T {
  larger.set(values);
  return larger;
}

/** Builds a graph from arcs that come in any order. State 0 exists from the start. */
export class ArcList {
  stateCount = 1;
  private readonly sources = new IntList();
  private readonly labels = new IntList();
  private readonly targets = new IntList();
  private readonly finalStates = new IntList();
  private readonly finalWeights: number[] = [];

  addState(): number {
    chargeStates(++this.stateCount);
    return this.stateCount - 1;
  }

  /** Adds `count` states and returns the first. */
  addStates(count: number): number {
    chargeStates((this.stateCount += count));
    return this.stateCount - count;
  }

  addArc(source: number, label: number, target: number): void {
    this.sources.push(source);
    this.labels.push(label);
    this.targets.push(target);
    tick();
  }

  /** A state made final twice keeps the lighter weight. */
  setFinal(state: number, weight: number): void {
    this.finalStates.push(state);
    this.finalWeights.push(weight);
  }

  build(): Graph {
    const { stateCount } = this;
    const count = this.sources.length;
    const sources = this.sources.data;
    const firstArc = bucketEnds(sources, count, stateCount);
    const label = new Int32Array(count);
    const target = new Int32Array(count);
    for (let arc = count - 1; arc >= 0; arc--) {
      tick();
      const place = --firstArc[sources[arc]];
      label[place] = this.labels.data[arc];
      target[place] = this.targets.data[arc];
    }
    const finalWeight = new Float64Array(stateCount).fill(NOT_FINAL);
    for (let at = 0; at < this.finalStates.length; at++) {
      const state = this.finalStates.data[at];
      finalWeight[state] = Math.min(finalWeight[state], this.finalWeights[at]);
    }
    return { stateCount, firstArc, label, target, finalWeight };
  }
}

/** The first step of a counting sort. Filling each bucket backwards turns its end into its start. */
export function bucketEnds(keys: Int32Array, count: number, bucketCount: number): Int32Array {
  const ends = new Int32Array(bucketCount + 1);
  for (let at = 0; at < count; at++) ends[keys[at]]++;
  for (let bucket = 1; bucket <= bucketCount; bucket++) ends[bucket] += ends[bucket - 1];
  return ends;
}

/** The first arc of `state` whose label is at least `label`. The state's arcs must be sorted. */
export function seekArc(graph: Graph, state: number, label: number): number {
  let low = graph.firstArc[state];
  let high = graph.firstArc[state + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (graph.label[middle] < label) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where `label` leads from `state` in a deterministic graph with sorted arcs. */
export function follow(graph: Graph, state: number, label: number): number {
  const arc = seekArc(graph, state, label);
  return arc < graph.firstArc[state + 1] && graph.label[arc] === label
    ? graph.target[arc]
    : NO_STATE;
}

/** Whether `state` has an arc with this label and target. Its arcs must be sorted. */
export function hasArc(graph: Graph, state: number, label: number, target: number): boolean {
  const end = graph.firstArc[state + 1];
  for (let arc = seekArc(graph, state, label); arc < end && graph.label[arc] === label; arc++)
    if (graph.target[arc] === target) return true;
  return false;
}

/** Replaces each arc by one for each of its label's replacements, which may be none. */
export function relabel(graph: Graph, replacements: readonly (readonly number[])[]): Graph {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  let size = 0;
  for (let arc = 0; arc < firstArc[stateCount]; arc++) size += replacements[label[arc]].length;
  const out = new GraphBuilder(stateCount, size);
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const labels = replacements[label[arc]];
      for (let at = 0; at < labels.length; at++) out.addArc(labels[at], target[arc]);
    }
    out.endState(finalWeight[state]);
  }
  return out.build();
}

export function renumberLabels(graph: Graph, rank: readonly number[]): void {
  if (rank.every((place, id) => place === id)) return;
  const { label } = graph;
  for (let arc = arcCount(graph) - 1; arc >= 0; arc--) label[arc] = rank[label[arc]];
}
