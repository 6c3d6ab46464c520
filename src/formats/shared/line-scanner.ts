/** Walks the lines of a text format without making a string of each. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { decodeExactly } from "../../text/encodings.js";

const TAB = 9;
const RETURN = 13;
const SPACE = 32;
const ZERO = 48;
const EXACT_DIGITS = 15;

export class LineScanner {
  readonly source: Source;
  readonly text: string;
  /** The current line, without its line end, and the place reached in it. */
  start = 0;
  end = 0;
  at = 0;
  private next = 0;

  constructor(bytes: Uint8Array, name: string, encoding: string | undefined) {
    const text = decodeExactly(bytes, name, encoding);
    // Among line feeds a lone carriage return may be a symbol; without them it ends lines.
    this.text = text.includes("\n") ? text : text.replaceAll("\r", "\n");
    this.source = { name, text: this.text };
  }

  /** Moves to the first mark of the next line that is not blank. */
  nextLine(): boolean {
    const { text } = this;
    while (this.next < text.length) {
      tick(WORK_PER_ITEM);
      const feed = text.indexOf("\n", this.next);
      this.start = this.at = this.next;
      this.end = feed < 0 ? text.length : feed;
      this.next = this.end + 1;
      if (this.end > this.start && text.charCodeAt(this.end - 1) === RETURN) this.end--;
      this.skipBlanks();
      if (!this.isAtEnd) return true;
    }
    return false;
  }

  get isAtEnd(): boolean {
    return this.at >= this.end;
  }

  get isAtBlank(): boolean {
    const code = this.text.charCodeAt(this.at);
    return code === SPACE || code === TAB;
  }

  skipBlanks(): void {
    while (this.isAtBlank) this.at++;
  }

  take(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  /** The digits that come next: as text if a number could not hold them exactly. */
  digits(): number | string | undefined {
    const { text, at: start } = this;
    let value = 0;
    let at = start;
    for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
      value = value * 10 + digit;
    if (at === start) return undefined;
    this.at = at;
    return value < 10 ** EXACT_DIGITS ? value : text.slice(start, at).replace(/^0+/, "");
  }

  rest(): string {
    return this.text.slice(this.at, this.end);
  }

  span(start = this.at): Span {
    return { source: this.source, start: Math.min(start, this.end), end: this.end };
  }

  error(message: string, hint?: string, start = this.at): RulecError {
    return new RulecError("file", message, { span: this.span(start), hint });
  }

  /** A weight may have a decimal comma, as HFST prints it in some locales. */
  weight(field: string): number {
    const text = field.trim().replace(",", ".");
    if (/^\+?inf(inity)?$/i.test(text)) return Infinity;
    if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)))
      return Number(text);
    throw this.error(
      "this is not a weight",
      undefined,
      this.text.lastIndexOf(field, this.end - field.length),
    );
  }
}

/** Remembers what the rest of a line meant, since millions of arcs share a few labels. */
export class TailCache {
  private readonly byHash = new Map<number, { tail: string; meaning: number }>();

  constructor(
    private readonly lines: LineScanner,
    private readonly parse: (tail: string) => number,
  ) {}

  meaningOfRest(): number {
    const { text, at, end } = this.lines;
    let hash = 0;
    for (let place = at; place < end; place++)
      hash = Math.imul(hash ^ text.charCodeAt(place), 0x01000193);
    const known = this.byHash.get(hash >> 2);
    if (known?.tail.length === end - at && text.startsWith(known.tail, at)) return known.meaning;
    const tail = this.lines.rest();
    const meaning = this.parse(tail);
    this.byHash.set(hash >> 2, { tail, meaning });
    return meaning;
  }
}
