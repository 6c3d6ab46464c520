/**
 * A line of running text, cut into pieces: words, and the single clusters between them. A word is a
 * run of letters and digits with their marks. Tokens start and end only where pieces do.
 */
import { attaches } from "../../text/letters.js";

/** What a character is. The last four are parts of words, though a joiner starts none. */
const [OTHER, MARK, JOINER, UNCASED, SMALL, CAPITAL] = [1, 2, 3, 4, 5, 6];
const PATTERNS = [
  [/[\p{Lu}\p{Lt}]/u, CAPITAL],
  [/\p{Ll}/u, SMALL],
  [/[\p{L}\p{N}]/u, UNCASED],
  [/\u00ad|\u200c|\u200d/, JOINER],
] as const;

/** What starts at a code unit. A capital is lowerable in a capitalised or upper-case word. */
const [CLUSTER, PIECE, WORD, LOWERABLE] = [1, 2, 4, 8];

/** Remembers what each character is. */
export class CharacterKinds {
  private readonly kinds = new Uint8Array(0x110000);

  of(code: number): number {
    return (this.kinds[code] ||= kindOf(String.fromCodePoint(code)));
  }
}

function kindOf(character: string): number {
  if (attaches(character)) return MARK;
  return PATTERNS.find(([pattern]) => pattern.test(character))?.[1] ?? OTHER;
}

export class Line {
  private readonly starts: Uint8Array;

  constructor(
    readonly text: string,
    kinds: CharacterKinds,
  ) {
    const starts = (this.starts = new Uint8Array(text.length + 1));
    starts[text.length] = CLUSTER | PIECE;
    for (let at = 0; at < text.length;) {
      const start = at;
      const isWord = kinds.of(text.codePointAt(at) ?? 0) >= UNCASED;
      let [hasSmall, hasInnerCapital] = [false, false];
      while (at < text.length) {
        const code = text.codePointAt(at) ?? 0;
        const kind = kinds.of(code);
        if (at > start && kind !== MARK && (!isWord || kind === OTHER)) break;
        if (kind !== MARK) starts[at] = kind === CAPITAL ? CLUSTER | LOWERABLE : CLUSTER;
        hasSmall ||= kind === SMALL;
        hasInnerCapital ||= kind === CAPITAL && at > start;
        at += code > 0xffff ? 2 : 1;
      }
      if (hasSmall && hasInnerCapital)
        for (let unit = start; unit < at; unit++) starts[unit] &= ~LOWERABLE;
      starts[start] |= isWord ? CLUSTER | PIECE | WORD : CLUSTER | PIECE;
    }
  }

  startsCluster(at: number): boolean {
    return this.starts[at] !== 0;
  }

  startsPiece(at: number): boolean {
    return (this.starts[at] & PIECE) !== 0;
  }

  startsWord(at: number): boolean {
    return (this.starts[at] & WORD) !== 0;
  }

  isLowerable(at: number): boolean {
    return (this.starts[at] & LOWERABLE) !== 0;
  }

  clusterEnd(at: number): number {
    do at++;
    while (!this.startsCluster(at));
    return at;
  }

  pieceEnd(at: number): number {
    do at++;
    while (!this.startsPiece(at));
    return at;
  }
}
