/**
 * The graph of a composition. A state is a pair of operand states and one bit. The bit keeps one
 * order of the moves that only one operand makes: the first's deletions come before the second's
 * insertions, so no pair of paths yields two. Only reachable pairs are made, which at worst is all
 * of them. If they multiply, it is worked out which are live, and only those are made.
 */
import { PairTable } from "../../base/collections/interning.js";
import { giveBack, takeInts } from "../../base/collections/spares.js";
import { EPSILON, superclassesIn } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { arcCount, type Graph, GraphBuilder, seekArc } from "../core/graph.js";
import { firstLabelByUpper, type Label } from "../core/labels.js";
import { withoutDeadStates } from "../core/trim.js";
import { withoutTwins } from "../reduce/twins.js";
import { JoinedLabels } from "./joined-labels.js";
import type { LivePairs } from "./live-pairs.js";
import { LookAhead } from "./look-ahead.js";
import { GraphPartners, type Operand } from "./partners.js";

/** A result that is so many times as large as its operands is mostly states that are alike. */
const MANY_TWINS = 16;

/** The first machine's classes must be at least as fine as the second's. */
export class ComposedGraph {
  private readonly joined: JoinedLabels;
  private readonly first: Operand;
  private readonly second: Operand;
  private readonly classCount: number;
  private readonly firstLabelB: Int32Array;
  /** From this label on, the second machine reads something. */
  private readonly aloneEndB: number;
  private readonly deletes: Uint8Array;
  private readonly index: Int32Array | undefined;
  private pairs = new PairTable();
  private readonly out: GraphBuilder;

  constructor(first: Fst, second: Fst, transparent: ReadonlySet<number>) {
    const inSecond = superclassesIn(second.alphabet, first.alphabet);
    const writes = new Int32Array(first.labels.length);
    const reads = new Int32Array(second.labels.length);
    first.labels.forEach(
      ({ lower }, id) => (writes[id] = transparent.has(lower) ? EPSILON : inSecond[lower]),
    );
    second.labels.forEach(
      ({ upper }, id) => (reads[id] = transparent.has(upper) ? EPSILON : upper),
    );
    const [a, b] = [first.graph, second.graph];
    this.joined = new JoinedLabels(first, second);
    this.first = { graph: a, middle: writes };
    this.second = { graph: b, middle: reads };
    this.classCount = second.alphabet.classCount;
    this.firstLabelB = firstLabelByUpper(second.labels, this.classCount);
    this.aloneEndB = reads.lastIndexOf(EPSILON) + 1;
    this.deletes = deletingStates(a, writes);
    this.index = indexByUpper(b, this.firstLabelB, arcCount(a));
    this.out = new GraphBuilder(
      Math.max(a.stateCount, b.stateCount),
      Math.max(arcCount(a), arcCount(b)),
    );
  }

  get labels(): readonly Label[] {
    return this.joined.table.labels;
  }

  /** The result has no dead states. */
  build(): Graph {
    const { out } = this;
    const live = this.walkUntilSettled();
    if (live) {
      out.clear();
      this.pairs.recycle();
      this.pairs = new PairTable();
      this.pairs.intern(0, 0);
      for (let id = 0; id < this.pairs.size; id++) this.expand(id, live);
    }
    this.pairs.recycle();
    if (this.index) giveBack(this.index);
    const graph = live ? out.build() : withoutDeadStates(out.build());
    const operandStates = this.first.graph.stateCount + this.second.graph.stateCount;
    return graph.stateCount > MANY_TWINS * operandStates ? withoutTwins(graph) : graph;
  }

