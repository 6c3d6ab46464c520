/** What a stand-alone module knows of its machine. All of it is JSON, and no symbol is a key. */
import type { TextPolicy } from "../../text/policy.js";

/** The final weight, or null, and then the label and the target of each arc. */
export type StateRow = [finalWeight: number | null, ...arcs: number[]];

export type MachineTables = [
  classes: readonly (readonly string[])[],
  labels: [upper: number, lower: number, weight: number, differs: number][],
  states: StateRow[],
  policy: TextPolicy,
  packedRanges: number[],
];

/**
 * All that lookup could learn of a machine that gives each word at most one output. One pass goes
 * forward through the frontiers, and one goes back through their members.
 */
export type BimachineTables = [
  symbols: [name: string, symbolClass: number][],
  policy: TextPolicy,
  /** For each frontier: a final member or -1, and for each class a move (0 for none) and a frontier. */
  frontiers: number[][],
  /**
   * For each move and member: the member before, and what is written, as twice the number of a text,
   * plus one if the symbol read is copied before it. Move 0 leads into the first frontier.
   */
  moves: number[][],
  texts: string[],
  packedRanges: number[],
];
