/** `rulec filter`: rewrites standard input. It writes before it waits, and reads only once it has written. */
import { withCommas } from "../src/base/numerals.js";
import { RulecError } from "../src/index.js";
import { LineFilter } from "../src/text/line-filter.js";
import { type Arguments, directionOf } from "./arguments.js";
import { loadSource } from "./cascade.js";
import { ClosedPipe, STDOUT, write } from "./io.js";
import { readText } from "./lines/text.js";
import type { Reporter } from "./reporter.js";
import { takeSourcesOfFilter } from "./source.js";

const MAX_WARNINGS = 5;

export async function filterCommand(
  args: Arguments,
  reporter: Reporter,
): Promise<number | undefined> {
  const machine = await loadSource(args, reporter, takeSourcesOfFilter(args));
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
    readText(
      args.encoding,
      (text) => write(STDOUT, filter.push(text)),
      () => filter.lineCount,
    );
    write(STDOUT, filter.end());
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  } finally {
    if (copiedCount > MAX_WARNINGS)
      reporter.warn({ message: `in all, ${withCommas(copiedCount)} lines were copied` });
  }
  return copiedCount > 0 ? 1 : undefined;
}
