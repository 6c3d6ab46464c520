/**
 * Minimisation of a partial deterministic automaton, by signatures: two states are equivalent when
 * they agree in final weight and their arcs agree in label and in the block they lead to.
 *
 * States that reach no cycle are settled bottom-up, each looked at once. The rest start as one
 * block, which is refined in rounds. A round looks only at states with a successor that changed
 * block, and a split block's largest part keeps its number, so a state moves O(log n) times.
 */
import { type Graph, GraphBuilder, NO_STATE } from "./graph.js";
import { spread } from "./interning.js";
import { type Predecessors, predecessorsOf } from "./trim.js";

/** `graph` must be deterministic, with sorted arcs that all lead to live states. */
export function minimize(graph: Graph): Graph {
  const partition = new Partition(graph);
  partition.settleAcyclicStates();
  partition.refineCyclicStates();
  return quotient(graph, partition.blockOf, partition.blockCount);
}

class Partition {
  readonly blockOf: Int32Array;
  /** Block 0 holds the states that are not settled yet. */
  blockCount = 1;
  private readonly predecessors: Predecessors;
  private readonly hashOf: Int32Array;
  /** A hash table of states (plus one), one for each signature met. */
  private readonly slots: Int32Array;
  private slotMask: number;
  /** The states of block `b` are `elements[start[b]]` up to `end[b]`; `placeOf` is the inverse. */
  private readonly elements: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  /** The states that left their block in this round. */
  private readonly moved: Int32Array;
  private movedCount = 0;
  private readonly scratch: (size: number) => Int32Array;

  constructor(private readonly graph: Graph) {
    const size = graph.stateCount + 1;
    // One allocation for all tables: on small machines, allocating is most of the cost.
    const pool = new Int32Array(14 * size + tableSize(size));
    let used = 0;
    this.scratch = (length) => pool.subarray(used, (used += length));
    this.predecessors = predecessorsOf(graph);
    this.blockOf = this.scratch(size);
    this.hashOf = this.scratch(size);
    this.slots = this.scratch(tableSize(size));
    this.slotMask = this.slots.length - 1;
    this.elements = this.scratch(size);
    this.placeOf = this.scratch(size);
    this.start = this.scratch(size);
    this.end = this.scratch(size);
    this.moved = this.scratch(size);
  }

  settleAcyclicStates(): void {
    const { stateCount, firstArc } = this.graph;
    const { first, source } = this.predecessors;
    const { blockOf, placeOf: unsettledArcs, moved: ready } = this;
    let count = 0;
    for (let state = 0; state < stateCount; state++) {
      unsettledArcs[state] = firstArc[state + 1] - firstArc[state];
      if (unsettledArcs[state] === 0) ready[count++] = state;
    }
    for (let index = 0; index < count; index++) {
      const state = ready[index];
      const twin = this.firstWithSignature(state, false);
      blockOf[state] = twin === state ? this.blockCount++ : blockOf[twin];
      for (let at = first[state]; at < first[state + 1]; at++) {
        if (--unsettledArcs[source[at]] === 0) ready[count++] = source[at];
      }
    }
  }

  refineCyclicStates(): void {
    const { stateCount } = this.graph;
    const { blockOf, elements, start, end } = this;
    for (let state = 0; state < stateCount; state++) {
      if (blockOf[state] !== 0) continue;
      this.placeOf[state] = end[0];
      elements[end[0]++] = state;
    }
    const cyclicCount = end[0];
    if (cyclicCount < 2) return;

    const size = stateCount + 1;
    const dirty = this.scratch(size);
    const dirtyIn = this.scratch(size);
    // The dirty states of one signature form a list, headed by the first of them.
    const nextInGroup = this.scratch(size);
    const groupSize = this.scratch(size);
    const groups = this.scratch(size);
    // For each block: how many of its states are dirty, and the head of its largest group.
    const dirtyStates = this.scratch(size);
    const largestGroup = this.scratch(size);
    const { first, source } = this.predecessors;

    this.movedCount = cyclicCount;
    for (let round = 1; this.movedCount > 0; round++) {
      let dirtyCount = 0;
      const soil = (state: number): void => {
        const block = blockOf[state];
        if (dirtyIn[state] === round || end[block] - start[block] < 2) return;
        dirtyIn[state] = round;
        dirty[dirtyCount++] = state;
      };
      if (4 * this.movedCount > cyclicCount) {
        for (let state = 0; state < stateCount; state++) soil(state);
      } else {
        for (let index = 0; index < this.movedCount; index++) {
          const state = this.moved[index];
          for (let at = first[state]; at < first[state + 1]; at++) soil(source[at]);
        }
      }

      this.slotMask = tableSize(dirtyCount) - 1;
      this.slots.fill(0, 0, this.slotMask + 1);
      let groupCount = 0;
      for (let index = 0; index < dirtyCount; index++) {
        const state = dirty[index];
        const head = this.firstWithSignature(state, true);
        if (head === state) {
          groups[groupCount++] = state;
          groupSize[state] = 0;
          nextInGroup[state] = NO_STATE;
        } else {
          nextInGroup[state] = nextInGroup[head];
          nextInGroup[head] = state;
        }
        groupSize[head]++;
        const block = blockOf[state];
        if (dirtyStates[block]++ === 0 || groupSize[head] > groupSize[largestGroup[block]]) {
          largestGroup[block] = head;
        }
      }

      this.movedCount = 0;
      let largestCount = 0;
      for (let index = 0; index < groupCount; index++) {
        const head = groups[index];
        if (largestGroup[blockOf[head]] === head) groups[largestCount++] = head;
        else this.splitOffGroup(head, nextInGroup);
      }
      // What is left of each block is its largest group and its clean states. The smaller leaves.
      for (let index = 0; index < largestCount; index++) {
        const head = groups[index];
        const block = blockOf[head];
        dirtyStates[block] = 0;
        const cleanCount = end[block] - start[block] - groupSize[head];
        if (cleanCount >= groupSize[head]) this.splitOffGroup(head, nextInGroup);
        else if (cleanCount > 0) this.splitOffClean(block, dirtyIn, round);
      }
    }
  }

