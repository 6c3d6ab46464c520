/** Applies a machine to strings, in time linear in the string wherever it has one output. */
import { RulecError } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import { roundWeight } from "../fst/paths.js";
import { WEIGHT_TOLERANCE } from "../fst/silent-weights.js";
import { type Outputs, outputsOf, reassemble } from "./lattice.js";
import {
  type Direction,
  type LookupOptions,
  type LookupResult,
  MOST_OF_INFINITE,
  MOST_OUTPUTS,
  type Output,
  type TextPolicy,
} from "./options.js";
import { Oriented } from "./oriented.js";
import { Readback } from "./readback.js";
import { Trace } from "./trace.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** With no limit given, a list of outputs is cut off at this many characters in all. */
const MOST_CHARACTERS = 20_000_000;

export type Found = "none" | "one" | "several";

export class Lookup {
  /** After `find` says "one", it holds that output. */
  readonly readback: Readback;
  private readonly trace: Trace;
  private wordBytes = new Uint8Array(256);

  constructor(fst: Fst, direction: Direction, policy: TextPolicy) {
    this.trace = new Trace(
      new Oriented(fst, direction === "down" ? "upper" : "lower", policy),
      policy,
    );
    this.readback = new Readback(this.trace);
  }

  /** Looks up well-formed UTF-8 without making a string. "several" may turn out to be one. */
  find(bytes: Uint8Array, start: number, end: number): Found {
    const { trace, readback } = this;
    trace.run(bytes, start, end);
    if (trace.endings.length === 0) return "none";
    readback.first();
    return readback.hasMorePaths || trace.tokens.takenApart ? "several" : "one";
  }

  /** The outputs for what `find` last found. */
  collect(options: LookupOptions): LookupResult {
    if (this.trace.endings.length === 0) return { outputs: [], weights: [], truncated: false };
    const few = this.fewOutputs();
    return few ? select(few.sort(lightestFirst), false, options) : this.collectMany(options);
  }

  lookup(word: string, options: LookupOptions): LookupResult {
    this.findWord(word);
    return this.collect(options);
  }

  outputs(word: string): Outputs {
    this.findWord(word);
    return outputsOf(this.trace);
  }

  private findWord(word: string): void {
    if (3 * word.length > this.wordBytes.length) this.wordBytes = new Uint8Array(3 * word.length);
    this.find(this.wordBytes, 0, encoder.encodeInto(word, this.wordBytes).written);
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
  const { beam = Infinity, limit } = options;
  if (!(beam >= 0) || (limit !== undefined && !(limit >= 1))) {
    throw new RulecError("invalid", "a limit must be at least 1, and a beam at least 0");
  }
  const most = limit ?? (isInfinite ? MOST_OF_INFINITE : MOST_OUTPUTS);
  const kept: Output[] = [];
  let characters = 0;
  let truncated = false;
  for (const next of outputs) {
    if (kept.length > 0 && next.weight > kept[0].weight + beam + WEIGHT_TOLERANCE) break;
    truncated =
      kept.length >= most ||
      (limit === undefined && kept.length > 1 && characters > MOST_CHARACTERS);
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
