/**
 * The subset construction. A result state stands for the set of source states that a label has
 * just led to; its epsilon closure is taken once, when its own arcs are made. Worst case 2^n sets,
 * hence the budget. Weights are part of the labels, so the construction always ends.
 */
import { chargeStates } from "../../base/budget/charges.js";
import { tick } from "../../base/budget/watch.js";
import { IntList } from "../../base/collections/int-list.js";
import { SetTable } from "../../base/collections/interning.js";
import { giveBack, takeInts, takeZeros } from "../../base/collections/spares.js";
import { arcCount, EPSILON_LABEL, type Graph, GraphBuilder, NOT_FINAL } from "../core/graph.js";
import { isSortedAndDeterministic, LabelSet } from "../core/label-set.js";

const END = -1;

/**
 * The result has no epsilon arcs, and each state's arcs are sorted by label. The first `startCount`
 * states are all starts, and keep their numbers.
 */
export function determinize(graph: Graph, labelCount: number, startCount = 1): Graph {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const subsets = new SetTable();
  // What each result state stands for: one source state, or the complement of a subset's number.
  const origins = new IntList(stateCount);
  // The result state, plus one, of each single state, and that of each subset.
  const idOfState = takeZeros(stateCount);
  const idOfSubset = new IntList();
  const closedIn = takeZeros(stateCount);
  const closure = new IntList();
  const labels = new LabelSet(labelCount);
  // The current subset's arcs, as one linked list for each label.
  const lastArcOf = new Int32Array(labelCount);
  const previousArc = takeInts(arcCount(graph));
  const out = new GraphBuilder(stateCount, arcCount(graph));

  const open = (origin: number): number => {
    origins.push(origin);
    chargeStates(origins.length);
    return origins.length - 1;
  };
  const single = (state: number): number => (idOfState[state] ||= open(state) + 1) - 1;

  const targetOfAll = (lastArc: number): number => {
    subsets.begin();
    for (let arc = lastArc; arc !== END; arc = previousArc[arc]) subsets.add(target[arc]);
    if (subsets.pendingCount === 1) return single(target[lastArc]);
    const subset = subsets.intern();
    if (subset === idOfSubset.length) idOfSubset.push(open(~subset));
    return idOfSubset.data[subset];
  };

  for (let start = 0; start < startCount; start++) single(start);
  for (let id = 0; id < origins.length; id++) {
    const origin = origins.data[id];
    // Most states of most graphs need nothing but copying.
    if (origin >= 0 && isSortedAndDeterministic(graph, origin)) {
      for (let arc = firstArc[origin], end = firstArc[origin + 1]; arc < end; arc++)
        out.addArc(label[arc], single(target[arc]));
      out.endState(finalWeight[origin]);
      continue;
    }
    for (let at = 0, size = origin < 0 ? subsets.sizeOf(~origin) : 1; at < size; at++) {
      const member = origin < 0 ? subsets.member(~origin, at) : origin;
      closedIn[member] = id + 1;
      closure.push(member);
    }
    let weight = NOT_FINAL;
    while (closure.length > 0) {
      const state = closure.pop();
      tick(1 + firstArc[state + 1] - firstArc[state]);
      if (finalWeight[state] < weight) weight = finalWeight[state];
      for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
        const letter = label[arc];
        if (letter !== EPSILON_LABEL) {
          previousArc[arc] = labels.add(letter) ? END : lastArcOf[letter];
          lastArcOf[letter] = arc;
        } else if (closedIn[target[arc]] !== id + 1) {
          closedIn[target[arc]] = id + 1;
          closure.push(target[arc]);
        }
      }
    }
    for (let at = 0, count = labels.drain(); at < count; at++) {
      const letter = labels.sorted[at];
      const arc = lastArcOf[letter];
      out.addArc(letter, previousArc[arc] === END ? single(target[arc]) : targetOfAll(arc));
    }
    out.endState(weight);
  }
  for (const ints of [previousArc, idOfState, closedIn]) giveBack(ints);
  return out.build();
}
