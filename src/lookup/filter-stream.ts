import { type Check, checkOptions, checkValue, FUNCTION, TEXT } from "../base/checks.js";
import { LineFilter } from "../text/line-filter.js";
import { DIRECTION, type Direction, type LookupOptions, type LookupResult } from "./options.js";

/** How `filterStream` looks lines up. */
export interface FilterOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /** Is told of each line that has no output, with its number from 1. What it throws fails the stream. */
  readonly onNoOutput?: ((line: string, number: number) => void) | undefined;
}

const HAS_LOOKUP: Check = {
  expected: "an object with the function lookup, such as a Transducer",
  accepts: (value) => FUNCTION.accepts((value as { lookup?: unknown } | undefined)?.lookup),
};

/**
 * A stream of strings that replaces each line with its best output, and copies a line that has none.
 * Line ends are kept, and chunks may be cut anywhere. The machine is a `Transducer`, what `load`
 * gives, or a generated module.
 */
export function filterStream(
  machine: { lookup(line: string, options: LookupOptions): LookupResult },
  options: FilterOptions = {},
): TransformStream<string, string> {
  checkValue("the machine", machine, HAS_LOOKUP);
  checkOptions(options, { direction: DIRECTION, onNoOutput: FUNCTION });
  const best = { direction: options.direction, limit: 1 };
  const filter = new LineFilter((line, number) => {
    const { outputs } = machine.lookup(line, best);
    if (outputs.length === 0) options.onNoOutput?.(line, number);
    return outputs[0] ?? line;
  });
  const send = (text: string, stream: { enqueue(text: string): void }): void => {
    if (text) stream.enqueue(text);
  };
  return new TransformStream({
    transform(chunk, stream) {
      checkValue("a chunk (a TextDecoderStream decodes bytes)", chunk, TEXT);
      send(filter.push(chunk), stream);
    },
    flush: (stream) => send(filter.end(), stream),
  });
}
