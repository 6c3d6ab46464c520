/**
 * Applies a machine to strings. A word is first walked (`walk.ts`). Where that gives up or would
 * not pay, a forward pass finds the frontier after each symbol (`frontiers.ts`), and outputs are then read off
 * backwards, so every path that is followed succeeds. The time is linear in the string wherever it
 * has one output. Very many outputs are searched as a lattice (`ranking.ts`).
 */
import { tick } from "../base/budget/watch.js";
import { Reused } from "../base/collections/reused.js";
import { CACHE_CELLS, type Explorer } from "../fst/core/explorer.js";
import { reassemble } from "../text/taken-apart.js";
import { alignmentOf, firstSteps, stepsAlong } from "./align.js";
import { BestPath } from "./best-path.js";
import { inBytes } from "./emission-bytes.js";
import {
  type Engine,
  type Findings,
  findWord,
  type OutputBytes,
  type Outputs,
  type ShowArc,
} from "./engine.js";
import { latticeOf } from "./lattice.js";
import type { Alignment, LookupOptions, LookupResult, Output } from "./options.js";
import type { Oriented } from "./oriented.js";
import { Ranking } from "./ranking.js";
import { Readback } from "./readback.js";
import { lightestFirst, select, takeFrom, tieBreakFor } from "./select.js";
import { Sweep } from "./sweep.js";
import { Trace } from "./trace.js";
import { isWorthWalking, Walk } from "./walk.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Longer input is running text, where the frontiers soon know every move. */
const MAX_WALKED_BYTES = 128;

/** It is its own findings, so that a word with one output costs no allocation. */
export class Lookup implements Engine, Findings {
  readonly trace: Trace;
  isEmpty = true;
  listed: OutputBytes | undefined;
  /** The input, for as long as it has only been walked. */
  private untraced: Uint8Array | undefined;
  private start = 0;
  private end = 0;
  private isOnePath = false;
  private readonly walk: Walk | undefined;
  private readonly readback: Readback;
  private readonly sweep: Reused<Sweep> | undefined;

  /**
   * `symbols` are those by which input is cut, if not the ones that matter to the machine. With
   * `explore`, `machine` is only the outline of one that is not built.
   */
  constructor(
    machine: Oriented,
    symbols?: Iterable<string>,
    explore?: () => Explorer,
    walks = isWorthWalking(machine),
  ) {
    this.trace = new Trace(machine, symbols, explore);
    const emissions = inBytes(machine.emissions);
    this.readback = new Readback(this.trace, emissions);
    if (explore) return;
    if (walks) this.walk = new Walk(machine, emissions);
    this.sweep = new Reused(
      () => new Sweep(machine, this.trace.tokens),
      ({ footprint }) => footprint,
      CACHE_CELLS,
    );
  }

  get hasOnePath(): boolean {
    this.traced();
    return this.isOnePath;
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
    tick(1 + end - start);
    this.untraced = bytes;
    this.start = start;
    this.end = end;
    if (!this.walked(bytes, start, end)) this.traced();
    return this;
  }

  collect(options: LookupOptions): LookupResult {
    const { listed } = this;
    if (listed) {
      const outputs: Output[] = [];
      for (let at = 0; at < listed.count; at++) outputs.push(outputOf(listed, at));
      return takeFrom(outputs, options);
    }
    const few = this.isEmpty ? [] : this.fewOutputs();
    return few ? takeFrom(few.sort(lightestFirst), options) : select(this.outputs(), options);
  }

  outputs(show?: ShowArc): Outputs {
    const { isEmpty } = this;
    const lattice = latticeOf(this.traced(), show);
    return {
      isInfinite: lattice.distances.isInfinite,
      ranked: (tieBreak) => new Ranking(lattice, tieBreak).outputs(),
      best: (tieBreak) => (isEmpty ? undefined : new BestPath(lattice, tieBreak).output),
    };
  }

  align(word: string): Alignment | undefined {
    if (this.isEmpty) return undefined;
    const trace = this.traced();
    if (this.isOnePath) return alignmentOf(trace, word, this.current().output, firstSteps(trace));
    const lattice = latticeOf(trace);
    const { output, steps } = new BestPath(lattice, tieBreakFor(lattice.distances));
    return alignmentOf(trace, word, output.output, stepsAlong(steps));
  }

  /** Whether the walk has settled the input. */
  private walked(bytes: Uint8Array, start: number, end: number): boolean {
    const { walk } = this;
    const { tokens, machine } = this.trace;
    if (!walk || end - start > MAX_WALKED_BYTES) return false;
    tokens.read(bytes, start, end);
    do if (!walk.run(tokens)) return false;
    while (walk.found.count === 0 && tokens.readAgain(walk.furthest, machine.readsAnySpelling));
    this.isEmpty = walk.found.count === 0;
    this.listed = this.isEmpty ? undefined : walk.found;
    // Letters that are put together again may make two outputs one, or change their order.
    return this.isEmpty || !tokens.takenApart;
  }

  /** The forward pass over the input, which is made if it has not been. */
  private traced(): Trace {
    const { trace, readback, untraced } = this;
    if (!untraced) return trace;
    trace.run(untraced, this.start, this.end);
    this.untraced = undefined;
    this.isEmpty = trace.endings.length === 0;
    if (!this.isEmpty) readback.first();
    this.isOnePath = !this.isEmpty && !readback.hasMorePaths;
    this.listed = this.isOnePath && !trace.tokens.takenApart ? readback : undefined;
    return trace;
  }

  private current(): Output {
    const { output, weight } = outputOf(this.readback, 0);
    return { output: reassemble(output, this.trace.tokens.takenApart), weight };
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

function outputOf(listed: OutputBytes, index: number): Output {
  const bytes = listed.buffer.subarray(listed.startOf(index), listed.endOf(index));
  return { output: decoder.decode(bytes), weight: listed.weightOf(index) };
}
