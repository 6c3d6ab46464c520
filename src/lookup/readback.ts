/** Reads outputs off a trace from right to left, as bytes. This serves all but the very ambiguous. */
import { roundWeight } from "../fst/paths/distances.js";
import { COPY, type EmissionBytes } from "./emission-bytes.js";
import type { OutputBytes } from "./engine.js";
import { EDGE_SIZE, EMISSION, FROM, SIBLING, START } from "./moves.js";
import type { Trace } from "./trace.js";

const MAX_PATHS = 256;
/** Each further path may cost the whole line again, so long lines get fewer. */
const MAX_STEPS = 1 << 16;

export class Readback implements OutputBytes {
  /** It has the output of the path just found, from `offset` to the end of `buffer`. */
  readonly count = 1;
  buffer = new Uint8Array(256);
  private offset = 0;
  private weight = 0;
  /** Edges not taken yet, as position, edge, output length and weight. */
  private readonly choices: number[] = [];
  private nextEnding = 0;
  private pathsLeft = 0;
  private isAbandoned = false;
  private isAtFirst = false;

  constructor(
    private readonly trace: Trace,
    private readonly emissions: EmissionBytes,
  ) {}

  startOf(): number {
    return this.offset;
  }

  endOf(): number {
    return this.buffer.length;
  }

  weightOf(): number {
    return roundWeight(this.weight);
  }

  /** Finds the first path of a trace that has an ending. */
  first(): void {
    if (this.choices.length > 0) this.choices.length = 0;
    this.nextEnding = 0;
    this.pathsLeft = Math.min(MAX_PATHS, (MAX_STEPS / (this.trace.tokens.count + 1)) | 0);
    this.isAbandoned = false;
    this.isAtFirst = true;
    this.startAtEnding();
  }

  /** Goes back to the first path. */
  rewind(): void {
    if (!this.isAtFirst) this.first();
  }

  get hasMorePaths(): boolean {
    return (
      this.isAbandoned || this.choices.length > 0 || this.nextEnding < this.trace.endings.length
    );
  }

  /** Finds another path, or returns false if the paths are too many to list this way. */
  next(): boolean {
    const { choices } = this;
    this.isAtFirst = false;
    if (this.isAbandoned || this.pathsLeft-- === 0) return false;
    if (choices.length === 0) this.startAtEnding();
    else {
      const [position, edge, length, weight] = choices.splice(-4);
      this.walk(position, edge, length, weight);
    }
    return !this.isAbandoned;
  }

  /**
   * Whether every path writes what the first one did, in one sweep that keeps only a frontier.
   * That makes a long line linear even where a functional machine has many paths.
   */
  allPathsAgree(): boolean {
    this.first();
    const { trace, buffer, offset } = this;
    const pool = trace.frontiers.moves.cells.data;
    // For each live member, where in the output the text after it starts.
    let here = new Map(trace.endings.map(({ member }) => [member, buffer.length]));
    for (let position = trace.tokens.count; here.size > 0; position--) {
      const before = new Map<number, number>();
      for (const [member, end] of here) {
        for (let edge = trace.edgeInto(position, member); edge !== 0; edge = pool[edge + SIBLING]) {
          const from = pool[edge + FROM];
          const start = this.matchBefore(end, pool[edge + EMISSION], position);
          if (start < offset || (from === START && start !== offset)) return false;
          if (from === START) continue;
          const [members, key] = from < 0 ? [here, ~from] : [before, from];
          if ((members.get(key) ?? start) !== start) return false;
          members.set(key, start);
        }
      }
      here = before;
    }
    return true;
  }

  /** Where an emission would start if it ended at `end` of the buffer, or -1 if it is not there. */
  private matchBefore(end: number, emission: number, position: number): number {
    const { text, offsets } = this.trace.tokens;
    const { bytes, starts, ends } = this.emissions;
    const copies = starts[emission] === COPY;
    const source = copies ? text : bytes;
    const from = copies ? offsets[position - 1] : starts[emission];
    for (let at = copies ? offsets[position] : ends[emission]; at > from;) {
      if (source[--at] !== this.buffer[--end]) return -1;
    }
    return end;
  }

  private startAtEnding(): void {
    const { trace } = this;
    const { member, weight } = trace.endings[this.nextEnding++];
    this.walk(trace.tokens.count, trace.edgeInto(trace.tokens.count, member), 0, weight);
  }

  /** Follows first edges to the start. They were made first, so they never go round in a cycle. */
  private walk(position: number, edge: number, length: number, weight: number): void {
    const { trace } = this;
    const { bytes, starts, ends, weights } = this.emissions;
    const pool = trace.frontiers.moves.cells.data;
    const firstMove = trace.frontiers.start;
    const { text, offsets, classes: moves } = trace.tokens;
    let { buffer } = this;
    let offset = buffer.length - length;
    for (;;) {
      const sibling = pool[edge + SIBLING];
      if (sibling !== 0) this.postpone(position, sibling, buffer.length - offset, weight);
      const emission = pool[edge + EMISSION];
      let from = starts[emission];
      let at = ends[emission];
      let source = bytes;
      if (from === COPY) {
        from = offsets[position - 1];
        at = offsets[position];
        source = text;
      }
      if (at - from > offset) {
        offset += this.grow(at - from);
        ({ buffer } = this);
      }
      while (at > from) buffer[--offset] = source[--at];
      weight += weights[emission];
      let member = pool[edge + FROM];
      if (member === START) break;
      if (member < 0) member = ~member;
      else position--;
      edge = (position === 0 ? firstMove : moves[position - 1]) + EDGE_SIZE * member;
    }
    this.offset = offset;
    this.weight = weight;
  }

  private postpone(position: number, edge: number, length: number, weight: number): void {
    if (this.choices.length > 4 * MAX_PATHS) this.isAbandoned = true;
    else this.choices.push(position, edge, length, weight);
  }

  /** Returns how many bytes were added in front. */
  private grow(needed: number): number {
    const added = this.buffer.length + needed;
    const grown = new Uint8Array(this.buffer.length + added);
    grown.set(this.buffer, added);
    this.buffer = grown;
    return added;
  }
}
