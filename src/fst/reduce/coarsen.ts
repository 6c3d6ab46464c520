/**
 * Merges the symbol classes that a finished machine treats alike, and drops unused labels.
 * A label's column is the set of (source, target) pairs of its arcs. Two classes are alike when
 * their labels pair them with the same partners and weights in the same columns.
 */
import { mix } from "../../base/collections/interning.js";
import { Alphabet, BOUNDARY, FIRST_NAMED_CLASS, OTHER } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { follow, type Graph } from "../core/graph.js";
import { isCopy, type Label, SILENT } from "../core/labels.js";
import { renumbered } from "../core/ranges.js";

/** One label as one of its classes sees it. */
interface Use {
  readonly id: number;
  /** Says the side, and the class on the other side. */
  readonly role: number;
}

/** Changes the graph of `fst` in place. */
export function coarsen(fst: Fst): Fst {
  const { alphabet, labels, graph } = fst;
  const { sizes, hashes } = measureColumns(graph, labels.length);
  const uses = usesByClass(fst, sizes);

  // Hashes propose a twin for each class; the columns are then compared arc by arc.
  const twinOf = uses.map((_, id) => id);
  const twinLabel = new Int32Array(labels.length * 2);
  const firstWithHash = new Map<number, number>();
  let proposed = false;
  for (let id = OTHER; id < uses.length; id++) {
    if (id === BOUNDARY) continue;
    let hash = 0;
    for (const use of uses[id]) hash = mix(mix(hash, use.role), hashes[use.id]);
    const twin = firstWithHash.get(hash >> 1);
    if (twin === undefined) firstWithHash.set(hash >> 1, id);
    else if (sameUses(uses[id], uses[twin], labels, sizes)) {
      twinOf[id] = twin;
      uses[id].forEach((use, at) => (twinLabel[slotOf(use, labels, id)] = uses[twin][at].id));
      proposed ||= uses[id].length > 0;
    }
  }
  if (proposed) refuteTwins(fst, twinLabel, twinOf);

  const closed = uses[OTHER].length === 0;
  const unchanged =
    twinOf.every((twin, id) => twin === id) &&
    sizes.indexOf(0, 1) < 0 &&
    !(closed && alphabet.named[OTHER].length + alphabet.sizeOfRanges(OTHER) > 0);
  return unchanged ? fst : merge(fst, twinOf, sizes, closed);
}

function measureColumns(
  graph: Graph,
  labelCount: number,
): { sizes: Int32Array; hashes: Int32Array } {
  const { stateCount, firstArc, label, target } = graph;
  const sizes = new Int32Array(labelCount);
  const hashes = new Int32Array(labelCount);
  for (let state = 0; state < stateCount; state++) {
    const salt = mix(0x2545f491, state);
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      sizes[label[arc]]++;
      hashes[label[arc]] = Math.imul(hashes[label[arc]] ^ salt, 0x9e3779b1) + target[arc];
    }
  }
  return { sizes, hashes };
}

/** Each class's uses, in an order that does not depend on the class's own number. */
function usesByClass({ alphabet, labels }: Fst, sizes: Int32Array): Use[][] {
  const uses = alphabet.named.map((): Use[] => []);
  const inUse = labels.map((_, id) => id).filter((id) => sizes[id] > 0);
  for (const id of inUse) if (isCopy(labels[id])) uses[labels[id].upper].push({ id, role: 0 });
  for (const id of inUse) {
    const { upper, lower, differs } = labels[id];
    // No two classes share this role: once merged, their pairs would include each other's symbols.
    if (differs) uses[upper].push({ id, role: -upper });
    else if (upper !== lower) uses[upper].push({ id, role: 2 * lower + 1 });
  }
  for (const id of inUse) {
    const { upper, lower } = labels[id];
    if (upper !== lower) uses[lower].push({ id, role: 2 * upper + 2 });
  }
  return uses;
}

function sameUses(a: Use[], b: Use[], labels: readonly Label[], sizes: Int32Array): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ id, role }, at) =>
        role === b[at].role &&
        sizes[id] === sizes[b[at].id] &&
        labels[id].weight === labels[b[at].id].weight,
    )
  );
}

/** A label has one slot for the twin of its upper class and one for that of its lower class. */
function slotOf(use: Use, labels: readonly Label[], symbolClass: number): number {
  return 2 * use.id + (labels[use.id].upper === symbolClass ? 0 : 1);
}

function refuteTwins({ labels, graph }: Fst, twinLabel: Int32Array, twinOf: number[]): void {
  const { stateCount, firstArc, label, target } = graph;
  for (let state = 0; state < stateCount; state++) {
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      for (let side = 0; side < 2; side++) {
        const twin = twinLabel[2 * label[arc] + side];
        if (twin === 0 || follow(graph, state, twin) === target[arc]) continue;
        const refuted = side === 0 ? labels[label[arc]].upper : labels[label[arc]].lower;
        twinOf[refuted] = refuted;
      }
    }
  }
}

/** A class's twin has a lower number, so the labels that remain stay in order. */
function merge(fst: Fst, twinOf: number[], sizes: Int32Array, closed: boolean): Fst {
  const members: string[][] = [];
  const renamed: number[] = [];
  fst.alphabet.named.forEach((symbols, id) => {
    if (id < FIRST_NAMED_CLASS || twinOf[id] === id) renamed[id] = members.push([...symbols]) - 1;
    else for (const symbol of symbols) members[renamed[twinOf[id]]].push(symbol);
  });
  // Where `?` is on no arc, a symbol on no arc means nothing.
  if (closed) members[OTHER] = [];
  const ranges = renumbered(fst.alphabet.ranges, (id) =>
    closed && twinOf[id] === OTHER ? 0 : renamed[twinOf[id]],
  );

  const labels = [SILENT];
  let arcs = 0;
  const newId = fst.labels.map(({ upper, lower, differs, weight }, id) => {
    if (sizes[id] === 0 || twinOf[upper] !== upper || twinOf[lower] !== lower) return 0;
    arcs += sizes[id];
    return labels.push({ upper: renamed[upper], lower: renamed[lower], differs, weight }) - 1;
  });
  return {
    ...fst,
    alphabet: new Alphabet(members, ranges),
    labels,
    graph: keepArcs(fst.graph, newId, arcs),
  };
}

/** Renames labels in place, dropping the arcs whose new label is 0. `count` of them remain. */
function keepArcs(graph: Graph, newId: readonly number[], count: number): Graph {
  const { stateCount, firstArc, label, target } = graph;
  let kept = 0;
  for (let state = 0, arc = 0; state < stateCount; state++) {
    for (const end = firstArc[state + 1]; arc < end; arc++) {
      if (newId[label[arc]] === 0) continue;
      label[kept] = newId[label[arc]];
      target[kept++] = target[arc];
    }
    firstArc[state + 1] = kept;
  }
  const isWasteful = 2 * count < label.length;
  return isWasteful
    ? { ...graph, label: label.slice(0, count), target: target.slice(0, count) }
    : graph;
}
