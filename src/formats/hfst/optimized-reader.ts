/**
 * Reads the body of an `.hfstol` file, weighted or not. Someone is usually waiting for one word, so
 * it goes through the tables in order, in loops so small that the optimiser is soon done with them.
 */
import { chargeArcs, chargeStates } from "../../base/budget/charges.js";
import { tick } from "../../base/budget/watch.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import type { Unfinished } from "../../fst/unbuilt/machine.js";
import type { ByteReader } from "../shared/byte-reader.js";
import { NetBuilder } from "../shared/net-builder.js";
import { floatBits, floatOfBits, weightWidener } from "./float-weights.js";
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

const NO_OWNER = 0;
const INFINITE_BITS = floatBits(Infinity);
const MAX_DENSE_SYMBOLS = 4096;

export function readOptimized(input: ByteReader): Fst | Unfinished {
  return new OptimizedReader(input).read();
}

class OptimizedReader {
  private readonly net = new NetBuilder();
  private readonly widen: (stored: number) => number;
  private readonly classes: number[] = [];
  private readonly cellCount: number;
  private readonly rowCount: number;
  /** Three halves of a word for each cell of the index. */
  private readonly cells: Uint16Array;
  /** For each transition its pair of symbols, its target and perhaps its weight. */
  private readonly rows: Int32Array;
  private readonly rowSize: number;
  /** A place is a cell, or a row counted on from the cells. This has its state plus one. */
  private readonly stateAt: Int32Array;
  private readonly placeOf: Int32Array;
  private stateCount = 0;
  private arcCount = 0;
  private readonly firstArc: Int32Array;
  /** For each arc, where its row starts. */
  private readonly rowOf: Int32Array;

