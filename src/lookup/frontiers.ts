/**
 * Determinises a machine's input side on demand. A frontier is the set of configurations that the
 * input so far can reach, and a member is a configuration's place in its frontier. Each move between
 * two frontiers is worked out once, in time linear in their arcs. After that it costs one table read.
 */
import { IntList } from "../base/collections/int-list.js";
import { PairTable, SetTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import type { Explorer } from "../fst/core/explorer.js";
import { EPSILON_LABEL, NOT_FINAL } from "../fst/core/graph.js";
import { EDGE_SIZE, MovePool, START } from "./moves.js";
import { Oriented } from "./oriented.js";

/** The frontier, and the move, after which no configuration is left. */
export const STUCK = -1;
/**
 * Each frontier has a row in one table: a mask, the frontier's number, and a cell for each value of
 * a class under that mask. Most frontiers of a lexicon read one or two classes, and short rows keep
 * the table in the processor's cache.
 */
const ROW_HEAD = 2;
/** A cell holds its class, the move on it, and the row that the move leads to. */
const CELL_SIZE = 3;
/** With more classes than this, a cell for each in every row would waste too much. */
const MAX_ROW_CELLS = 128;
/** A state that does not say which classes it reads is taken to read four. */
const SOME_CLASSES = 0b1111;

/** A member of a frontier whose state is final. */
export interface Ending {
  readonly member: number;
  readonly weight: number;
}

export class Frontiers {
  readonly moves = new MovePool();
  /** The move into frontier 0, which is where input starts. */
  readonly start: number;
  private readonly sets = new SetTable();
  private readonly endings: (Ending[] | undefined)[] = [];

  private readonly table = new IntList();
  private readonly rows = new IntList();
  private readonly widestRow: number;
  /** The cells of the classes that found their place in a row taken. */
  private readonly displaced = new PairTable();
  private readonly displacedCells = new IntList();

  /** The edges of the move being made: the source (a member, or ~configuration), emission, target. */
  private readonly edges = new IntList();
  /** Its configurations whose arcs that read nothing are still to be followed. */
  private readonly unclosed = new IntList();
  private readonly memberOf = new IntList();
  /** Where the arcs being taken come from. */
  private source = START;

  constructor(
    private readonly machine: Oriented,
    private readonly configurations: Explorer,
  ) {
    const { classCount } = machine.fst.alphabet;
    this.widestRow = classCount > MAX_ROW_CELLS ? 4 : 1 << (32 - Math.clz32(classCount - 1));
    this.sets.begin();
    this.take(EPSILON_LABEL, 0);
    this.start = this.recordMoveInto(this.closeFrontier());
  }

  /** Roughly how many integers the cache holds. */
  get footprint(): number {
    return this.moves.cells.length + this.table.length + this.configurations.footprint;
  }

  /**
   * The frontier after `count` classes, or STUCK. Each class is overwritten by the move made on it,
   * which halves the memory of a long line.
   */
  follow(classes: Int32Array, count: number): number {
    let table = this.table.data;
    let row = 0;
    for (let index = 0; index < count; index++) {
      const symbolClass = classes[index];
      let cell = row + ROW_HEAD + CELL_SIZE * (symbolClass & table[row]);
      if (table[cell] !== symbolClass) {
        cell = this.cellFor(row, cell, symbolClass);
        table = this.table.data;
      }
      if ((classes[index] = table[cell + 1]) === STUCK) return STUCK;
      row = table[cell + 2];
    }
    return table[row + 1];
  }

  /** The move on one class, or STUCK, and the frontier that it leads to. */
  moveFrom(frontier: number, symbolClass: number): [move: number, next: number] {
    const row = this.rows.data[frontier];
    let cell = row + ROW_HEAD + CELL_SIZE * (symbolClass & this.table.data[row]);
    if (this.table.data[cell] !== symbolClass) cell = this.cellFor(row, cell, symbolClass);
    const table = this.table.data;
    return [table[cell + 1], table[table[cell + 2] + 1]];
  }

  sizeOf(frontier: number): number {
    return this.sets.sizeOf(frontier);
  }

  endingsOf(frontier: number): readonly Ending[] {
    return (this.endings[frontier] ??= this.findEndings(frontier));
  }

  private findEndings(frontier: number): Ending[] {
    const { sets, configurations } = this;
    const endings: Ending[] = [];
    for (let member = 0; member < sets.sizeOf(frontier); member++) {
      const weight = configurations.finalWeight(sets.member(frontier, member));
      if (weight !== NOT_FINAL) endings.push({ member, weight });
    }
    return endings;
  }

  private cellFor(row: number, cell: number, symbolClass: number): number {
    const { table, displacedCells } = this;
    if (table.data[cell] !== EPSILON) {
      const id = this.displaced.intern(row, symbolClass);
      if (id < displacedCells.length) return displacedCells.data[id];
      displacedCells.push((cell = table.length));
      table.extendTo(cell + CELL_SIZE);
    }
    this.learn(cell, table.data[row + 1], symbolClass);
    return cell;
  }

  private learn(cell: number, frontier: number, symbolClass: number): void {
    const { sets, table } = this;
    sets.begin();
    for (this.source = 0; this.source < sets.sizeOf(frontier); this.source++)
      this.configurations.read(sets.member(frontier, this.source), symbolClass, this.take);
    const next = sets.pendingCount === 0 ? STUCK : this.closeFrontier();
    table.data[cell] = symbolClass;
    table.data[cell + 1] = next === STUCK ? STUCK : this.recordMoveInto(next);
    if (next !== STUCK) table.data[cell + 2] = this.rows.data[next];
  }

  /** Takes the arcs that read nothing, as far as they go, and returns the finished frontier. */
  private closeFrontier(): number {
    const { unclosed } = this;
    let classBits = 0;
    while (unclosed.length > 0) {
      this.source = ~unclosed.pop();
      classBits |= this.configurations.read(~this.source, EPSILON, this.take) ?? SOME_CLASSES;
    }
    const frontier = this.sets.intern();
    if (frontier === this.rows.length) this.addRow(classBits);
    return frontier;
  }

  /** `classBits` has a bit for each class that the frontier reads, modulo 32. */
  private addRow(classBits: number): void {
    const { table, rows } = this;
    let cells = this.widestRow;
    for (let half = 16; half > 0 && !(classBits & (classBits >>> half)); half >>= 1) {
      classBits = (classBits | (classBits >>> half)) & ((1 << half) - 1);
      cells = Math.min(cells, half);
    }
    rows.push(table.length);
    table.push(cells - 1);
    table.push(this.endings.push(undefined) - 1);
    table.extendTo(table.length + CELL_SIZE * cells);
  }

  private readonly take = (label: number, target: number): void => {
    const { edges } = this;
    const emissions = this.machine.emissionsOf[label];
    for (let at = 0; at < emissions.length; at++) {
      edges.push(this.source);
      edges.push(emissions[at]);
      edges.push(target);
      if (this.sets.add(target)) this.unclosed.push(target);
    }
  };

  /** Only now are the members' places known, since the frontier may have been met before. */
  private recordMoveInto(frontier: number): number {
    const { sets, moves, edges, memberOf } = this;
    for (let member = 0; member < sets.sizeOf(frontier); member++) {
      const configuration = sets.member(frontier, member);
      memberOf.extendTo(configuration + 1);
      memberOf.data[configuration] = member;
    }
    moves.begin(sets.sizeOf(frontier), edges.length / EDGE_SIZE);
    for (let at = 0; at < edges.length; at += EDGE_SIZE) {
      const source = edges.data[at];
      const from = source < 0 ? ~memberOf.data[~source] : source;
      moves.addEdge(from, edges.data[at + 1], memberOf.data[edges.data[at + 2]]);
    }
    edges.length = 0;
    return moves.end();
  }
}
