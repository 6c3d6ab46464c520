/**
 * Cuts UTF-8 text into symbols, leftmost-longest, by a trie of the symbols. The tokens cover the
 * text exactly, and each keeps the bytes that were typed for it. Text is read once and in place,
 * unless it has a character that the grammar may spell differently.
 */
import { FIRST_NAMED_CLASS, OTHER } from "../fst/core/alphabet.js";
import type { TextPolicy } from "./policy.js";
import { attaches, clustersOf, Spelling } from "./spelling.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The marks that `flookup` joins to the character before them. */
const JOINED_BY_FOMA = /^[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]$/;

/** A node of the trie of symbols, which has one level for each code point. */
interface Node {
  /** The class of the symbol that ends here, or 0. */
  symbolClass: number;
  next: Map<number, Node> | undefined;
}

/** The first character of a token: its node, and whether it may need respelling. */
interface Opening extends Node {
  readonly mayNeedRespelling: boolean;
}

export class Tokenizer {
  /** Token `i` has class `classes[i]`; copied, it is `text` from `offsets[i]` to `offsets[i + 1]`. */
  count = 0;
  classes = new Int32Array(64);
  offsets = new Int32Array(65);
  text: Uint8Array = new Uint8Array(0);
  /** Typed characters that were taken apart, by their parts, for putting them together again. */
  takenApart: Map<string, string> | undefined;

  /** Whether a mark that the grammar has as a symbol was joined to the letter before it. */
  joinedGrammarMark = false;
  joinsGrammarMarks = true;

  private readonly root: Node = { symbolClass: 0, next: new Map() };
  /** The class of each ASCII character that starts no longer symbol; 0 for those that do. */
  private readonly asciiClass = new Int32Array(128).fill(OTHER);
  private readonly openings = new Map<number, Opening>();
  private spelling: Spelling | undefined;

  constructor(
    readonly symbols: ReadonlyMap<string, number>,
    private readonly policy: TextPolicy,
  ) {
    for (const [symbol, symbolClass] of symbols) {
      let node = this.root;
      for (const character of symbol) {
        const code = character.codePointAt(0) ?? 0;
        const next = (node.next ??= new Map<number, Node>());
        next.set(code, (node = next.get(code) ?? { symbolClass: 0, next: undefined }));
      }
      node.symbolClass = symbolClass;
    }
    this.root.next?.forEach((node, code) => {
      if (code < 128) this.asciiClass[code] = node.next ? 0 : node.symbolClass;
    });
  }

  /** `bytes` must be well-formed from `start` to `end`. */
  read(bytes: Uint8Array, start: number, end: number, joinsGrammarMarks = true): void {
    this.takenApart = undefined;
    this.joinedGrammarMark = false;
    this.joinsGrammarMarks = joinsGrammarMarks;
    if (this.scan(bytes, start, end, true)) return;
    this.readRespelled(decoder.decode(bytes.subarray(start, end)));
    if (this.policy.dialect === "foma") this.joinMarks(joinsGrammarMarks);
  }

  textOf(index: number): string {
    return decoder.decode(this.text.subarray(this.offsets[index], this.offsets[index + 1]));
  }

  /** The tokens as one string, and where each starts in it. */
  asString(): [text: string, offsets: Int32Array] {
    const { text, offsets, count } = this;
    const starts = new Int32Array(count + 1);
    for (let index = 0, units = 0; index < count; starts[++index] = units) {
      for (let at = offsets[index]; at < offsets[index + 1]; at += widthOf(text[at]))
        units += text[at] < 0xf0 ? 1 : 2;
    }
    return [decoder.decode(text.subarray(offsets[0], offsets[count])), starts];
  }

  /** The class of a code unit, if it is a symbol as it stands in any text of such units. */
  classOfPlain(unit: number): number | undefined {
    const { symbolClass, next, mayNeedRespelling } = this.openingOf(unit);
    const isSurrogate = unit >> 11 === 0xd800 >> 11;
    return next || mayNeedRespelling || isSurrogate ? undefined : symbolClass || OTHER;
  }

  /** If `careful`, gives up and returns false at a character that may need respelling. */
  private scan(bytes: Uint8Array, start: number, end: number, careful: boolean): boolean {
    if (end - start > this.classes.length) {
      this.classes = new Int32Array(end - start + 64);
      this.offsets = new Int32Array(end - start + 65);
    }
    const { classes, offsets, asciiClass } = this;
    let count = 0;
    for (let at = start; at < end; count++) {
      offsets[count] = at;
      const byte = bytes[at];
      if (byte < 128 && asciiClass[byte] !== 0) {
        classes[count] = asciiClass[byte];
        at++;
        continue;
      }
      const opening = this.openingOf(codePointAt(bytes, at));
      if (careful && opening.mayNeedRespelling) return false;
      classes[count] = opening.symbolClass || OTHER;
      at += widthOf(byte);
      let next = opening.next;
      for (let ahead = at; next && ahead < end;) {
        const code = codePointAt(bytes, ahead);
        if (careful && code >= 128 && this.openingOf(code).mayNeedRespelling) return false;
        const node = next.get(code);
        if (!node) break;
        ahead += widthOf(bytes[ahead]);
        next = node.next;
        if (node.symbolClass === 0) continue;
        classes[count] = node.symbolClass;
        at = ahead;
      }
    }
    offsets[count] = end;
    this.count = count;
    this.text = bytes;
    return true;
  }

