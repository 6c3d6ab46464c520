/** Answers input line by line, in order. It writes before it waits, so it can be a co-process. */
import { isUtf8 } from "node:buffer";
import { isTooLarge } from "../../src/base/budget/limit.js";
import { RulecError } from "../../src/base/errors.js";
import { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import { write } from "../io.js";
import type { Reporter } from "../reporter.js";
import type { Answerer } from "./answerer.js";
import { type Fill, forEachLine, notUtf8, readBlocks } from "./input.js";
import { withRepeatsKept } from "./repeats.js";

const FLUSH_AT = 1 << 20;

/** `outputName` is for messages, if `output` is not standard output. */
export function serve(
  input: Fill,
  output: number,
  given: Answerer,
  reporter: Reporter,
  outputName?: string,
): void {
  const answerer = withRepeatsKept(given);
  const out = new ByteWriter(1 << 16);
  const endsAtCr = !answerer.miss;
  let lineCount = 0;
  let tooLargeCount = 0;
  const flush = (): void => {
    const bytes = out.view();
    out.length = 0;
    write(output, bytes, outputName);
  };
  const answerLine = (bytes: Uint8Array, start: number, end: number, isSound: boolean): void => {
    const written = out.length;
    lineCount++;
    try {
      if (!isSound && !isUtf8(bytes.subarray(start, end)))
        throw answerer.miss ? new RulecError("file", "it is not UTF-8") : notUtf8(lineCount);
      answerer.answer(out, bytes, start, end);
    } catch (error) {
      out.length = written;
      if (!(error instanceof RulecError) || !answerer.miss) throw error;
      if (isTooLarge(error)) tooLargeCount++;
      reporter.warn({ message: `line ${lineCount} is not looked up: ${error.message}` });
      answerer.miss(out, bytes.subarray(start, end));
    }
    if (out.length > FLUSH_AT) flush();
  };
  readBlocks(input, endsAtCr, (block) => {
    try {
      forEachLine(block, endsAtCr, answerLine);
    } finally {
      flush();
    }
  });
  // Their answers say that they have no outputs, which may be false.
  if (tooLargeCount > 0)
    throw new RulecError("limit", `${tooLargeCount} of ${lineCount} lines could not be looked up`);
}
