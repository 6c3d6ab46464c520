/**
 * The subset construction. A result state stands for the set of source states that a label has
 * just led to; its epsilon closure is taken once, when its own arcs are made. Worst case 2^n sets,
 * hence the budget. Weights are part of the labels, so the construction always ends.
 */
import { IntList } from "../../base/collections/int-list.js";
import { SetTable } from "../../base/collections/interning.js";
import { giveBack, takeInts } from "../../base/collections/spares.js";
import { arcCount, EPSILON_LABEL, type Graph, GraphBuilder, NOT_FINAL } from "../core/graph.js";
import { LabelSet } from "../core/label-set.js";

const END = -1;

/** The result has no epsilon arcs, and each state's arcs are sorted by label. */
export function determinize(graph: Graph, labelCount: number): Graph {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const subsets = new SetTable();
  // Most subsets have one member; those skip the hash table. Holds the id plus one.
  const singletonId = new Int32Array(stateCount);
  const closedIn = new Int32Array(stateCount);
  const closure = new IntList();
  const labels = new LabelSet(labelCount);
  // The current subset's arcs, as one linked list for each label.
  const lastArcOf = new Int32Array(labelCount);
  const previousArc = takeInts(arcCount(graph));
  const out = new GraphBuilder(stateCount, arcCount(graph));

  const singleton = (state: number): number => {
    if (singletonId[state] === 0) {
      subsets.begin();
      subsets.add(state);
      singletonId[state] = subsets.appendUnlisted() + 1;
    }
    return singletonId[state] - 1;
  };

  const subsetOfTargets = (lastArc: number): number => {
    subsets.begin();
    for (let arc = lastArc; arc !== END; arc = previousArc[arc]) subsets.add(target[arc]);
    return subsets.pendingCount === 1 ? singleton(target[lastArc]) : subsets.intern();
  };

  singleton(0);
  for (let id = 0; id < subsets.size; id++) {
    for (let at = subsets.start(id); at < subsets.start(id + 1); at++) {
      closedIn[subsets.memberAt(at)] = id + 1;
      closure.push(subsets.memberAt(at));
    }
    let weight = NOT_FINAL;
    while (closure.length > 0) {
      const state = closure.pop();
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
      const known = previousArc[arc] === END ? singletonId[target[arc]] : 0;
      out.addArc(letter, known === 0 ? subsetOfTargets(arc) : known - 1);
    }
    out.endState(weight);
  }
  giveBack(previousArc);
  return out.build();
}
