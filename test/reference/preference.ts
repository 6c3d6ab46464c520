/**
 * A directed arrow read as a preference among cuts. With the grain this agrees with the leftmost
 * and longest conditions; against the grain it is the definition.
 */

import { isBetterLength } from "./conditions.js";
import { type Cut, isCopy, lengthOf, type Piece } from "./cuts.js";
import { type Directed, meaningOf, type Rule, type Side, SIDES } from "./syntax.js";

/** Whether the rule reads the lower side in the direction that its scan has yet to reach. */
export function runsAgainstTheGrain({ arrow, operator, contexts }: Rule): boolean {
  const { directed } = meaningOf(arrow);
  if (!directed || contexts.length === 0) return false;
  const ahead: readonly Side[] = SIDES[operator][directed.from === "left" ? "right" : "left"];
  return ahead.includes("lower");
}

function beats(piece: Piece, other: Piece, directed: Directed): boolean {
  return !isCopy(piece) && (isCopy(other) || isBetterLength(piece, other, directed));
}

/**
 * The cuts that lose to no other at the first piece in which the two differ. Cuts are grouped by
 * the pieces that they share, which spares comparing every two.
 */
export function preferredCuts(cuts: Cut[], directed: Directed, shared = 0): Cut[] {
  if (cuts.length <= 1) return cuts;
  const branches = new Map<string, { piece: Piece; cuts: Cut[] }>();
  for (const cut of cuts) {
    const piece = cut.pieces.at(directed.from === "left" ? shared : -1 - shared);
    // Without insertions, cuts that share all the pieces of one of them end together.
    if (!piece) return cuts;
    const key = `${isCopy(piece)} ${lengthOf(piece)} ${piece.lower}`;
    const branch = branches.get(key) ?? { piece, cuts: [] };
    branch.cuts.push(cut);
    branches.set(key, branch);
  }
  const all = [...branches.values()];
  return all
    .filter(({ piece }) => !all.some((rival) => beats(rival.piece, piece, directed)))
    .flatMap((branch) => preferredCuts(branch.cuts, directed, shared + 1));
}
