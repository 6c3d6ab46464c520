/** `rulec filter`: rewrites standard input. It writes before it waits, and reads only once it has written. */
import { isUtf8 } from "node:buffer";
import { withCommas } from "../src/base/numerals.js";
import { RulecError } from "../src/index.js";
import { LineFilter } from "../src/text/line-filter.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { ClosedPipe, STDOUT, write } from "./io.js";
import { type Fill, notUtf8, readExactBlocks, utf8Input } from "./lines/input.js";
import type { Reporter } from "./reporter.js";
import { takeSources } from "./source.js";

const [LF, CR] = [10, 13];
const MAX_WARNINGS = 5;
/** A line and its output must each fit in a string. */
const MAX_LINE_MB = 128;

export async function filterCommand(
  args: Arguments,
  reporter: Reporter,
): Promise<number | undefined> {
  const sources = takeSources(args);
  if (args.texts.length > 0)
    throw new UsageError(
      `filter reads standard input, as in rulec filter SOURCE < ${args.texts[0]}`,
    );
  if (sources.some(({ text, isFile }) => isFile && text === "-"))
    throw new UsageError(
      "filter reads its text from standard input, so SOURCE cannot come from there",
    );
  const machine = await loadSource(args, reporter, sources);
  const options = { direction: directionOf(args), limit: 1, maxSeconds: args.maxSeconds };
  reporter.stopwatch.within(args.maxSeconds, () => machine.engine(options.direction));

  let copiedCount = 0;
  const copy = (line: string, number: number, reason: string): string => {
    const shown = JSON.stringify(line.length > 60 ? `${line.slice(0, 60)}…` : line);
    if (++copiedCount <= MAX_WARNINGS)
      reporter.warn({ message: `line ${number} is copied, since ${reason}: ${shown}` });
    return line;
  };
  const filter = new LineFilter((line, number) => {
    try {
      return machine.lookup(line, options).outputs[0] ?? copy(line, number, "it has no output");
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      return copy(line, number, error.message);
    }
  });
  try {
    filterInput(filter, utf8Input(args.encoding, true));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  } finally {
    if (copiedCount > MAX_WARNINGS)
      reporter.warn({ message: `in all, ${withCommas(copiedCount)} lines were copied` });
  }
  return copiedCount > 0 ? 1 : undefined;
}

function filterInput(filter: LineFilter, input: Fill): void {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const pass = (lines: Uint8Array): void => write(STDOUT, filter.push(decoder.decode(lines)));
  const bounded: Fill = (buffer, unendedBytes) => {
    if (unendedBytes <= MAX_LINE_MB * 2 ** 20) return input(buffer, unendedBytes);
    throw new RulecError(
      "limit",
      `standard input:${filter.lineCount + 1}: the line is longer than ${MAX_LINE_MB} MB`,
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
    throw notUtf8(filter.lineCount + 1);
  });
  write(STDOUT, filter.end());
}
