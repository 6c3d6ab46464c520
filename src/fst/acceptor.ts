import { follow, type Graph, GraphBuilder, NO_STATE, NOT_FINAL } from "./graph.js";
import { IntList } from "./int-list.js";
import { minimize } from "./minimize.js";
import { dropDeadArcs } from "./trim.js";

/**
 * A deterministic, unweighted automaton over integer letters, described move by move so that only
 * the states in use are ever made. It starts in state 0, and letter 0 is not used.
 */
export interface Acceptor {
  /** The next state, or NO_STATE. */
  step(state: number, letter: number): number;
  isFinal(state: number): boolean;
}

/** An acceptor that can also say which letters are worth trying. */
export interface ExplorableAcceptor extends Acceptor {
  /** In ascending order. Some of them may lead nowhere. */
  lettersFrom(state: number): ArrayLike<number>;
}

/** `graph` must be deterministic, with sorted arcs. */
export class GraphAcceptor implements ExplorableAcceptor {
  constructor(private readonly graph: Graph) {}

  step(state: number, letter: number): number {
    return follow(this.graph, state, letter);
  }

  isFinal(state: number): boolean {
    return this.graph.finalWeight[state] !== NOT_FINAL;
  }

  lettersFrom(state: number): ArrayLike<number> {
    const { label, firstArc } = this.graph;
    return label.subarray(firstArc[state], firstArc[state + 1]);
  }
}

/** Below this size, minimising costs more than it saves whoever reads the graph next. */
const WORTH_MINIMIZING = 64;

/** Makes every reachable state, and keeps those that lead to a final one. */
export function materialize(acceptor: ExplorableAcceptor): Graph {
  const out = new GraphBuilder();
  const queue = new IntList();
  // For each state of the acceptor, its place in the queue plus one.
  const placeOf = new IntList();
  queue.push(0);
  placeOf.push(1);
  for (let place = 0; place < queue.length; place++) {
    const state = queue.data[place];
    const letters = acceptor.lettersFrom(state);
    for (let at = 0; at < letters.length; at++) {
      const target = acceptor.step(state, letters[at]);
      if (target === NO_STATE) continue;
      placeOf.extendTo(target + 1);
      if (placeOf.data[target] === 0) {
        queue.push(target);
        placeOf.data[target] = queue.length;
      }
      out.addArc(letters[at], placeOf.data[target] - 1);
    }
    out.endState(acceptor.isFinal(state) ? 0 : NOT_FINAL);
  }
  const graph = out.build();
  dropDeadArcs(graph);
  return graph.stateCount < WORTH_MINIMIZING ? graph : minimize(graph);
}
