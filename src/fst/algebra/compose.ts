/**
 * Composition. A result state is a pair of operand states and one bit. The bit keeps one order of
 * the moves that only one operand makes: the first's deletions come before the second's
 * insertions, so no pair of paths yields two. Only reachable pairs are made, which at worst is all
 * of them.
 *
 * The other operations of this folder work alike: they bring their operands to one alphabet, build
 * the simplest graph, and leave the rest to `finish`.
 */
import { PairTable } from "../../base/collections/interning.js";
import { giveBack, takeInts } from "../../base/collections/spares.js";
import { EPSILON } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { arcCount, type Graph, GraphBuilder, recycle, seekArc } from "../core/graph.js";
import { harmonize } from "../core/harmonize.js";
import { firstLabelByUpper } from "../core/labels.js";
import { finish } from "../reduce/finish.js";
import { intersectings } from "./deferred.js";
import { JoinedLabels } from "./joined-labels.js";
import { invert } from "./projection.js";

const NOTHING: ReadonlySet<number> = new Set();

export function compose(first: Fst, second: Fst): Fst {
  const rules = intersectings.get(second);
  if (rules) return rules.after(first);
  if (intersectings.has(first)) return invert(compose(invert(second), invert(first)));
  const [a, b] = harmonize(first, second);
  const joined = new JoinedLabels(a, b);
  const graph = composeGraphs(a, b, joined, NOTHING);
  if (a.graph !== first.graph) recycle(a.graph);
  if (b.graph !== second.graph) recycle(b.graph);
  return finish(a.alphabet, joined.table.labels, graph);
}

/**
 * Composes two machines over one alphabet. A symbol of a `transparent` class is not matched by the
 * other machine, but passes by it into the result.
 */
export function composePast(a: Fst, b: Fst, transparent: ReadonlySet<number>): Fst {
  const joined = new JoinedLabels(a, b);
  const graph = composeGraphs(a, b, joined, transparent);
  return finish(a.alphabet, joined.table.labels, graph);
}

function composeGraphs(
  first: Fst,
  second: Fst,
  joined: JoinedLabels,
  transparent: ReadonlySet<number>,
): Graph {
  const { graph: a } = first;
  const { graph: b } = second;
  const { classCount } = first.alphabet;
  const matched = (middle: number): number => (transparent.has(middle) ? EPSILON : middle);
  const writes = first.labels.map((label) => matched(label.lower));
  const reads = second.labels.map((label) => matched(label.upper));
  const firstLabelB = firstLabelByUpper(second.labels, classCount);
  const aloneEndB = reads.lastIndexOf(EPSILON) + 1;
  const deletes = deletingStates(a, writes);
  const index = indexByUpper(b, firstLabelB, arcCount(a));

  const pairs = new PairTable();
  const out = new GraphBuilder(
    Math.max(a.stateCount, b.stateCount),
    Math.max(arcCount(a), arcCount(b)),
  );
  pairs.intern(0, 0);
  for (let id = 0; id < pairs.size; id++) {
    const stateA = pairs.first(id);
    const stateB = pairs.second(id) >> 1;
    const mayDelete = deletes[stateA] === 1 && (pairs.second(id) & 1) === 0;
    const endB = b.firstArc[stateB + 1];
    let arcB = b.firstArc[stateB];
    for (; arcB < endB && b.label[arcB] < aloneEndB; arcB++) {
      if (reads[b.label[arcB]] !== EPSILON) continue;
      out.addArc(
        joined.ofSecond(b.label[arcB]),
        pairs.intern(stateA, 2 * b.target[arcB] + deletes[stateA]),
      );
    }
    // In the middle of an insertion the second machine reads nothing, however many arcs the first has.
    const endA = arcB < endB || mayDelete || transparent.size > 0 ? a.firstArc[stateA + 1] : 0;
    const row = stateB * (classCount + 1);
    for (let arcA = a.firstArc[stateA]; arcA < endA; arcA++) {
      const labelA = a.label[arcA];
      const middle = writes[labelA];
      if (middle === EPSILON) {
        if (mayDelete) out.addArc(joined.ofFirst(labelA), pairs.intern(a.target[arcA], 2 * stateB));
        continue;
      }
      const limit = firstLabelB[middle + 1];
      arcB = index ? index[row + middle] : seekArc(b, stateB, firstLabelB[middle]);
      for (; arcB < endB && b.label[arcB] < limit; arcB++) {
        joined.addArcs(
          out,
          labelA,
          b.label[arcB],
          pairs.intern(a.target[arcA], 2 * b.target[arcB]),
        );
      }
    }
    out.endState(a.finalWeight[stateA] + b.finalWeight[stateB]);
  }
  pairs.recycle();
  if (index) giveBack(index);
  return out.build();
}

/** Marks the states that have an arc whose class, by `classOf`, is EPSILON. */
function deletingStates(
  { stateCount, firstArc, label }: Graph,
  classOf: readonly number[],
): Uint8Array {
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
