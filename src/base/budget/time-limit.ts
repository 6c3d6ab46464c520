/** The user's limit on time. It is a watch, so an inner limit cannot outlast an outer one. */
import type { Check } from "../checks.js";
import { RulecError } from "../errors.js";
import { asInterruption } from "./interruption.js";
import { task } from "./task.js";
import { watching } from "./watch.js";

export const SECONDS: Check = {
  expected: "a number above 0",
  accepts: (value) => typeof value === "number" && value > 0,
};

export class TimeOut extends RulecError {}

/** `spent` is how many of the seconds earlier work has used. */
export function withTimeLimit<T>(maxSeconds: number | undefined, action: () => T, spent = 0): T {
  if (!maxSeconds) return action();
  const deadline = performance.now() + 1000 * (maxSeconds - spent);
  return watching((now) => {
    if (now > deadline) throw asInterruption(timeOut(maxSeconds));
  }, action);
}

function timeOut(maxSeconds: number): TimeOut {
  const { name, span, step } = task.value;
  const where =
    (name ? ` in ${name}` : "") + (step ? ` at step ${step.number} of ${step.count}` : "");
  return new TimeOut("limit", `the time limit of ${maxSeconds} s ran out${where}`, {
    span,
    hint: "raise it with --max-seconds (maxSeconds in the library)",
  });
}
