/** Reads the expressions of a two-level grammar, from the loosest operator to the tightest. */
import { RulecError, type Span } from "../../base/errors.js";
import { MAX_NESTING, MAX_REPETITION, Nesting, tooDeep } from "../shared/limits.js";
import type { Token } from "./lexer.js";
import type { Expression, Infix, Prefix, Term } from "./syntax.js";

const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}", "(": ")" };
const PREFIXES = ["\\", "~", "$", "$."];
export const TERM_STARTS = ["word", "?", ":"];
const STARTS = [...TERM_STARTS, ...PREFIXES, ...Object.keys(CLOSERS)];

export class ExpressionParser {
  private at = 0;
  private readonly open = new Nesting<Token>("expressions are nested", MAX_NESTING);

  constructor(private readonly tokens: readonly Token[]) {}

  protected get next(): Token {
    return this.tokens[this.at];
  }

  protected get previous(): Token {
    return this.tokens[this.at - 1];
  }

  protected sees(...kinds: string[]): boolean {
    return kinds.includes(this.next.kind);
  }

  protected accept(...kinds: string[]): Token | undefined {
    return this.sees(...kinds) ? this.tokens[this.at++] : undefined;
  }

  protected expect(kind: string, what = kind, hint?: string): Token {
    const token = this.accept(kind);
    if (token) return token;
    throw this.unexpected(what, hint);
  }

  protected unexpected(what: string, hint?: string): RulecError {
    const { kind, text, span } = this.next;
    const found = kind === "end" ? "the end of the file" : text;
    const escape = /^[^\w";]$/.test(kind) ? `write the symbol as %${kind}` : undefined;
    return new RulecError("syntax", `expected ${what}, but found ${found}`, {
      span,
      hint: hint ?? escape,
    });
  }

  /** It may be empty. */
  protected expression(): Expression {
    return this.chain(["|", "&", "-"], () => {
      const items: Expression[] = [];
      while (this.sees(...STARTS)) items.push(this.chain(["/"], () => this.repeated()));
      return items.length === 1 ? items[0] : { kind: "concat", items };
    });
  }

  /** A colon joins only what touches it. */
  protected term(): Term {
    if (!this.sees(...TERM_STARTS)) throw this.unexpected("a pair such as a:b");
    const { span } = this.next;
    let end = span.start;
    const touching = (...kinds: string[]): Token | undefined => {
      const token = this.next.span.start === end ? this.accept(...kinds) : undefined;
      end = token?.span.end ?? end;
      return token;
    };
    const upper = touching("word", "?");
    const isBare = !touching(":");
    const lower = isBare ? upper : touching("word", "?");
    const [upperWord, lowerWord] = [upper, lower].map((one) =>
      one?.kind === "word" ? one : undefined,
    );
    return { kind: "term", upper: upperWord, lower: lowerWord, isBare, span: { ...span, end } };
  }

  private chain(kinds: string[], operand: () => Expression): Expression {
    const items = [operand()];
    const operators: Infix[] = [];
    for (let token; (token = this.accept(...kinds)); items.push(operand()))
      operators.push(token.kind as Infix);
    return operators.length === 0 ? items[0] : { kind: "chain", operators, items };
  }

  private repeated(): Expression {
    return this.withSuffixes(this.prefixed(), "*", "+", "^");
  }

  private prefixed(): Expression {
    const token = this.accept(...PREFIXES);
    if (!token) return this.withSuffixes(this.atom(), "^");
    const operand = this.open.within(token, token.span, () => this.prefixed());
    return { kind: "prefix", operator: token.kind as Prefix, items: [operand] };
  }

  private withSuffixes(operand: Expression, ...kinds: string[]): Expression {
    for (let token, count = 1; (token = this.accept(...kinds)); count++) {
      if (count > MAX_NESTING) throw tooDeep("expressions are nested", MAX_NESTING, token.span);
      const [min, max] =
        token.kind === "^"
          ? counts(token.text, token.span)
          : [Number(token.kind === "+"), Infinity];
      operand = { kind: "repeat", min, max, items: [operand] };
    }
    return operand;
  }

  private atom(): Expression {
    const opener = this.accept(...Object.keys(CLOSERS));
    if (!opener) return this.term();
    const inner = this.open.within(opener, opener.span, () => this.expression());
    if (!this.accept(CLOSERS[opener.kind])) throw this.missingCloser(opener);
    return opener.kind === "(" ? { kind: "repeat", min: 0, max: 1, items: [inner] } : inner;
  }

  private missingCloser({ kind, span }: Token): RulecError {
    if (!this.closesLater(kind))
      return new RulecError("syntax", `this ${kind} is never closed`, {
        span,
        hint: `write the symbol as %${kind}`,
      });
    if (!this.sees("_")) return this.unexpected(CLOSERS[kind]);
    return new RulecError("syntax", "the _ of a context cannot stand inside brackets", {
      span: this.next.span,
      hint: "give each context its own ; as in b _ c ; c _ b ;",
    });
  }

  /** Whether the open bracket has a partner before the next rule or definition. */
  private closesLater(opener: string): boolean {
    const { tokens } = this;
    for (let at = this.at, depth = 1; !["name", "end"].includes(tokens[at].kind); at++) {
      const { kind } = tokens[at];
      if (kind === "=" && tokens[at - 2].kind === ";") break;
      depth += Number(kind === opener) - Number(kind === CLOSERS[opener]);
      if (depth === 0) return true;
    }
    return false;
  }
}

function counts(text: string, span: Span): [min: number, max: number] {
  const [min, max = min] = text.slice(1).split(",").map(Number);
  if (max < min) throw new RulecError("invalid", "the smaller count comes first", { span });
  if (max > MAX_REPETITION)
    throw new RulecError("limit", `a count can be at most ${MAX_REPETITION}`, { span });
  return [min, max];
}
