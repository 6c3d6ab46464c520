/**
 * Determinises a machine's input side on demand. A frontier is the set of configurations (a state
 * and a setting of the flags) that the input so far can reach. Each move between frontiers is
 * worked out once, and records how every configuration was reached, so that outputs can be read
 * off backwards with no dead ends.
 *
 * A move is an offset into `pool`, where the first edge into each member of the new frontier
 * follows in turn. An edge is three cells:
 *   FROM       a member of the frontier before; or, complemented, of the same one; or START
 *   EMISSION   what the edge writes
 *   SIBLING    the offset of another edge into the same member, or 0
 */
import { EPSILON } from "../fst/alphabet.js";
import { FlagSettings } from "../fst/flags.js";
import { NOT_FINAL, seekArc } from "../fst/graph.js";
import { IntList } from "../fst/int-list.js";
import { PairTable, SetTable } from "../fst/interning.js";
import { firstLabelByUpper } from "../fst/labels.js";
import type { Oriented } from "./oriented.js";

export const [FROM, EMISSION, SIBLING, EDGE_SIZE] = [0, 1, 2, 3];
export const START = 0x7fffffff;
/** The move after which no configuration is left. */
export const STUCK = -1;
const UNSET = -1;
const SMALL_MOVE = 6 * EDGE_SIZE;
const MOST_DENSE_CLASSES = 128;

export interface Ending {
  readonly member: number;
  readonly weight: number;
}

export class Frontiers {
  readonly pool = new IntList(256);
  /** The move into the first frontier. */
  readonly start: number;
  private readonly sets = new SetTable();
  /** For each frontier and class, the move (0 if not known yet) and the frontier it leads to. */
  private readonly moves = new IntList();
  private readonly classCount: number;
  /** Numbers the entries of `moves` where a dense row for each frontier would waste too much. */
  private readonly sparseCells: PairTable | undefined;
  private lastFrontier = 0;
  private readonly smallMoves = new Map<string, number>();
  private readonly endings: (Ending[] | undefined)[] = [];
  /** With no flags a configuration is just a state, and these are not needed. */
  private readonly flagged: { configurations: PairTable; settings: FlagSettings } | undefined;
  private readonly firstLabel: Int32Array | undefined;
  /** The edges of the move being made: source (a member, or ~configuration), emission, target. */
  private readonly edges = new IntList();
  private readonly unclosed = new IntList();
  private readonly memberOf = new IntList();

  constructor(private readonly machine: Oriented) {
    const { alphabet, labels } = machine.fst;
    this.classCount = alphabet.classCount;
    if (alphabet.classCount > MOST_DENSE_CLASSES) this.sparseCells = new PairTable();
    // Offset 0 stands for no move and no sibling.
    this.pool.push(0);
    if (machine.flags.some(Boolean)) {
      this.flagged = { configurations: new PairTable(), settings: new FlagSettings(machine.flags) };
      this.flagged.configurations.intern(0, 0);
    }
    if (machine.side === "upper") this.firstLabel = firstLabelByUpper(labels, alphabet.classCount);
    this.sets.begin();
    this.addEdge(START, 0, 0);
    this.start = this.finishMove();
  }

  /** Roughly how many integers the cache holds. */
  get footprint(): number {
    return this.pool.length + this.moves.length;
  }

  /**
   * The frontier after `count` classes, or STUCK. Each class gives way to the move made on it,
   * which halves the memory of a long line.
   */
  follow(classes: Int32Array, count: number): number {
    const { moves, classCount, sparseCells } = this;
    let frontier = 0;
    for (let index = 0; index < count; index++) {
      const symbolClass = classes[index];
      const cell =
        2 *
        (sparseCells
          ? sparseCells.intern(frontier, symbolClass)
          : frontier * classCount + symbolClass);
      if (cell >= moves.length || moves.data[cell] === 0) this.learn(cell, frontier, symbolClass);
      const move = moves.data[cell];
      if (move === STUCK) return STUCK;
      classes[index] = move;
      frontier = moves.data[cell + 1];
    }
    return frontier;
  }

  private learn(cell: number, frontier: number, symbolClass: number): void {
    const move = this.makeMove(frontier, symbolClass);
    this.moves.extendTo(cell + 2);
    this.moves.data[cell] = move;
    this.moves.data[cell + 1] = this.lastFrontier;
  }

  /** The final members of a frontier. */
  endingsOf(frontier: number): readonly Ending[] {
    return this.endings[frontier] ?? this.findEndings(frontier);
  }

