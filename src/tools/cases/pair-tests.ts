/** Files of pair strings, and the tests in the comments of a twolc file, read as `hfst-pair-test` reads them. */
import { positionOf } from "../../base/diagnostics.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../../base/errors.js";
import type { RuleSet, SymbolPair } from "../../fst/two-level/rule-set.js";
import { splitterOf } from "../../text/tokenizer.js";
import type { PairAlignment } from "../explain/explanation.js";
import { alignmentOfPairs } from "../explain/two-level.js";

export interface PairTest {
  readonly line: number;
  readonly text: string;
  readonly shouldPass: boolean;
  readonly alignment: PairAlignment;
}

/** Apertium's `!@ a b:c`, and GiellaLT's lexical and surface lines after `!!€` or `!!$`. */
const TEST_LINE = /^[ \t]*(!@|!!€|!!\$)[ \t]*(.*?)[ \t]*$/gm;
const SPACED_PAIR = /((?:\\.|[^ \t:\\])+)(?:[ \t]*:[ \t]*((?:\\.|[^ \t:\\])+))?/g;
const NOTHING = ["0", "@_EPSILON_SYMBOL_@"];
const STRAY_SIGN = "a colon needs a symbol on each side, and a backslash a character after it";
const STRAY_HINT = "write 0 for nothing, and \\: for a colon";

/** Whether no line could be a row of a table, and the words are pairs or single letters. */
export function looksLikePairStrings(source: Source): boolean {
  const text = pairStringsOf(source)
    .map((line) => line.text)
    .join("\n");
  const hasSeparator = /\t|[^\s:\\][,;]|[,;][^\s:]/.test(text);
  return text !== "" && !hasSeparator && (text.includes(":") || !/\S{2}/u.test(text.normalize()));
}

/** Each line is a pair string, such as `f o x >:e s`, or a comment after `!`. */
export function runPairStrings(source: Source, rules: RuleSet, shouldPass: boolean): PairTest[] {
  const spelled = spellingsOf(rules);
  return pairStringsOf(source).map(({ text, span }) => {
    if (hasStraySign(text)) throw new RulecError("syntax", STRAY_SIGN, { span, hint: STRAY_HINT });
    const { line } = positionOf(span);
    const pairs = spacedPairs(text, spelled);
    const alignment = alignmentOfPairs(rules, { file: source.name, line, text }, pairs);
    return { line, text, shouldPass, alignment };
  });
}

function pairStringsOf(source: Source): { text: string; span: Span }[] {
  return Array.from(source.text.matchAll(/^[ \t]*([^\s!].*)/gm), ({ 0: line, 1: text, index }) => ({
    text,
    span: { source, start: index, end: index + line.length },
  }));
}

function hasStraySign(text: string): boolean {
  return text.replace(SPACED_PAIR, "").trim() !== "";
}

function spellingsOf(rules: RuleSet): Map<string, string> {
  return new Map(Array.from(rules.symbols, (symbol) => [symbol.normalize(), symbol]));
}

export function runPairTests(
  source: Source,
  rules: RuleSet,
  onWarning: (warning: Diagnostic) => void,
): PairTest[] {
  const spelled = spellingsOf(rules);
  const split = splitterOf(rules.symbols, {});
  const lines = [...source.text.matchAll(TEST_LINE)];
  const unevenSigns = ["!!€", "!!$"].filter(
    (sign) => lines.filter((line) => line[1] === sign).length % 2 === 1,
  );
  const tests: PairTest[] = [];
  for (let at = 0; at < lines.length; at++) {
    const { 0: whole, 1: sign, 2: text, index } = lines[at];
    const span = { source, start: index, end: index + whole.length };
    const { line } = positionOf(span);
    const add = (text: string, pairs: SymbolPair[]): void => {
      const alignment = alignmentOfPairs(rules, { file: source.name, line, text }, pairs);
      tests.push({ line, text, shouldPass: sign !== "!!$", alignment });
    };
    if (sign === "!@") {
      if (hasStraySign(text)) onWarning({ message: STRAY_SIGN, span, hint: STRAY_HINT });
      add(text, spacedPairs(text, spelled));
      continue;
    }
    const next = lines.at(at + 1);
    // Where a line has lost its partner, only lines that touch belong together.
    const isWhole = !unevenSigns.includes(sign);
    if (next?.[1] === sign && (isWhole || source.text.slice(span.end, next.index) === "\n")) {
      const [upper, lower] = [text, lines[++at][2]].map((side) => symbolsOf(side, split));
      const longer = upper.length > lower.length ? upper : lower;
      add(
        `${text} : ${next[2]}`,
        longer.map((_, place) => ({ upper: upper[place] ?? "", lower: lower[place] ?? "" })),
      );
    } else onWarning({ message: "this test has no second line, so it is left out", span });
  }
  return tests;
}

function spacedPairs(text: string, spelled: ReadonlyMap<string, string>): SymbolPair[] {
  const symbolOf = (word: string): string => {
    const symbol = NOTHING.includes(word) ? "" : word.replace(/\\(.)/g, "$1");
    return spelled.get(symbol.normalize()) ?? symbol;
  };
  return Array.from(text.matchAll(SPACED_PAIR), ([, upper, lower = upper]) => ({
    upper: symbolOf(upper),
    lower: symbolOf(lower),
  }));
}

/** A bare 0 that is no part of a longer symbol is nothing. */
function symbolsOf(side: string, split: (text: string) => string[]): string[] {
  const characters = side.match(/%?[^]/g) ?? [];
  const isEscapedZero = characters.filter((one) => one.endsWith("0")).map((one) => one === "%0");
  let zeros = 0;
  return split(characters.map((one) => one.at(-1)).join("")).map((symbol) => {
    zeros += symbol.split("0").length - 1;
    return symbol === "0" && !isEscapedZero[zeros - 1] ? "" : symbol;
  });
}
