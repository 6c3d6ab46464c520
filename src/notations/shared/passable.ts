/** The errors past which a check of a grammar, or a search for its files, goes on. */
import { isInterruption } from "../../base/budget/interruption.js";
import { RulecError } from "../../base/errors.js";

/** Going on past a limit could take for ever, as with a file that reads itself twice. */
export function isPassable(error: unknown): error is RulecError {
  return error instanceof RulecError && error.kind !== "limit" && !isInterruption(error);
}

export function passingErrors(onError: (error: RulecError) => void, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!isPassable(error)) throw error;
    onError(error);
  }
}
