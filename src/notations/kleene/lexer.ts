/** Reads tokens on demand, since `+`, `<` and `#` mean different things in arithmetic and in regular expressions. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import type { Orthography } from "../../text/orthography.js";
import { tooDeep } from "../shared/limits.js";

/** Lower than for xfst, since each level of this grammar takes more of the stack. */
export const MAX_NESTING = 200;

const GAP = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const CODE_POINT = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|U\{([\da-fA-F]+)\})/y;
const CHARACTER = /[^\n]\p{M}*/uy;
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

export class Lexer {
  /** The start of the next token. */
  at = 0;
  /** The end of the last token. */
  private end = 0;
  private depth = 0;

  constructor(
    readonly source: Source,
    private readonly orthography: Orthography,
  ) {
    this.advanceTo(0);
  }

  get isAtEnd(): boolean {
    return this.at >= this.source.text.length;
  }

  /** Patterns must be sticky. */
  peek(pattern: RegExp | string, at = this.at): string | undefined {
    const { text } = this.source;
    if (typeof pattern === "string") return text.startsWith(pattern, at) ? pattern : undefined;
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  }

  take(pattern: RegExp | string): string | undefined {
    const token = this.peek(pattern);
    if (token !== undefined) this.advanceTo(this.at + token.length);
    return token;
  }

  expect(pattern: RegExp | string, what = String(pattern)): string {
    return this.take(pattern) ?? this.expected(what);
  }

  expected(what: string, hint?: string): never {
    const found = this.isAtEnd ? "the end" : this.peek(/[^]/uy);
    return this.fail(`expected ${what}, but found ${found}`, this.at, hint);
  }

  fail(message: string, start = this.at, hint?: string): never {
    const end = Math.min(Math.max(this.end, start + 1), this.source.text.length);
    throw new RulecError("syntax", message, { span: { source: this.source, start, end }, hint });
  }

  spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.end) };
  }

  /** Looks ahead, and then comes back. */
  probe<T>(look: () => T): T {
    const { at, end } = this;
    try {
      return look();
    } finally {
      [this.at, this.end] = [at, end];
    }
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING)
      throw tooDeep("this is nested", MAX_NESTING, this.spanFrom(this.at));
    const result = parse();
    this.depth--;
    return result;
  }

  separated<T>(separator: RegExp | string, item: () => T): T[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  /** One letter with its marks, or one escape. */
  letter(): string[] {
    const [symbols, end] = this.characterAt(this.at, this.at);
    this.advanceTo(end);
    return symbols;
  }

  doubleQuoted(): string[] {
    const symbols: string[] = [];
    let at = this.at + 1;
    while (!this.peek('"', at)) {
      const [more, end] = this.characterAt(at, this.at);
      symbols.push(...more);
      at = end;
    }
    this.advanceTo(at + 1);
    return symbols;
  }

  multicharacterSymbol(): string {
    const start = this.at;
    const quoted = this.take(/'(?:\\'|[^'\n])*'/y) ?? this.fail("this ' is never closed");
    const name = quoted
      .slice(1, -1)
      .replace(new RegExp(`\\\\'|${CODE_POINT.source}`, "g"), (escape) =>
        escape === "\\'" ? "'" : this.decode(escape, start),
      );
    if (name === "") this.fail("a symbol cannot be empty", start, 'the empty string is ""');
    if (/^(__|\*\*)/.test(name)) this.fail("symbols that start with __ or ** are reserved", start);
    return name;
  }

  characterClass(): { symbols: string[]; isComplement: boolean } {
    const start = this.at;
    const isComplement = this.peek("[^") !== undefined;
    const symbols = new Set<string>();
    let at = start + (isComplement ? 2 : 1);
    while (!this.peek("]", at)) {
      const [first, end] = this.characterAt(at, start);
      for (const name of first) symbols.add(name);
      at = end;
      if (!this.peek(/-[^\]]/y, at)) continue;
      const [last, rangeEnd] = this.characterAt(at + 1, start);
      const [from, to] = [first, last].map(([name]) => name.normalize("NFC").codePointAt(0) ?? 0);
      if (from > to) this.fail(`the range ${first[0]}-${last[0]} runs backwards`, at);
      for (let code = from + 1; code < to; code++)
        if (!isSurrogate(code)) symbols.add(String.fromCodePoint(code));
      for (const name of last) symbols.add(name);
      at = rangeEnd;
    }
    if (symbols.size === 0) this.fail("this character class is empty", start);
    this.advanceTo(at + 1);
    return { symbols: [...symbols], isComplement };
  }

  private characterAt(at: number, opening: number): [symbols: string[], end: number] {
    const escape = this.peek(CODE_POINT, at);
    if (escape) return [[this.decode(escape, at)], at + escape.length];
    if (this.peek(/\\[uU]/y, at))
      this.fail("write a code point as \\uHHHH, \\UHHHHHHHH or \\U{H...}", at);
    const from = this.peek("\\", at) ? at + 1 : at;
    const text =
      this.peek(CHARACTER, from) ??
      this.fail(`this ${this.source.text[opening]} is unfinished at the end of its line`, opening);
    const control = from > at ? CONTROLS[text] : undefined;
    return [control ? [control] : this.orthography.characters(text), from + text.length];
  }

  private decode(escape: string, at: number): string {
    const code = parseInt(escape.slice(2).replace("{", ""), 16);
    if (code > 0x10ffff || isSurrogate(code)) this.fail(`${escape} is not a character`, at);
    return String.fromCodePoint(code);
  }

  private advanceTo(end: number): void {
    tick(WORK_PER_ITEM);
    this.at = this.end = end;
    for (let gap = this.peek(GAP); gap; gap = this.peek(GAP)) this.at += gap.length;
    if (this.peek("/*")) this.fail("this comment is never closed");
  }
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}
