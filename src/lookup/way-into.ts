import type { Frontiers } from "./frontiers.js";
import { EDGE_SIZE, EMISSION, FROM, SIBLING, START } from "./moves.js";
import type { Oriented } from "./oriented.js";

/** How one move reaches a member of its frontier, with the arcs that read nothing folded in. */
export interface Way {
  /** A member of the frontier before, or 0 for the move into the first frontier. */
  readonly before: number;
  /** Whether the symbol read is copied. `written` comes after it. */
  readonly copies: boolean;
  readonly written: string;
  readonly isOnly: boolean;
}

/** The way along first edges. */
export function wayInto(
  machine: Oriented,
  frontiers: Frontiers,
  move: number,
  member: number,
): Way {
  const pool = frontiers.moves.cells.data;
  for (let written = "", isOnly = true; ;) {
    const edge = move + EDGE_SIZE * member;
    const from = pool[edge + FROM];
    const { text } = machine.emissions[pool[edge + EMISSION]];
    written = (text ?? "") + written;
    isOnly &&= pool[edge + SIBLING] === 0;
    if (from >= 0)
      return { before: from === START ? 0 : from, copies: text === undefined, written, isOnly };
    member = ~from;
  }
}