  private openingOf(code: number): Opening {
    let opening = this.openings.get(code);
    if (!opening) {
      const character = String.fromCodePoint(code);
      const node = this.root.next?.get(code);
      const mayNeedRespelling =
        code >= 128 && (attaches(character) || this.respell(character) !== character);
      opening = { symbolClass: node?.symbolClass ?? 0, next: node?.next, mayNeedRespelling };
      this.openings.set(code, opening);
    }
    return opening;
  }

  /** A typed character with its marks, as the grammar spells it. */
  respell(cluster: string): string {
    const normalize = this.policy.normalize ?? "auto";
    if (normalize === "none") return cluster;
    if (normalize !== "auto") return cluster.normalize(normalize.toUpperCase());
    return (this.spelling ??= new Spelling(this.symbols.keys())).respell(cluster);
  }

  /** Cuts the respelled text, then gives each token back the text that was typed for it. */
  private readRespelled(line: string): void {
    const typed = clustersOf(line);
    const respelled = typed.map((cluster) =>
      cluster < "\u0080" && cluster.length === 1 ? cluster : this.respell(cluster),
    );
    const bytes = encoder.encode(respelled.join(""));
    this.scan(bytes, 0, bytes.length, false);
    const keepsTyped = (this.policy.normalize ?? "auto") === "auto";
    if (keepsTyped && respelled.some((cluster, at) => cluster !== typed[at]))
      this.restore(typed, respelled);
  }

  private restore(typed: readonly string[], respelled: readonly string[]): void {
    const { offsets } = this;
    const restored: string[] = [];
    let token = 0;
    let oldOffset = 0;
    let newOffset = 0;
    respelled.forEach((cluster, at) => {
      const oldEnd = oldOffset + byteLength(cluster);
      if (offsets[token] === oldOffset) offsets[token++] = newOffset;
      const isSplit = offsets[token] < oldEnd;
      while (offsets[token] < oldEnd) offsets[token++] += newOffset - oldOffset;
      if (isSplit && cluster !== typed[at]) (this.takenApart ??= new Map()).set(cluster, typed[at]);
      restored.push(isSplit ? cluster : typed[at]);
      newOffset += byteLength(restored[at]);
      oldOffset = oldEnd;
    });
    offsets[this.count] = newOffset;
    this.text = encoder.encode(restored.join(""));
  }

  /** To `flookup`, a letter with a mark after it is one unknown symbol. */
  private joinMarks(joinsGrammarMarks: boolean): void {
    const { classes, offsets } = this;
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const text = offsets[index + 1] - offsets[index] > 1 ? this.textOf(index) : "";
      if (kept > 0 && JOINED_BY_FOMA.test(text) && (joinsGrammarMarks || !this.symbols.has(text))) {
        this.joinedGrammarMark ||= this.symbols.has(text);
        classes[kept - 1] = OTHER;
      } else {
        classes[kept] = classes[index];
        offsets[kept++] = offsets[index];
      }
    }
    offsets[kept] = offsets[this.count];
    this.count = kept;
  }
}

/** A function that cuts a word into symbols, each spelled as in `symbols` if it is among them. */
export function splitterOf(
  symbols: Iterable<string>,
  policy: TextPolicy,
): (word: string, joinsGrammarMarks?: boolean) => string[] {
  const names = [...symbols];
  const tokenizer = new Tokenizer(
    new Map(names.map((name, at) => [name, FIRST_NAMED_CLASS + at])),
    policy,
  );
  return (word, joinsGrammarMarks) => {
    const bytes = encoder.encode(word);
    tokenizer.read(bytes, 0, bytes.length, joinsGrammarMarks);
    return Array.from(
      { length: tokenizer.count },
      (_, at) => names[tokenizer.classes[at] - FIRST_NAMED_CLASS] ?? tokenizer.textOf(at),
    );
  };
}

function byteLength(text: string): number {
  return text.length === 1 && text < "\u0080" ? 1 : encoder.encode(text).length;
}

function widthOf(firstByte: number): number {
  return firstByte < 0x80 ? 1 : firstByte < 0xe0 ? 2 : firstByte < 0xf0 ? 3 : 4;
}

function codePointAt(bytes: Uint8Array, at: number): number {
  const width = widthOf(bytes[at]);
  let code = width === 1 ? bytes[at] : bytes[at] & (0xff >> (width + 1));
  for (let next = 1; next < width; next++) code = (code << 6) | (bytes[at + next] & 0x3f);
  return code;
}
