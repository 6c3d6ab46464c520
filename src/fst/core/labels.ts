import { chargeStates } from "../../base/budget/charges.js";
import { tick } from "../../base/budget/watch.js";
import { type Alphabet, EPSILON } from "./alphabet.js";

/**
 * What an arc reads, writes and weighs. With two different classes it pairs any symbol of one with
 * any of the other. With the same class on both sides it copies a symbol, or, if `differs`, pairs
 * it with any other symbol of that class.
 */
export interface Label {
  readonly upper: number;
  readonly lower: number;
  readonly differs: boolean;
  readonly weight: number;
}

export type Side = "upper" | "lower";

export function opposite(side: Side): Side {
  return side === "upper" ? "lower" : "upper";
}

export function isCopy(label: Label): boolean {
  return label.upper === label.lower && !label.differs;
}

export function isSilent(label: Label): boolean {
  return label.upper === EPSILON && label.lower === EPSILON;
}

/** Orders labels by what they read and write, ignoring their weights. */
function comparePairs(a: Label, b: Label): number {
  return a.upper - b.upper || a.lower - b.lower || Number(a.differs) - Number(b.differs);
}

export function compareLabels(a: Label, b: Label): number {
  return comparePairs(a, b) || a.weight - b.weight;
}

export const SILENT: Label = { upper: EPSILON, lower: EPSILON, differs: false, weight: 0 };

/** Keys below this size on each side stay small integers, which a `Map` handles fastest. */
const SMALL_CLASSES = 1 << 14;

/** Numbers the labels of a machine under construction. Label 0 is epsilon. */
export class LabelTable {
  readonly labels: Label[] = [SILENT];
  private readonly ids = new Map<number | string, number>();

  constructor() {
    this.ids.set(0, 0);
  }

  id(upper: number, lower: number, weight = 0, differs = false): number {
    const key =
      weight === 0 && upper < SMALL_CLASSES && lower < SMALL_CLASSES
        ? (upper * SMALL_CLASSES + lower) * 2 + Number(differs)
        : `${upper} ${lower} ${weight} ${differs}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.labels.push({ upper, lower, differs, weight }) - 1;
      // A label costs as much memory as a state, and wide alphabets square their number.
      if (id > 1 << 20) chargeStates(id);
      this.ids.set(key, id);
    }
    return id;
  }

  idOf(label: Label): number {
    return this.id(label.upper, label.lower, label.weight, label.differs);
  }

  /** The labels that together pair every symbol of `upper` with every symbol of `lower`. */
  allPairs(alphabet: Alphabet, upper: number, lower: number, weight: number): number[] {
    tick();
    const ids = [this.id(upper, lower, weight)];
    if (upper === lower && alphabet.sizeOf(upper) > 1)
      ids.push(this.id(upper, lower, weight, true));
    return ids;
  }

  /** The labels that say over the classes of `fine` what `label` says over coarser ones. */
  refine(label: Label, fine: Alphabet, subclasses: (id: number) => readonly number[]): number[] {
    const { weight } = label;
    if (isCopy(label)) return subclasses(label.upper).map((id) => this.id(id, id, weight));
    const ids: number[] = [];
    for (const upper of subclasses(label.upper)) {
      for (const lower of subclasses(label.lower)) {
        if (upper !== lower) ids.push(this.id(upper, lower, weight));
        else if (fine.sizeOf(upper) > 1) ids.push(this.id(upper, lower, weight, true));
      }
    }
    return ids;
  }
}

/** The labels in their canonical order, and the place of each in it. */
export function sortLabels(labels: readonly Label[]): { sorted: Label[]; rank: number[] } {
  const order = labels.map((_, id) => id);
  // Epsilon stays first even beside silent labels of negative weight.
  order.sort((a, b) => (a === 0 || b === 0 ? a - b : compareLabels(labels[a], labels[b])));
  const rank = order.slice();
  order.forEach((id, place) => (rank[id] = place));
  return { sorted: order.map((id) => labels[id]), rank };
}

/** The sorted labels with upper class `c` are those from `result[c]` up to `result[c + 1]`. */
export function firstLabelByUpper(labels: readonly Label[], classCount: number): Int32Array {
  const first = new Int32Array(classCount + 1);
  for (let id = 0, upper = 0; upper <= classCount; upper++) {
    while (id < labels.length && labels[id].upper < upper) id++;
    first[upper] = id;
  }
  return first;
}

/** For each sorted label, the first one that differs from it in weight alone. */
export function firstOfSamePair(labels: readonly Label[]): number[] {
  let first = 0;
  return labels.map((label, id) => (first = comparePairs(label, labels[first]) === 0 ? first : id));
}