  private splitOffGroup(head: number, nextInGroup: Int32Array): void {
    const block = this.openBlockAfter(this.blockOf[head]);
    for (let state = head; state !== NO_STATE; state = nextInGroup[state]) this.move(state, block);
  }

  private splitOffClean(from: number, dirtyIn: Int32Array, round: number): void {
    const block = this.openBlockAfter(from);
    for (let place = this.end[from] - 1; place >= this.start[from]; place--) {
      if (dirtyIn[this.elements[place]] !== round) this.move(this.elements[place], block);
    }
  }

  private openBlockAfter(block: number): number {
    this.start[this.blockCount] = this.end[this.blockCount] = this.end[block];
    return this.blockCount++;
  }

  /** Moves a state into the block that was just opened after its own. */
  private move(state: number, block: number): void {
    const { elements, placeOf } = this;
    const last = (this.start[block] = --this.end[this.blockOf[state]]);
    elements[placeOf[state]] = elements[last];
    placeOf[elements[last]] = placeOf[state];
    elements[last] = state;
    placeOf[state] = last;
    this.blockOf[state] = block;
    this.moved[this.movedCount++] = state;
  }

  /** The first state in the table with the signature of `state`, which is entered if none has. */
  private firstWithSignature(state: number, withinBlock: boolean): number {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { blockOf, slots, slotMask, hashOf } = this;
    let hash = (blockOf[state] + Math.min(finalWeight[state] * 4099, 0x2545f491)) | 0;
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      hash =
        (Math.imul(((hash << 5) + (hash >>> 27) + label[arc]) | 0, 0x9e3779b1) +
          blockOf[target[arc]]) |
        0;
    }
    hash = Math.imul(spread(hash), 0x85ebca6b);
    let slot = spread(hash) & slotMask;
    for (let other = slots[slot] - 1; other >= 0; other = slots[slot] - 1) {
      const comparable =
        hashOf[other] === hash && (!withinBlock || blockOf[other] === blockOf[state]);
      if (comparable && this.sameSignature(state, other)) return other;
      slot = (slot + 1) & slotMask;
    }
    slots[slot] = state + 1;
    hashOf[state] = hash;
    return state;
  }

  private sameSignature(state: number, other: number): boolean {
    const { firstArc, label, target, finalWeight } = this.graph;
    const { blockOf } = this;
    const end = firstArc[state + 1];
    const shift = firstArc[other] - firstArc[state];
    if (finalWeight[state] !== finalWeight[other] || end + shift !== firstArc[other + 1])
      return false;
    for (let arc = firstArc[state]; arc < end; arc++) {
      if (label[arc] !== label[arc + shift]) return false;
      if (blockOf[target[arc]] !== blockOf[target[arc + shift]]) return false;
    }
    return true;
  }
}

/** A power of two that leaves a hash table at most half full. */
function tableSize(entries: number): number {
  return 1 << (33 - Math.clz32(entries));
}

/** One state for each reachable block, numbered breadth first, in arrays of exactly its size. */
function quotient(graph: Graph, blockOf: Int32Array, blockCount: number): Graph {
  const { firstArc, label, target, finalWeight } = graph;
  const numberOf = new Int32Array(blockCount).fill(NO_STATE);
  const representatives = new Int32Array(blockCount);
  numberOf[blockOf[0]] = 0;
  let states = 1;
  let arcs = 0;
  for (let index = 0; index < states; index++) {
    const state = representatives[index];
    arcs += firstArc[state + 1] - firstArc[state];
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      if (numberOf[blockOf[target[arc]]] !== NO_STATE) continue;
      numberOf[blockOf[target[arc]]] = states;
      representatives[states++] = target[arc];
    }
  }
  const out = new GraphBuilder(states, arcs);
  for (let index = 0; index < states; index++) {
    const state = representatives[index];
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      out.addArc(label[arc], numberOf[blockOf[target[arc]]]);
    }
    out.endState(finalWeight[state]);
  }
  return out.build();
}
