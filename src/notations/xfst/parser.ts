/** Recursive descent over XFST regular expressions. Rules have their own parser beside this one. */
import { isInterruption } from "../../base/budget/interruption.js";
import { RulecError, type Source } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { MAX_NESTING, MAX_REPETITION, tooDeep } from "../shared/limits.js";
import { similarName } from "../shared/similar.js";
import { slipsIn } from "./habits.js";
import { tokenize } from "./lexer.js";
import type { Notation } from "./notation.js";
import { type OperandParser, parseRuleOrOperand } from "./rule-parser.js";
import {
  BINARY_LEVELS,
  type BinaryOperator,
  type Expression,
  type Link,
  PREFIX_OPERATORS,
  SUFFIX_OPERATORS,
  type UnaryOperator,
} from "./syntax.js";
import { TokenStream } from "./token-stream.js";
import type { Token } from "./token.js";
import { weightIn } from "./weight.js";

const [COMPOSITION, ORDER, UNION, IGNORE] = [0, 1, 2, 3];
const LEVEL_OF = new Map<string, number>(
  BINARY_LEVELS.flatMap((operators, level) =>
    operators.map((operator) => [operator, level] as const),
  ),
);
const PREFIXES = new Set<string>(PREFIX_OPERATORS);
const SUFFIXES = new Set<string>(SUFFIX_OPERATORS);
const CONSTANTS = { "?": "any", "0": "epsilon", ".#.": "edge", "∅": "nothing" } as const;
const OPERAND_STARTS = new Set([...PREFIXES, ...Object.keys(CONSTANTS), "\\", "[", "[.", "(", "`"]);
const OPERAND_KINDS = new Set<Token["kind"]>([
  "word",
  "quoted",
  "braced",
  "chars",
  "file",
  "value",
]);

export interface Parsed {
  readonly expression: Expression;
  /** The semicolon after it, or an empty token at the end of the text. */
  readonly terminator: Token;
}

export function parseExpression(source: Source, from: number, notation: Notation): Parsed {
  const all = tokenize(source, from, notation);
  const tokens = new TokenStream(source, all);
  const slips = slipsIn(all, source, notation);
  try {
    const expression = new Parser(tokens, notation).expression();
    if (tokens.next.kind !== "end") throw leftOver(tokens);
    for (const { message, span, hint } of slips) notation.warn({ message, span, hint });
    return { expression, terminator: tokens.next };
  } catch (error) {
    const cause = slips.find(
      (slip) => slip.breaksSyntax && (slip.span?.start ?? 0) <= tokens.next.start,
    );
    const isSyntax =
      error instanceof RulecError && error.kind === "syntax" && !isInterruption(error);
    throw cause && isSyntax ? new RulecError("syntax", cause.message, cause) : error;
  }
}

function leftOver(tokens: TokenStream, opening?: Token): RulecError {
  const { next, operator } = tokens;
  if (next.kind === "arrow") {
    const hint =
      "join rules with , or ,, to run in parallel, or with .o. to run in order; or is a ; missing?";
    return tokens.error(`unexpected ${next.text}`, next, hint);
  }
  if (opening && next.kind === "end")
    return tokens.error(`this ${opening.text} is never closed`, opening);
  const hint =
    operator.length === 1 ? `to mean the symbol, write %${operator} or "${operator}"` : undefined;
  return tokens.error(`unexpected ${tokens.source.text.slice(next.start, next.end)}`, next, hint);
}

class Parser implements OperandParser {
  private depth = 0;

  constructor(
    readonly tokens: TokenStream,
    readonly notation: Notation,
  ) {}

  expression(): Expression {
    return this.chain(COMPOSITION, parseRuleOrOperand(this));
  }

  optionalOperand(): Expression | undefined {
    return this.startsOperand()
      ? this.chain(ORDER, this.chain(UNION, this.concatenation()))
      : undefined;
  }

  missingOperand(): RulecError {
    const { operator } = this.tokens;
    const isSymbol = operator.length === 1 && !"])".includes(operator);
    return this.tokens.expected(
      "an expression",
      isSymbol ? `to mean the symbol, write %${operator} or "${operator}"` : undefined,
    );
  }

  private startsOperand(): boolean {
    const { kind, text } = this.tokens.next;
    return kind === "operator" ? OPERAND_STARTS.has(text) : OPERAND_KINDS.has(kind);
  }

  private chain(level: number, first: Expression): Expression {
    const { tokens } = this;
    const links: Link[] = [];
    while (LEVEL_OF.get(tokens.operator) === level) {
      links.push({
        operator: tokens.take().text as BinaryOperator,
        operand: this.operandAt(level),
      });
    }
    return links.length === 0
      ? first
      : { kind: "chain", first, links, span: tokens.spanFrom(first.span.start) };
  }