  constructor(private readonly input: ByteReader) {
    this.widen = weightWidener(input);
    const [, symbolCount] = [input.uint16(), input.uint16()];
    const cellCount = (this.cellCount = input.uint32());
    const rowCount = (this.rowCount = input.uint32());
    // HFST leaves the counts of states and arcs at zero.
    input.skip(8);
    const rowBytes = input.uint32() ? WEIGHTED_TRANSITION_BYTES : UNWEIGHTED_TRANSITION_BYTES;
    this.rowSize = rowBytes / 4;
    input.skip(4 * OTHER_PROPERTIES);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      const name = input.textUntil(0);
      this.classes.push(symbol === 0 ? EPSILON : this.net.classOf(name));
    }
    const aligned = (length: number): ArrayBuffer =>
      new Uint8Array(input.bytes.subarray(input.skip(length), input.at)).buffer;
    this.cells = new Uint16Array(aligned(cellCount * INDEX_CELL_BYTES));
    this.rows = new Int32Array(aligned(rowCount * rowBytes));
    this.stateAt = new Int32Array(cellCount + rowCount);
    this.firstArc = new Int32Array(cellCount + rowCount + 1);
    this.placeOf = new Int32Array(cellCount + rowCount);
    chargeArcs(rowCount);
    this.rowOf = new Int32Array(rowCount);
  }

  read(): Fst | Unfinished {
    this.findStates(this.ownersOfRows());
    const label = this.labels();
    const target = this.targets();
    const start = this.stateOfCell(0);
    const { stateCount, firstArc } = this;
    chargeStates(stateCount);
    firstArc[stateCount] = this.arcCount;
    const graph = { stateCount, firstArc, label, target, finalWeight: this.finalWeights() };
    return this.net.buildForLookup(graph, start);
  }

  /** For each row that the index points at, the cell of the state that it belongs to, plus one. */
  private ownersOfRows(): Int32Array {
    const { cells, cellCount, rowCount } = this;
    const owners = new Int32Array(rowCount);
    for (let cell = 1; cell < cellCount; cell++) {
      tick();
      const symbol = cells[3 * cell];
      if (symbol === NO_SYMBOL || symbol >= cell) continue;
      const row = cells[3 * cell + 1] | ((cells[3 * cell + 2] ^ (IN_TRANSITIONS >>> 16)) << 16);
      if (row < 0 || row >= rowCount)
        throw this.input.corrupt("its index points outside the transitions");
      if (owners[row] !== NO_OWNER) throw this.input.corrupt("its states overlap");
      owners[row] = cell - symbol;
    }
    return owners;
  }

  /** A state starts at a row without symbols, or where the rows pass to another owner. */
  private findStates(owners: Int32Array): void {
    const { rows, rowSize, rowCount, cellCount, stateAt, placeOf, firstArc, rowOf } = this;
    let [states, arcs, owner] = [0, 0, -1];
    for (let row = 0, at = 0; row < rowCount; row++, at += rowSize) {
      tick();
      const isHead = (rows[at] & 0xffff) === NO_SYMBOL;
      if (isHead || (owners[row] !== NO_OWNER && owners[row] !== owner)) {
        const place = isHead ? cellCount + row : owners[row] - 1;
        if (stateAt[place] !== 0) throw this.input.corrupt("its states overlap");
        if (isHead || owner !== NO_OWNER) firstArc[states++] = arcs;
        placeOf[states - 1] = place;
        stateAt[place] = states;
        owner = isHead ? NO_OWNER : owners[row];
      }
      // No path can take an arc of infinite weight.
      if (!isHead && states > 0 && rows[at + rowSize - 1] !== INFINITE_BITS) rowOf[arcs++] = at;
    }
    this.stateCount = states;
    this.arcCount = arcs;
  }

  private labels(): Int32Array {
    const { rows, rowSize, rowOf, arcCount } = this;
    const symbolCount = this.classes.length;
    const label = new Int32Array(arcCount);
    // The label plus one of each weightless pair of symbols.
    const plain = new Int32Array(symbolCount > MAX_DENSE_SYMBOLS ? 0 : symbolCount ** 2);
    for (let arc = 0; arc < arcCount; arc++) {
      const upper = rows[rowOf[arc]] & 0xffff;
      const lower = rows[rowOf[arc]] >>> 16;
      const weightBits = rowSize > 2 ? rows[rowOf[arc] + 2] : 0;
      if (upper >= symbolCount || lower >= symbolCount)
        throw this.input.corrupt("an arc has a symbol that does not exist");
      const pair = upper * symbolCount + lower;
      label[arc] =
        weightBits === 0 && pair < plain.length
          ? (plain[pair] ||= this.labelOf(upper, lower, 0) + 1) - 1
          : this.labelOf(upper, lower, weightBits);
    }
    return label;
  }

  /** A target that is read with its sign has IN_TRANSITIONS as that sign. */
  private targets(): Int32Array {
    const { rows, rowOf, stateAt, cellCount, rowCount, arcCount } = this;
    const target = new Int32Array(arcCount);
    for (let arc = 0; arc < arcCount; arc++) {
      const address = rows[rowOf[arc] + 1];
      const row = address ^ IN_TRANSITIONS;
      if (row < 0) target[arc] = this.stateOfCell(address);
      else if (row >= rowCount || (target[arc] = stateAt[cellCount + row] - 1) < 0)
        throw this.input.corrupt("an arc has a target that does not exist");
    }
    return target;
  }

  /** A state of the index that has no arcs has not been met among the rows. */
  private stateOfCell(cell: number): number {
    if (cell >= this.cellCount) throw this.input.corrupt("an arc has a target that does not exist");
    if (this.stateAt[cell] === 0) {
      this.firstArc[this.stateCount] = this.arcCount;
      this.placeOf[this.stateCount] = cell;
      this.stateAt[cell] = ++this.stateCount;
    }
    return this.stateAt[cell] - 1;
  }

  private finalWeights(): Float64Array {
    const { cells, rows, rowSize, placeOf, cellCount, stateCount } = this;
    const weights = new Float64Array(stateCount).fill(NOT_FINAL);
    for (let state = 0; state < stateCount; state++) {
      tick();
      const place = placeOf[state];
      if (place >= cellCount) {
        const at = (place - cellCount) * rowSize;
        if (rows[at + 1] === FINAL) weights[state] = this.weigh(rows[at + rowSize - 1]);
      } else if (cells[3 * place] === NO_SYMBOL) {
        const mark = cells[3 * place + 1] | (cells[3 * place + 2] << 16);
        if (mark !== (NO_TARGET | 0)) weights[state] = this.weigh(mark);
      }
    }
    return weights;
  }

  private labelOf(upper: number, lower: number, weightBits: number): number {
    return this.net.label(this.classes[upper], this.classes[lower], this.weigh(weightBits));
  }

  private weigh(bits: number): number {
    return bits === 0 || this.rowSize === 2 ? 0 : this.widen(floatOfBits(bits));
  }
}