  private findEndings(frontier: number): Ending[] {
    const { sets } = this;
    const endings: Ending[] = [];
    for (let at = sets.start(frontier); at < sets.start(frontier + 1); at++) {
      const weight = this.machine.graph.finalWeight[this.stateOf(sets.memberAt(at))];
      if (weight !== NOT_FINAL) endings.push({ member: at - sets.start(frontier), weight });
    }
    return (this.endings[frontier] = endings);
  }

  private makeMove(frontier: number, symbolClass: number): number {
    const { sets, firstLabel } = this;
    const { graph, reads } = this.machine;
    sets.begin();
    const first = sets.start(frontier);
    for (let at = first, end = sets.start(frontier + 1); at < end; at++) {
      const configuration = sets.memberAt(at);
      const state = this.stateOf(configuration);
      // Arcs are sorted by their upper side only.
      const from = firstLabel
        ? seekArc(graph, state, firstLabel[symbolClass])
        : graph.firstArc[state];
      for (let arc = from; arc < graph.firstArc[state + 1]; arc++) {
        if (reads[graph.label[arc]] === symbolClass) this.take(at - first, configuration, arc);
        else if (firstLabel) break;
      }
    }
    return sets.pendingCount === 0 ? STUCK : this.finishMove();
  }

  private take(source: number, configuration: number, arc: number): void {
    const { graph, flags, emissionsOf } = this.machine;
    const label = graph.label[arc];
    let target = graph.target[arc];
    if (this.flagged) {
      let setting = this.flagged.configurations.second(configuration);
      if (flags[label]) setting = this.flagged.settings.after(setting, label);
      if (setting < 0) return;
      target = this.flagged.configurations.intern(target, setting);
    }
    const emissions = emissionsOf[label];
    for (let at = 0; at < emissions.length; at++) this.addEdge(source, emissions[at], target);
  }

  private addEdge(source: number, emission: number, target: number): void {
    this.edges.push(source);
    this.edges.push(emission);
    this.edges.push(target);
    if (this.sets.add(target)) this.unclosed.push(target);
  }

  /** Follows the arcs that read nothing, then writes the move to the pool. */
  private finishMove(): number {
    const { sets, pool, edges, unclosed, memberOf, machine } = this;
    const { graph, reads } = machine;
    while (unclosed.length > 0) {
      const configuration = unclosed.pop();
      const state = this.stateOf(configuration);
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
        if (reads[graph.label[arc]] !== EPSILON || machine.isWildcardFlag(state, arc)) continue;
        this.take(~configuration, configuration, arc);
      }
    }
    const frontier = sets.intern();
    if (frontier === this.endings.length) this.endings.push(undefined);
    this.lastFrontier = frontier;
    const move = pool.length;
    const size = sets.start(frontier + 1) - sets.start(frontier);
    pool.reserve(edges.length);
    pool.length += EDGE_SIZE * size;
    for (let member = 0; member < size; member++) {
      const configuration = sets.memberAt(sets.start(frontier) + member);
      memberOf.extendTo(configuration + 1);
      memberOf.data[configuration] = member;
      pool.data[move + EDGE_SIZE * member + EMISSION] = UNSET;
    }
    const cells = pool.data;
    for (let at = 0; at < edges.length; at += 3) {
      const source = edges.data[at];
      let edge = move + EDGE_SIZE * memberOf.data[edges.data[at + 2]];
      if (cells[edge + EMISSION] !== UNSET) {
        cells[pool.length + SIBLING] = cells[edge + SIBLING];
        edge = cells[edge + SIBLING] = pool.length;
        pool.length += EDGE_SIZE;
      }
      cells[edge + FROM] = source < 0 ? ~memberOf.data[~source] : source;
      cells[edge + EMISSION] = edges.data[at + 1];
    }
    edges.length = 0;
    return pool.length - move > SMALL_MOVE ? move : this.shared(move);
  }

  /** Most small moves look alike. Keeping one of each leaves the pool in the processor's cache. */
  private shared(move: number): number {
    const { pool } = this;
    let key = "";
    for (let edge = move; edge < pool.length; edge += EDGE_SIZE) {
      const sibling = pool.data[edge + SIBLING];
      key += `${pool.data[edge + FROM]} ${pool.data[edge + EMISSION]} ${sibling && sibling - move} `;
    }
    const known = this.smallMoves.get(key);
    if (known === undefined) {
      this.smallMoves.set(key, move);
      return move;
    }
    pool.data.fill(0, move, pool.length);
    pool.length = move;
    return known;
  }

  private stateOf(configuration: number): number {
    return this.flagged ? this.flagged.configurations.first(configuration) : configuration;
  }
}
