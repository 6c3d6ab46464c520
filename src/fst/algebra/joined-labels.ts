import { PairTable } from "../../base/collections/interning.js";
import { subclassesIn } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import type { GraphBuilder } from "../core/graph.js";
import { isCopy, type Label, LabelTable } from "../core/labels.js";

const UNKNOWN = -1;
const isNeutral = (label: Label): boolean => isCopy(label) && label.weight === 0;

/**
 * The labels of a composition, made as its arcs need them. They have the first operand's classes,
 * which may be finer than the second's, so that the second need not be copied.
 */
export class JoinedLabels {
  readonly table = new LabelTable();
  private readonly subclasses: (id: number) => readonly number[];
  private readonly idsA: number[];
  private readonly idsB: (number[] | undefined)[];
  private readonly neutralB: boolean[];
  private readonly pairs = new PairTable();
  private readonly idsOfPair: number[][] = [];

  constructor(
    private readonly first: Fst,
    private readonly second: Fst,
  ) {
    this.subclasses = subclassesIn(first.alphabet, second.alphabet);
    this.idsA = first.labels.map(() => UNKNOWN);
    this.idsB = second.labels.map(() => undefined);
    this.neutralB = second.labels.map(isNeutral);
  }

  /** A label of the first operand, unchanged. */
  ofFirst(label: number): number {
    const id = this.idsA[label];
    return id === UNKNOWN ? (this.idsA[label] = this.table.idOf(this.first.labels[label])) : id;
  }

  /** Adds the arcs that do what a label of the second operand does. */
  addSecond(out: GraphBuilder, label: number, target: number): void {
    const ids = (this.idsB[label] ??= this.table.refine(
      this.second.labels[label],
      this.first.alphabet,
      this.subclasses,
    ));
    for (let at = 0; at < ids.length; at++) out.addArc(ids[at], target);
  }

  /** Adds the arcs that do what both labels do in turn. The second reads what the first writes. */
  addBoth(out: GraphBuilder, labelA: number, labelB: number, target: number): void {
    if (this.neutralB[labelB]) return out.addArc(this.ofFirst(labelA), target);
    const pair = this.pairs.intern(labelA, labelB);
    if (pair === this.idsOfPair.length)
      this.idsOfPair.push(this.join(this.first.labels[labelA], this.second.labels[labelB]));
    const ids = this.idsOfPair[pair];
    for (let at = 0; at < ids.length; at++) out.addArc(ids[at], target);
  }

  private join(a: Label, b: Label): number[] {
    const { table } = this;
    const { alphabet } = this.first;
    const weight = a.weight + b.weight;
    if (isCopy(b)) return [table.id(a.upper, a.lower, weight, a.differs)];
    const ids: number[] = [];
    for (const lower of this.subclasses(b.lower)) {
      const differs = lower === a.lower;
      const size = alphabet.sizeOf(lower);
      if (differs && size === 1) continue;
      if (isCopy(a)) ids.push(table.id(a.upper, lower, weight, differs));
      // In a class of two, changing a symbol twice can only bring it back.
      else if (a.differs && differs && size === 2) ids.push(table.id(lower, lower, weight));
      else ids.push(...table.allPairs(alphabet, a.upper, lower, weight));
    }
    return ids;
  }
}
