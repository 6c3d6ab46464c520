/** Counts how much of a text an analyser knows, in memory that grows only with its distinct words. */
import { RulecError } from "../base/errors.js";
import { withCommas } from "../base/numerals.js";
import type { Direction } from "../lookup/options.js";
import type { Token, TokenOptions } from "../lookup/scan/scanner.js";

export interface Coverage {
  readonly tokens: number;
  readonly analysedTokens: number;
  /** Distinct tokens, as they were typed. */
  readonly words: number;
  readonly analysedWords: number;
  /** The mean number of outputs of the tokens that have any. */
  readonly ambiguity: number;
  /** Most frequent first, and in code-unit order among equals. */
  readonly unknown: readonly { readonly text: string; readonly count: number }[];
}

export class CoverageCounter {
  private readonly words = new Map<string, { count: number; readonly outputCount: number }>();

  add({ text, outputs }: Token): void {
    const word = this.words.get(text);
    if (word) word.count++;
    // A slice would keep all the text that it was cut from in memory.
    else this.words.set([...text].join(""), { count: 1, outputCount: outputs.length });
  }

  get coverage(): Coverage {
    let [tokens, analysedTokens, outputs] = [0, 0, 0];
    const unknown: { text: string; count: number }[] = [];
    for (const [text, { count, outputCount }] of this.words) {
      tokens += count;
      outputs += count * outputCount;
      if (outputCount > 0) analysedTokens += count;
      else unknown.push({ text, count });
    }
    return {
      tokens,
      analysedTokens,
      words: this.words.size,
      analysedWords: this.words.size - unknown.length,
      ambiguity: analysedTokens && outputs / analysedTokens,
      unknown: unknown.sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1)),
    };
  }
}

/** The three figures, each as a phrase. */
export function describeCoverage(coverage: Coverage): string[] {
  return [
    `${shareOf(coverage.analysedTokens, coverage.tokens)} tokens analysed`,
    `${shareOf(coverage.analysedWords, coverage.words)} distinct words analysed`,
    `${coverage.ambiguity.toFixed(2)} analyses for each analysed token`,
  ];
}

/** It is rounded down, so that 100% means all. */
function shareOf(part: number, whole: number): string {
  const percent = whole && Math.floor((1000 * part) / whole) / 10;
  return `${percent.toFixed(1)}% (${withCommas(part)} of ${withCommas(whole)}) of`;
}

/** So much of a text's start is enough to tell which side of a machine it belongs to. */
export const SAMPLE_LENGTH = 2000;

export type TokensOf = (text: string, options: TokenOptions) => Iterable<Token>;

/** Whether hardly any words of a text are known in `direction`, and many are in the other. */
export function readsOtherWay(text: string, direction: Direction, tokensOf: TokensOf): boolean {
  const shareKnown = (direction: Direction): number => {
    const tokens = [...tokensOf(text.slice(0, SAMPLE_LENGTH), { direction })];
    const words = tokens.filter((token) => /\p{L}/u.test(token.text));
    return words.filter(({ outputs }) => outputs.length > 0).length / words.length;
  };
  try {
    return shareKnown(direction) < 0.1 && shareKnown(direction === "up" ? "down" : "up") >= 0.3;
  } catch (error) {
    // A limit that is passed in a direction that was not asked for is no fault.
    if (error instanceof RulecError) return false;
    throw error;
  }
}
