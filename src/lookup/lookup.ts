/**
 * Applies a machine to strings. A forward pass finds the frontier after each symbol
 * (`frontiers.ts`), and outputs are then read off backwards, so every path that is followed
 * succeeds. The time is linear in the string wherever it has one output. Very many outputs are
 * searched as a lattice (`ranking.ts`).
 */
import { tick } from "../base/budget/watch.js";
import { Reused } from "../base/collections/reused.js";
import { CACHE_CELLS, type Explorer } from "../fst/core/explorer.js";
import { roundWeight } from "../fst/paths/distances.js";
import { reassemble } from "../text/taken-apart.js";
import { alignmentOf, firstSteps, stepsAlong } from "./align.js";
import { BestPath } from "./best-path.js";
import {
  type Engine,
  type Findings,
  findWord,
  type Outputs,
  type ShowArc,
  type TrailingBytes,
} from "./engine.js";
import { latticeOf } from "./lattice.js";
import type { Alignment, LookupOptions, LookupResult, Output } from "./options.js";
import type { Oriented } from "./oriented.js";
import { Ranking } from "./ranking.js";
import { Readback } from "./readback.js";
import { lightestFirst, select, takeFrom, tieBreakFor } from "./select.js";
import { Sweep } from "./sweep.js";
import { Trace } from "./trace.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** It is its own findings, so that a word with one output costs no allocation. */
export class Lookup implements Engine, Findings {
  readonly trace: Trace;
  isEmpty = true;
  hasOnePath = false;
  sole: TrailingBytes | undefined;
  private readonly readback: Readback;
  private readonly sweep: Reused<Sweep> | undefined;

  /**
   * `symbols` are those by which input is cut, if not the ones that matter to the machine. With
   * `explore`, `machine` is only the outline of one that is not built.
   */
  constructor(machine: Oriented, symbols?: Iterable<string>, explore?: () => Explorer) {
    this.trace = new Trace(machine, symbols, explore);
    this.readback = new Readback(this.trace);
    if (!explore)
      this.sweep = new Reused(
        () => new Sweep(machine, this.trace.tokens),
        ({ footprint }) => footprint,
        CACHE_CELLS,
      );
  }

  rewrite(text: string): string | undefined {
    if (this.trace.machine.isWeighted) return undefined;
    return this.sweep?.use((sweep) => sweep.rewrite(text));
  }

  cut(word: string): string[] {
    const { tokens } = this.trace;
    if (findWord(this, word).isEmpty) tokens.rewind();
    return tokens.names();
  }

  find(bytes: Uint8Array, start: number, end: number): Findings {
    const { trace, readback } = this;
    tick(1 + end - start);
    trace.run(bytes, start, end);
    this.isEmpty = trace.endings.length === 0;
    if (!this.isEmpty) readback.first();
    this.hasOnePath = !this.isEmpty && !readback.hasMorePaths;
    this.sole = this.hasOnePath && !trace.tokens.takenApart ? readback : undefined;
    return this;
  }

  collect(options: LookupOptions): LookupResult {
    const few = this.isEmpty ? [] : this.fewOutputs();
    return few ? takeFrom(few.sort(lightestFirst), options) : select(this.outputs(), options);
  }

  outputs(show?: ShowArc): Outputs {
    const { isEmpty } = this;
    const lattice = latticeOf(this.trace, show);
    return {
      isInfinite: lattice.distances.isInfinite,
      ranked: (tieBreak) => new Ranking(lattice, tieBreak).outputs(),
      best: (tieBreak) => (isEmpty ? undefined : new BestPath(lattice, tieBreak).output),
    };
  }

  align(word: string): Alignment | undefined {
    if (this.isEmpty) return undefined;
    const { trace } = this;
    if (this.hasOnePath) return alignmentOf(trace, word, this.current().output, firstSteps(trace));
    const lattice = latticeOf(trace);
    const { output, steps } = new BestPath(lattice, tieBreakFor(lattice.distances));
    return alignmentOf(trace, word, output.output, stepsAlong(steps));
  }

  private current(): Output {
    const { buffer, offset, weight } = this.readback;
    const output = reassemble(
      decoder.decode(buffer.subarray(offset)),
      this.trace.tokens.takenApart,
    );
    return { output, weight: roundWeight(weight) };
  }

  /** All the outputs, unless there are too many paths to read them off one by one. */
  private fewOutputs(): Output[] | undefined {
    const { readback, trace } = this;
    readback.rewind();
    const first = this.current();
    if (!readback.hasMorePaths) return [first];
    const found = new Map([[first.output, first]]);
    while (readback.hasMorePaths) {
      if (!readback.next())
        return !trace.machine.isWeighted && readback.allPathsAgree() ? [first] : undefined;
      const next = this.current();
      if (next.weight < (found.get(next.output)?.weight ?? Infinity)) found.set(next.output, next);
    }
    return [...found.values()];
  }
}
