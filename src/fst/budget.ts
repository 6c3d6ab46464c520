/**
 * The one size budget. It is charged where states, arcs and subsets are stored, so no operation
 * can forget it. It bounds each machine under construction, not the sum over a compilation.
 */
import { RulecError } from "./errors.js";

export const DEFAULT_MAX_STATES = 10_000_000;
/** Arcs, and members of subsets, that each allowed state pays for. */
const CELLS_PER_STATE = 12;
/** A small state limit should not refuse a small machine for having a wide alphabet. */
const MIN_CELLS = 1 << 20;
/** Arcs are indexed by 32-bit integers. */
const MAX_CELLS = 2 ** 30;
const STATES_PER_TICK = 1 << 14;

export interface Budget {
  /** The most states that any one machine may have while it is built. */
  readonly maxStates?: number | undefined;
  /** Called now and then during a long operation, with the states built so far. */
  readonly onWork?: ((states: number) => void) | undefined;
}

let maxStates = DEFAULT_MAX_STATES;
let onWork: Budget["onWork"];

/** Runs `action` under `budget`. Everything here is synchronous, so the scope is exact. */
export function withBudget<T>(budget: Budget, action: () => T): T {
  if (budget.maxStates !== undefined && !(budget.maxStates >= 1)) {
    throw new RulecError("invalid", "maxStates must be a positive number");
  }
  const outer = [maxStates, onWork] as const;
  maxStates = budget.maxStates ?? maxStates;
  onWork = budget.onWork ?? onWork;
  try {
    return action();
  } finally {
    [maxStates, onWork] = outer;
  }
}

export function chargeStates(count: number): void {
  if (count > maxStates) throw tooLarge(`${maxStates.toLocaleString("en")} states`);
  if ((count & (STATES_PER_TICK - 1)) === 0) onWork?.(count);
}

/** The capacity to which a store that needs `needed` cells should grow. */
export function chargeCells(needed: number): number {
  const limit = Math.min(MAX_CELLS, Math.max(MIN_CELLS, maxStates * CELLS_PER_STATE));
  if (needed > limit) throw tooLarge(`${limit.toLocaleString("en")} arcs or subset members`);
  return Math.min(limit, needed * 2);
}

function tooLarge(what: string): RulecError {
  return new RulecError("limit", `this needs a machine of more than ${what}`, {
    hint: "simplify the expression, or raise the limit with --max-states (maxStates in the library)",
  });
}
