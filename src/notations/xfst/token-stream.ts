import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import type { Token } from "./token.js";
import { typographyHintForLine } from "./typography.js";

const OPENING = new Set(["[", "[.", "("]);
const CLOSING = new Set(["]", ".]", ")"]);

/** A parser's place in the tokens of one expression. */
export class TokenStream {
  private index = 0;

  constructor(
    readonly source: Source,
    private readonly tokens: readonly Token[],
  ) {}

  get next(): Token {
    return this.tokens[this.index];
  }

  /** The operator that comes next, or "". */
  get operator(): string {
    return this.next.kind === "operator" ? this.next.text : "";
  }

  take(): Token {
    tick(WORK_PER_ITEM);
    const token = this.next;
    if (token.kind !== "end") this.index++;
    return token;
  }

  skip(operator: string): boolean {
    if (this.operator !== operator) return false;
    this.index++;
    return true;
  }

  /** From `start` to the end of the last token taken. */
  spanFrom(start: number): Span {
    return { source: this.source, start, end: this.tokens[this.index - 1]?.end ?? start };
  }

  spanOf({ start, end }: Token): Span {
    return { source: this.source, start, end };
  }

  /** Whether the item after the comma that comes next holds an arrow, a `_`, or neither. */
  itemAfterComma(): "mapping" | "context" | undefined {
    let depth = 0;
    for (let at = this.index + 1; at < this.tokens.length && depth >= 0; at++) {
      const { kind, text } = this.tokens[at];
      if (kind === "arrow" && depth === 0) return "mapping";
      if (kind !== "operator") continue;
      if (depth === 0 && text === "_") return "context";
      if (depth === 0 && [",", ",,", ".o.", ".x.", ".O.", ".m>.", ".<m."].includes(text)) break;
      depth += Number(OPENING.has(text)) - Number(CLOSING.has(text));
    }
    return undefined;
  }

  /** An error at the next token. */
  expected(what: string, hint?: string): RulecError {
    const { next, source } = this;
    const found =
      next.text === "" && next.kind === "end"
        ? "the end of the text"
        : source.text.slice(next.start, next.end).slice(0, 40);
    return this.error(`expected ${what}, but found ${found}`, next, hint);
  }

  error(message: string, token: Token, hint?: string): RulecError {
    const { text } = this.source;
    const lineEnd = text.indexOf("\n", token.start);
    const line = text.slice(
      text.lastIndexOf("\n", token.start - 1) + 1,
      lineEnd < 0 ? undefined : lineEnd,
    );
    return new RulecError("syntax", message, {
      span: this.spanOf(token),
      hint: typographyHintForLine(line) ?? hint,
    });
  }
}
