/** The public face of a compiled pmatch script. */
import { BYTES, checkValue, TEXT } from "../base/checks.js";
import { readNetwork, writeNetwork } from "../formats/rulec/pmatch.js";
import type { Network } from "../lookup/pmatch/network.js";
import { BACKTRACK, isUnknown, taggedText } from "../lookup/pmatch/reading.js";
import { type Match, MAX_READINGS, Scanner } from "../lookup/pmatch/scanner.js";
import type { Token } from "../lookup/scan/scanner.js";
import { lightestFirst } from "../lookup/select.js";

/** A compiled pmatch script. It finds the longest matches in a text, from left to right. */
export class Matcher {
  /** @internal */
  readonly scanner: Scanner;
  readonly #network: Network;

  /** @internal */
  constructor(network: Network) {
    this.#network = network;
    this.scanner = new Scanner(network);
  }

  /** Opens what `toBytes` wrote. */
  static fromBytes(bytes: Uint8Array): Matcher {
    checkValue("the bytes", bytes, BYTES);
    return new Matcher(readNetwork(bytes, "<script>"));
  }

  /** The content of a `.rulec` file. */
  toBytes(): Uint8Array {
    return writeNetwork(this.#network);
  }

  /** The text with each match replaced by its lightest output, tags included, as by `hfst-pmatch`. */
  replace(text: string): string {
    checkValue("the text", text, TEXT);
    let [result, copied] = ["", 0];
    for (const match of this.scanner.matches(text, { takesLongSymbols: true, limit: 1 })) {
      result += text.slice(copied, match.start) + taggedText(match.readings[0]);
      copied = match.end;
    }
    return result + text.slice(copied);
  }

  /**
   * The matches with their outputs, which have no tags. As for `hfst-tokenize -g`, each line with its
   * end is matched alone, and an output that has ` ??` in it is left out.
   */
  tokens(text: string): IterableIterator<Token> {
    checkValue("the text", text, TEXT);
    return tokensIn(text, this.scanner);
  }
}

function* tokensIn(text: string, scanner: Scanner): Generator<Token, void> {
  for (const { 0: line, index } of text.matchAll(/[^\n\r]*(?:\r\n?|\n|$)/g))
    for (const match of scanner.matches(line, { takesLongSymbols: false, limit: MAX_READINGS }))
      yield tokenOf(match, index);
}

function tokenOf({ start, end, text, readings, isCut }: Match, offset: number): Token {
  const all = readings.map(({ symbols, weight }) => ({
    output: symbols.filter((symbol) => symbol !== BACKTRACK).join(""),
    weight,
  }));
  const weights = new Map<string, number>();
  for (const { output, weight } of all.sort(lightestFirst))
    if (!weights.has(output) && !isUnknown(output)) weights.set(output, weight);
  return {
    start: offset + start,
    end: offset + end,
    text,
    outputs: [...weights.keys()],
    weights: [...weights.values()],
    ...(isCut && { truncated: true }),
  };
}
