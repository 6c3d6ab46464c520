/** What a stand-alone module knows of its machine. All of it is JSON, and no symbol is a key. */
import type { Flag } from "../../fst/flags/flags.js";
import type { Normalization } from "../../text/policy.js";

/** The final weight, or null, and then the label and the target of each arc. */
export type StateRow = [finalWeight: number | null, ...arcs: number[]];

/** The class read, 0 for none; the weight; and each text it may write, null to copy the input. */
export type LabelRow = [reads: number, weight: number, ...texts: (string | null)[]];

/** The machine as one direction sees it. */
export type SideTables = [
  labels: LabelRow[],
  symbols: [name: string, symbolClass: number][],
  flags: [label: number, flag: Flag][],
  /** The arcs on which `?` would make a flag up, each as `state * labels.length + label`. */
  barred: number[],
];

export type Tables = [
  states: StateRow[],
  normalize: Normalization,
  joinsMarks: boolean,
  down: SideTables,
  up: SideTables,
];
