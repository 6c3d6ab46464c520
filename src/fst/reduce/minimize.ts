/**
 * Minimisation of a partial deterministic automaton, by signatures.
 *
 * States that reach no cycle are settled bottom-up, each looked at once. The rest start as one
 * block, which is refined in rounds. A round looks only at the dirty states, those with a successor
 * that changed block, and a split block's largest part keeps its number, so a state moves
 * O(log n) times.
 */
import { giveBack, takeZeros } from "../../base/collections/spares.js";
import { type Graph, NO_STATE } from "../core/graph.js";
import { type Predecessors, predecessorsOf } from "../core/trim.js";
import { quotient } from "./quotient.js";
import { Signatures, tableSize } from "./signatures.js";

/** Scanning the arcs for dirty states is cheaper than reversing them, for about this many rounds. */
const SCANNING_ROUNDS = 6;
/** Below this size, one exact refinement is quicker than a rough one and its check. */
const WORTH_A_ROUGH_PASS = 2000;

/** `graph` must be deterministic, with sorted arcs that all lead to live states. */
export function minimize(graph: Graph): Graph {
  const partition = new Partition(graph);
  const minimal = quotient(graph, partition.blockOf, partition.blockCount);
  partition.recycle();
  return minimal;
}

/** For each state of such a graph, the first one that accepts the same strings. */
export function firstEquivalents(graph: Graph): Int32Array {
  const partition = new Partition(graph);
  const firstInBlock: number[] = [];
  const firsts = partition.blockOf
    .subarray(0, graph.stateCount)
    .map((block, state) => (firstInBlock[block] ??= state));
  partition.recycle();
  return firsts;
}

class Partition {
  readonly blockOf: Int32Array;
  /** Block 0 holds the states that are not settled yet. */
  blockCount = 1;
  private readonly signatures: Signatures;
  private predecessors: Predecessors | undefined;
  /** The states of block `b` are `elements[start[b]]` up to `end[b]`; `placeOf` is the inverse. */
  private readonly elements: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private cyclicCount = 0;

  private round = 0;
  private scansLeft = SCANNING_ROUNDS;
  private readonly dirty: Int32Array;
  private dirtyCount = 0;
  /** The last round in which each state was dirty. */
  private readonly dirtyIn: Int32Array;
  /** The blocks made in the last round are those from this one on. */
  private firstNewBlock = 0;
  private movedCount = 0;
  /** The dirty states of one signature form a list, headed by the first of them. */
  private readonly nextInGroup: Int32Array;
  private readonly groupSize: Int32Array;
  /** For each block with dirty states, the head of its largest group, plus one. */
  private readonly largestGroup: Int32Array;
  private readonly memory: Int32Array;

  constructor(private readonly graph: Graph) {
    const size = graph.stateCount + 1;
    // One allocation for all tables: on small machines, allocating is most of the cost.
    const memory = (this.memory = takeZeros(11 * size + tableSize(size)));
    let used = 0;
    const table = (length = size): Int32Array => memory.subarray(used, (used += length));
    this.blockOf = table();
    this.signatures = new Signatures(graph, this.blockOf, table(), table(tableSize(size)));
    this.elements = table();
    this.placeOf = table();
    this.start = table();
    this.end = table();
    this.dirty = table();
    this.dirtyIn = table();
    this.nextInGroup = table();
    this.groupSize = table();
    this.largestGroup = table();
    this.settleAcyclicStates();
    this.refineCyclicStates();
  }

  recycle(): void {
    giveBack(this.memory);
    if (this.predecessors) giveBack(this.predecessors.source);
  }

  /** Depth first. A state with a successor that was met but is not settled reaches a cycle. */
  private settleAcyclicStates(): void {
    const { stateCount, firstArc, target } = this.graph;
    // For each state met, its next arc plus one.
    const { blockOf, groupSize: nextArc, dirty: path } = this;
    for (let root = stateCount - 1; root >= 0; root--) {
      let depth = 0;
      if (nextArc[root] === 0) nextArc[(path[depth++] = root)] = firstArc[root] + 1;
      while (depth > 0) {
        const state = path[depth - 1];
        const end = firstArc[state + 1];
        let arc = nextArc[state] - 1;
        while (arc < end && blockOf[target[arc]] !== 0) arc++;
        nextArc[state] = arc + 1;
        if (arc === end) {
          const twin = this.signatures.firstLike(state, true);
          blockOf[state] = twin === state ? this.blockCount++ : blockOf[twin];
          depth--;
        } else if (nextArc[target[arc]] !== 0) depth = 0;
        else nextArc[(path[depth++] = target[arc])] = firstArc[target[arc]] + 1;
      }
    }
  }

