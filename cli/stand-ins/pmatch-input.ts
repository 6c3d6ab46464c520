/** What `rulec hfst-pmatch` and `rulec hfst-tokenize` share: the script, and the text in pieces. */
import { isUtf8 } from "node:buffer";
import { withTimeLimit } from "../../src/base/budget/time-limit.js";
import { binaryFormat } from "../../src/formats/detect.js";
import { ByteWriter } from "../../src/formats/shared/byte-writer.js";
import type { Matcher } from "../../src/machine/matcher.js";
import { decodeText } from "../../src/text/encodings.js";
import { UsageError } from "../arguments.js";
import { readFile, readInput, STDOUT, write } from "../io.js";
import { notUtf8, readExactBlocks } from "../lines/input.js";
import { matcherMaker } from "../matcher.js";
import type { Reporter } from "../reporter.js";
import type { Content } from "../source.js";
import { readForGrammar } from "../tables.js";
import { tunedForCompiling } from "../tuning.js";

const LF = 10;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** -v, -q and -s change only what HFST's programs say of their own work. */
export const COMMON_OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  verbose: { type: "boolean", short: "v" },
  quiet: { type: "boolean", short: "q" },
  silent: { type: "boolean", short: "s" },
  newline: { type: "boolean", short: "n" },
  "time-cutoff": { type: "string", short: "t" },
} as const;

export async function matcherOf(
  program: string,
  paths: readonly string[],
  reporter: Reporter,
): Promise<Matcher> {
  if (paths.length !== 1 || paths[0] === "-")
    throw new UsageError(`${program} takes one file: a pmatch script, or its .rulec`);
  const [fileName] = paths;
  const bytes = readFile(fileName);
  const format = binaryFormat(bytes);
  const content: Content = format
    ? { bytes, format, fileName }
    : { text: decodeText(bytes, fileName), syntax: "pmatch", fileName };
  const options = { onWarning: reporter.warn, readFile: readForGrammar };
  return tunedForCompiling(await matcherMaker(content, options));
}

export function numberOf(
  flag: string,
  value: string | undefined,
  least: number,
): number | undefined {
  if (value === undefined) return undefined;
  if (value.trim() && Number(value) >= least) return Number(value);
  throw new UsageError(`${flag} needs a number of at least ${least}`);
}

/** An input is a line with its end, a line without, or the lines up to an empty one. */
export type Unit = "ended line" | "line" | "paragraph";

/** Prints the answer to each input as soon as that has come. */
export function answerInputs(
  { unit, seconds }: { unit: Unit; seconds?: number | undefined },
  answer: (input: string) => string,
): void {
  const printed = new ByteWriter();
  let [paragraph, lineCount] = ["", 0];
  const take = (input: string): void => {
    const text = unit === "ended line" || !input.endsWith("\n") ? input : input.slice(0, -1);
    printed.text(withTimeLimit(seconds || undefined, () => answer(text)));
  };
  const printing = (action: () => void): void => {
    try {
      action();
    } finally {
      write(STDOUT, printed.view());
      printed.length = 0;
    }
  };
  readExactBlocks(readInput, false, (block) =>
    printing(() => {
      const isSound = isUtf8(block);
      for (let start = 0, end; start < block.length; start = end) {
        end = block.indexOf(LF, start) + 1 || block.length;
        const bytes = block.subarray(start, end);
        lineCount++;
        if (!isSound && !isUtf8(bytes)) throw notUtf8(lineCount);
        const line = decoder.decode(bytes);
        if (unit !== "paragraph") take(line);
        else if (line !== "\n") paragraph += line;
        else {
          take(paragraph);
          paragraph = "";
        }
      }
    }),
  );
  if (paragraph) printing(() => take(paragraph));
}
