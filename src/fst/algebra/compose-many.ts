/**
 * Composing many machines, in a good order. From left to right, every small rule would cost a pass
 * over the large result so far. So the rules after it are first composed with each other, as in a
 * binary counter, and such a group joins the result only once it is a fair share of its size.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { naming, OTHER, withRangesIn } from "../core/alphabet.js";
import { type Fst, type LabelledGraph, usesClass } from "../core/fst.js";
import { arcCount } from "../core/graph.js";
import { compose } from "./compose.js";

/** A group joins the result at an eighth of its size, and the group before it at half. */
const [SHARE_OF_RESULT, SHARE_OF_GROUP] = [1 / 8, 1 / 2];
/** Away from what the result lets through, rules can multiply without bound. */
const MAX_GROWTH = 2;
const ALWAYS_AFFORDABLE = 64;

/** Runs the composition by which the machine of a given index joins the others. */
export type Joiner = <T>(step: number, join: () => T) => T;

export const UNWATCHED: Joiner = (_, join) => join();

export function composeMany(machines: readonly Fst[], joiner = UNWATCHED): Fst {
  if (machines.length === 1) return machines[0];
  return knowingSymbolsOf(machines, new Counter(machines, joiner).total());
}

/** The composition of the machines from index `first` to index `last`. */
interface Group {
  readonly fst: Fst;
  readonly first: number;
  readonly last: number;
}

class Counter {
  private result: Fst;
  /** What has yet to join the result, in the cascade's order. Each is far smaller than the one before. */
  private readonly groups: Group[] = [];

  constructor(
    private readonly machines: readonly Fst[],
    private readonly joiner: Joiner,
  ) {
    this.result = machines[0];
  }

  total(): Fst {
    for (let step = 1; step < this.machines.length; step++) {
      this.groups.push({ fst: this.machines[step], first: step, last: step });
      while (this.isCarryDue()) this.carry();
    }
    while (this.groups.length > 0) this.carry();
    return this.result;
  }

  private isCarryDue(): boolean {
    const [last, before] = [this.groups.at(-1)?.fst, this.groups.at(-2)?.fst];
    const due = before ? SHARE_OF_GROUP * sizeOf(before) : SHARE_OF_RESULT * sizeOf(this.result);
    return !!last && sizeOf(last) >= due;
  }

  /** Joins the last group to what is before it. If that grows too much, the others go first. */
  private carry(): void {
    const last = this.groups.pop() as Group;
    const before = this.groups.pop();
    if (!before) return this.addToResult(last);
    const allowance = MAX_GROWTH * this.result.graph.stateCount + ALWAYS_AFFORDABLE;
    const fst = this.attempt(last.last, allowance, before.fst, last.fst);
    if (!fst) for (const group of [...this.groups.splice(0), before]) this.addToResult(group);
    this.groups.push(fst ? { fst, first: before.first, last: last.last } : last);
  }

  /** A group that passes the limit is taken apart, to find the step that is to blame. */
  private addToResult({ fst, first, last }: Group): void {
    const atOnce = first < last && this.attempt(last, Infinity, this.result, fst);
    if (atOnce) this.result = atOnce;
    else
      for (let step = first; step <= last; step++)
        this.result = this.joiner(step, () => compose(this.result, this.machines[step]));
  }

  private attempt(step: number, allowance: number, first: Fst, second: Fst): Fst | undefined {
    return this.joiner(step, () => attemptWithin(allowance, () => compose(first, second)));
  }
}

function sizeOf({ graph }: Fst): number {
  return arcCount(graph) + graph.stateCount;
}

/**
 * A machine without `?` forgets its unused symbols. This gives a composition those of all its
 * operands, so that which ones it knows is the same in whatever order they were composed.
 */
export function knowingSymbolsOf(operands: readonly LabelledGraph[], fst: Fst): Fst {
  if (!usesClass(fst, OTHER)) return fst;
  const named = naming(
    operands.flatMap((one) => one.alphabet.symbols()),
    fst.alphabet,
  );
  const alphabet = operands.reduce(
    (known, one) => withRangesIn(OTHER, one.alphabet.ranges, known),
    named,
  );
  return alphabet === fst.alphabet ? fst : { ...fst, alphabet };
}
