/**
 * An open alphabet, partitioned into classes of symbols that a machine cannot tell apart. Arcs are
 * labelled with classes, so a machine costs the same over 5 symbols as over 5,000.
 */

/** The class of no symbol: the empty side of a label. */
export const EPSILON = 0;
/** Every symbol that no other class holds, seen or unseen. It is infinite. */
export const OTHER = 1;
/** The edge of the string, `.#.`. It is no symbol, so `?` never matches it. */
export const BOUNDARY = 2;
export const FIRST_NAMED_CLASS = 3;

/**
 * A name for a helper symbol of a construction. It starts with a lone surrogate, which no
 * well-formed text holds.
 */
export function reservedSymbol(name: string): string {
  return `\ud800${name}`;
}

export class Alphabet {
  static readonly EMPTY = new Alphabet([[], [], []]);
  private index: Map<string, number> | undefined;

  /** `named[OTHER]` lists symbols that have been named but behave like the unseen ones. */
  constructor(readonly named: readonly (readonly string[])[]) {}

  static of(classes: readonly (readonly string[])[]): Alphabet {
    return new Alphabet([[], [], [], ...classes]);
  }

  get classCount(): number {
    return this.named.length;
  }

  classOf(symbol: string): number {
    return this.classes().get(symbol) ?? OTHER;
  }

  has(symbol: string): boolean {
    return this.classes().has(symbol);
  }

  sizeOf(symbolClass: number): number {
    if (symbolClass === OTHER) return Infinity;
    return symbolClass < FIRST_NAMED_CLASS ? 1 : this.named[symbolClass].length;
  }

  symbols(): string[] {
    return this.named.flat();
  }

  private classes(): Map<string, number> {
    if (this.index) return this.index;
    const index = new Map<string, number>();
    this.named.forEach((symbols, id) => {
      for (const symbol of symbols) index.set(symbol, id);
    });
    return (this.index = index);
  }
}

/** The coarsest alphabet that tells apart whatever one of `alphabets` does. */
export function commonRefinement(alphabets: readonly Alphabet[]): Alphabet {
  const distinct = new Set(alphabets);
  distinct.delete(Alphabet.EMPTY);
  if (distinct.size < 2) return distinct.values().next().value ?? Alphabet.EMPTY;

  if (distinct.size === 2) {
    // Keeping an operand's own alphabet spares relabelling it.
    const [a, b] = distinct;
    if (refines(a, b)) return a;
    if (refines(b, a)) return b;
  }

  // Each class of each alphabet splits its members off from the parts that they were in.
  const partOf = new Map<string, number>();
  const splitBy: (readonly string[] | undefined)[] = [undefined, undefined];
  const splitInto = [0, 0];
  for (const { named: members } of distinct) {
    for (const symbol of members[OTHER]) if (!partOf.has(symbol)) partOf.set(symbol, OTHER);
    for (let id = FIRST_NAMED_CLASS; id < members.length; id++) {
      for (const symbol of members[id]) {
        const part = partOf.get(symbol) ?? OTHER;
        if (splitBy[part] !== members[id]) {
          splitBy[part] = members[id];
          splitInto[part] = splitInto.length;
          splitBy.push(undefined);
          splitInto.push(0);
        }
        partOf.set(symbol, splitInto[part]);
      }
    }
  }
  const members: string[][] = [[], [], []];
  const classOfPart = splitInto.fill(0);
  classOfPart[OTHER] = OTHER;
  partOf.forEach((part, symbol) => {
    classOfPart[part] ||= members.push([]) - 1;
    members[classOfPart[part]].push(symbol);
  });
  return new Alphabet(members);
}

/** Whether `fine` names every symbol of `coarse`, and each of its classes lies within one of those. */
function refines(fine: Alphabet, coarse: Alphabet): boolean {
  if (fine.classCount < coarse.classCount) return false;
  const isKept = (symbols: readonly string[]): boolean =>
    symbols.every((symbol) => fine.has(symbol));
  const isWithinOne = (symbols: readonly string[], id: number): boolean => {
    const first = id === OTHER ? OTHER : coarse.classOf(symbols[0] ?? "");
    return symbols.every((symbol) => coarse.classOf(symbol) === first);
  };
  return coarse.named.every(isKept) && fine.named.every(isWithinOne);
}

/** For a class of `coarse`, the classes of `fine` that make it up. */
export function subclassesIn(fine: Alphabet, coarse: Alphabet): (id: number) => readonly number[] {
  if (fine === coarse) return (id) => [id];
  const known: (number[] | undefined)[] = [[EPSILON], undefined, [BOUNDARY]];
  const find = (id: number): number[] => {
    const symbols = coarse.named[id];
    if (id !== OTHER) {
      if (symbols.length === 1) return [fine.classOf(symbols[0])];
      return [...new Set(symbols.map((symbol) => fine.classOf(symbol)))];
    }
    const parts = [OTHER];
    for (let part = FIRST_NAMED_CLASS; part < fine.classCount; part++) {
      if (coarse.classOf(fine.named[part][0]) === OTHER) parts.push(part);
    }
    return parts;
  };
  return (id) => (known[id] ??= find(id));
}

/** For each class of `fine`, the class of `coarse` that holds it. */
export function superclassesIn(coarse: Alphabet, fine: Alphabet): number[] {
  return fine.named.map((symbols, id) =>
    id < FIRST_NAMED_CLASS ? id : coarse.classOf(symbols[0]),
  );
}

/** The alphabet, with a class of its own for each of `symbols`. */
export function singlingOut(symbols: readonly string[], alphabet: Alphabet): Alphabet {
  const lone = new Set(symbols.filter((symbol) => alphabet.sizeOf(alphabet.classOf(symbol)) > 1));
  if (lone.size === 0) return alphabet;
  const rest = alphabet.named
    .map((members) => members.filter((symbol) => !lone.has(symbol)))
    .filter((members, id) => id < FIRST_NAMED_CLASS || members.length > 0);
  return new Alphabet([...rest, ...Array.from(lone, (symbol) => [symbol])]);
}
