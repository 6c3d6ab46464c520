/**
 * A time-out, or what a listener throws, must reach the caller as it is. It may look like any error
 * of the library's own, so it is marked, and whatever rewords an error or recovers from one asks here.
 */
const interruptions = /* @__PURE__ */ new WeakSet<object>();

/** Marks `error` and returns it. A primitive needs no mark, as the library throws none. */
export function asInterruption<T>(error: T): T {
  if (Object(error) === error) interruptions.add(error as object);
  return error;
}

export function isInterruption(error: unknown): boolean {
  return interruptions.has(error as object);
}
