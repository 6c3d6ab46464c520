/** How a program sets the limit, and hears of progress. */
import { atLeast, checkOptions, checkValue, FUNCTION } from "../checks.js";
import { withLimit } from "./limit.js";
import { onProgress } from "./progress.js";

/** The bounds of `withBudget`, and who hears of the work. */
export interface Budget {
  /** The most states that any one machine may have while it is built. */
  readonly maxStates?: number | undefined;
  /** Called now and then during a long operation, with the states built so far. */
  readonly onWork?: ((states: number) => void) | undefined;
}

/** Runs `action` under `budget`, which ends when it returns. */
export function withBudget<T>(budget: Budget, action: () => T): T {
  checkOptions(budget, { maxStates: atLeast(1), onWork: FUNCTION });
  checkValue("the action", action, FUNCTION);
  return onProgress.during(budget.onWork ?? onProgress.value, () =>
    withLimit(budget.maxStates, action),
  );
}
