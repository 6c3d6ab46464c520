import { tick } from "../../base/budget/watch.js";
import { IntList } from "../../base/collections/int-list.js";
import type { Graph } from "./graph.js";

/** Strongly connected components, numbered so that no arc leads to a higher number. */
export interface Components {
  readonly count: number;
  readonly componentOf: Int32Array;
  /** The states of component `c` are `states[first[c]]` up to `first[c + 1]`. */
  readonly states: Int32Array;
  readonly first: Int32Array;
}

/** Tarjan's algorithm, with an explicit stack. */
export function componentsOf({ stateCount, firstArc, target }: Graph): Components {
  const componentOf = new Int32Array(stateCount).fill(-1);
  const states = new Int32Array(stateCount);
  const first = new Int32Array(stateCount + 1);
  const visitedAt = new Int32Array(stateCount);
  const lowest = new Int32Array(stateCount);
  const nextArc = firstArc.slice(0, stateCount);
  const path = new IntList();
  const unassigned = new IntList();
  let clock = 0;
  let count = 0;
  let placed = 0;
  const enter = (state: number): void => {
    visitedAt[state] = lowest[state] = ++clock;
    path.push(state);
    unassigned.push(state);
  };
  for (let root = 0; root < stateCount; root++) {
    if (visitedAt[root] === 0) enter(root);
    while (path.length > 0) {
      tick();
      const state = path.data[path.length - 1];
      if (nextArc[state] < firstArc[state + 1]) {
        const next = target[nextArc[state]];
        if (visitedAt[next] === 0) enter(next);
        else {
          if (componentOf[next] < 0) lowest[state] = Math.min(lowest[state], lowest[next]);
          nextArc[state]++;
        }
        continue;
      }
      path.pop();
      if (lowest[state] !== visitedAt[state]) continue;
      while (componentOf[state] < 0) componentOf[(states[placed++] = unassigned.pop())] = count;
      first[++count] = placed;
    }
  }
  return { count, componentOf, states, first };
}
