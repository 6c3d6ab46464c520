/**
 * Trying something that is worth having only if it is cheap. An allowance is the library's own
 * affair: passing it is no error, and it neither changes the user's limit nor is ever taken for it.
 */
import { isTooLarge } from "./limit.js";
import { Scoped } from "./scoped.js";

/** The states that a machine may have in the attempts under way. */
export const allowance = new Scoped(Infinity);

/** The result of `action`, or nothing if it needs more than `states`, or than the limit. */
export function attemptWithin<T>(states: number, action: () => T): T | undefined {
  try {
    return allowance.during(Math.min(states, allowance.value), action);
  } catch (error) {
    if (isTooLarge(error)) return undefined;
    throw error;
  }
}
