/** `rulec tokenize`: analyses standard input. It writes before it waits for more. */
import { withTimeLimit } from "../../src/base/budget/time-limit.js";
import type { Direction, Token, Transducer } from "../../src/index.js";
import type { Matcher } from "../../src/machine/matcher.js";
import { readsOtherWay, SAMPLE_LENGTH, type TokensOf } from "../../src/tools/coverage.js";
import { type Arguments, UsageError } from "../arguments.js";
import { joinedMachine, machinesOf } from "../cascade.js";
import { STDOUT, write } from "../io.js";
import { readText } from "../lines/text.js";
import { isPmatch, matcherMaker } from "../matcher.js";
import type { Reporter } from "../reporter.js";
import { compilingOptions, contentOf, supervised, takeSourcesOfFilter } from "../source.js";
import { APERTIUM } from "./apertium.js";
import { constraintGrammar } from "./constraint-grammar.js";
import type { Printer } from "./printer.js";
import { coverageReport } from "./report.js";

const CONFLICTS = [
  ["up", "down"],
  ["json", "apertium", "cg"],
  ["coverage", "apertium", "cg"],
] as const;
const MAX_HELD_UNITS = 1 << 16;

export async function tokenizeCommand(args: Arguments, reporter: Reporter): Promise<void> {
  for (const names of CONFLICTS) {
    const [first, second] = names.filter((name) => args[name]);
    if (second) throw new UsageError(`--${first} does not go with --${second}`);
  }
  const machine = await analyserOf(args, reporter);
  const direction = args.down ? "down" : "up";
  const tokensOf = timed(machine, args, reporter);
  const printer = printerFor(args, machine);

  let [offset, lineCount, endedInCr] = [0, 0, false];
  let sample = "";
  let hasCutOff = false;
  const onText = (text: string): void => {
    let [printed, done] = ["", 0];
    for (const token of tokensOf(text, { direction })) {
      const { start, end } = token;
      printed += printer.gap?.(text.slice(done, start)) ?? "";
      printed += printer.token({ ...token, start: offset + start, end: offset + end });
      done = end;
      if (token.truncated && !hasCutOff) reporter.warn({ message: cutOff(token) });
      hasCutOff ||= !!token.truncated;
      if (printed.length < MAX_HELD_UNITS) continue;
      write(STDOUT, printed);
      printed = "";
    }
    write(STDOUT, printed + (printer.gap?.(text.slice(done)) ?? ""));
    offset += text.length;
    lineCount += (text.match(/\r\n?|\n/g)?.length ?? 0) - Number(endedInCr && text[0] === "\n");
    endedInCr = text.endsWith("\r");
    if (sample.length === SAMPLE_LENGTH) return;
    sample += text.slice(0, SAMPLE_LENGTH - sample.length);
    if (sample.length === SAMPLE_LENGTH) checkDirection(sample, direction, tokensOf, reporter);
  };
  readText(args.encoding, onText, () => lineCount);
  if (sample.length < SAMPLE_LENGTH) checkDirection(sample, direction, tokensOf, reporter);
  write(STDOUT, printer.end?.() ?? "");
}

async function analyserOf(args: Arguments, reporter: Reporter): Promise<Transducer | Matcher> {
  const contents = takeSourcesOfFilter(args).map((operand) => contentOf(operand, args));
  if (contents.length > 1 || !isPmatch(contents[0]))
    return joinedMachine(await machinesOf(contents, args, reporter), args, reporter);
  if (args.up || args.invert) throw new UsageError("a pmatch script reads only its upper side");
  return supervised(
    args,
    reporter,
    await matcherMaker(contents[0], compilingOptions(args, reporter)),
  );
}

function printerFor(args: Arguments, machine: Transducer | Matcher): Printer {
  if (args.coverage) return coverageReport(!!args.json);
  if (!args.cg)
    return args.apertium ? APERTIUM : { token: (token) => `${JSON.stringify(token)}\n` };
  if ("isWeighted" in machine) return constraintGrammar(machine.isWeighted());
  throw new UsageError("for a pmatch script, rulec hfst-tokenize -g prints that stream");
}

/** Getting the machine ready counts as compiling, and then each token has the time limit to itself. */
function timed(
  machine: Transducer | Matcher,
  { maxSeconds }: Arguments,
  reporter: Reporter,
): TokensOf {
  if (!maxSeconds) return (text, options) => machine.tokens(text, options);
  return (text, options) => {
    const tokens = reporter.stopwatch.within(maxSeconds, () => machine.tokens(text, options));
    const next = (): IteratorResult<Token> => withTimeLimit(maxSeconds, () => tokens.next());
    return { [Symbol.iterator]: () => ({ next }) };
  };
}

function cutOff({ text, outputs }: Token): string {
  const shown = JSON.stringify(text.slice(0, 80));
  return `${shown} has more outputs, perhaps infinitely many; the list is cut off after ${outputs.length}`;
}

function checkDirection(
  sample: string,
  direction: Direction,
  tokensOf: TokensOf,
  reporter: Reporter,
): void {
  if (!readsOtherWay(sample, direction, tokensOf)) return;
  const isUp = direction === "up";
  reporter.warn({
    message: `hardly any of the text is known, but the machine's ${isUp ? "upper" : "lower"} side knows it`,
    hint: isUp ? "use --down, as for the analysers of HFST and Apertium" : "leave out --down",
  });
}
