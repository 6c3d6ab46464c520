/** How far each state of a weighted graph is from the end, whatever the signs of the weights. */
import { tick } from "../../base/budget/watch.js";
import { type Components, componentsOf } from "../core/components.js";
import { type Graph, NOT_FINAL } from "../core/graph.js";
import { negativeCycle, WEIGHT_TOLERANCE } from "../reduce/silent-weights.js";

/** What a label adds to a path. */
export interface Cost {
  readonly weight: number;
  readonly length: number;
}

/** Clears the noise that adding decimal fractions leaves. */
export function roundWeight(weight: number): number {
  return (Number.isInteger(weight) ? weight : Number(weight.toFixed(9))) + 0;
}

/** A path's excess is how much heavier than the lightest of all it will be at best. */
export function excessAfter(excess: number, detour: number): number {
  return detour > WEIGHT_TOLERANCE ? roundWeight(excess + detour) : excess;
}

export class Distances {
  /** For each state, the weight of its lightest way to the end, and the least length of such a way. */
  readonly weight: Float64Array;
  readonly length: Int32Array;
  /** Whether a cycle adds to the length, so that the graph has infinitely many strings. */
  readonly isInfinite: boolean = false;
  private readonly components: Components;

  /** Every arc of `graph` must lie on a path from the start to a final state. */
  constructor(
    private readonly graph: Graph,
    private readonly costs: readonly Cost[],
  ) {
    const { stateCount, firstArc, label, target } = graph;
    const { componentOf } = (this.components = componentsOf(graph));
    for (let state = 0; state < stateCount && !this.isInfinite; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        this.isInfinite ||=
          costs[label[arc]].length > 0 && componentOf[target[arc]] === componentOf[state];
      }
    }
    this.weight = graph.finalWeight.slice(0, stateCount);
    this.length = new Int32Array(stateCount);
    this.improveBackwards((state, arc) => this.shorten(state, arc));
  }

  /** What taking an arc of `state` costs, beyond the lightest way on. */
  detourBy(state: number, arc: number): number {
    const { label, target } = this.graph;
    return this.costs[label[arc]].weight + this.weight[target[arc]] - this.weight[state];
  }

  /** The same for ending at `state`. */
  detourByEnding(state: number): number {
    return this.graph.finalWeight[state] - this.weight[state];
  }

  /**
   * Bellman-Ford: calls `improve` on the arcs until none returns true. It goes one component at a
   * time, from the end, so that the arcs outside cycles are done at once.
   */
  improveBackwards(improve: (state: number, arc: number) => boolean): void {
    const { firstArc } = this.graph;
    const { count, states, first } = this.components;
    for (let component = 0; component < count; component++) {
      const size = first[component + 1] - first[component];
      for (let sweep = 0, changed = true; changed; sweep++) {
        if (sweep > size + 1) throw negativeCycle();
        changed = false;
        for (let at = first[component]; at < first[component + 1]; at++) {
          tick();
          for (let arc = firstArc[states[at]]; arc < firstArc[states[at] + 1]; arc++)
            if (improve(states[at], arc)) changed = true;
        }
      }
    }
  }

  private shorten(state: number, arc: number): boolean {
    const next = this.graph.target[arc];
    if (this.weight[next] === NOT_FINAL) return false;
    const cost = this.costs[this.graph.label[arc]];
    const [detour, length] = [this.detourBy(state, arc), cost.length + this.length[next]];
    if (detour > WEIGHT_TOLERANCE || (detour >= -WEIGHT_TOLERANCE && length >= this.length[state]))
      return false;
    this.weight[state] = cost.weight + this.weight[next];
    this.length[state] = length;
    return true;
  }
}
