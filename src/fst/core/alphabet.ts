/**
 * An open alphabet, partitioned into classes of symbols that a machine cannot tell apart. Arcs are
 * labelled with classes, so a machine costs the same over 5 symbols as over 5,000. A class
 * may also hold ranges of characters, and then costs as the ranges do.
 */
import {
  charactersIn,
  classAt,
  codeOf,
  overlay,
  type Ranges,
  renumbered,
  without,
} from "./ranges.js";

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

/** The characters of a class's ranges are listed one by one only if there are no more than this. */
export const MAX_LISTED = 1000;

export class Alphabet {
  static readonly EMPTY = Alphabet.of([]);
  private index: Map<string, number> | undefined;
  private rangeSizes: number[] | undefined;

  /**
   * A class holds its `named` symbols and its `ranges`, and may lack either. No character is in both.
   * What OTHER has of them is known to the machine, but behaves like the unseen symbols.
   */
  constructor(
    readonly named: readonly (readonly string[])[],
    readonly ranges: Ranges,
  ) {}

  static of(classes: readonly (readonly string[])[]): Alphabet {
    return new Alphabet([[], [], [], ...classes], []);
  }

  get classCount(): number {
    return this.named.length;
  }

  get hasRanges(): boolean {
    return this.ranges.length > 0;
  }

  classOf(symbol: string): number {
    return this.classes().get(symbol) ?? (this.classByRange(symbol) || OTHER);
  }

  /** Whether it knows the symbol, by name or by a range. */
  has(symbol: string): boolean {
    return this.names(symbol) || this.classByRange(symbol) !== 0;
  }

  names(symbol: string): boolean {
    return this.classes().has(symbol);
  }

  sizeOf(id: number): number {
    if (id === OTHER) return Infinity;
    return id < FIRST_NAMED_CLASS ? 1 : this.named[id].length + this.sizeOfRanges(id);
  }

  /** How many characters the class has besides its named symbols. */
  sizeOfRanges(id: number): number {
    if (!this.hasRanges) return 0;
    if (!this.rangeSizes) {
      const sizes = this.named.map(() => 0);
      for (const range of this.ranges) sizes[range[2]] += range[1] + 1 - range[0];
      this.rangeSizes = sizes;
    }
    return this.rangeSizes[id];
  }

  rangesOf(id: number): Ranges {
    return this.ranges.filter((range) => range[2] === id);
  }

  /** The named symbols of a class, and the characters of its ranges unless they are too many. */
  listed(id: number): readonly string[] {
    const size = this.sizeOfRanges(id);
    if (size === 0 || size > MAX_LISTED) return this.named[id];
    return [...this.named[id], ...charactersIn(this.rangesOf(id))];
  }

  /** Some symbol of a class, or "" if none is known. */
  oneIn(id: number): string {
    if (this.named[id].length > 0) return this.named[id][0];
    const range = this.ranges.find((one) => one[2] === id);
    return range ? String.fromCodePoint(range[0]) : "";
  }

  /** The named symbols. */
  symbols(): string[] {
    return this.named.flat();
  }

  private classByRange(symbol: string): number {
    return this.hasRanges ? classAt(this.ranges, codeOf(symbol)) : 0;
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

  const ranged = [...distinct].filter((alphabet) => alphabet.hasRanges);
  if (ranged.length > 0) {
    const others = [...distinct].filter((alphabet) => !alphabet.hasRanges);
    return ranged.reduce(refinementWithRanges, commonRefinement(others));
  }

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
  return new Alphabet(members, []);
}

/** It has a class for each pair of classes that meet. */
function refinementWithRanges(a: Alphabet, b: Alphabet): Alphabet {
  if (a === Alphabet.EMPTY) return b;
  const named: string[][] = [[], [], []];
  const ids = new Map([[OTHER * b.classCount + OTHER, OTHER]]);
  const classOfPair = (inA: number, inB: number): number => {
    const key = (inA || OTHER) * b.classCount + (inB || OTHER);
    if (!ids.has(key)) ids.set(key, named.push([]) - 1);
    return ids.get(key) as number;
  };
  const symbols = new Set([...a.symbols(), ...b.symbols()]);
  for (const symbol of symbols)
    named[classOfPair(a.classOf(symbol), b.classOf(symbol))].push(symbol);
  const ranges = overlay(without(a.ranges, symbols), without(b.ranges, symbols), classOfPair);
  const joint = new Alphabet(named, ranges);
  const isAsGood = (one: Alphabet): boolean =>
    one.classCount === joint.classCount &&
    one.symbols().length === symbols.size &&
    one.sizeOfRanges(OTHER) === joint.sizeOfRanges(OTHER);
  return [a, b].find(isAsGood) ?? joint;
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
  if (fine.hasRanges || coarse.hasRanges) {
    const parts = coarse.named.map((): number[] => []);
    superclassesIn(coarse, fine).forEach((whole, part) => parts[whole].push(part));
    return (id) => parts[id];
  }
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
  return fine.named.map((_, id) => (id < FIRST_NAMED_CLASS ? id : coarse.classOf(fine.oneIn(id))));
}

/** The alphabet, with a name and a class of its own for each of `symbols`. */
export function singlingOut(symbols: readonly string[], alphabet: Alphabet): Alphabet {
  const lone = new Set(
    symbols.filter((one) => !alphabet.names(one) || alphabet.sizeOf(alphabet.classOf(one)) > 1),
  );
  if (lone.size === 0) return alphabet;
  const [{ named, ranges }] = withoutSymbols(alphabet, lone);
  return new Alphabet([...named, ...Array.from(lone, (symbol) => [symbol])], ranges);
}

/** The alphabet that does not know `gone`, and the number in it of each class, or -1. */
export function withoutSymbols(
  alphabet: Alphabet,
  gone: ReadonlySet<string>,
): [Alphabet, number[]] {
  const ranges = without(alphabet.ranges, gone);
  const ranged = new Set(ranges.map((range) => range[2]));
  const named: string[][] = [];
  const renamed = alphabet.named.map((symbols, id) => {
    const kept = symbols.filter((symbol) => !gone.has(symbol));
    return id < FIRST_NAMED_CLASS || kept.length > 0 || ranged.has(id) ? named.push(kept) - 1 : -1;
  });
  return [
    new Alphabet(
      named,
      renumbered(ranges, (id) => renamed[id]),
    ),
    renamed,
  ];
}

/** The same classes, in which those of `symbols` that have no name get one. */
export function naming(symbols: Iterable<string>, alphabet: Alphabet): Alphabet {
  const added = new Set([...symbols].filter((symbol) => !alphabet.names(symbol)));
  if (added.size === 0) return alphabet;
  const named = alphabet.named.map((some) => [...some]);
  for (const symbol of added) named[alphabet.classOf(symbol)].push(symbol);
  return new Alphabet(named, without(alphabet.ranges, added));
}

/** The alphabet with those characters of `ranges` that it does not know, in the class `id`. */
export function withRangesIn(id: number, ranges: Ranges, alphabet: Alphabet): Alphabet {
  if (ranges.length === 0) return alphabet;
  const all = overlay(alphabet.ranges, without(ranges, alphabet.symbols()), (own) => own || id);
  const isNewClass = id === alphabet.classCount && all.some((range) => range[2] === id);
  return new Alphabet(isNewClass ? [...alphabet.named, []] : alphabet.named, all);
}
