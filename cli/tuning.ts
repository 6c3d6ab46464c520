/**
 * A compile is mostly over before V8's optimiser is, and on few cores the two compete. With less
 * inlining, and fewer functions in its queue, the optimiser gets to the hottest in time.
 */
import { watching } from "../src/base/budget/watch.js";
import { builtIn } from "./built-in.js";

/** Asking takes a few milliseconds, so a short compile is left alone. */
const SHORT_MS = 10;
/**
 * Each flag for compiling, its default, and the last release of Node known to have it, since V8
 * complains of others. Lookup runs long enough for the defaults, and cached bytecode needs them.
 */
const FLAGS = [
  ["--max-inlined-bytecode-size-cumulative=200", "--max-inlined-bytecode-size-cumulative=920", 24],
  ["--no-turbo-loop-peeling", "--turbo-loop-peeling", 24],
  ["--no-parallel-scavenge", "--parallel-scavenge", 20],
  ["--interrupt-budget=130000", "--interrupt-budget=67584", 20],
] as const;

export function tunedForCompiling<T>(action: () => T): T {
  const started = performance.now();
  let isTuned = false;
  const tuneIfSlow = (now: number): void => {
    if (isTuned || now - started < SHORT_MS) return;
    isTuned = true;
    setFlags("compiling");
  };
  try {
    return watching(tuneIfSlow, action);
  } finally {
    if (isTuned) setFlags("default");
  }
}

function setFlags(use: "compiling" | "default"): void {
  for (const [tuned, usual, lastRelease] of FLAGS)
    if (parseInt(process.versions.node) <= lastRelease)
      builtIn("v8").setFlagsFromString(use === "compiling" ? tuned : usual);
}
