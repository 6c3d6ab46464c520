/** What the stand-ins for flookup and hfst-lookup share: their engine, and answering line by line. */
import { isUtf8 } from "node:buffer";
import { RulecError } from "../../src/base/errors.js";
import type { Stored } from "../../src/formats/index.js";
import { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import { type Joining, partsOf } from "../../src/fst/algebra/deferred.js";
import { OTHER } from "../../src/fst/core/alphabet.js";
import { usesClass } from "../../src/fst/core/fst.js";
import { isFlag } from "../../src/fst/flags/flags.js";
import { type Engine, Lookup } from "../../src/lookup/lookup.js";
import type { Direction } from "../../src/lookup/options.js";
import type { LookupPolicy } from "../../src/lookup/oriented.js";
import { JointLookup } from "../../src/lookup/several.js";
import { readInput, write } from "../io.js";
import type { Reporter } from "../reporter.js";

const [LF, CR] = [10, 13];
const CHUNK = 1 << 16;

/** The peers take text as it comes, and cut it by symbols that rulec would see no need for. */
export function peerEngine(
  machines: readonly Stored[],
  direction: Direction,
  joining: Joining,
  policy: LookupPolicy,
  mayBeTyped?: (symbol: string) => boolean,
): Engine {
  const engines = machines.map((stored) => {
    const [fst] = partsOf(stored.fst);
    const cutsByAll = policy.dialect === "foma" || usesClass(fst, OTHER) || mayBeTyped;
    const isTyped = (symbol: string): boolean =>
      !isFlag(symbol, policy.dialect) && (mayBeTyped?.(symbol) ?? true);
    const symbols = cutsByAll ? fst.alphabet.symbols().filter(isTyped) : undefined;
    return new Lookup(fst, direction, { ...policy, normalize: "none" }, symbols);
  });
  return engines.length === 1 ? engines[0] : new JointLookup(engines, joining, direction);
}

export interface Answerer {
  /** The line is well-formed UTF-8. */
  answer(out: ByteWriter, bytes: Uint8Array, start: number, end: number): void;
  /** For a line that cannot be looked up. */
  miss(out: ByteWriter, line: Uint8Array): void;
}

/** Answers all the lines that have come before it waits for more, so it can be a co-process. */
export function serve(input: number, output: number, answerer: Answerer, reporter: Reporter): void {
  const out = new ByteWriter(CHUNK);
  let buffer = new Uint8Array(2 * CHUNK);
  for (let length = 0, count = 1, line = 1; count > 0;) {
    if (buffer.length - length < CHUNK) {
      const grown = new Uint8Array(2 * buffer.length);
      grown.set(buffer);
      buffer = grown;
    }
    const scanned = length;
    length += count = readInput(buffer, length, input);
    if (count === 0 && length > 0) buffer[length++] = LF;
    const isWellFormed = isUtf8(buffer.subarray(0, length));
    let start = 0;
    for (let at = scanned; at < length; at++) {
      if (buffer[at] !== LF) continue;
      const end = at > start && buffer[at - 1] === CR ? at - 1 : at;
      const written = out.length;
      try {
        if (!isWellFormed && !isUtf8(buffer.subarray(start, end)))
          throw new RulecError("file", "it is not UTF-8");
        answerer.answer(out, buffer, start, end);
      } catch (error) {
        if (!(error instanceof RulecError)) throw error;
        reporter.warn({ message: `line ${line} is not looked up: ${error.message}` });
        out.length = written;
        answerer.miss(out, buffer.subarray(start, end));
      }
      start = at + 1;
      line++;
    }
    write(output, out.view());
    out.length = 0;
    buffer.copyWithin(0, start, length);
    length -= start;
  }
}
