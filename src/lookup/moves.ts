/**
 * A move leads from one frontier to the next, and records how each member of the new one was
 * reached. Following those edges backwards from a final member spells an output, with no dead ends.
 *
 * All moves lie in one array of integers, and a move is known by its offset there. It starts with
 * one edge for each member, in order; further edges into the same member hang off that one.
 */
import { IntList } from "../base/collections/int-list.js";

/** The three cells of an edge. */
export const FROM = 0; // A member of the frontier before; or, as ~member, of the same one; or START.
export const EMISSION = 1; // What the edge writes.
export const SIBLING = 2; // The offset of another edge into the same member, or 0.
export const EDGE_SIZE = 3;

/** Where the very first edge comes from. */
export const START = 0x7fffffff;

const NO_EDGE_YET = -1;
/** Most moves this small look alike. Keeping one of each leaves the pool in the processor's cache. */
const MAX_SHARED_SIZE = 6 * EDGE_SIZE;

export class MovePool {
  readonly cells = new IntList(256);
  private readonly smallMoves = new Map<string, number>();
  private move = 0;

  constructor() {
    // Offset 0 stands for no move and no sibling.
    this.cells.push(0);
  }

  /** Starts a move into a frontier of `memberCount` members, each of which must get an edge. */
  begin(memberCount: number, edgeCount: number): void {
    const { cells } = this;
    cells.reserve(EDGE_SIZE * edgeCount);
    this.move = cells.length;
    for (let member = 0; member < memberCount; member++, cells.length += EDGE_SIZE)
      cells.data[cells.length + EMISSION] = NO_EDGE_YET;
  }

  addEdge(from: number, emission: number, member: number): void {
    const { cells } = this;
    const { data } = cells;
    let edge = this.move + EDGE_SIZE * member;
    if (data[edge + EMISSION] !== NO_EDGE_YET) {
      data[cells.length + SIBLING] = data[edge + SIBLING];
      edge = data[edge + SIBLING] = cells.length;
      cells.length += EDGE_SIZE;
    }
    data[edge + FROM] = from;
    data[edge + EMISSION] = emission;
  }

  /** Returns the move's offset, which is that of an earlier one if they are the same. */
  end(): number {
    const { cells, move } = this;
    if (cells.length - move > MAX_SHARED_SIZE) return move;
    let key = "";
    for (let edge = move; edge < cells.length; edge += EDGE_SIZE) {
      const sibling = cells.data[edge + SIBLING];
      key += `${cells.data[edge + FROM]} ${cells.data[edge + EMISSION]} ${sibling && sibling - move} `;
    }
    const known = this.smallMoves.get(key);
    if (known === undefined) {
      this.smallMoves.set(key, move);
      return move;
    }
    cells.data.fill(0, move, cells.length);
    cells.length = move;
    return known;
  }
}
