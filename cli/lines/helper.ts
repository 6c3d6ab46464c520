/** The helper thread of `second-core.ts`. It hands back any slice that calls for a message. */
import { workerData } from "node:worker_threads";
import { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import { Alphabet } from "../../src/fst/core/alphabet.js";
import { Lookup } from "../../src/lookup/lookup.js";
import { Oriented } from "../../src/lookup/oriented.js";
import { applyAnswerer } from "../apply.js";
import { flookupAnswerer } from "../stand-ins/flookup.js";
import { hfstAnswerer } from "../stand-ins/hfst-answers.js";
import { forEachLine } from "./input.js";
import { withRepeatsKept } from "./repeats.js";
import { ANSWER_BYTES, ANSWERED, type Brief, CLOSED, FREE, MAX_SLICES, TAKEN } from "./slices.js";

const MAKERS = { apply: applyAnswerer, flookup: flookupAnswerer, "hfst-lookup": hfstAnswerer };

function handBack(): never {
  throw new Error("left to the main thread");
}

export function help(): never {
  const { command, settings, slices, endsAtCr, machine, side, policy, symbols } =
    workerData as Brief;
  const { input, answers, blockCount, status, bounds, answerLengths, lineCounts } = slices;
  const fst = {
    ...machine,
    alphabet: new Alphabet(machine.alphabet.named, machine.alphabet.ranges),
  };
  const engine = new Lookup(new Oriented(fst, side, policy), symbols);
  const answerer = withRepeatsKept(MAKERS[command](engine, settings as never, handBack));
  const out = new ByteWriter(ANSWER_BYTES);
  let lineCount = 0;
  const answerLine = (bytes: Uint8Array, start: number, end: number, isSound: boolean): void => {
    if (!isSound) handBack();
    answerer.answer(out, bytes, start, end);
    if (out.length > ANSWER_BYTES) handBack();
    lineCount++;
  };
  const answerSlice = (slice: number): number => {
    out.length = lineCount = 0;
    try {
      // A copy, since text cannot be decoded from shared memory.
      forEachLine(input.slice(bounds[slice], bounds[slice + 1]), endsAtCr, answerLine);
    } catch {
      return CLOSED;
    }
    answers.set(out.view(), slice * ANSWER_BYTES);
    answerLengths[slice] = out.length;
    lineCounts[slice] = lineCount;
    return ANSWERED;
  };
  for (;;) {
    const seen = Atomics.load(blockCount, 0);
    for (let slice = MAX_SLICES - 1; slice >= 0; slice--) {
      if (Atomics.compareExchange(status, slice, FREE, TAKEN) !== FREE) continue;
      Atomics.store(status, slice, answerSlice(slice));
      Atomics.notify(status, slice);
    }
    Atomics.wait(blockCount, 0, seen);
  }
}
