import { withTimeLimit } from "../src/base/budget/time-limit.js";

/** Makes several pieces of work share one time limit. Waiting for input between them is free. */
export class Stopwatch {
  private seconds = 0;

  within<T>(maxSeconds: number | undefined, action: () => T): T {
    const started = performance.now();
    try {
      return withTimeLimit(maxSeconds, action, this.seconds);
    } finally {
      this.seconds += (performance.now() - started) / 1000;
    }
  }

  reset(): void {
    this.seconds = 0;
  }
}