  /** Makes pairs and looks ahead by turns. Gives the live pairs if they are known before the end. */
  private walkUntilSettled(): LivePairs | undefined {
    const { second, pairs, out } = this;
    const lookAhead = new LookAhead(this.first, {
      stateCount: second.graph.stateCount,
      arcCount: arcCount(second.graph),
      partners: () => new GraphPartners(second, this.classCount),
    });
    // States are numbered breadth first, so this says how much of the first machine has been met.
    let furthestA = 0;
    pairs.intern(0, 0);
    for (let id = 0; id < pairs.size; id++) {
      if (pairs.first(id) > furthestA) furthestA = pairs.first(id);
      const live =
        lookAhead.isDue(pairs.size, furthestA) && lookAhead.takeTurn(pairs.size, out.arcCount);
      if (live) return live;
      this.expand(id, undefined);
    }
    return undefined;
  }

  private expand(id: number, live: LivePairs | undefined): void {
    const { pairs, out, joined, deletes, index, firstLabelB, aloneEndB } = this;
    const { graph: a, middle: writes } = this.first;
    const { graph: b, middle: reads } = this.second;
    const stateA = pairs.first(id);
    const stateB = pairs.second(id) >> 1;
    const mayDelete = deletes[stateA] === 1 && (pairs.second(id) & 1) === 0;
    const endB = b.firstArc[stateB + 1];
    let mayRead = false;
    let arcB = b.firstArc[stateB];
    for (; arcB < endB && b.label[arcB] < aloneEndB; arcB++) {
      const targetB = b.target[arcB];
      if (reads[b.label[arcB]] !== EPSILON) mayRead = true;
      else if (!live || live.hasWithoutDeleting(stateA, targetB))
        joined.addSecond(out, b.label[arcB], pairs.intern(stateA, 2 * targetB + deletes[stateA]));
    }
    // In the middle of an insertion the second machine reads nothing, however many arcs the first has.
    const endA = arcB < endB || mayRead || mayDelete ? a.firstArc[stateA + 1] : 0;
    const row = stateB * firstLabelB.length;
    for (let arcA = a.firstArc[stateA]; arcA < endA; arcA++) {
      const labelA = a.label[arcA];
      const targetA = a.target[arcA];
      const middle = writes[labelA];
      if (middle === EPSILON) {
        if (mayDelete && (!live || live.has(targetA, stateB)))
          out.addArc(joined.ofFirst(labelA), pairs.intern(targetA, 2 * stateB));
        continue;
      }
      const limit = firstLabelB[middle + 1];
      arcB = index ? index[row + middle] : seekArc(b, stateB, firstLabelB[middle]);
      for (; arcB < endB && b.label[arcB] < limit; arcB++) {
        const targetB = b.target[arcB];
        if (!live || live.has(targetA, targetB))
          joined.addBoth(out, labelA, b.label[arcB], pairs.intern(targetA, 2 * targetB));
      }
    }
    out.endState(a.finalWeight[stateA] + b.finalWeight[stateB]);
  }
}

/** Marks the states that have an arc whose class, by `classOf`, is EPSILON. */
function deletingStates({ stateCount, firstArc, label }: Graph, classOf: Int32Array): Uint8Array {
  const marked = new Uint8Array(stateCount);
  if (classOf.lastIndexOf(EPSILON) === 0) return marked;
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      if (classOf[label[arc]] === EPSILON) marked[state] = 1;
    }
  }
  return marked;
}

/** For each state and class, the first arc that reads it or a later one, if that table is small. */
function indexByUpper(
  graph: Graph,
  firstLabel: Int32Array,
  otherArcs: number,
): Int32Array | undefined {
  const { stateCount, firstArc, label } = graph;
  const width = firstLabel.length;
  if (stateCount * width > Math.min(1 << 24, 4 * (arcCount(graph) + otherArcs))) return undefined;
  const index = takeInts(stateCount * width);
  for (let state = 0, cell = 0; state < stateCount; state++) {
    for (let id = 0, arc = firstArc[state], end = firstArc[state + 1]; id < width; id++) {
      while (arc < end && label[arc] < firstLabel[id]) arc++;
      index[cell++] = arc;
    }
  }
  return index;
}
