/**
 * Where one side of a machine never runs far ahead of the other, as in any finite one, every pair of
 * strings can be realigned from the left. Two such machines are equal just when their paths then are.
 * A result state is a state and the symbols that one side has waiting, so there can be very many.
 */
import { tick } from "../../base/budget/watch.js";
import { PairTable } from "../../base/collections/interning.js";
import { pairGraph } from "../algebra/products.js";
import { EPSILON } from "../core/alphabet.js";
import { withNamesApart } from "../core/arcs.js";
import { componentsOf } from "../core/components.js";
import type { Fst } from "../core/fst.js";
import { NOT_FINAL } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { finish } from "../reduce/finish.js";

/** Whether every cycle reads as many symbols as it writes. */
export function hasBoundedDelay({ labels, graph }: Fst): boolean {
  const { stateCount, firstArc, label, target } = graph;
  const { componentOf } = componentsOf(graph);
  const delayAt = new Map<number, number>();
  for (let root = 0; root < stateCount; root++) {
    if (delayAt.has(root)) continue;
    delayAt.set(root, 0);
    const stack = [root];
    for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
      tick();
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (componentOf[target[arc]] !== componentOf[state]) continue;
        const { upper, lower } = labels[label[arc]];
        const delay =
          (delayAt.get(state) as number) + Number(upper !== EPSILON) - Number(lower !== EPSILON);
        if (!delayAt.has(target[arc])) stack.push(target[arc]);
        else if (delayAt.get(target[arc]) !== delay) return false;
        delayAt.set(target[arc], delay);
      }
    }
  }
  return true;
}

/** Stands for a state once its path has ended, while the waiting symbols are paired with epsilon. */
const ENDED = -1;

/** The same relation with one path for each pair of strings, or nothing if `?` or a range would have to wait. */
export function synchronize(machine: Fst): Fst | undefined {
  const { alphabet, labels, graph } = withNamesApart(machine);
  const table = new LabelTable();
  const queues = new Queues();
  let isPossible = true;
  // A waiting upper class is stored as it is, and a lower one negated.
  const pair = (waiting: number, other: number, weight: number): number =>
    waiting > 0 ? table.id(waiting, other, weight) : table.id(other, -waiting, weight);
  const result = pairGraph((state, queue, add) => {
    const finalWeight = state === ENDED ? 0 : graph.finalWeight[state];
    const front = queues.front(queue);
    if (queue !== Queues.EMPTY && finalWeight !== NOT_FINAL)
      add(pair(front, EPSILON, finalWeight), ENDED, queues.rest(queue));
    for (
      let arc = state === ENDED ? 0 : graph.firstArc[state];
      isPossible && state !== ENDED && arc < graph.firstArc[state + 1];
      arc++
    ) {
      const label = labels[graph.label[arc]];
      const { upper, lower, weight } = label;
      if (queue === Queues.EMPTY && upper !== EPSILON && lower !== EPSILON) {
        add(table.idOf(label), graph.target[arc], queue);
        continue;
      }
      isPossible = alphabet.sizeOf(upper) === 1 && alphabet.sizeOf(lower) === 1;
      const isUpperAhead = queue === Queues.EMPTY ? upper !== EPSILON : front > 0;
      const [ahead, behind] = isUpperAhead ? [upper, lower] : [-lower, upper];
      const longer = ahead === EPSILON ? queue : queues.append(queue, ahead);
      if (behind === EPSILON) add(table.id(EPSILON, EPSILON, weight), graph.target[arc], longer);
      else add(pair(front, behind, weight), graph.target[arc], queues.rest(longer));
    }
    return queue === Queues.EMPTY ? finalWeight : NOT_FINAL;
  });
  return isPossible ? finish(alphabet, table.labels, result) : undefined;
}

/** Numbers sequences of integers, as the nodes of a trie. */
class Queues {
  static readonly EMPTY = 0;
  private readonly nodes = new PairTable();
  private readonly fronts = [0];
  private readonly rests = [Queues.EMPTY];

  constructor() {
    this.nodes.intern(-1, 0);
  }

  front(queue: number): number {
    return this.fronts[queue];
  }

  append(queue: number, item: number): number {
    const longer = this.nodes.intern(queue, item);
    if (longer === this.fronts.length) {
      this.fronts.push(queue === Queues.EMPTY ? item : this.fronts[queue]);
      this.rests.push(queue === Queues.EMPTY ? Queues.EMPTY : -1);
    }
    return longer;
  }

  /** The queue without its front. */
  rest(queue: number): number {
    const unknown: number[] = [];
    for (let at = queue; this.rests[at] < 0; at = this.nodes.first(at)) unknown.push(at);
    for (const at of unknown.reverse())
      this.rests[at] = this.append(this.rests[this.nodes.first(at)], this.nodes.second(at));
    return this.rests[queue];
  }
}
