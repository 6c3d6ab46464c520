/**
 * A compile is mostly over before V8's optimiser is. With less inlining the optimiser gets to more
 * functions in time, which saves about a fifth.
 */
import { builtIn } from "./built-in.js";

/** V8 complains of a flag that it does not know, so this lists the releases of Node that do. */
const KNOWN_RELEASES = /^2[0-4]\./;
/** Asking takes a few milliseconds, so a short compile is left alone. */
const SHORT_MS = 10;
const FOR_COMPILING = ["--max-inlined-bytecode-size-cumulative=200", "--no-turbo-loop-peeling"];
/** Lookup runs long enough for these, and cached bytecode is accepted only under them. */
const DEFAULTS = ["--max-inlined-bytecode-size-cumulative=920", "--turbo-loop-peeling"];

let started: number | undefined;
let isTuned = false;

export function tunedForCompiling<T>(action: () => T): T {
  started = Date.now();
  try {
    return action();
  } finally {
    if (isTuned) setFlags(DEFAULTS);
    [started, isTuned] = [undefined, false];
  }
}

/** Called now and then during a compile. */
export function tuneIfSlow(now: number): void {
  if (isTuned || started === undefined || now - started < SHORT_MS) return;
  isTuned = true;
  setFlags(FOR_COMPILING);
}

function setFlags(flags: readonly string[]): void {
  if (!KNOWN_RELEASES.test(process.versions.node)) return;
  for (const flag of flags) builtIn("v8").setFlagsFromString(flag);
}
