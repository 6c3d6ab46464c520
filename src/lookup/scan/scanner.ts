/**
 * Cuts running text into tokens. At each place a guide gives the possible ends, and the longest
 * stretch that has outputs is the token. Outputs come from ordinary lookup, so the two always agree.
 */
import { tick } from "../../base/budget/watch.js";
import { checkOptions, checkValue, TEXT } from "../../base/checks.js";
import { type Engine, findWord } from "../engine.js";
import { keptEngines } from "../lookups.js";
import { DIRECTION, type Direction, type LookupResult } from "../options.js";
import { lightestFirst, takeFrom } from "../select.js";
import { formsOf } from "./casings.js";
import type { Guide } from "./guide.js";
import { CharacterKinds, Line } from "./line.js";

/** A stretch of running text with its analyses, or a word that has none. */
export interface Token {
  /** Where it starts in the text, as a UTF-16 index. */
  readonly start: number;
  /** The index just after it. */
  readonly end: number;
  /** The stretch as it was typed. */
  readonly text: string;
  /** Distinct strings, lightest first, and in code-unit order among equals. */
  readonly outputs: string[];
  /** The weight of each output. */
  readonly weights: number[];
  /** Is there only if the outputs were too many to list. */
  readonly truncated?: true;
}

/** How `tokens` looks words up. */
export interface TokenOptions {
  /** `up`, the default, reads the lower side and writes the upper, which is to analyse. */
  readonly direction?: Direction | undefined;
}

export type Tokens = (text: string, options?: TokenOptions) => IterableIterator<Token>;

export function tokensWith(scannerFor: (direction: Direction) => Scanner): Tokens {
  const scanners = keptEngines(scannerFor);
  return (text, options = {}) => {
    checkValue("the text", text, TEXT);
    checkOptions(options, { direction: DIRECTION });
    return scanners(options.direction ?? "up").tokens(text);
  };
}

export class Scanner {
  private readonly kinds = new CharacterKinds();

  constructor(
    private readonly engine: Engine,
    private readonly guide: Guide,
  ) {}

  *tokens(text: string): Generator<Token, void> {
    for (const { 0: content, index } of text.matchAll(/[^\n\r]+/g)) {
      const line = new Line(content, this.kinds);
      const endsFrom = this.guide(line);
      for (let start = 0; start < content.length;) {
        tick(1);
        const token = this.tokenAt(line, index, start, endsFrom(start));
        start = token ? token.end - index : line.pieceEnd(start);
        if (token) yield token;
      }
    }
  }

  /** The line is at `offset` in the text. */
  private tokenAt(line: Line, offset: number, start: number, ends: number[]): Token | undefined {
    const token = (end: number, outputs: string[], weights: number[]): Token => ({
      start: offset + start,
      end: offset + end,
      text: line.text.slice(start, end),
      outputs,
      weights,
    });
    for (let end = ends.pop(); end !== undefined; end = ends.pop()) {
      const { outputs, weights, truncated } = this.outputsOf(formsOf(line, start, end));
      if (truncated) return { ...token(end, outputs, weights), truncated };
      if (outputs.length > 0) return token(end, outputs, weights);
    }
    return line.startsWord(start) ? token(line.pieceEnd(start), [], []) : undefined;
  }

  private outputsOf(forms: readonly string[]): LookupResult {
    const results = forms.map((form) => findWord(this.engine, form).collect({}));
    if (results.length === 1) return results[0];
    const all = results
      .flatMap(({ outputs, weights }) =>
        outputs.map((output, at) => ({ output, weight: weights[at] })),
      )
      .sort(lightestFirst);
    const seen = new Set<string>();
    const distinct = all.filter(({ output }) => seen.size < seen.add(output).size);
    return {
      ...takeFrom(distinct, { limit: Infinity }),
      truncated: results.some(({ truncated }) => truncated),
    };
  }
}
