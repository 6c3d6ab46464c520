import { PairTable } from "../../base/collections/interning.js";
import type { Fst } from "../core/fst.js";
import type { GraphBuilder } from "../core/graph.js";
import { isCopy, type Label, LabelTable } from "../core/labels.js";

const UNKNOWN = -1;
const isNeutral = (label: Label): boolean => isCopy(label) && label.weight === 0;

/** The labels of a composition, made as its arcs need them. The operands share an alphabet. */
export class JoinedLabels {
  readonly table = new LabelTable();
  private readonly idsA: number[];
  private readonly idsB: number[];
  private readonly neutralA: boolean[];
  private readonly neutralB: boolean[];
  private readonly pairs = new PairTable();
  private readonly idsOfPair: number[][] = [];

  constructor(
    private readonly first: Fst,
    private readonly second: Fst,
  ) {
    this.idsA = first.labels.map(() => UNKNOWN);
    this.idsB = second.labels.map(() => UNKNOWN);
    this.neutralA = first.labels.map(isNeutral);
    this.neutralB = second.labels.map(isNeutral);
  }

  /** A label of the first operand, unchanged. */
  ofFirst(label: number): number {
    const id = this.idsA[label];
    return id === UNKNOWN ? (this.idsA[label] = this.table.idOf(this.first.labels[label])) : id;
  }

  ofSecond(label: number): number {
    const id = this.idsB[label];
    return id === UNKNOWN ? (this.idsB[label] = this.table.idOf(this.second.labels[label])) : id;
  }

  /** Adds the arcs that do what both labels do in turn. They agree on the class between them. */
  addArcs(out: GraphBuilder, labelA: number, labelB: number, target: number): void {
    if (this.neutralB[labelB]) out.addArc(this.ofFirst(labelA), target);
    else if (this.neutralA[labelA]) out.addArc(this.ofSecond(labelB), target);
    else for (const id of this.joined(labelA, labelB)) out.addArc(id, target);
  }

  private joined(labelA: number, labelB: number): number[] {
    const pair = this.pairs.intern(labelA, labelB);
    if (pair === this.idsOfPair.length)
      this.idsOfPair.push(this.join(this.first.labels[labelA], this.second.labels[labelB]));
    return this.idsOfPair[pair];
  }

  private join(a: Label, b: Label): number[] {
    const { table } = this;
    const { alphabet } = this.first;
    const weight = a.weight + b.weight;
    if (isCopy(a)) return [table.id(b.upper, b.lower, weight, b.differs)];
    if (isCopy(b)) return [table.id(a.upper, a.lower, weight, a.differs)];
    // In a class of two, changing a symbol twice can only bring it back.
    if (a.differs && b.differs && alphabet.sizeOf(a.upper) === 2)
      return [table.id(a.upper, a.upper, weight)];
    return table.allPairs(alphabet, a.upper, b.lower, weight);
  }
}