  private operandAt(level: number): Expression {
    if (level === COMPOSITION) return parseRuleOrOperand(this);
    if (level === ORDER) return this.chain(UNION, this.concatenation());
    return level === UNION ? this.concatenation() : this.prefixed();
  }

  private concatenation(): Expression {
    const items: Expression[] = [];
    do items.push(this.chain(IGNORE, this.prefixed()));
    while (this.startsOperand());
    return items.length === 1
      ? items[0]
      : { kind: "concat", items, span: this.tokens.spanFrom(items[0].span.start) };
  }

  /** In foma and HFST `~a*` is `~[a*]`, though `\a*` is `[\a]*`. */
  private prefixed(): Expression {
    const { tokens } = this;
    if (!PREFIXES.has(tokens.operator)) return this.suffixed();
    const { text, start } = tokens.take();
    const weight =
      text === "$" && tokens.next.kind === "weight" ? this.weight(tokens.take()) : undefined;
    this.descend();
    const operand = this.prefixed();
    this.depth--;
    if (weight !== undefined)
      return { kind: "weighted containment", operand, weight, span: tokens.spanFrom(start) };
    return {
      kind: "unary",
      operator: text as UnaryOperator,
      operand,
      span: tokens.spanFrom(start),
    };
  }

  private suffixed(): Expression {
    const { tokens, depth } = this;
    const { start } = tokens.next;
    let operand = this.term();
    for (let next = this.suffix(operand, start); next; next = this.suffix(operand, start)) {
      operand = next;
      this.descend();
    }
    this.depth = depth;
    return operand;
  }

