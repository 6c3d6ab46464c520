/** A text as a row of symbols, with an edge at each end. A position lies between two of them. */

/** A character is its code point, and longer symbols come after those. */
export const EDGE = -1;
const FIRST_LONG = 0x110000;

export interface Subject {
  readonly text: string;
  readonly symbols: readonly number[];
  /** For each position, its offset in the text. */
  readonly offsets: readonly number[];
}

export class Cutter {
  private readonly long: string[];
  /** By first code unit, the longest first. */
  private readonly startingWith = new Map<number, number[]>();

  constructor(longSymbols: Iterable<string>) {
    this.long = [...longSymbols].sort((a, b) => b.length - a.length);
    this.long.forEach((symbol, id) => {
      const ids = this.startingWith.get(symbol.charCodeAt(0)) ?? [];
      this.startingWith.set(symbol.charCodeAt(0), ids);
      ids.push(id);
    });
  }

  nameOf(symbol: number): string {
    return symbol < FIRST_LONG ? String.fromCodePoint(symbol) : this.long[symbol - FIRST_LONG];
  }

  cut(text: string, takesLongSymbols: boolean): Subject {
    const [symbols, offsets] = [[EDGE], [0, 0]];
    for (let at = 0; at < text.length; offsets.push(at)) {
      const long = takesLongSymbols ? this.longAt(text, at) : undefined;
      const symbol = long === undefined ? (text.codePointAt(at) as number) : FIRST_LONG + long;
      symbols.push(symbol);
      at += long !== undefined ? this.long[long].length : symbol > 0xffff ? 2 : 1;
    }
    symbols.push(EDGE);
    offsets.push(text.length);
    return { text, symbols, offsets };
  }

  private longAt(text: string, at: number): number | undefined {
    return this.startingWith
      .get(text.charCodeAt(at))
      ?.find((id) => text.startsWith(this.long[id], at));
  }
}
