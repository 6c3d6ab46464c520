/**
 * Determinises a machine's input side on demand. A frontier is the set of configurations that the
 * input so far can reach, and a member is a configuration's place in its frontier. Each move between
 * two frontiers is worked out once, in time linear in their arcs. After that it costs one table read.
 */
import { IntList } from "../base/collections/int-list.js";
import { PairTable, SetTable } from "../base/collections/interning.js";
import { EPSILON } from "../fst/core/alphabet.js";
import { NOT_FINAL, seekArc } from "../fst/core/graph.js";
import { firstLabelByUpper } from "../fst/core/labels.js";
import { BLOCKED, Configurations } from "./configurations.js";
import { EDGE_SIZE, MovePool, START } from "./moves.js";
import { Oriented } from "./oriented.js";

/** The frontier, and the move, after which no configuration is left. */
export const STUCK = -1;
const NOT_LEARNT = 0;
/** With more classes than this, a dense row of the table for each frontier would waste too much. */
const MAX_DENSE_CLASSES = 128;

/** A member of a frontier whose state is final. */
export interface Ending {
  readonly member: number;
  readonly weight: number;
}

export class Frontiers {
  readonly moves = new MovePool();
  /** The move into frontier 0, which is where input starts. */
  readonly start: number;
  private readonly configurations: Configurations;
  private readonly sets = new SetTable();
  private readonly endings: (Ending[] | undefined)[] = [];

  /** Two cells for each frontier and class: the move, and the frontier that it leads to. */
  private readonly table = new IntList();
  private readonly classCount: number;
  private readonly sparseCells: PairTable | undefined;
  /** Arcs are sorted by their upper side, so they can be searched only when that is read. */
  private readonly firstLabelOfClass: Int32Array | undefined;

  /** The edges of the move being made: the source (a member, or ~configuration), emission, target. */
  private readonly edges = new IntList();
  /** Its configurations whose arcs that read nothing are still to be followed. */
  private readonly unclosed = new IntList();
  private readonly memberOf = new IntList();

  constructor(private readonly machine: Oriented) {
    const { alphabet, labels } = machine.fst;
    this.configurations = new Configurations(machine);
    this.classCount = alphabet.classCount;
    if (this.classCount > MAX_DENSE_CLASSES) this.sparseCells = new PairTable();
    if (machine.side === "upper")
      this.firstLabelOfClass = firstLabelByUpper(labels, this.classCount);
    this.sets.begin();
    this.addEdge(START, 0, 0);
    this.start = this.recordMoveInto(this.closeFrontier());
  }

  /** Roughly how many integers the cache holds. */
  get footprint(): number {
    return this.moves.cells.length + this.table.length;
  }

  /**
   * The frontier after `count` classes, or STUCK. Each class is overwritten by the move made on it,
   * which halves the memory of a long line.
   */
  follow(classes: Int32Array, count: number): number {
    const { table, classCount, sparseCells } = this;
    let frontier = 0;
    for (let index = 0; index < count; index++) {
      const symbolClass = classes[index];
      const cell =
        2 *
        (sparseCells
          ? sparseCells.intern(frontier, symbolClass)
          : frontier * classCount + symbolClass);
      if (cell >= table.length || table.data[cell] === NOT_LEARNT)
        this.learn(cell, frontier, symbolClass);
      const move = table.data[cell];
      if (move === STUCK) return STUCK;
      classes[index] = move;
      frontier = table.data[cell + 1];
    }
    return frontier;
  }

  sizeOf(frontier: number): number {
    return this.sets.sizeOf(frontier);
  }

  endingsOf(frontier: number): readonly Ending[] {
    return (this.endings[frontier] ??= this.findEndings(frontier));
  }

  private findEndings(frontier: number): Ending[] {
    const { sets, configurations, machine } = this;
    const endings: Ending[] = [];
    for (let member = 0; member < sets.sizeOf(frontier); member++) {
      const weight =
        machine.graph.finalWeight[configurations.stateOf(sets.member(frontier, member))];
      if (weight !== NOT_FINAL) endings.push({ member, weight });
    }
    return endings;
  }

  private learn(cell: number, frontier: number, symbolClass: number): void {
    const { sets, table } = this;
    sets.begin();
    for (let member = 0; member < sets.sizeOf(frontier); member++)
      this.read(symbolClass, member, sets.member(frontier, member));
    const next = sets.pendingCount === 0 ? STUCK : this.closeFrontier();
    const move = next === STUCK ? STUCK : this.recordMoveInto(next);
    table.extendTo(cell + 2);
    table.data[cell] = move;
    table.data[cell + 1] = next;
  }

  /** Takes the arcs of one member that read a class. */
  private read(symbolClass: number, member: number, configuration: number): void {
    const { firstLabelOfClass } = this;
    const { graph, reads } = this.machine;
    const state = this.configurations.stateOf(configuration);
    const first = firstLabelOfClass
      ? seekArc(graph, state, firstLabelOfClass[symbolClass])
      : graph.firstArc[state];
    for (let arc = first; arc < graph.firstArc[state + 1]; arc++) {
      if (reads[graph.label[arc]] === symbolClass) this.take(arc, configuration, member);
      else if (firstLabelOfClass) break;
    }
  }

  /** Takes the arcs that read nothing, as far as they go, and returns the finished frontier. */
  private closeFrontier(): number {
    const { unclosed, machine } = this;
    const { graph, reads } = machine;
    while (unclosed.length > 0) {
      const configuration = unclosed.pop();
      const state = this.configurations.stateOf(configuration);
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        if (reads[graph.label[arc]] === EPSILON && !machine.isWildcardFlag(state, arc))
          this.take(arc, configuration, ~configuration);
      }
    }
    const frontier = this.sets.intern();
    if (frontier === this.endings.length) this.endings.push(undefined);
    return frontier;
  }

  private take(arc: number, configuration: number, source: number): void {
    const target = this.configurations.after(configuration, arc);
    if (target === BLOCKED) return;
    const emissions = this.machine.emissionsOf[this.machine.graph.label[arc]];
    for (let at = 0; at < emissions.length; at++) this.addEdge(source, emissions[at], target);
  }

  private addEdge(source: number, emission: number, target: number): void {
    this.edges.push(source);
    this.edges.push(emission);
    this.edges.push(target);
    if (this.sets.add(target)) this.unclosed.push(target);
  }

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
