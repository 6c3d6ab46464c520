/** A text as a row of symbols, with an edge at each end. A position lies between two of them. */
import { groupBy } from "../../base/collections/arrays.js";

/** Symbols are numbered as they are met, so that a move on one is found in a short array. */
export const EDGE = 0;

export interface Subject {
  readonly text: string;
  readonly symbols: readonly number[];
  /** For each position, its offset in the text. */
  readonly offsets: readonly number[];
}

export class Cutter {
  private readonly names = [""];
  private readonly ids = new Map<string, number>();
  /** For the characters of one code unit, or 0 until one is met. */
  private readonly idOfUnit = new Int32Array(1 << 16);
  /** By first code unit, the longest first. */
  private readonly longSymbols = new Map<string, string[]>();

  constructor(longSymbols: Iterable<string>) {
    const sorted = [...longSymbols].sort((a, b) => b.length - a.length);
    for (const group of groupBy(sorted, (symbol) => symbol[0]))
      this.longSymbols.set(group[0][0], group);
  }

  nameOf(symbol: number): string {
    return this.names[symbol];
  }

  cut(text: string, takesLongSymbols: boolean): Subject {
    const [symbols, offsets] = [[EDGE], [0, 0]];
    for (let at = 0; at < text.length; offsets.push(at)) {
      const code = text.codePointAt(at) as number;
      const long =
        (takesLongSymbols && this.longAt(text, at)) || (code > 0xffff && text.slice(at, at + 2));
      symbols.push(long ? this.idOf(long) : (this.idOfUnit[code] ||= this.idOf(text[at])));
      at += long ? long.length : 1;
    }
    symbols.push(EDGE);
    offsets.push(text.length);
    return { text, symbols, offsets };
  }

  private longAt(text: string, at: number): string | undefined {
    return this.longSymbols.get(text[at])?.find((symbol) => text.startsWith(symbol, at));
  }

  private idOf(name: string): number {
    if (!this.ids.has(name)) this.ids.set(name, this.names.push(name) - 1);
    return this.ids.get(name) as number;
  }
}
