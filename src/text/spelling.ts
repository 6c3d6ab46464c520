/** Respells typed text the way a grammar spells it, where the two are canonically equivalent. */

/** A character with the marks, or the Hangul vowel and final, that attach to it. */
const CLUSTER = /.[\p{M}\u1160-\u11ff]*/gsu;
const ATTACHING = /^[\p{M}\u1160-\u11ff]$/u;

export function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}

export function isOneCharacter(symbol: string): boolean {
  return symbol.length === ((symbol.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

export function attaches(character: string): boolean {
  return ATTACHING.test(character);
}

export class Spelling {
  private readonly spelled = new Set<string>();
  private readonly byDecomposition = new Map<string, string>();
  /** The marks that the grammar has as symbols of their own. */
  private readonly grammarMarks = new Set<string>();

  constructor(symbols: Iterable<string>) {
    for (const symbol of symbols) {
      if (attaches(symbol)) this.grammarMarks.add(symbol);
      for (const cluster of clustersOf(symbol)) {
        this.spelled.add(cluster);
        const key = cluster.normalize("NFD");
        if (!this.byDecomposition.has(key)) this.byDecomposition.set(key, cluster);
      }
    }
  }

  respell(cluster: string): string {
    if (this.spelled.has(cluster)) return cluster;
    const typed = Array.from(cluster);
    const marks = typed.slice(1);
    if (
      marks.length > 0 &&
      this.spelled.has(typed[0]) &&
      marks.every((mark) => this.grammarMarks.has(mark))
    ) {
      return cluster;
    }
    // Piles of marks are no script's spelling, and the search below is quadratic in them.
    if (typed.length > 8) return cluster;
    const decomposed = cluster.normalize("NFD");
    const whole = this.byDecomposition.get(decomposed);
    if (whole !== undefined) return whole;

    const parts = Array.from(decomposed);
    const own = parts.filter((part, at) => at > 0 && this.grammarMarks.has(part));
    if (own.length > 0) {
      const rest = parts.filter((part, at) => at === 0 || !this.grammarMarks.has(part)).join("");
      const respelled = (this.byDecomposition.get(rest) ?? rest.normalize("NFC")) + own.join("");
      if (respelled.normalize("NFD") === decomposed) return respelled;
    }
    for (let length = typed.length - 1; length > 0; length--) {
      const start = this.byDecomposition.get(typed.slice(0, length).join("").normalize("NFD"));
      if (start !== undefined) return start + typed.slice(length).join("");
    }
    return cluster;
  }
}

/** Puts back together the typed characters that were taken apart and came through whole. */
export function reassemble(
  output: string,
  takenApart: ReadonlyMap<string, string> | undefined,
): string {
  if (!takenApart) return output;
  return clustersOf(output)
    .map((cluster) => takenApart.get(cluster) ?? cluster)
    .join("");
}
