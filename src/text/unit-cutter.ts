/**
 * Cuts a string into symbols without encoding it. Most code units are plain: a symbol as they stand,
 * unless the next is not plain. The others (marks, surrogates, the starts of long symbols) come in
 * short stretches, which the tokenizer cuts once each.
 */
import { isOneCharacter } from "./letters.js";
import type { TakenApart } from "./taken-apart.js";
import type { Tokenizer } from "./tokenizer.js";

const STRETCH_SLOTS = 1 << 14;
const MAX_KEPT_UNITS = 64;

const encoder = new TextEncoder();

/** Text that is cut in the same way wherever it stands. */
export interface Stretch {
  readonly text: string;
  readonly classes: Int32Array;
  /** Where each symbol starts in the text, if there are no `copies`. */
  readonly starts: Int32Array;
  /** What a copy of each symbol writes, if these are not parts of the text. */
  readonly copies: readonly string[] | undefined;
  readonly takenApart: TakenApart | undefined;
}

export class UnitCutter {
  /** The class of each plain unit that has been met, and 0 for all others. */
  readonly classOfUnit = new Int32Array(0x10000);
  private readonly isMet = new Uint8Array(0x10000);
  /** The units of the machine's long symbols, as they are spelled and composed. */
  private readonly inLongSymbols = new Set<number>();
  /** By their hash. A newcomer takes the slot over. */
  private readonly stretches = new Array<Stretch | undefined>(STRETCH_SLOTS);

  constructor(private readonly tokens: Tokenizer) {
    for (const symbol of tokens.symbols.keys())
      if (!isOneCharacter(symbol))
        for (const character of symbol + symbol.normalize())
          this.inLongSymbols.add(character.charCodeAt(0));
  }

  /** The class of the unit at `at`, or 0 if a stretch starts there. */
  classAt(text: string, at: number): number {
    const isAlone = this.isPlain(text, at) && this.isPlain(text, at + 1);
    return isAlone ? this.classOfUnit[text.charCodeAt(at)] : 0;
  }

  stretchAt(text: string, start: number): Stretch {
    let end = start;
    let hash = 0;
    do hash = Math.imul(hash ^ text.charCodeAt(end++), 0x9e3779b1);
    while (!this.isPlain(text, end) || this.mayBeInLongSymbol(text, end));
    const slot = (hash >>> 16) % STRETCH_SLOTS;
    const kept = this.stretches[slot];
    if (kept?.text.length === end - start && holdsAt(text, kept.text, start)) return kept;
    const stretch = this.cut(text.slice(start, end));
    if (end - start <= MAX_KEPT_UNITS) this.stretches[slot] = stretch;
    return stretch;
  }

  private cut(text: string): Stretch {
    const { tokens } = this;
    const bytes = encoder.encode(text);
    tokens.read(bytes, 0, bytes.length);
    const [copied, starts] = tokens.asString();
    const classes = tokens.classes.slice(0, tokens.count);
    const copies = copied === text ? undefined : Array.from(classes, (_, at) => tokens.textOf(at));
    return { text, classes, starts, copies, takenApart: tokens.takenApart };
  }

  /** The end of the text counts as plain. */
  private isPlain(text: string, at: number): boolean {
    if (at >= text.length) return true;
    const unit = text.charCodeAt(at);
    if (!this.isMet[unit]) {
      this.isMet[unit] = 1;
      this.classOfUnit[unit] = this.tokens.classOfPlain(unit) ?? 0;
    }
    return this.classOfUnit[unit] > 0;
  }

  /** As it stands, or as a mark after it changes it. */
  private mayBeInLongSymbol(text: string, at: number): boolean {
    if (this.inLongSymbols.size === 0 || at === text.length) return false;
    return this.inLongSymbols.has(text.charCodeAt(at)) || !this.isPlain(text, at + 1);
  }
}

/** For a few units, this is quicker than `startsWith`. */
function holdsAt(text: string, part: string, start: number): boolean {
  for (let at = 0; at < part.length; at++)
    if (text.charCodeAt(start + at) !== part.charCodeAt(at)) return false;
  return true;
}
