/** The part of a lazy rule that the lower strings of another machine lead through. */
import { PairTable } from "../../base/collections/interning.js";
import {
  type Alphabet,
  BOUNDARY,
  commonRefinement,
  EPSILON,
  FIRST_NAMED_CLASS,
  OTHER,
  subclassesIn,
  superclassesIn,
} from "../core/alphabet.js";
import type { Explorer } from "../core/explorer.js";
import type { Fst, LabelledGraph } from "../core/fst.js";
import { ArcList } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { finish } from "../reduce/finish.js";

/** Walks both machines side by side, and copies each arc of the explorer's that the walk takes. */
export function arcsReached(
  first: Fst,
  explorer: Explorer,
  { alphabet, labels }: LabelledGraph,
): Fst {
  const { firstArc, label, target } = first.graph;
  const classesMeeting = overlappingClasses(first.alphabet, alphabet);
  const out = new ArcList();
  const table = new LabelTable();
  /** For each state of the copy, the explorer's. */
  const originals = [0];
  const copies = new Map([[0, 0]]);
  const copyOf = (original: number): number => {
    const known = copies.get(original);
    if (known !== undefined) return known;
    copies.set(original, originals.push(original) - 1);
    return out.addState();
  };
  /** A state of `first` and one of the copy. */
  const walked = new PairTable();
  /** A state of the copy and a class, once it has its arcs for that class. */
  const copied = new PairTable();
  const read = (copy: number, symbolClass: number, nextInFirst: number): void => {
    const known = copied.size;
    const isNew = copied.intern(copy, symbolClass) === known;
    explorer.read(originals[copy], symbolClass, (id, original) => {
      const next = copyOf(original);
      if (isNew) out.addArc(copy, table.idOf(labels[id]), next);
      walked.intern(nextInFirst, next);
    });
  };

  walked.intern(0, 0);
  for (let id = 0; id < walked.size; id++) {
    const [state, copy] = [walked.first(id), walked.second(id)];
    read(copy, EPSILON, state);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const { lower } = first.labels[label[arc]];
      if (lower === EPSILON) walked.intern(target[arc], copy);
      for (const symbolClass of classesMeeting[lower]) read(copy, symbolClass, target[arc]);
    }
  }
  originals.forEach((original, copy) => out.setFinal(copy, explorer.finalWeight(original)));
  return finish(alphabet, table.labels, out.build());
}

/** For each class of `from`, the classes of `to` with which it shares a symbol. */
function overlappingClasses(from: Alphabet, to: Alphabet): number[][] {
  if (from.hasRanges || to.hasRanges) {
    const joint = commonRefinement([from, to]);
    const [parts, inTo] = [subclassesIn(joint, from), superclassesIn(to, joint)];
    return from.named.map((_, id) =>
      id === EPSILON || id === BOUNDARY ? [] : [...new Set(parts(id).map((part) => inTo[part]))],
    );
  }
  const isUnknown = (symbol: string): boolean => from.classOf(symbol) === OTHER;
  const meetingOther = [...to.named.keys()].filter(
    (id) => id === OTHER || (id >= FIRST_NAMED_CLASS && to.named[id].some(isUnknown)),
  );
  return from.named.map((symbols, id) =>
    id === OTHER ? meetingOther : [...new Set(symbols.map((symbol) => to.classOf(symbol)))],
  );
}
