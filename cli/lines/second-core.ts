/**
 * Shares a long input with a helper thread. This thread takes slices of a block from the front and
 * the helper from the back, so neither waits while the other is starting or slow.
 */
import { join } from "node:path";
import { Lookup } from "../../src/lookup/lookup.js";
import { builtIn } from "../built-in.js";
import { HELPER_VARIABLE, LAUNCHER } from "../launcher.js";
import type { Service } from "./answerer.js";
import {
  ANSWER_BYTES,
  ANSWERED,
  type Brief,
  CLOSED,
  FREE,
  sharedSlices,
  SLICE_BYTES,
  type Slices,
  TAKEN,
} from "./slices.js";

const LF = 10;
/** A thread takes about as long to start, so a shorter run has no use for one. */
const START_AFTER_MS = 60;
/** A helper that is silent for this long may have died, and is not asked again. */
const PATIENCE_MS = 2000;

export class SecondCore {
  private slices: Slices | undefined;
  private isWanted = true;
  private busyMs = 0;

  constructor(
    private readonly service: Service,
    private readonly endsAtCr: boolean,
  ) {}

  /** Goes through the block in order: lines to `answer` here, or the helper's answers to `accept`. */
  share(
    block: Uint8Array,
    answer: (lines: Uint8Array) => void,
    accept: (answers: Uint8Array, lineCount: number) => void,
  ): void {
    if (block.length < 2 * SLICE_BYTES) return answer(block);
    if (this.isWanted && this.busyMs > START_AFTER_MS) this.start();
    const { slices } = this;
    if (!slices || block.length > slices.input.length) {
      const started = Date.now();
      answer(block);
      this.busyMs += Date.now() - started;
      return;
    }
    const { status, bounds, answers, answerLengths, lineCounts } = slices;
    for (let slice = 0, count = offer(slices, block); slice < count; slice++) {
      const isTaken = Atomics.compareExchange(status, slice, FREE, CLOSED) === TAKEN;
      if (isTaken && Atomics.wait(status, slice, TAKEN, PATIENCE_MS) === "timed-out")
        this.slices = undefined;
      const start = slice * ANSWER_BYTES;
      if (Atomics.load(status, slice) === ANSWERED)
        accept(answers.subarray(start, start + answerLengths[slice]), lineCounts[slice]);
      else answer(block.subarray(bounds[slice], bounds[slice + 1]));
    }
  }

  private start(): void {
    this.isWanted = false;
    const { engine, ...service } = this.service;
    // Other engines hold machines that are not built, which cannot be copied.
    if (!(engine instanceof Lookup) || builtIn("os").availableParallelism() < 2) return;
    const { Worker } = builtIn("worker_threads");
    const { machine, tokens } = engine.trace;
    const { alphabet, labels, graph } = machine.fst;
    const brief: Brief = {
      ...service,
      slices: sharedSlices(),
      endsAtCr: this.endsAtCr,
      machine: { alphabet: { named: alphabet.named, ranges: alphabet.ranges }, labels, graph },
      side: machine.side,
      policy: machine.policy,
      symbols: [...tokens.symbols.keys()],
    };
    try {
      new Worker(join(__dirname, LAUNCHER), {
        workerData: brief,
        env: { [HELPER_VARIABLE]: "1" },
        // Joining its streams to ours would make ours non-blocking.
        stdout: true,
        stderr: true,
      }).unref();
      this.slices = brief.slices;
    } catch {
      // Where threads are not allowed, one does the work.
    }
  }
}

/** Returns the number of slices. */
function offer({ input, bounds, status, blockCount }: Slices, block: Uint8Array): number {
  input.set(block);
  let count = 0;
  while (bounds[count] < block.length) {
    const end = block.indexOf(LF, bounds[count] + SLICE_BYTES) + 1;
    bounds[++count] = end || block.length;
  }
  for (let slice = 0; slice < count; slice++) Atomics.store(status, slice, FREE);
  Atomics.add(blockCount, 0, 1);
  Atomics.notify(blockCount, 0);
  return count;
}
