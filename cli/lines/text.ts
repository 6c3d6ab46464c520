/** Standard input as running text, with its line ends and its byte-order mark. */
import { isUtf8 } from "node:buffer";
import { RulecError } from "../../src/base/errors.js";
import { type Fill, notUtf8, readExactBlocks, utf8Input } from "./input.js";

const [LF, CR] = [10, 13];
/** A line and its output must each fit in a string. */
const MAX_LINE_MB = 128;

/** Hands over whole lines, and at last one with no end. `lineCount` says how many have been taken. */
export function readText(
  encoding: string | undefined,
  onText: (text: string) => void,
  lineCount: () => number,
): void {
  const input = utf8Input(encoding, true);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const pass = (lines: Uint8Array): void => onText(decoder.decode(lines));
  const bounded: Fill = (buffer, unendedBytes) => {
    if (unendedBytes <= MAX_LINE_MB * 2 ** 20) return input(buffer, unendedBytes);
    throw new RulecError(
      "limit",
      `standard input:${lineCount() + 1}: the line is longer than ${MAX_LINE_MB} MB`,
    );
  };
  readExactBlocks(bounded, true, (block) => {
    if (isUtf8(block)) return pass(block);
    // The lines before the fault are written, so that the output does not depend on how input came.
    let soundEnd = 0;
    for (let at = 0; at < block.length; at++) {
      if (block[at] !== LF && block[at] !== CR) continue;
      if (!isUtf8(block.subarray(soundEnd, at))) break;
      soundEnd = at + 1;
    }
    pass(block.subarray(0, soundEnd));
    throw notUtf8(lineCount() + 1);
  });
}
