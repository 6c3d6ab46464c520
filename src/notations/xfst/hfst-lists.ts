/** The text files of `hfst-strings2fst`, `hfst-reweight -T` and `hfst-substitute -F`. */
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { TrieBuilder } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Orthography } from "../../text/orthography.js";
import { weightIn } from "./weight.js";

/** Those of `hfst-strings2fst`: pairs, spaces, shares of the sum, and negative logarithms. */
export const STRING_OPTIONS = ["-p", "-S", "--norm", "--log"];

const EPSILONS = ["@0@", "@_EPSILON_SYMBOL_@"];
/** A symbol or a colon. A backslash makes the next character an ordinary one. */
const TOKEN = /@0@|(?:\\?[^\\]|\\\\)\p{M}*|\\/gu;
const SPACED_TOKEN = /:|(?:\\?[^\\ :]|\\[\\ :])+|\\/gu;

interface Line {
  readonly span: Span;
  /** What stands before the first tab. */
  readonly key: string;
  /** What follows it. */
  readonly value: string;
}

function linesOf(source: Source): Line[] {
  return Array.from(source.text.matchAll(/(?=[^\n])([^\t\n]*)\t?([^\n]*)/g), (match) => ({
    span: { source, start: match.index, end: match.index + match[0].length },
    key: match[1],
    value: match[2],
  }));
}

function mistake({ span }: Line, message: string, hint?: string): RulecError {
  return new RulecError("syntax", message, { span, hint });
}

/** Each line is a string or a pair of strings, and perhaps a weight. */
export function readStrings(
  source: Source,
  options: ReadonlySet<string>,
  orthography: Orthography,
): Fst {
  const lines = linesOf(source);
  const weights = weightsOf(lines, options);
  const symbolsOf = (token: string): string[] => {
    if (EPSILONS.includes(token)) return [""];
    const text = token.replace(/\\([^])/gu, "$1");
    return options.has("-S") ? [text] : orthography.characters(text);
  };
  const trie = new TrieBuilder();
  lines.forEach((line, at) => {
    const tokens: string[] = line.key.match(options.has("-S") ? SPACED_TOKEN : TOKEN) ?? [];
    if (tokens.includes("\\"))
      throw mistake(line, "a backslash needs a character after it", "write the symbol as \\\\");
    let state = 0;
    for (const [upper, lower] of options.has("-p")
      ? pairsOf(tokens, line)
      : [sidesOf(tokens, line)])
      state = trie.extendByPair(state, upper.flatMap(symbolsOf), lower.flatMap(symbolsOf));
    trie.arcs.setFinal(state, weights[at]);
  });
  return trie.build();
}

type Sides = [upper: string[], lower: string[]];

function sidesOf(tokens: string[], line: Line): Sides {
  const colon = tokens.indexOf(":");
  if (colon !== tokens.lastIndexOf(":"))
    throw mistake(line, "this string has more than two sides", "write the symbol : as \\:");
  return colon < 0 ? [tokens, tokens] : [tokens.slice(0, colon), tokens.slice(colon + 1)];
}

function pairsOf(tokens: string[], line: Line): Sides[] {
  const pairs: Sides[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const upper = tokens[at];
    const lower = tokens[at + 1] === ":" ? tokens.at((at += 2)) : upper;
    if (upper === ":" || lower === ":" || lower === undefined)
      throw mistake(
        line,
        "a pair needs a symbol on each side",
        "write nothing as @0@, and : as \\:",
      );
    pairs.push([[upper], [lower]]);
  }
  return pairs;
}

function weightsOf(lines: readonly Line[], options: ReadonlySet<string>): number[] {
  const areCounts = options.has("--norm") || options.has("--log");
  const numbers = lines.map((line) => {
    const number = weightIn(line.value.trim() || "0");
    if (number === undefined)
      throw mistake(line, "expected a number after the tab, and nothing else");
    if (areCounts && number <= 0)
      throw mistake(line, "expected a string, a tab and a count above 0");
    return number;
  });
  const sum = options.has("--norm") ? numbers.reduce((a, b) => a + b, 0) : 1;
  return numbers.map((number) => (options.has("--log") ? Math.log(sum / number) : number / sum));
}

/** Each line is a symbol and what to add for it, after a `+`. */
export function readAdditions(source: Source): Map<string, number> {
  const additions = new Map<string, number>();
  for (const line of linesOf(source).filter(({ key }) => !key.startsWith("#"))) {
    const weight = line.value.startsWith("+") ? weightIn(line.value.slice(1).trim()) : undefined;
    if (!line.key || weight === undefined)
      throw mistake(
        line,
        "expected a symbol, a tab and a weight to add, such as +2 or +-0.5",
        "with no +, HFST multiplies the weights of arcs, which is not supported",
      );
    additions.set(line.key, (additions.get(line.key) ?? 0) + weight);
  }
  return additions;
}

/** Each line is a symbol and its replacement. Of two lines for one symbol, the later holds. */
export function readReplacements(source: Source): Map<string, string[]> {
  const symbolOf = (text: string): string => (EPSILONS.includes(text) ? "" : text);
  const isComment = ({ key, value }: Line): boolean => key.startsWith("#") && !value;
  return new Map(
    linesOf(source)
      .filter((line) => !isComment(line))
      .map((line) => {
        const { key, value } = line;
        if (!symbolOf(key) || !value)
          throw mistake(line, "expected a symbol, a tab and its replacement, or @0@ for none");
        if ([key, value].every((text) => /[^\\]:./.test(text)))
          throw mistake(line, "this replaces a pair, not a symbol", "use substitute label for it");
        return [symbolOf(key), [symbolOf(value)]];
      }),
  );
}
