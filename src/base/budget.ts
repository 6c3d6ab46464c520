/**
 * The one size budget. It is charged where states, arcs and subsets are stored, so no operation
 * can forget it, and a charge costs one comparison. It bounds each machine under construction, not
 * the sum over a compilation.
 */
import { atLeast, checkOptions, checkValue, FUNCTION } from "./checks.js";
import { RulecError } from "./errors.js";
import { withCommas } from "./numerals.js";

const DEFAULT_MAX_STATES = 10_000_000;
/** Memory costs nothing until it is touched, so growing in large steps only saves copying. */
export const GROWTH = 4;
/** Arcs, and members of subsets, that each allowed state pays for. */
const ARCS_PER_STATE = 25;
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
/** The limit that a caller asked for, if any did. */
let chosenLimit: number | undefined;
let onWork: Budget["onWork"];

/** Runs `action` under `budget`. Everything here is synchronous, so the scope is exact. */
export function withBudget<T>(budget: Budget, action: () => T): T {
  checkOptions(budget, { maxStates: atLeast(1), onWork: FUNCTION });
  checkValue("the action", action, FUNCTION);
  const outer = [maxStates, chosenLimit, onWork] as const;
  maxStates = budget.maxStates ?? maxStates;
  chosenLimit = budget.maxStates ?? chosenLimit;
  onWork = budget.onWork ?? onWork;
  try {
    return action();
  } finally {
    [maxStates, chosenLimit, onWork] = outer;
  }
}

export function stateLimit(): number {
  return maxStates;
}

export type KeptBudget = <T>(action: () => T) => T;

/** For work that is put off: it runs under the present limit, unless its caller chooses another. */
export function keepBudget(): KeptBudget {
  const kept = chosenLimit;
  return (action) => withBudget({ maxStates: chosenLimit ?? kept }, action);
}

export function isOverBudget(error: unknown): boolean {
  return error instanceof RulecError && error.kind === "limit";
}

/** Runs `action` under a tighter limit, and gives nothing if it needs more. */
export function attemptWithin<T>(states: number, action: () => T): T | undefined {
  try {
    return withBudget({ maxStates: Math.min(states, maxStates) }, action);
  } catch (error) {
    if (isOverBudget(error)) return undefined;
    throw error;
  }
}

export function chargeStates(count: number): void {
  if (count > maxStates) throw tooLarge(`${withCommas(maxStates)} states`);
  if ((count & (STATES_PER_TICK - 1)) === 0) onWork?.(count);
}

/** The capacity to which a store that needs room for `needed` arcs should grow. */
export function chargeArcs(needed: number): number {
  return charge(needed, ARCS_PER_STATE, "arcs");
}

/** The same for other stores, of which the largest hold the members of subsets. */
export function chargeCells(needed: number): number {
  return charge(needed, CELLS_PER_STATE, "arcs or subset members");
}

function charge(needed: number, perState: number, what: string): number {
  const limit = Math.min(MAX_CELLS, Math.max(MIN_CELLS, maxStates * perState));
  if (needed > limit) throw tooLarge(`${withCommas(limit)} ${what}`);
  return Math.min(limit, needed * GROWTH);
}

function tooLarge(what: string): RulecError {
  return new RulecError("limit", `this needs a machine of more than ${what}`, {
    hint: "simplify the expression, or raise the limit with --max-states (maxStates in the library)",
  });
}
