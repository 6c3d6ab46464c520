/**
 * Cuts UTF-8 text into symbols, leftmost-longest, by a trie of the symbols. The tokens cover the
 * text exactly, and each keeps the bytes that were typed for it. Text is read once and in place,
 * unless it has a character that the grammar may spell differently.
 */
import { FIRST_NAMED_CLASS, OTHER } from "../fst/core/alphabet.js";
import { classAt, type Ranges } from "../fst/core/ranges.js";
import { attaches, composed, staysInPlace } from "./letters.js";
import type { TextPolicy } from "./policy.js";
import { RespelledLine } from "./respelled-line.js";
import { Spelling } from "./spelling.js";
import type { TakenApart } from "./taken-apart.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The marks that `flookup` joins to the character before them. */
const JOINED_BY_FOMA = /^[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]$/;

const MAX_SETTLED = 1 << 16;
const TWO_BYTES_END = 0x800;

/** A node of the trie of symbols, which has one level for each code point. */
interface Node {
  /** The class of the symbol that ends here, or 0. */
  symbolClass: number;
  next: Map<number, Node> | undefined;
}

/** The first character of a token: its node, and whether it may need respelling. */
interface Opening extends Node {
  readonly mayNeedRespelling: boolean;
  readonly hasOtherReadings: boolean;
}

export class Tokenizer {
  /** Token `i` has class `classes[i]`; copied, it is `text` from `offsets[i]` to `offsets[i + 1]`. */
  count = 0;
  classes = new Int32Array(64);
  offsets = new Int32Array(65);
  text: Uint8Array = new Uint8Array(0);
  takenApart: TakenApart | undefined;

  private readonly root: Node = { symbolClass: 0, next: new Map() };
  /** The class of each character of one or two bytes that has been met and is plain, or else 0. */
  private readonly plainClass = new Int32Array(TWO_BYTES_END);
  private readonly openings = new Map<number, Opening>();
  /** For a mark and the character before it, whether they are read as they stand. */
  private readonly settled = new Map<number, boolean>();
  private readonly symbolOfKey = new Map<string, string>();
  /** Missing if text is taken as it comes, or is only converted. */
  private readonly spelling: Spelling | undefined;
  /** The line that was read last, if it had to be respelled. */
  private line: RespelledLine | undefined;

  /** `ranges` give the classes of characters that are not among `symbols`. */
  constructor(
    readonly symbols: ReadonlyMap<string, number>,
    private readonly policy: TextPolicy,
    private readonly ranges: Ranges = [],
  ) {
    if ((policy.normalize ?? "auto") === "auto")
      this.spelling = new Spelling(symbols, policy.dialect === "hfst");
    for (const symbol of symbols.keys()) {
      for (const key of this.spelling?.keysOf(symbol) ?? [symbol])
        if (key === symbol || !this.symbolOfKey.has(key)) this.symbolOfKey.set(key, symbol);
    }
    for (const [key, symbol] of this.symbolOfKey) {
      let node = this.root;
      for (const character of key) {
        const code = character.codePointAt(0) ?? 0;
        const next = (node.next ??= new Map<number, Node>());
        next.set(code, (node = next.get(code) ?? { symbolClass: 0, next: undefined }));
      }
      node.symbolClass = symbols.get(symbol) ?? OTHER;
    }
  }

  /** `bytes` must be well-formed from `start` to `end`. */
  read(bytes: Uint8Array, start: number, end: number): void {
    this.takenApart = this.line = undefined;
    if (this.scan(bytes, start, end, true)) return;
    this.readRespelled(this.lineOf(bytes, start, end));
  }

