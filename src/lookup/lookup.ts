/**
 * Applies a machine to strings. A forward pass finds the frontier after each symbol
 * (`frontiers.ts`), and outputs are then read off backwards, so every path that is followed
 * succeeds. The time is linear in the string wherever it has one output. Very many outputs are
 * searched as a lattice, lightest first.
 */
import type { Explorer } from "../fst/algebra/on-demand.js";
import type { Fst } from "../fst/core/fst.js";
import { roundWeight } from "../fst/paths/paths.js";
import { WEIGHT_TOLERANCE } from "../fst/reduce/silent-weights.js";
import { reassemble } from "../text/spelling.js";
import { splitterOf } from "../text/tokenizer.js";
import { alignmentOf } from "./align.js";
import { type Outputs, outputsOf, type ShowArc } from "./lattice.js";
import {
  type Alignment,
  type Direction,
  type LookupOptions,
  type LookupResult,
  MAX_OUTPUTS,
  MAX_OUTPUTS_IF_INFINITE,
  type Output,
} from "./options.js";
import { type LookupPolicy, Oriented } from "./oriented.js";
import { Readback } from "./readback.js";
import { Trace } from "./trace.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** With no limit given, a list of outputs is cut off at this many characters in all. */
const MAX_CHARACTERS = 20_000_000;

export type Found = "none" | "one" | "several";

/** Looks up one input after another, and answers for the last. */
export interface Engine {
  /** Takes well-formed UTF-8, and makes no string. "several" may turn out to be one. */
  find(bytes: Uint8Array, start: number, end: number): Found;
  /** After `find` says "one", it holds that output. */
  readonly readback: Readback;
  /** The symbols into which `word` is cut. */
  cut(word: string): string[];
  collect(options: LookupOptions): LookupResult;
  outputs(show?: ShowArc): Outputs;
  /** `word` is the input that was found last. */
  align(word: string): Alignment | undefined;
}

const wordBytes = new Uint8Array(1024);

/** The engine, once it has looked `word` up. Ask it for the outputs before the next call. */
export function afterFinding(engine: Engine, word: string): Engine {
  const bytes = 3 * word.length > wordBytes.length ? new Uint8Array(3 * word.length) : wordBytes;
  engine.find(bytes, 0, encoder.encodeInto(word, bytes).written);
  return engine;
}

export class Lookup implements Engine {
  readonly readback: Readback;
  readonly trace: Trace;
  private splitter: ReturnType<typeof splitterOf> | undefined;

  /**
   * `symbols` are those by which input is cut, if not the ones that matter to the machine. With
   * `explore`, `fst` is only the outline of a machine that is not built.
   */
  constructor(
    fst: Fst,
    direction: Direction,
    readonly policy: LookupPolicy,
    symbols?: Iterable<string>,
    readonly explore?: (machine: Oriented) => Explorer,
  ) {
    this.trace = new Trace(
      new Oriented(fst, direction === "down" ? "upper" : "lower", policy),
      policy,
      symbols,
      explore,
    );
    this.readback = new Readback(this.trace);
  }

  cut(word: string): string[] {
    afterFinding(this, word);
    const { symbols, joinsGrammarMarks } = this.trace.tokens;
    return (this.splitter ??= splitterOf(symbols.keys(), this.policy))(word, joinsGrammarMarks);
  }

  find(bytes: Uint8Array, start: number, end: number): Found {
    const { trace, readback } = this;
    trace.run(bytes, start, end);
    if (trace.endings.length === 0) return "none";
    readback.first();
    return readback.hasMorePaths || trace.tokens.takenApart ? "several" : "one";
  }

  collect(options: LookupOptions): LookupResult {
    if (this.trace.endings.length === 0) return { outputs: [], weights: [], truncated: false };
    const few = this.fewOutputs();
    return few ? select(few.sort(lightestFirst), false, options) : this.collectMany(options);
  }

  outputs(show?: ShowArc): Outputs {
    return outputsOf(this.trace, show);
  }

  align(word: string): Alignment | undefined {
    if (this.trace.endings.length === 0) return undefined;
    const few = this.fewOutputs();
    const [output] = (
      few ? select(few.sort(lightestFirst), false, {}) : this.collectMany({ limit: 1 })
    ).outputs;
    return alignmentOf(
      this.trace,
      word,
      output,
      few?.length === 1 && !this.trace.machine.isWeighted,
    );
  }

  private collectMany(options: LookupOptions): LookupResult {
    const outputs = outputsOf(this.trace);
    return select(outputs, outputs.isInfinite, options);
  }

  private fewOutputs(): Output[] | undefined {
    const { readback, trace } = this;
    const current = (): Output => ({
      output: reassemble(
        decoder.decode(readback.buffer.subarray(readback.offset)),
        trace.tokens.takenApart,
      ),
      weight: roundWeight(readback.weight),
    });
    const first = current();
    if (!readback.hasMorePaths) return [first];
    const found = new Map([[first.output, first]]);
    while (readback.hasMorePaths) {
      if (!readback.next())
        return !trace.machine.isWeighted && readback.allPathsAgree() ? [first] : undefined;
      const next = current();
      if (next.weight < (found.get(next.output)?.weight ?? Infinity)) found.set(next.output, next);
    }
    return [...found.values()];
  }
}

function lightestFirst(a: Output, b: Output): number {
  return a.weight - b.weight || (a.output < b.output ? -1 : 1);
}

/** Takes what the options allow from outputs that come lightest first. */
export function select(
  outputs: Iterable<Output>,
  isInfinite: boolean,
  options: LookupOptions,
): LookupResult {
  const [beam, limit] = [options.beam ?? Infinity, options.limit ?? undefined];
  const most = limit ?? (isInfinite ? MAX_OUTPUTS_IF_INFINITE : MAX_OUTPUTS);
  const kept: Output[] = [];
  let characters = 0;
  let truncated = false;
  for (const next of outputs) {
    if (kept.length > 0 && next.weight > kept[0].weight + beam + WEIGHT_TOLERANCE) break;
    truncated =
      kept.length >= most ||
      (limit === undefined && kept.length > 1 && characters > MAX_CHARACTERS);
    if (truncated) break;
    characters += next.output.length;
    kept.push(next);
  }
  kept.sort(lightestFirst);
  return {
    outputs: kept.map((one) => one.output),
    weights: kept.map((one) => one.weight),
    truncated,
  };
}
