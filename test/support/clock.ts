import { vi } from "vitest";
import { lookSoon, watching } from "../../src/base/budget/watch.js";

/** Runs `action` with a clock that gains `milliseconds` each time that it is read. */
export function withRacingClock<T>(milliseconds: number, action: () => T): T {
  let now = 0;
  vi.stubGlobal("performance", { now: () => (now += milliseconds) });
  try {
    return action();
  } finally {
    vi.unstubAllGlobals();
  }
}

/** Makes every tick within `action` a report to the listeners that it sets up. */
export function reportingEveryTick<T>(action: () => T): T {
  return withRacingClock(1000, () => watching(lookSoon, action));
}
