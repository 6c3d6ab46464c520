/**
 * Looking at the clock during long work. Loops count their work with `tick`, and every so often the
 * watches in force are shown the time. With no watch, a tick is one comparison.
 *
 * A watch may throw, or call the library, so tick only where a charge could be made too: with no
 * lasting table half changed, and no shared buffer in use.
 */
import { Scoped } from "./scoped.js";

/** A unit is about the work of one arc, so this takes well under a millisecond. */
const WORK_PER_LOOK = 1 << 13;
/** What to count for a token, a line, an entry or the like. */
export const WORK_PER_ITEM = 16;

interface Watch {
  /** Is given the time in milliseconds, and the states of the machine that grew last. */
  readonly look: (now: number, states: number) => void;
  readonly outer: Watch | undefined;
  workLeft: number;
  states: number;
}

/** The innermost watch, which counts for them all. */
export const watch = /* @__PURE__ */ new Scoped<Watch | undefined>(undefined);

export function tick(work = 1): void {
  const { value } = watch;
  if (value !== undefined && (value.workLeft -= work) < 0) showTime(value);
}

function showTime(innermost: Watch): void {
  const now = performance.now();
  innermost.workLeft = WORK_PER_LOOK;
  for (let one: Watch | undefined = innermost; one; one = one.outer)
    one.look(now, innermost.states);
}

/** Makes the next tick look at the clock. */
export function lookSoon(): void {
  if (watch.value) watch.value.workLeft = 0;
}

/** Adds a watch to those in force. */
export function watching<T>(look: Watch["look"], action: () => T): T {
  const outer = watch.value;
  const inner = { look, outer, workLeft: outer?.workLeft ?? WORK_PER_LOOK, states: 0 };
  try {
    return watch.during(inner, action);
  } finally {
    // Otherwise many short actions would leave the outer watches blind.
    if (outer) outer.workLeft = inner.workLeft;
  }
}
