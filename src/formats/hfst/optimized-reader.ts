/** Reads the body of an `.hfstol` file, weighted or not. */
import { IntList } from "../../base/collections/int-list.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { GraphBuilder, NOT_FINAL } from "../../fst/core/graph.js";
import { isFlag } from "../../fst/flags/flags.js";
import type { ByteReader } from "../shared/byte-reader.js";
import { NetBuilder, NO_LABEL } from "../shared/net-builder.js";
import { weightWidener } from "./float-weights.js";
import {
  FINAL,
  IN_TRANSITIONS,
  INDEX_CELL_BYTES,
  NO_SYMBOL,
  NO_TARGET,
  OTHER_PROPERTIES,
  UNWEIGHTED_TRANSITION_BYTES,
  WEIGHTED_TRANSITION_BYTES,
} from "./optimized-layout.js";

const [END, ANY_RUN] = [-1, -1];
const MAX_DENSE_SYMBOLS = 4096;

export function readOptimized(input: ByteReader): Fst {
  return new OptimizedReader(input).read();
}

class OptimizedReader {
  private readonly net = new NetBuilder();
  private readonly widen: (stored: number) => number;
  private readonly isWeighted: boolean;
  private readonly classes: number[] = [];
  /** For each input symbol, the symbol whose run it belongs to. */
  private readonly runOf: number[] = [];
  private readonly cellCount: number;
  private readonly cellsStart: number;
  private readonly transitionCount: number;
  private readonly transitionsStart: number;
  private readonly transitionBytes: number;
  /** Each state's place, counting the transitions on from the index cells. */
  private readonly places = new IntList();
  /** For each place, its state plus one. */
  private readonly stateAt: Int32Array;
  private arcsRead = 0;
  private readonly out: GraphBuilder;
  /** The label plus one of each weightless pair of symbols, unless there are too many symbols. */
  private readonly plainLabels: Int32Array | undefined;

  constructor(private readonly input: ByteReader) {
    this.widen = weightWidener(input);
    const [, symbolCount] = [input.uint16(), input.uint16()];
    this.cellCount = input.uint32();
    this.transitionCount = input.uint32();
    // HFST leaves the counts of states and arcs at zero.
    input.skip(8);
    this.isWeighted = input.uint32() !== 0;
    input.skip(4 * OTHER_PROPERTIES);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const name = input.textUntil(0);
      this.classes.push(symbol === 0 ? EPSILON : this.net.classOf(name));
      this.runOf.push(isFlag(name) ? EPSILON : symbol);
    }
    this.transitionBytes = this.isWeighted
      ? WEIGHTED_TRANSITION_BYTES
      : UNWEIGHTED_TRANSITION_BYTES;
    this.cellsStart = input.skip(this.cellCount * INDEX_CELL_BYTES);
    this.transitionsStart = input.skip(this.transitionCount * this.transitionBytes);
    this.stateAt = new Int32Array(this.cellCount + this.transitionCount);
    this.out = new GraphBuilder(this.transitionCount >> 1, this.transitionCount);
    if (symbolCount <= MAX_DENSE_SYMBOLS)
      this.plainLabels = new Int32Array(symbolCount * symbolCount);
  }

  read(): Fst {
    const { lastCell, previousCell } = this.cellsByOwner();
    this.stateOf(0);
    for (let state = 0; state < this.places.length; state++)
      this.readState(this.places.data[state], lastCell, previousCell);
    return this.net.buildForLookup(this.out.build());
  }

  private readState(place: number, lastCell: Int32Array, previousCell: Int32Array): void {
    const { view } = this.input;
    if (place >= this.cellCount) {
      const at = this.transitionsStart + (place - this.cellCount) * this.transitionBytes;
      this.readRun(place - this.cellCount + 1, ANY_RUN);
      this.out.endState(this.finalWeightAt(at + 4, at + 8));
      return;
    }
    const head = this.cellsStart + place * INDEX_CELL_BYTES;
    for (let cell = lastCell[place]; cell !== END; cell = previousCell[cell]) {
      const target = view.getInt32(this.cellsStart + cell * INDEX_CELL_BYTES + 2, true);
      if (target >= 0) throw this.input.corrupt("its index points outside the transitions");
      this.readRun(target & ~IN_TRANSITIONS, cell - place - 1);
    }
    const mayBeFinal = view.getUint16(head, true) === NO_SYMBOL;
    this.out.endState(mayBeFinal ? this.finalWeightAt(head + 2, head + 2) : NOT_FINAL);
  }

  /** Chains the cells of each state, which saves trying every symbol at every state. */
  private cellsByOwner(): { lastCell: Int32Array; previousCell: Int32Array } {
    const lastCell = new Int32Array(this.cellCount).fill(END);
    const previousCell = new Int32Array(this.cellCount);
    for (let cell = this.cellCount - 1; cell > 0; cell--) {
      const symbol = this.input.view.getUint16(this.cellsStart + cell * INDEX_CELL_BYTES, true);
      const owner = cell - 1 - symbol;
      if (symbol === NO_SYMBOL || owner < 0) continue;
      previousCell[cell] = lastCell[owner];
      lastCell[owner] = cell;
    }
    return { lastCell, previousCell };
  }

  private finalWeightAt(markAt: number, weightAt: number): number {
    const mark = this.input.view.getInt32(markAt, true);
    const isFinal = markAt === weightAt ? mark >>> 0 !== NO_TARGET : mark === FINAL;
    return isFinal ? this.weightAt(weightAt) : NOT_FINAL;
  }

  private labelOf(upper: number, lower: number, weight: number): number {
    const { net, classes, plainLabels } = this;
    if (weight !== 0 || !plainLabels) return net.label(classes[upper], classes[lower], weight);
    return (
      (plainLabels[upper * classes.length + lower] ||=
        net.label(classes[upper], classes[lower], 0) + 1) - 1
    );
  }

  /** Reads transitions up to the next state, or for as long as they belong to `run`. */
  private readRun(first: number, run: number): void {
    const { input, classes } = this;
    for (let index = first; index < this.transitionCount; index++) {
      const at = this.transitionsStart + index * this.transitionBytes;
      const upper = input.view.getUint16(at, true);
      const lower = input.view.getUint16(at + 2, true);
      if (upper === NO_SYMBOL || (run !== ANY_RUN && upper !== run && this.runOf[upper] !== run))
        return;
      if (upper >= classes.length || lower >= classes.length)
        throw input.corrupt("an arc has a symbol that does not exist");
      // Runs that overlapped could make a small file stand for a huge machine.
      if (++this.arcsRead > this.transitionCount) throw input.corrupt("its states overlap");
      const label = this.labelOf(upper, lower, this.weightAt(at + 8));
      if (label !== NO_LABEL)
        this.out.addArc(label, this.stateOf(input.view.getInt32(at + 4, true)));
    }
  }

  private weightAt(at: number): number {
    return this.isWeighted ? this.widen(this.input.view.getFloat32(at, true)) : 0;
  }

  /** Read with its sign, `target` stays a small integer for longer, and IN_TRANSITIONS is that sign. */
  private stateOf(target: number): number {
    const isIndexed = target >= 0;
    const place = isIndexed ? target : this.cellCount + (target & ~IN_TRANSITIONS);
    if (place >= (isIndexed ? this.cellCount : this.stateAt.length))
      throw this.input.corrupt("an arc has a target that does not exist");
    if (this.stateAt[place] === 0) {
      this.stateAt[place] = this.places.length + 1;
      this.places.push(place);
    }
    return this.stateAt[place] - 1;
  }
}
