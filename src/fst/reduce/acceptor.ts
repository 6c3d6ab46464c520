import { follow, type Graph, GraphBuilder, NO_STATE, NOT_FINAL, recycle } from "../core/graph.js";
import { withoutDeadStates } from "../core/trim.js";
import { minimize } from "./minimize.js";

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
  /** In ascending order. Some of them may lead nowhere. States with the same list may share it. */
  lettersFrom(state: number): ArrayLike<number>;
  /** How many states it has made, with those of the acceptors that it reads. */
  readonly size: number;
}

/** `graph` must be deterministic, with sorted arcs. */
export function acceptorOf(graph: Graph): ExplorableAcceptor {
  const { firstArc, label, finalWeight } = graph;
  const letters: (Int32Array | undefined)[] = [];
  return {
    step: (state, letter) => follow(graph, state, letter),
    isFinal: (state) => finalWeight[state] !== NOT_FINAL,
    lettersFrom: (state) =>
      (letters[state] ??= label.subarray(firstArc[state], firstArc[state + 1])),
    size: 0,
  };
}

/** Makes every reachable state. The acceptor must number its states in the order it meets them. */
export function materialize(acceptor: ExplorableAcceptor): Graph {
  const out = new GraphBuilder();
  for (let state = 0, last = 0; state <= last; state++) {
    const letters = acceptor.lettersFrom(state);
    for (let at = 0; at < letters.length; at++) {
      const target = acceptor.step(state, letters[at]);
      if (target === NO_STATE) continue;
      if (target > last) last = target;
      out.addArc(letters[at], target);
    }
    out.endState(acceptor.isFinal(state) ? 0 : NOT_FINAL);
  }
  return reduce(out.build());
}

/** Below this size, minimising costs more than it saves whoever reads the graph next. */
const WORTH_MINIMIZING = 64;

/** Trims and minimises a deterministic graph with sorted arcs, which it takes over. */
export function reduce(graph: Graph): Graph {
  graph = withoutDeadStates(graph);
  if (graph.stateCount < WORTH_MINIMIZING) return graph;
  const minimal = minimize(graph);
  recycle(graph);
  return minimal;
}