  private suffix(operand: Expression, start: number): Expression | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.next;
    const { operator } = tokens;
    if (operator === ":") return this.pair(operand, start);
    if (kind === "method") return this.call(tokens.take(), [operand], start);
    if (
      kind !== "power" &&
      kind !== "weight" &&
      operator !== "*" &&
      operator !== "+" &&
      !SUFFIXES.has(operator)
    ) {
      return undefined;
    }
    const token = tokens.take();
    const span = tokens.spanFrom(start);
    if (kind === "weight") return { kind: "weight", operand, weight: this.weight(token), span };
    if (kind === "power") return { kind: "repeat", operand, ...this.counts(token), span };
    if (SUFFIXES.has(text))
      return { kind: "unary", operator: text as UnaryOperator, operand, span };
    return { kind: "repeat", operand, min: text === "+" ? 1 : 0, max: Infinity, span };
  }

  private weight(token: Token): number {
    const weight = weightIn(token.text);
    if (weight === undefined) throw this.tokens.error("this weight is too large", token);
    return weight;
  }

  private counts(token: Token): { min: number; max: number } {
    const [first, second = first] = (token.text.match(/\d+/g) ?? []).map(Number);
    if (Math.max(first, second) > MAX_REPETITION) {
      const message = `a repetition count may be at most ${withCommas(MAX_REPETITION)}`;
      throw new RulecError("limit", message, { span: this.tokens.spanOf(token) });
    }
    if (second < first) throw this.tokens.error("the first count is above the second", token);
    if (token.text.startsWith(">")) return { min: first + 1, max: Infinity };
    return token.text.startsWith("<") ? { min: 0, max: first - 1 } : { min: first, max: second };
  }

  private pair(upper: Expression, start: number): Expression {
    const { tokens } = this;
    tokens.take();
    if (tokens.operator === ":") throw tokens.expected("a number after ::");
    const operand = this.term();
    return {
      kind: "chain",
      first: upper,
      links: [{ operator: ":", operand }],
      span: tokens.spanFrom(start),
    };
  }

  private term(): Expression {
    const { tokens } = this;
    const { start } = tokens.next;
    const isTermComplement = tokens.skip("\\");
    if (!isTermComplement && !PREFIXES.has(tokens.operator)) return this.atom();
    this.descend();
    let operand = isTermComplement ? this.term() : this.prefixed();
    this.depth--;
    if (!isTermComplement) return operand;
    // In foma `\a:b` is `[\a]:b`; XFST and HFST bind the colon first.
    if (tokens.operator === ":" && this.notation.dialect !== "foma")
      operand = this.pair(operand, operand.span.start);
    return { kind: "unary", operator: "\\", operand, span: tokens.spanFrom(start) };
  }

  private atom(): Expression {
    const { tokens } = this;
    if (!this.startsOperand()) throw this.missingOperand();
    const token = tokens.take();
    const { kind, text } = token;
    const span = tokens.spanOf(token);
    if (kind === "braced") return { kind: "string", text, span };
    if (kind === "chars") return { kind, inside: text, span };
    if (kind === "value") return { kind, index: Number(text), span };
    if (kind === "file")
      return { kind: "file", format: text, path: this.path(), span: tokens.spanFrom(token.start) };
    if (kind === "word" && tokens.operator === "(" && tokens.next.start === token.end) {
      if (this.notation.isFunction(text)) return this.call(token);
      if (!this.notation.isDefined(text)) this.checkNotCall(token);
    }
    if (kind !== "operator") {
      if (/^@_(?:UNKNOWN|IDENTITY)_SYMBOL_@$/.test(text))
        throw tokens.error(
          `${text} is not supported in an expression`,
          token,
          "any symbol is written ?",
        );
      const isEpsilon = text === "" || text === "@_EPSILON_SYMBOL_@";
      return isEpsilon
        ? { kind: "epsilon", span }
        : { kind: "symbol", name: text, isQuoted: kind === "quoted", span };
    }
    if (text in CONSTANTS) return { kind: CONSTANTS[text as keyof typeof CONSTANTS], span };
    return text === "`" ? this.substitution(token) : this.group(token);
  }

  /** One letter before a parenthesis is a symbol, but a name is an unknown function. */
  private checkNotCall(name: Token): void {
    const { tokens, notation } = this;
    const { text, start, end } = name;
    if (end - start !== text.length || !/^\p{L}[\p{L}\d]+$|^\p{Lu}$/u.test(text)) return;
    const similar = similarName(text, notation.functionNames());
    const message = `there is no function ${text}`;
    const hint = similar
      ? `did you mean ${similar}?`
      : `define it first, as in: define ${text}(X) X X ; for a symbol and an optional part, put a space before (`;
    if (similar ?? /^\p{Lu}./u.test(text)) throw tokens.error(message, name, hint);
    notation.warn({
      message: `${message}, so it is read as a symbol`,
      span: tokens.spanOf(name),
      hint,
    });
  }

  /** A path is taken as typed: a backslash in it is no escape. */
  private path(): string {
    const { start, end } = this.tokens.take();
    return this.tokens.source.text.slice(start + 1, end - 1);
  }

  private group(opening: Token): Expression {
    const { tokens } = this;
    const closing = { "[": "]", "[.": ".]", "(": ")" }[opening.text] ?? "";
    this.descend();
    const isEmpty = tokens.operator === closing && closing !== ")";
    if (tokens.next.kind === "end") throw leftOver(tokens, opening);
    const inner = isEmpty ? undefined : this.expression();
    this.close(closing, opening);
    const span = tokens.spanFrom(opening.start);
    const operand: Expression = inner ?? { kind: "epsilon", span };
    if (closing === ")") return { kind: "repeat", operand, min: 0, max: 1, span };
    if (closing === ".]") return { kind: "dotted", operand, span };
    return operand.kind === "symbol" ? operand : { ...operand, span };
  }

  private call(name: Token, args: Expression[] = [], start = name.start): Expression {
    const { tokens } = this;
    const opening = tokens.take();
    this.descend();
    do args.push(this.expression());
    while (tokens.skip(","));
    this.close(")", opening);
    return { kind: "call", name: name.text, args, span: tokens.spanFrom(start) };
  }

  private substitution(backquote: Token): Expression {
    const { tokens } = this;
    const opening = tokens.next;
    if (!tokens.skip("["))
      throw tokens.expected("[ after `", "substitution is written `[A, old, new]");
    this.descend();
    const operand = this.expression();
    const [old, replacements] = [0, 1].map(() => {
      if (!tokens.skip(","))
        throw tokens.expected("a comma", "substitution is written `[A, old, new]");
      const names: string[] = [];
      while (
        tokens.next.kind === "word" ||
        tokens.next.kind === "quoted" ||
        tokens.operator === "0"
      ) {
        const { kind, text } = tokens.take();
        names.push(kind === "operator" ? "" : text);
      }
      if (tokens.next.kind === "value")
        throw tokens.expected("a symbol", "to substitute with values, use the method substitute");
      return names;
    });
    this.close("]", opening);
    if (old.length !== 1 || old[0] === "")
      throw tokens.error("substitution replaces exactly one symbol", backquote);
    return {
      kind: "substitute",
      operand,
      symbol: old[0],
      replacements,
      span: tokens.spanFrom(backquote.start),
    };
  }

  private close(closing: string, opening: Token): void {
    if (!this.tokens.skip(closing)) {
      const isOtherBracket = ["]", ".]", ")"].includes(this.tokens.operator);
      throw isOtherBracket ? this.tokens.expected(closing) : leftOver(this.tokens, opening);
    }
    this.depth--;
  }

  private descend(): void {
    if (++this.depth > MAX_NESTING) {
      throw tooDeep("expressions are nested", MAX_NESTING, this.tokens.spanOf(this.tokens.next));
    }
  }
}
