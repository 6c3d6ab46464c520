/** How a program sets the limits, and hears of progress. */
import { atLeast, type Check, checkOptions, checkValue, FUNCTION } from "../checks.js";
import { withLimit } from "./limit.js";
import { type Progress, withProgress, withWorkTold } from "./progress.js";
import { SECONDS, withTimeLimit } from "./time-limit.js";

/** The bounds of `withBudget`, and who hears of the work. */
export interface Budget {
  /** The most states that any one machine may have while it is built. The default is ten million. */
  readonly maxStates?: number | undefined;
  /** The most time that the call may take. It then fails with an error of kind `limit`. */
  readonly maxSeconds?: number | undefined;
  /** Called several times a second. What it throws ends the call, and comes out as it is. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Like `onProgress`, but told only the states so far of the machine that is growing. */
  readonly onWork?: ((states: number) => void) | undefined;
}

export const BUDGET_CHECKS: Readonly<Record<keyof Budget, Check>> = {
  maxStates: /* @__PURE__ */ atLeast(1),
  maxSeconds: SECONDS,
  onProgress: FUNCTION,
  onWork: FUNCTION,
};

/** Runs `action` under `budget`, which ends when it returns. */
export function withBudget<T>(budget: Budget, action: () => T): T {
  checkOptions(budget, BUDGET_CHECKS);
  checkValue("the action", action, FUNCTION);
  return withinBudget(budget, action);
}

/** @internal The same, for options that have passed `BUDGET_CHECKS`. */
export function withinBudget<T>(options: Budget, action: () => T): T {
  const { maxStates, maxSeconds, onProgress, onWork } = options;
  return withTimeLimit(maxSeconds, () =>
    withWorkTold(onWork, () => withProgress(onProgress, () => withLimit(maxStates, action))),
  );
}
