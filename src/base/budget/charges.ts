/**
 * Where work is counted: against the user's limit (`limit.ts`), against the allowance of an attempt
 * (`speculation.ts`), and towards the next look at the clock (`watch.ts`). The stores of states, arcs and subsets make
 * these charges, so no operation can forget them. A charge costs a few comparisons.
 */
import { RulecError } from "../errors.js";
import { withCommas } from "../numerals.js";
import { chosenLimit, DEFAULT_MAX_STATES, stateLimit } from "./limit.js";
import { tellOfWork } from "./progress.js";
import { allowance } from "./speculation.js";
import { tick, watch } from "./watch.js";

/** Memory costs nothing until it is touched, so growing in large steps only saves copying. */
export const GROWTH = 4;
/** Arcs, and members of subsets, that each allowed state pays for. */
const ARCS_PER_STATE = 25;
const CELLS_PER_STATE = 12;
/** A small state limit should not refuse a small machine for having a wide alphabet. */
const MIN_CELLS = 1 << 20;
/** Arcs are indexed by 32-bit integers. */
const MAX_CELLS = 2 ** 30;
const STATES_PER_REPORT = 1 << 14;
const WORK_PER_STATE = 4;

export function chargeStates(count: number): void {
  if (count > (chosenLimit.value ?? DEFAULT_MAX_STATES) || count > allowance.value)
    throw tooLarge(mostStates(), "states");
  if (watch.value === undefined) return;
  watch.value.states = count;
  if ((count & (STATES_PER_REPORT - 1)) === 0) tellOfWork.value?.(count);
  tick(WORK_PER_STATE);
}

/** The capacity to which a store that needs room for `needed` arcs should grow. */
export function chargeArcs(needed: number): number {
  return charge(needed, ARCS_PER_STATE, "arcs");
}

/** The same for other stores, of which the largest hold the members of subsets. */
export function chargeCells(needed: number): number {
  return charge(needed, CELLS_PER_STATE, "arcs or subset members");
}

function mostStates(): number {
  return Math.min(stateLimit(), allowance.value);
}

function charge(needed: number, perState: number, what: string): number {
  const most = Math.min(MAX_CELLS, Math.max(MIN_CELLS, mostStates() * perState));
  if (needed > most) throw tooLarge(most, what);
  return Math.min(most, needed * GROWTH);
}

function tooLarge(most: number, what: string): RulecError {
  return new RulecError("limit", `this needs a machine of more than ${withCommas(most)} ${what}`, {
    hint: "simplify the expression, or raise the limit with --max-states (maxStates in the library)",
  });
}
