/**
 * The user's limit: how many states any one machine may have while it is built. It is no bound on
 * the sum over a compilation. Passing it is an error.
 */
import { RulecError } from "../errors.js";
import { isInterruption } from "./interruption.js";
import { Scoped } from "./scoped.js";

export const DEFAULT_MAX_STATES = 10_000_000;

/** The limit that a caller has asked for, if any has. */
export const chosenLimit = new Scoped<number | undefined>(undefined);

export function stateLimit(): number {
  return chosenLimit.value ?? DEFAULT_MAX_STATES;
}

/** With no `maxStates`, the limit stays as it is. */
export function withLimit<T>(maxStates: number | undefined, action: () => T): T {
  return chosenLimit.during(maxStates ?? chosenLimit.value, action);
}

/** The same, but a limit that is chosen already comes first. */
export function withFallbackLimit<T>(maxStates: number | undefined, action: () => T): T {
  return chosenLimit.during(chosenLimit.value ?? maxStates, action);
}

export function isTooLarge(error: unknown): boolean {
  return error instanceof RulecError && error.kind === "limit" && !isInterruption(error);
}
