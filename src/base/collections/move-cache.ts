import { IntList } from "./int-list.js";
import { PairTable } from "./interning.js";

/** Remembers a function from two small integers to a state, in one flat table. */
export class MoveCache {
  private static readonly OFFSET = 2;
  /** What `get` returns for a move not yet stored. -1 can be stored. */
  static readonly UNKNOWN = -MoveCache.OFFSET;
  private readonly cells = new IntList();
  /** A dense row for each state wastes too much when letters run to hundreds. */
  private readonly sparse: PairTable | undefined;

  constructor(
    private readonly letterCount: number,
    maxDense = 256,
  ) {
    this.sparse = letterCount > maxDense ? new PairTable() : undefined;
  }

  /** The place of a move, for `get` and `set`. */
  cell(state: number, letter: number): number {
    const cell = this.sparse
      ? this.sparse.intern(state, letter)
      : state * this.letterCount + letter;
    if (cell >= this.cells.length) this.cells.extendTo(cell + 1);
    return cell;
  }

  get(cell: number): number {
    return this.cells.data[cell] - MoveCache.OFFSET;
  }

  set(cell: number, target: number): number {
    this.cells.data[cell] = target + MoveCache.OFFSET;
    return target;
  }
}
