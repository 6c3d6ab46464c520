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

/** Two counts of symbols, two table sizes, and the counts of states and arcs. */
const COUNT_BYTES = 20;
const HEADER_BYTES = COUNT_BYTES + 4 * (1 + OTHER_PROPERTIES);

/** The format has no magic number, so without HFST's header it is known by its shape. */
export function startsOptimized(bytes: Uint8Array, at: number): boolean {
  if (bytes.length < at + HEADER_BYTES) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset + at, HEADER_BYTES);
  for (let field = COUNT_BYTES; field < HEADER_BYTES; field += 4)
    if (view.getUint32(field, true) > 1) return false;
  const [inputCount, symbolCount] = [view.getUint16(0, true), view.getUint16(2, true)];
  return symbolCount > 0 && inputCount <= symbolCount && view.getUint32(4, true) > 0;
}
