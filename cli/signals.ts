/** A signal ends the process on the spot, which would leave a temporary file behind. */
import { runInNewContext } from "node:vm";

const OTHER_SIGNALS = ["SIGTERM", "SIGHUP"] as const;

/**
 * Runs `action`, which must be brief. An interrupt runs `cleanUp` and then ends the process.
 * Synchronous code has no way to learn of other signals, so they are ignored meanwhile.
 */
export function shielded(action: () => void, cleanUp: () => void): void {
  const ignore = (): void => undefined;
  for (const signal of OTHER_SIGNALS) process.on(signal, ignore);
  try {
    runInNewContext("action()", { action }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    cleanUp();
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED")
      process.kill(process.pid, "SIGINT");
    throw error;
  } finally {
    for (const signal of OTHER_SIGNALS) process.off(signal, ignore);
  }
}