  /**
   * Cuts the same text another way, after a reading that led nowhere, or returns false if there is
   * none. `failedAt` is the first token that could not be read, or the count of them.
   */
  readAgain(failedAt: number, triesAllSpellings: boolean): boolean {
    const { line, spelling, text, offsets, count } = this;
    if (line?.partJoinedMarks()) return this.readRespelled(line);
    if (!triesAllSpellings || !spelling?.hasOtherReadings) return false;
    if (!line && !this.hasOtherReadings()) return false;
    const next = line ?? this.lineOf(text, offsets[0], offsets[count]);
    const ends = line ? line.ends : offsets.map((offset) => offset - offsets[0]);
    return next.advance(spelling, ends[Math.min(count, failedAt + 1)]) && this.readRespelled(next);
  }

  /** Goes back to the first spelling that was tried. */
  rewind(): void {
    const { line, spelling } = this;
    if (!line || !spelling) return;
    line.respellFrom(0, spelling);
    this.readRespelled(line);
  }

  /** The symbols that were read last, by name. An unknown one is its own text. */
  names(): string[] {
    const { line } = this;
    return Array.from({ length: this.count }, (_, at) => {
      const key = line ? line.textBetween(at) : this.textOf(at);
      return this.symbolOfKey.get(key) ?? key;
    });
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
    const { classes, offsets, plainClass } = this;
    let count = 0;
    for (let at = start; at < end; count++) {
      offsets[count] = at;
      const byte = bytes[at];
      const short =
        byte < 0x80 ? byte : byte < 0xe0 ? ((byte & 0x1f) << 6) | (bytes[at + 1] & 0x3f) : -1;
      if (short >= 0 && plainClass[short] !== 0) {
        classes[count] = plainClass[short];
        at += byte < 0x80 ? 1 : 2;
      } else if ((at = this.scanSymbol(bytes, start, at, end, count, careful)) < 0) return false;
    }
    offsets[count] = end;
    this.count = count;
    this.text = bytes;
    return true;
  }

  /** Takes the longest symbol at `at` as token `index`, and returns where it ends, or -1 to give up. */
  private scanSymbol(
    bytes: Uint8Array,
    start: number,
    at: number,
    end: number,
    index: number,
    careful: boolean,
  ): number {
    const opening = this.openingOf(codePointAt(bytes, at));
    if (careful && opening.mayNeedRespelling && !this.isSettled(bytes, start, at)) return -1;
    this.classes[index] = opening.symbolClass || OTHER;
    at += widthOf(bytes[at]);
    for (let ahead = at, { next } = opening; next && ahead < end;) {
      const code = codePointAt(bytes, ahead);
      const isDoubtful = careful && code >= 128 && this.openingOf(code).mayNeedRespelling;
      if (isDoubtful && !this.isSettled(bytes, start, ahead)) return -1;
      const node = next.get(code);
      if (!node) break;
      ahead += widthOf(bytes[ahead]);
      next = node.next;
      if (node.symbolClass === 0) continue;
      this.classes[index] = node.symbolClass;
      at = ahead;
    }
    return at;
  }

  /** Whether some character of the text, which has not been respelled, can be read in another way. */
  private hasOtherReadings(): boolean {
    const { text, offsets, count } = this;
    for (let at = offsets[0]; at < offsets[count]; at += widthOf(text[at]))
      if (text[at] >= 0x80 && this.openingOf(codePointAt(text, at)).hasOtherReadings) return true;
    return false;
  }

  private openingOf(code: number): Opening {
    let opening = this.openings.get(code);
    if (!opening) {
      const character = String.fromCodePoint(code);
      const node = this.root.next?.get(code);
      const mayNeedRespelling =
        code >= 128 && (attaches(character) || this.respell(character) !== character);
      const symbolClass = node?.symbolClass || classAt(this.ranges, code);
      const { spelling } = this;
      const hasOtherReadings =
        mayNeedRespelling ||
        (!!spelling?.hasOtherReadings && spelling.readingsOf(character).length > 1);
      opening = { symbolClass, next: node?.next, mayNeedRespelling, hasOtherReadings };
      if (code < TWO_BYTES_END && !opening.next && !mayNeedRespelling)
        this.plainClass[code] = symbolClass || OTHER;
      this.openings.set(code, opening);
    }
    return opening;
  }

