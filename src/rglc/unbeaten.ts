import { PairTable } from "../base/collections/interning.js";
import type { Fst } from "../fst/core/fst.js";
import { arcCount, type Graph, GraphBuilder, NOT_FINAL } from "../fst/core/graph.js";
import { GraphAcceptor, reduce } from "../fst/reduce/acceptor.js";
import { BEATEN, Challenges, type LetterClasses, type Rivals } from "./challenges.js";
import { Preference } from "./preference.js";

/**
 * The heart of r-glc: `candidates - [rivals .o. preference].l`, as one subset construction. The
 * candidates are a deterministic graph, and their own rivals unless others are given. A state is
 * dropped as soon as a rival is certain to win.
 */
export function unbeaten(
  candidates: Graph,
  preference: Fst,
  letters: LetterClasses,
  rivals?: Rivals,
): Graph {
  const { firstArc, label, target, finalWeight } = candidates;
  const challenges = new Challenges(
    rivals ?? new GraphAcceptor(candidates),
    Preference.of(preference),
    letters,
  );
  const pairs = new PairTable();
  const out = new GraphBuilder(candidates.stateCount, arcCount(candidates));
  if (challenges.start === BEATEN) out.endState(NOT_FINAL);
  else pairs.intern(0, challenges.start);

  for (let id = 0; id < pairs.size; id++) {
    const state = pairs.first(id);
    const open = pairs.second(id);
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      const next = challenges.step(open, label[arc]);
      // A rival in the candidate's own state can end in every way that the candidate can.
      if (next === BEATEN || (!rivals && challenges.isDecidedFor(next, target[arc]))) continue;
      out.addArc(label[arc], pairs.intern(target[arc], next));
    }
    out.endState(finalWeight[state] === NOT_FINAL || challenges.winsAtEnd(open) ? NOT_FINAL : 0);
  }
  pairs.recycle();
  return reduce(out.build());
}
