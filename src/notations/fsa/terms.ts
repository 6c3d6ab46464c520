/** Reads the clauses of a Prolog file, with FSA Utilities' operators. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { MAX_NESTING, tooDeep } from "../shared/limits.js";

export interface Term {
  /** An atom is a compound with no arguments. */
  readonly kind: "compound" | "variable" | "list" | "set";
  readonly name: string;
  readonly args: readonly Term[];
  readonly span: Span;
}

const GAP = /\s+|%.*|\/\*[^]*?\*\//y;
const TOKEN =
  /'(?:[^'\\\n]|\\x[\da-f]+\\|\\.|'')*'|-?\d+(?:\.\d+(?:e[-+]?\d+)?)?(?!\w)|[\p{L}\p{N}_]+|[-+*/\\^<>=~:.?@#&$]+|[()[\]{},|;!`]/iuy;
/** As in Prolog, a lower priority binds more tightly. */
const INFIX = new Map(Object.entries({ ":": 200, "&": 500, "-": 500, "::": 600, o: 650, x: 650 }));
const POSTFIX = new Set(["*", "+", "^"]);
const PREFIX = new Set(["~", "$", "`"]);
const [POSTFIX_PRIORITY, PREFIX_PRIORITY, ARGUMENT] = [400, 450, 999];
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

/** The clauses that are not directives. */
export function readClauses(source: Source): Term[] {
  const reader = new TermReader(source);
  const clauses: Term[] = [];
  while (reader.token !== "") {
    if (reader.token === ":-") reader.skipDirective();
    else clauses.push(reader.term(ARGUMENT));
    reader.expect(".");
  }
  return clauses;
}

class TermReader {
  /** "" at the end of the text. */
  token = "";
  private start = 0;
  private previousEnd = 0;
  private depth = 0;

  constructor(private readonly source: Source) {
    this.advance();
  }

  term(limit: number): Term {
    const { start } = this;
    if (++this.depth > MAX_NESTING) throw tooDeep("terms nest", MAX_NESTING, this.tokenSpan());
    let left = this.primary();
    for (;;) {
      const priority = INFIX.get(this.token) ?? Infinity;
      if (POSTFIX.has(this.token) && POSTFIX_PRIORITY <= limit)
        left = this.made("compound", this.advance(), [left], start);
      else if (priority <= limit)
        left = this.made("compound", this.advance(), [left, this.term(priority - 1)], start);
      else break;
    }
    this.depth--;
    return left;
  }

  skipDirective(): void {
    while (this.token !== "." && this.token !== "") this.advance();
  }

  expect(token: string): void {
    if (this.token !== token) throw this.error(`expected ${token}`);
    this.advance();
  }

  private primary(): Term {
    const { start } = this;
    if (/^[)\]},|.]?$/.test(this.token)) throw this.error("expected an expression");
    const token = this.advance();
    if (token === "[") return this.made("list", "", this.items("]"), start);
    if (token === "{") return this.made("set", "", this.items("}"), start);
    if (token === "(") {
      const inner = this.term(ARGUMENT);
      this.expect(")");
      return inner;
    }
    if (/^[\p{Lu}_]/u.test(token)) return this.made("variable", token, [], start);
    const name = token.startsWith("'") ? this.unquote(token) : token;
    if (this.token === "(" && this.start === this.previousEnd) {
      this.advance();
      return this.made("compound", name, this.items(")"), start);
    }
    const hasOperand = PREFIX.has(token) && !/^[)\]},]$/.test(this.token);
    return this.made("compound", name, hasOperand ? [this.term(PREFIX_PRIORITY)] : [], start);
  }

  private items(closer: string): Term[] {
    const items: Term[] = [];
    while (this.token !== closer) {
      if (items.length > 0 && this.token !== ",") throw this.error(`expected , or ${closer}`);
      if (items.length > 0) this.advance();
      items.push(this.term(ARGUMENT));
    }
    this.advance();
    return items;
  }

  private unquote(token: string): string {
    return token
      .slice(1, -1)
      .replace(/\\x([\da-f]+)\\|\\(.)|''/giu, (_, hex?: string, escaped?: string) => {
        if (hex === undefined) return escaped ? (ESCAPES[escaped] ?? escaped) : "'";
        if (parseInt(hex, 16) > 0x10ffff) throw this.error(`\\x${hex}\\ is not a character`);
        return String.fromCodePoint(parseInt(hex, 16));
      });
  }

  /** Returns the token that it passes. */
  private advance(): string {
    tick(WORK_PER_ITEM);
    const { text } = this.source;
    const passed = this.token;
    GAP.lastIndex = this.previousEnd = this.start += passed.length;
    while (GAP.test(text)) this.start = GAP.lastIndex;
    TOKEN.lastIndex = this.start;
    this.token = TOKEN.exec(text)?.[0] ?? "";
    if (this.token === "" && this.start < text.length)
      throw this.error(
        text[this.start] === "'" ? "this quote is not closed" : "unexpected character",
      );
    return passed;
  }

  private made(kind: Term["kind"], name: string, args: Term[], start: number): Term {
    return { kind, name, args, span: { source: this.source, start, end: this.previousEnd } };
  }

  private tokenSpan(): Span {
    return { source: this.source, start: this.start, end: this.start + this.token.length };
  }

  private error(message: string): RulecError {
    return new RulecError("syntax", message, { span: this.tokenSpan() });
  }
}
