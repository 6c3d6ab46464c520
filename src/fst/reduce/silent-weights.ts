import { RulecError } from "../../base/errors.js";
import { type Graph, GraphBuilder, NOT_FINAL } from "../core/graph.js";
import { isSilent, type Label, LabelTable } from "../core/labels.js";

/** Sums of decimal weights that should cancel may miss zero by this much. */
export const WEIGHT_TOLERANCE = 1e-9;

export function negativeCycle(): RulecError {
  return new RulecError("invalid", "a cycle of negative weight leaves no lightest path");
}

/** Moves the weight of arcs that read and write nothing onto the arcs and final states after them. */
export function removeSilentWeights(
  labels: readonly Label[],
  graph: Graph,
): { labels: readonly Label[]; graph: Graph } {
  const { firstArc, label, target, finalWeight } = graph;
  const table = new LabelTable();
  const out = new GraphBuilder();
  // States that only silent arcs enter are left out, or a chain of them would take quadratic time.
  const numbers = new Map([[0, 0]]);
  for (const state of numbers.keys()) {
    let weightAtEnd = NOT_FINAL;
    for (const [reached, distance] of silentDistances(labels, graph, state)) {
      weightAtEnd = Math.min(weightAtEnd, distance + finalWeight[reached]);
      for (let arc = firstArc[reached]; arc < firstArc[reached + 1]; arc++) {
        const { upper, lower, weight, differs } = labels[label[arc]];
        if (isSilent(labels[label[arc]])) continue;
        if (!numbers.has(target[arc])) numbers.set(target[arc], numbers.size);
        const next = numbers.get(target[arc]) as number;
        out.addArc(table.id(upper, lower, distance + weight, differs), next);
      }
    }
    out.endState(weightAtEnd);
  }
  return { labels: table.labels, graph: out.build() };
}

/** Bellman-Ford over the silent arcs. */
function silentDistances(
  labels: readonly Label[],
  graph: Graph,
  from: number,
): Map<number, number> {
  const distances = new Map([[from, 0]]);
  let frontier = new Set([from]);
  for (let round = 0; frontier.size > 0; round++) {
    if (round > distances.size) throw negativeCycle();
    const improved = new Set<number>();
    for (const state of frontier) {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        const label = labels[graph.label[arc]];
        if (!isSilent(label)) continue;
        const distance = (distances.get(state) ?? 0) + label.weight;
        if (distance >= (distances.get(graph.target[arc]) ?? Infinity) - WEIGHT_TOLERANCE) continue;
        distances.set(graph.target[arc], distance);
        improved.add(graph.target[arc]);
      }
    }
    frontier = improved;
  }
  return distances;
}
