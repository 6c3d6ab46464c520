/** `hfst-tokenize -g`: the Constraint Grammar stream that GiellaLT's tools read. */
import { BACKTRACK, isUnknown, type Reading } from "../../src/lookup/pmatch/reading.js";
import type { Match } from "../../src/lookup/pmatch/scanner.js";
import { clustersOf } from "../../src/text/letters.js";
import { type Location, locationsOf } from "./locations.js";

const FLUSH = "<STREAMCMD:FLUSH>\n";

export interface CgSettings {
  readonly matches: (text: string) => Iterable<Match>;
  readonly weightClasses: number;
  readonly printsWeights: boolean;
}

/** A line of a reading, without its tabs. */
interface SubReading {
  readonly analysis: string;
  input?: string;
}

/** Gives the function that prints a line. */
export function giellaCg(settings: CgSettings): (line: string) => string {
  const printed = new WeakMap<Match["readings"], string>();
  const cohort = (match: Match): string => {
    let text = printed.get(match.readings);
    if (text === undefined) printed.set(match.readings, (text = cohortOf(match, settings)));
    return text;
  };
  return (line) =>
    line
      .split("\0")
      .map((text) => streamOf(text, settings.matches(text), cohort))
      .join(FLUSH);
}

function streamOf(
  text: string,
  matches: Iterable<Match>,
  cohort: (match: Match) => string,
): string {
  const blank = (start: number, end: number): string =>
    start < end ? `:${text.slice(start, end).replace("\n", "\\n")}\n` : "";
  let [printed, done] = ["", 0];
  for (const match of matches) {
    printed += blank(done, match.start) + cohort(match);
    done = match.end;
  }
  return printed + blank(done, text.length);
}

function cohortOf(match: Match, settings: CgSettings): string {
  const { text } = match;
  const token = escaped(text);
  const locations = locationsOf(match, settings.weightClasses);
  const lines = [`"<${token}>"\n`];
  if (locations.length === 1 && !isAnalysis(locations[0])) lines.push(`\t"${token}" ?\n`);
  const retries = new Map<string, number[]>();
  for (const location of locations) {
    if (!isAnalysis(location)) continue;
    lines.push(stacked(subReadingsOf(location, text, settings)));
    const { inputMarks } = location.reading;
    if (inputMarks.length === 0) continue;
    const points = inputMarks.filter(({ at }) => isRetry(location.reading, at));
    const cuts = [0, ...points.map(({ offset }) => offset), text.length];
    if (points.length > 0) retries.set(cuts.join(), cuts);
  }
  for (const cuts of retries.values()) lines.push(retried(text, cuts, settings));
  return lines.join("");
}

function isAnalysis({ output }: Location): boolean {
  return output !== "" && !isUnknown(output);
}

function isRetry({ symbols }: Reading, at: number): boolean {
  return symbols[at - 1] === BACKTRACK;
}

/** Every combination of the readings that the pieces have alone. */
function retried(text: string, cuts: readonly number[], settings: CgSettings): string {
  let stacks: SubReading[][] = [[]];
  for (let at = 1; at < cuts.length; at++) {
    const input = text.slice(cuts[at - 1], cuts[at]);
    const piece = input.replace(/^[ \t-\r]+|[ \t-\r]+$/g, "") || input;
    const [match] = settings.matches(piece);
    if (match?.start !== 0 || match.end !== piece.length) return "";
    const locations = locationsOf(match, settings.weightClasses).filter(isAnalysis);
    stacks = locations.reverse().flatMap((location) => {
      const parts = subReadingsOf(location, piece, settings);
      parts[parts.length - 1].input = input;
      return stacks.map((earlier) => [...earlier, ...parts]);
    });
  }
  return stacks.map(stacked).join("");
}

/** In the order of the text. The first of those between two input marks has their input. */
function subReadingsOf(
  { reading, weight }: Location,
  text: string,
  { printsWeights }: CgSettings,
): SubReading[] {
  const { symbols } = reading;
  const suffix = printsWeights ? ` <W:${weightText(weight)}>` : "";
  const marks = reading.inputMarks.filter(({ at }) => at > 0 && !isRetry(reading, at));
  const parts: SubReading[] = [];
  let [from, start] = [0, 0];
  for (const { at: to, offset } of [...marks, { at: symbols.length, offset: text.length }]) {
    const first = parts.length;
    for (let at = from; at <= to; at++) {
      if (at < to && (symbols[at] !== "#" || at === 0)) continue;
      parts.push({ analysis: analysisOf(symbols, from, at) + suffix });
      from = Math.min(at + 1, to);
    }
    if (marks.length > 0) parts[first].input = text.slice(start, offset);
    start = offset;
  }
  return parts;
}

/** Each run of characters is quoted, and a symbol of several is a tag. */
function analysisOf(symbols: readonly string[], from: number, to: number): string {
  let [analysis, isQuoting] = ["", false];
  for (let at = from; at < to; at++) {
    const symbol = symbols[at];
    if (symbol === BACKTRACK) continue;
    const isCharacter = symbol.length === 1 || clustersOf(symbol).length === 1;
    if (isCharacter !== isQuoting) analysis += '"';
    isQuoting = isCharacter;
    analysis += symbol;
  }
  return escaped(isQuoting ? `${analysis}"` : analysis);
}

function stacked(parts: readonly SubReading[]): string {
  let [printed, indent] = ["", ""];
  for (let at = parts.length - 1; at >= 0; at--) {
    const { analysis, input } = parts[at];
    indent += "\t";
    printed += `${indent}${analysis}${input ? ` "<${escaped(input)}>"` : ""}\n`;
  }
  return printed;
}

function escaped(text: string): string {
  return text.includes("\\") ? text.replaceAll("\\", "\\\\") : text;
}

/** Nine decimals, of whose trailing zeros one is kept. */
function weightText(weight: number): string {
  return Number.isInteger(weight) ? `${weight}.0` : weight.toFixed(9).replace(/0+$/, "0");
}
