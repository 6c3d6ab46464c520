/**
 * Composing many machines, in a good order. From left to right, every small rule would cost a pass
 * over the large result so far. So the rules after it are first composed with each other, as in a
 * binary counter, and such a group joins the result only once it is a fair share of its size.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { Alphabet, OTHER } from "../core/alphabet.js";
import { type Fst, type LabelledGraph, usesClass } from "../core/fst.js";
import { arcCount } from "../core/graph.js";
import { compose } from "./compose.js";

/** A group joins the result at an eighth of its size, and the group before it at half. */
const [SHARE_OF_RESULT, SHARE_OF_GROUP] = [1 / 8, 1 / 2];
/** Away from what the result lets through, rules can multiply without bound. */
const MAX_GROWTH = 2;
const ALWAYS_AFFORDABLE = 64;

export function composeMany(machines: readonly Fst[]): Fst {
  if (machines.length === 1) return machines[0];
  const counter = new Counter(machines[0]);
  for (const machine of machines.slice(1)) counter.add(machine);
  return knowingSymbolsOf(machines, counter.total());
}

class Counter {
  /** What has yet to join the result, in the cascade's order. Each is far smaller than the one before. */
  private readonly groups: Fst[] = [];

  constructor(private result: Fst) {}

  add(machine: Fst): void {
    this.groups.push(machine);
    while (this.isCarryDue()) this.carry();
  }

  total(): Fst {
    while (this.groups.length > 0) this.carry();
    return this.result;
  }

  private isCarryDue(): boolean {
    const [last, before] = [this.groups.at(-1), this.groups.at(-2)];
    const due = before ? SHARE_OF_GROUP * sizeOf(before) : SHARE_OF_RESULT * sizeOf(this.result);
    return !!last && sizeOf(last) >= due;
  }

  /** Joins the last group to what is before it. If that grows too much, the others go first. */
  private carry(): void {
    const last = this.groups.pop() as Fst;
    const before = this.groups.pop();
    if (!before) {
      this.result = compose(this.result, last);
      return;
    }
    const allowance = MAX_GROWTH * this.result.graph.stateCount + ALWAYS_AFFORDABLE;
    const joined = attemptWithin(allowance, () => compose(before, last));
    if (!joined) this.result = [...this.groups.splice(0), before].reduce(compose, this.result);
    this.groups.push(joined ?? last);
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
  const { alphabet } = fst;
  const lost = new Set(
    operands.flatMap((one) => one.alphabet.symbols().filter((symbol) => !alphabet.has(symbol))),
  );
  if (lost.size === 0) return fst;
  return {
    ...fst,
    alphabet: new Alphabet(alphabet.members.with(OTHER, [...alphabet.members[OTHER], ...lost])),
  };
}
