/** `rulec hfst-pmatch`: the arguments and the output of HFST's matcher, on a pmatch script. */
import manifest from "../../package.json" with { type: "json" };
import { taggedText } from "../../src/lookup/pmatch/reading.js";
import type { Match } from "../../src/lookup/pmatch/scanner.js";
import { STDOUT, write } from "../io.js";
import type { Reporter } from "../reporter.js";
import { readFlags } from "./flags.js";
import { locationsOf, printedWeight } from "./locations.js";
import { answerInputs, COMMON_OPTIONS, matcherOf, numberOf } from "./pmatch-input.js";

const OPTIONS = {
  ...COMMON_OPTIONS,
  input: { type: "string", short: "i" },
  "extract-patterns": { type: "boolean", short: "x" },
  locate: { type: "boolean", short: "l" },
  "print-weights": { type: "boolean", short: "w" },
  "count-patterns": { type: "boolean", short: "c" },
  "delete-patterns": { type: "boolean" },
  "no-mark-patterns": { type: "boolean" },
} as const;
const LACKING = ["output", "max-context", "max-recursion", "weight-cutoff", "profile"];
const HELP = `rulec hfst-pmatch [OPTIONS] FILE

Tags and rewrites standard input as hfst-pmatch does. FILE is a pmatch script, or its .rulec.

  -n, --newline           Take each line as an input, and not each paragraph
  -x, --extract-patterns  Leave unmatched text out
  -l, --locate            Print each match's position, length, output, tag and weight
  -c, --count-patterns    Print how often each tag was placed, at the end
      --delete-patterns   Print an opening tag in place of what it wraps
      --no-mark-patterns  Print no tags
  -t, --time-cutoff S     Fail if one input takes more than S seconds
`;

export async function hfstPmatch(args: readonly string[], reporter: Reporter): Promise<void> {
  const { all, last, operands } = readFlags("hfst-pmatch", args, OPTIONS, LACKING);
  const has = (name: keyof typeof OPTIONS): boolean => last(name) !== undefined;
  if (has("help") || has("version"))
    return write(STDOUT, has("help") ? HELP : `rulec hfst-pmatch ${manifest.version}\n`);
  const seconds = numberOf("--time-cutoff", last("time-cutoff"), 0);
  const { scanner } = await matcherOf("hfst-pmatch", [...all("input"), ...operands], reporter);

  const [locates, extracts] = [has("locate"), has("extract-patterns")];
  // HFST's -w hides the weights, whatever its help says.
  const printsWeights = !has("print-weights");
  const wrap = has("delete-patterns")
    ? (name: string) => `<${name}>`
    : has("no-mark-patterns")
      ? (_: string, inside: string) => inside
      : undefined;
  const unit = has("newline") ? "line" : "paragraph";
  const counts = new Map<string, number>();
  answerInputs({ unit, seconds }, (text) => {
    let [printed, done] = ["", 0];
    const settings = { takesLongSymbols: true, limit: 1 };
    for (const match of scanner.matches(text, settings)) {
      const [reading] = match.readings;
      for (const { name } of reading.tags) counts.set(name, (counts.get(name) ?? 0) + 1);
      if (locates) printed += located(match, printsWeights);
      else printed += (extracts ? "" : text.slice(done, match.start)) + taggedText(reading, wrap);
      done = match.end;
    }
    if (locates) return printed && `${printed}\n`;
    return `${printed}${extracts ? "" : text.slice(done)}${unit === "line" ? "\n" : "\n\n"}`;
  });
  if (has("count-patterns")) write(STDOUT, tableOf(counts));
}

function located(match: Match, printsWeights: boolean): string {
  const [{ output, tag, weight }] = locationsOf(match);
  const fields = [match.symbolsBefore, match.symbolCount, output, tag && `<${tag}>`];
  return `${[...fields, ...(printsWeights ? [printedWeight(weight)] : [])].join("|")}\n`;
}

function tableOf(counts: ReadonlyMap<string, number>): string {
  const rule = "-".repeat(24);
  const rows = Array.from(counts, ([name, count]) => `<${name}>\t\t${count}\n`).sort();
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return `\nPattern\t\t# of matches\n${rule}\n${rows.join("")}${rule}\nTotal:\t\t${total}\n\n`;
}
