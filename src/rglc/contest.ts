/** What r-glc needs to judge candidates by: a preference, and the rivals that may beat them. */
import type { Graph } from "../fst/core/graph.js";
import { type Acceptor, acceptorOf } from "../fst/reduce/acceptor.js";
import { type Outlooks, outlooksOf } from "./outlooks.js";
import type { LetterClasses, Preference } from "./preference.js";

export interface Contest {
  readonly preference: Preference;
  readonly letters: LetterClasses;
  readonly rivals: Rivals;
}

export interface Rivals extends Acceptor {
  /** Whether they are the candidates themselves, state for state. */
  readonly areCandidates?: boolean;
  /** What stands for them once the preference is indifferent. */
  readonly outlooks?: Outlooks | undefined;
  /** Whether every way in which a candidate can go on is open to the rival too. */
  acceptsAnyRest?(state: number): boolean;
}

/** Candidates as each other's rivals. Only those that are built can have outlooks. */
export function contestAmong(
  candidates: Graph | Acceptor,
  { preference, letters }: Omit<Contest, "rivals">,
): Contest {
  const isBuilt = "stateCount" in candidates;
  const acceptor = isBuilt ? acceptorOf(candidates) : candidates;
  const rivals: Rivals = {
    step: (state, letter) => acceptor.step(state, letter),
    isFinal: (state) => acceptor.isFinal(state),
    areCandidates: true,
    outlooks: isBuilt ? outlooksOf(candidates, preference, letters) : undefined,
  };
  return { preference, letters, rivals };
}
