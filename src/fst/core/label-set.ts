import { tick } from "../../base/budget/watch.js";
import type { Graph } from "./graph.js";

/** Collects distinct labels and hands them back in order, faster than a comparison sort. */
export class LabelSet {
  /** After `drain`, the labels in ascending order. */
  readonly sorted: Int32Array;
  private readonly bits: Int32Array;
  private count = 0;

  constructor(labelCount: number) {
    this.sorted = new Int32Array(labelCount);
    this.bits = new Int32Array((labelCount + 31) >> 5);
  }

  /** Returns whether the label is new. */
  add(label: number): boolean {
    const word = this.bits[label >> 5];
    if ((word & (1 << label)) !== 0) return false;
    this.bits[label >> 5] = word | (1 << label);
    this.sorted[this.count++] = label;
    return true;
  }

  /** Empties the set into `sorted` and returns how many labels it held. */
  drain(): number {
    const { sorted, bits, count } = this;
    this.count = 0;
    if (count * count < 2 * bits.length) {
      for (let at = 0; at < count; at++) {
        const label = sorted[at];
        bits[label >> 5] = 0;
        let place = at;
        for (; place > 0 && sorted[place - 1] > label; place--) sorted[place] = sorted[place - 1];
        sorted[place] = label;
      }
      return count;
    }
    for (let index = 0, filled = 0; filled < count; index++) {
      for (let word = bits[index]; word !== 0; word &= word - 1) {
        sorted[filled++] = (index << 5) + 31 - Math.clz32(word & -word);
      }
      bits[index] = 0;
    }
    return count;
  }
}

/** Whether the labels of a state's arcs only rise, and none is epsilon. */
export function isSortedAndDeterministic({ firstArc, label }: Graph, state: number): boolean {
  const end = firstArc[state + 1];
  let arc = firstArc[state];
  for (let previous = 0; arc < end && label[arc] > previous; arc++) previous = label[arc];
  return arc === end;
}

/**
 * Sorts each state's arcs by label, in place. Stops and returns false at the first state that has
 * an epsilon arc or two arcs with one label.
 */
export function sortIfDeterministic(graph: Graph, labelCount: number): boolean {
  const { stateCount, firstArc, label, target } = graph;
  let labels: LabelSet | undefined;
  let targetOf: Int32Array | undefined;
  for (let state = 0; state < stateCount; state++) {
    if (isSortedAndDeterministic(graph, state)) continue;
    const from = firstArc[state];
    const to = firstArc[state + 1];
    labels ??= new LabelSet(labelCount);
    targetOf ??= new Int32Array(labelCount);
    for (let arc = from; arc < to; arc++) {
      if (label[arc] === 0 || !labels.add(label[arc])) return false;
      targetOf[label[arc]] = target[arc];
    }
    labels.drain();
    for (let arc = from; arc < to; arc++) {
      label[arc] = labels.sorted[arc - from];
      target[arc] = targetOf[label[arc]];
    }
  }
  return true;
}

/**
 * Renumbers the labels, and returns whether that and an insertion sort left the graph sorted and
 * deterministic. It is much less code than `sortIfDeterministic`, so cold it takes half the time.
 */
export function renumberNearlySorted(graph: Graph, rank: readonly number[]): boolean {
  const { stateCount, firstArc, label, target } = graph;
  let swapsLeft = 16 * firstArc[stateCount];
  let isSound = true;
  for (let state = 0; state < stateCount; state++) {
    for (let from = firstArc[state], arc = from; arc < firstArc[state + 1]; arc++) {
      const id = rank[label[arc]];
      const to = target[arc];
      let place = arc;
      for (; place > from && label[place - 1] > id && swapsLeft-- > 0; place--) {
        label[place] = label[place - 1];
        target[place] = target[place - 1];
      }
      label[place] = id;
      target[place] = to;
      isSound &&= id > (place > from ? label[place - 1] : 0);
    }
  }
  return isSound;
}

/** Whether no state has an epsilon arc or two arcs with one label, in whatever order they are. */
export function isDeterministic(
  { stateCount, firstArc, label }: Graph,
  labelCount: number,
): boolean {
  const lastSeenAt = new Int32Array(labelCount).fill(-1);
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (label[arc] === 0 || lastSeenAt[label[arc]] === state) return false;
      lastSeenAt[label[arc]] = state;
    }
  }
  return true;
}

/** Sorts the arcs of any graph by label and then by target, in place. */
export function sortArcs({ stateCount, firstArc, label, target }: Graph): void {
  for (let state = 0; state < stateCount; state++) {
    tick();
    const from = firstArc[state];
    const keys = Float64Array.from(
      label.subarray(from, firstArc[state + 1]),
      (id, at) => id * stateCount + target[from + at],
    );
    keys.sort().forEach((key, at) => {
      label[from + at] = Math.floor(key / stateCount);
      target[from + at] = key % stateCount;
    });
  }
}
