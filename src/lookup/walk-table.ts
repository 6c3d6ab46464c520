/**
 * A machine laid out for the walk, in one array. A state gets its row when a word first reaches it,
 * so one word costs little, and rows that are used together lie together.
 */
import { EPSILON } from "../fst/core/alphabet.js";
import { arcCount, NOT_FINAL } from "../fst/core/graph.js";
import type { Oriented } from "./oriented.js";

/** A row has its state, where its arcs that read nothing end, and where all its arcs end. */
export const STATE = 0;
export const SILENT_END = 1;
export const ROW_END = 2;
export const ROW_HEAD = 3;
/**
 * Its arcs follow, one for each emission, in the order of the classes that they read. Where an arc
 * reads nothing, its label stands in place of the class if it has a flag. Until an arc is taken, its
 * target is `~state` and not a row.
 */
export const READ = 0;
export const LOOK_AHEAD = 1;
export const EMISSION = 2;
export const TARGET = 3;
export const ARC_SIZE = 4;

/** A look-ahead is a set of bits, in which several classes share each. The highest is in them all. */
const CLASS_BITS = 30;
const WORKED_OUT = 1 << 31;
const ANYTHING = -1;
const MAX_DEPTH = 100;

export class WalkTable {
  /** Replaced when it grows. */
  cells: Int32Array;
  /** The bit of each class. That of EPSILON stands for the end of the word. */
  readonly bits: Int32Array;
  length = 0;
  /** Each state's row plus one. */
  private readonly rows: Int32Array;
  private readonly lookAheads: Int32Array;

  constructor(private readonly machine: Oriented) {
    const { graph, reads } = machine;
    // Pages that are never written cost nothing.
    this.cells = new Int32Array(ROW_HEAD * graph.stateCount + ARC_SIZE * arcCount(graph));
    this.rows = new Int32Array(graph.stateCount);
    this.lookAheads = new Int32Array(graph.stateCount);
    this.bits = new Int32Array(machine.fst.alphabet.classCount);
    this.bits[EPSILON] = 1 << CLASS_BITS;
    let count = 0;
    for (const read of reads.toSorted()) this.bits[read] ||= 1 << (count++ % CLASS_BITS);
  }

  rowOf(state: number): number {
    return (this.rows[state] ||= this.layOut(state) + 1) - 1;
  }

  /** The row that an arc leads to, when it is first taken. */
  follow(arc: number): number {
    const row = this.rowOf(~this.cells[arc + TARGET]);
    return (this.cells[arc + TARGET] = row);
  }

  private layOut(state: number): number {
    const { graph, reads, flags, emissionsOf } = this.machine;
    const row = this.allot(ROW_HEAD);
    const arcs = this.sortedArcs(state);
    let silentEnd = this.length;
    for (let at = 0; at < arcs.length; at++) {
      const label = graph.label[arcs[at]];
      const target = graph.target[arcs[at]];
      const lookAhead = this.lookAheadOf(target, 0);
      for (let way = 0; way < emissionsOf[label].length; way++) {
        const arc = this.allot(ARC_SIZE);
        this.cells[arc + READ] = flags[label] ? label : reads[label];
        this.cells[arc + LOOK_AHEAD] = lookAhead;
        this.cells[arc + EMISSION] = emissionsOf[label][way];
        this.cells[arc + TARGET] = ~target;
      }
      if (reads[label] === EPSILON) silentEnd = this.length;
    }
    this.cells[row + STATE] = state;
    this.cells[row + SILENT_END] = silentEnd;
    this.cells[row + ROW_END] = this.length;
    return row;
  }

  private allot(size: number): number {
    if ((this.length += size) > this.cells.length) this.grow();
    return this.length - size;
  }

  private grow(): void {
    const grown = new Int32Array(2 * this.length);
    grown.set(this.cells);
    this.cells = grown;
  }

  private sortedArcs(state: number): number[] {
    const { machine } = this;
    const { graph, reads } = machine;
    const arcs: number[] = [];
    let isSorted = true;
    for (let arc = graph.firstArc[state], last = 0; arc < graph.firstArc[state + 1]; arc++) {
      if (machine.isWildcardFlag(state, arc)) continue;
      if (reads[graph.label[arc]] < last) isSorted = false;
      last = reads[graph.label[arc]];
      arcs.push(arc);
    }
    return isSorted ? arcs : arcs.sort((a, b) => reads[graph.label[a]] - reads[graph.label[b]]);
  }

  /**
   * What can be read next from a state, past any arcs that read nothing. Too many bits only cost
   * time, so a cycle or a very long run of such arcs gives them all.
   */
  private lookAheadOf(state: number, depth: number): number {
    const { lookAheads, bits } = this;
    if (lookAheads[state] !== 0) return lookAheads[state];
    if (depth === MAX_DEPTH) return ANYTHING;
    const { graph, reads } = this.machine;
    let lookAhead = WORKED_OUT | (graph.finalWeight[state] === NOT_FINAL ? 0 : bits[EPSILON]);
    lookAheads[state] = ANYTHING;
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const read = reads[graph.label[arc]];
      lookAhead |= read === EPSILON ? this.lookAheadOf(graph.target[arc], depth + 1) : bits[read];
    }
    return (lookAheads[state] = lookAhead);
  }
}
