/** `rulec hfst-tokenize`: the arguments and the output of HFST's tokeniser, on a pmatch script. */
import manifest from "../../package.json" with { type: "json" };
import { type Match, MAX_READINGS } from "../../src/lookup/pmatch/scanner.js";
import { STDOUT, write } from "../io.js";
import type { Reporter } from "../reporter.js";
import { cutOffWarning } from "./cut-off.js";
import { readFlags } from "./flags.js";
import { giellaCg } from "./giella-cg.js";
import { printedWeight } from "./locations.js";
import { answerInputs, COMMON_OPTIONS, matcherOf, numberOf } from "./pmatch-input.js";

const OPTIONS = {
  ...COMMON_OPTIONS,
  "print-all": { type: "boolean", short: "a" },
  "print-weights": { type: "boolean", short: "w" },
  "no-weights": { type: "boolean", short: "W" },
  "tokenize-multichar": { type: "boolean", short: "m" },
  "weight-classes": { type: "string", short: "l" },
  unique: { type: "boolean", short: "u" },
  segment: { type: "boolean", short: "z" },
  "giella-cg": { type: "boolean", short: "g" },
  gtd: { type: "boolean" },
} as const;
const LACKING = [
  "beam",
  "space-separated",
  "xerox",
  "cg",
  "superblanks",
  "conllu",
  "finnpos",
  "visl",
];
const HELP = `rulec hfst-tokenize [OPTIONS] FILE

Cuts standard input into tokens as hfst-tokenize does. FILE is a pmatch script, or its .rulec.

  -z, --segment             Print each token on a line (the default)
  -g, --giella-cg           Print the tokens with their readings, for Constraint Grammar
  -n, --newline             Take each line as an input, and not each paragraph
  -a, --print-all           Print unmatched text too
  -w, --print-weights       Print weights, as -g does unless -W follows it
  -l, --weight-classes N    Keep the readings of the N lightest weights (2 with -g)
  -m, --tokenize-multichar  Cut the text into the script's symbols of several characters
  -t, --time-cutoff S       Fail if one input takes more than S seconds
`;

export async function hfstTokenize(args: readonly string[], reporter: Reporter): Promise<void> {
  const { last, lastOf, operands } = readFlags("hfst-tokenize", args, OPTIONS, LACKING);
  const has = (name: keyof typeof OPTIONS): boolean => last(name) !== undefined;
  if (has("help") || has("version"))
    return write(STDOUT, has("help") ? HELP : `rulec hfst-tokenize ${manifest.version}\n`);
  const isCg = (lastOf("segment", "giella-cg", "gtd") ?? "segment") !== "segment";
  const weighing = lastOf("no-weights", "print-weights", "giella-cg", "gtd");
  const printsWeights = (weighing ?? "no-weights") !== "no-weights";
  const weightClasses = numberOf("--weight-classes", last("weight-classes"), 1) ?? 2;
  const seconds = numberOf("--time-cutoff", last("time-cutoff"), 0);
  const { scanner } = await matcherOf("hfst-tokenize", operands, reporter);

  const settings = { takesLongSymbols: has("tokenize-multichar"), limit: isCg ? MAX_READINGS : 1 };
  const matches = (text: string): Match[] => {
    const found = [...scanner.matches(text, settings)];
    for (const match of found)
      if (isCg && match.isCut) reporter.warn(cutOffWarning(match.text, MAX_READINGS));
    return found;
  };
  const unit = isCg ? "ended line" : has("newline") ? "line" : "paragraph";
  const printsAll = has("print-all");
  answerInputs(
    { unit, seconds },
    isCg
      ? giellaCg({ matches, weightClasses, printsWeights })
      : (text) => segmented(text, matches(text), { printsAll, printsWeights }),
  );
}

function segmented(
  text: string,
  matches: Iterable<Match>,
  { printsAll, printsWeights }: { printsAll: boolean; printsWeights: boolean },
): string {
  let [printed, done] = ["", 0];
  for (const { start, end, readings } of matches) {
    if (printsAll && done < start) printed += `${text.slice(done, start)}\n`;
    const weight = printsWeights ? `\t${printedWeight(readings[0].weight)}` : "";
    printed += `${text.slice(start, end)}${weight}\n`;
    done = end;
  }
  if (printsAll && (done < text.length || !text)) printed += `${text.slice(done)}\n`;
  return `${printed}\n`;
}
