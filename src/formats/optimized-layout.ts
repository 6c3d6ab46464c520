/**
 * HFST's optimized-lookup format has two tables. A state with a choice of input symbols sits at
 * some cell `i` of the index table, and cell `i + 1 + s`, if it is marked `s`, points at its run of
 * transitions on `s`. Any other state sits in the transition table, just before its one run.
 * Flags share the run of epsilon.
 */

export const NO_SYMBOL = 0xffff;
export const NO_TARGET = 0xffffffff;
/** Added to a target that is a place in the transition table. */
export const IN_TRANSITIONS = 0x80000000;
/** The target that marks a final state, where no weight takes its place. */
export const FINAL = 1;
export const INDEX_CELL_BYTES = 6;
export const WEIGHTED_TRANSITION_BYTES = 12;
export const UNWEIGHTED_TRANSITION_BYTES = 8;
/** How many booleans follow "weighted" in the header. */
export const OTHER_PROPERTIES = 8;