  private refineCyclicStates(): void {
    const { blockOf, elements, placeOf, signatures } = this;
    let count = 0;
    for (let state = 0; state < this.graph.stateCount; state++) {
      if (blockOf[state] === 0) elements[(placeOf[state] = count++)] = state;
    }
    this.cyclicCount = this.end[0] = count;
    // Trusting hashes can only leave states together, which the exact pass then parts.
    signatures.isExact = false;
    if (count > WORTH_A_ROUGH_PASS) this.refine();
    signatures.isExact = true;
    if (count > 1) this.refine();
  }

  private refine(): void {
    for (this.movedCount = this.cyclicCount; this.movedCount > 0;) {
      this.round++;
      this.dirtyCount = 0;
      if (4 * this.movedCount > this.cyclicCount) this.markAllDirty();
      else if (this.scansLeft-- > 0) this.markDirtyByScanning();
      else this.markPredecessorsDirty();
      this.splitBlocks(this.groupDirtyStates());
    }
  }

  private canSplit(state: number): boolean {
    return this.end[this.blockOf[state]] - this.start[this.blockOf[state]] > 1;
  }

  private markDirty(state: number): void {
    this.dirtyIn[state] = this.round;
    this.dirty[this.dirtyCount++] = state;
  }

  private markAllDirty(): void {
    for (let state = 0; state < this.graph.stateCount; state++)
      if (this.canSplit(state)) this.markDirty(state);
  }

  private markDirtyByScanning(): void {
    const { stateCount, firstArc, target } = this.graph;
    const { blockOf, firstNewBlock } = this;
    for (let state = 0; state < stateCount; state++) {
      if (!this.canSplit(state)) continue;
      let arc = firstArc[state];
      const end = firstArc[state + 1];
      while (arc < end && blockOf[target[arc]] < firstNewBlock) arc++;
      if (arc < end) this.markDirty(state);
    }
  }

  private markPredecessorsDirty(): void {
    const { first, source } = (this.predecessors ??= predecessorsOf(this.graph));
    const { elements, dirtyIn, round } = this;
    for (let block = this.firstNewBlock; block < this.blockCount; block++) {
      for (let place = this.start[block]; place < this.end[block]; place++) {
        for (let at = first[elements[place]], end = first[elements[place] + 1]; at < end; at++) {
          if (dirtyIn[source[at]] !== round && this.canSplit(source[at]))
            this.markDirty(source[at]);
        }
      }
    }
  }

  /** Overwrites the list of dirty states with the heads of their groups, and returns their number. */
  private groupDirtyStates(): number {
    const { dirty, nextInGroup, groupSize, largestGroup, blockOf, signatures } = this;
    signatures.reset(this.dirtyCount);
    let groupCount = 0;
    for (let index = 0; index < this.dirtyCount; index++) {
      const state = dirty[index];
      const head = signatures.firstLike(state, false);
      if (head === state) {
        dirty[groupCount++] = state;
        groupSize[state] = 0;
        nextInGroup[state] = NO_STATE;
      } else {
        nextInGroup[state] = nextInGroup[head];
        nextInGroup[head] = state;
      }
      const largest = largestGroup[blockOf[state]] - 1;
      if (++groupSize[head] > (largest < 0 ? 0 : groupSize[largest]))
        largestGroup[blockOf[state]] = head + 1;
    }
    return groupCount;
  }

  private splitBlocks(groupCount: number): void {
    const { dirty: heads, groupSize, largestGroup, blockOf } = this;
    this.movedCount = 0;
    this.firstNewBlock = this.blockCount;
    let largestCount = 0;
    for (let index = 0; index < groupCount; index++) {
      const head = heads[index];
      if (largestGroup[blockOf[head]] === head + 1) heads[largestCount++] = head;
      else this.splitOffGroup(head);
    }
    // What is left of each block is its largest group and its clean states. The smaller leaves.
    for (let index = 0; index < largestCount; index++) {
      const head = heads[index];
      const block = blockOf[head];
      largestGroup[block] = 0;
      const cleanCount = this.end[block] - this.start[block] - groupSize[head];
      if (cleanCount >= groupSize[head]) this.splitOffGroup(head);
      else if (cleanCount > 0) this.splitOffClean(block);
    }
  }

  private splitOffGroup(head: number): void {
    const block = this.openBlockAfter(this.blockOf[head]);
    for (let state = head; state !== NO_STATE; state = this.nextInGroup[state])
      this.move(state, block);
  }

  private splitOffClean(from: number): void {
    const block = this.openBlockAfter(from);
    for (let place = this.end[from] - 1; place >= this.start[from]; place--) {
      if (this.dirtyIn[this.elements[place]] !== this.round) this.move(this.elements[place], block);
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
    this.movedCount++;
  }
}