  /** Whether the character at `at` is a mark that neither composes nor changes places. */
  private isSettled(bytes: Uint8Array, start: number, at: number): boolean {
    let before = at - 1;
    while (before > start && (bytes[before] & 0xc0) === 0x80) before--;
    if (before < start) return false;
    const key = codePointAt(bytes, before) * 0x110000 + codePointAt(bytes, at);
    let isSettled = this.settled.get(key);
    if (isSettled === undefined) {
      const pair = decoder.decode(bytes.subarray(before, at + widthOf(bytes[at])));
      const [first, mark] = pair;
      const isJoined = this.policy.dialect === "foma" && JOINED_BY_FOMA.test(mark);
      // Past a mark that can change places, the next might reach the letter before both.
      isSettled =
        attaches(mark) &&
        !isJoined &&
        [first, mark].some(staysInPlace) &&
        composed(pair) === pair &&
        this.respell(pair) === pair;
      if (this.settled.size === MAX_SETTLED) this.settled.clear();
      this.settled.set(key, isSettled);
    }
    return isSettled;
  }

  /** A typed cluster, as the machine reads it. */
  private respell(cluster: string): string {
    const { normalize } = this.policy;
    if (this.spelling) return this.spelling.respell(cluster);
    return normalize === "none" ? cluster : cluster.normalize(normalize?.toUpperCase());
  }

  private lineOf(bytes: Uint8Array, start: number, end: number): RespelledLine {
    const typed = decoder.decode(bytes.subarray(start, end));
    return new RespelledLine(typed, (cluster) => this.respell(cluster));
  }

  /** Cuts the respelled text, then gives each token back the text that was typed for it. */
  private readRespelled(line: RespelledLine): true {
    const bytes = line.encode();
    this.scan(bytes, 0, bytes.length, false);
    if (this.policy.dialect === "foma") this.joinMarks(line);
    line.ends = this.offsets.slice(0, this.count + 1);
    this.line = line;
    if (this.spelling) [this.text, this.takenApart] = line.asTyped(this.offsets);
    return true;
  }

  /** To `flookup`, a letter with a mark after it is one unknown symbol. */
  private joinMarks(line: RespelledLine): void {
    const { classes, offsets } = this;
    let kept = 0;
    for (let index = 0; index < this.count; index++) {
      const text = offsets[index + 1] - offsets[index] > 1 ? this.textOf(index) : "";
      if (kept > 0 && JOINED_BY_FOMA.test(text) && line.joins(this.symbols.has(text))) {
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

/** The most ways in which `cutsOf` cuts a word. */
const MAX_CUTS = 32;

/** A function that cuts a word into symbols, each spelled as in `symbols` if it is among them. */
export function splitterOf(
  symbols: Iterable<string>,
  policy: TextPolicy,
): (word: string) => string[] {
  const tokenizer = tokenizerOf(symbols, policy);
  return (word) => {
    const bytes = encoder.encode(word);
    tokenizer.read(bytes, 0, bytes.length);
    return tokenizer.names();
  };
}

/** That cut, and the others that lookup would try if it led nowhere. */
export function cutsOf(
  word: string,
  symbols: Iterable<string>,
  policy: TextPolicy,
  triesAllSpellings: boolean,
): string[][] {
  const tokenizer = tokenizerOf(symbols, policy);
  const bytes = encoder.encode(word);
  const cuts: string[][] = [];
  tokenizer.read(bytes, 0, bytes.length);
  do cuts.push(tokenizer.names());
  while (cuts.length < MAX_CUTS && tokenizer.readAgain(tokenizer.count, triesAllSpellings));
  return cuts;
}

function tokenizerOf(symbols: Iterable<string>, policy: TextPolicy): Tokenizer {
  return new Tokenizer(
    new Map(Array.from(symbols, (name, at) => [name, FIRST_NAMED_CLASS + at])),
    policy,
  );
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
