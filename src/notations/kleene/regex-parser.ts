/** Regular expressions, with the rules and restrictions that extend them. */
import { RulecError } from "../../base/errors.js";
import { tooDeep } from "../shared/limits.js";
import { type Lexer, MAX_NESTING } from "./lexer.js";
import type { ContextSyntax, Expression, Markup, RuleSyntax, WhereClause } from "./syntax.js";

export const IDENTIFIER = String.raw`\p{L}[\p{L}\p{M}\p{N}_]*`;
const FSM_NAME = new RegExp(String.raw`\$${IDENTIFIER}`, "uy");
export const PRODUCTION = new RegExp(String.raw`\$>${IDENTIFIER}`, "uy");
const EPSILON = /_e_|ϵ|\\u03[fF]5/y;
const LETTER = /[a-zA-Z\\]|[^\0-\u007f\s∘◦→←⇒‗∈]/uy;
const STARTS_TERM = new RegExp(String.raw`${LETTER.source}|[\d.#$("'[]|_e_|<(?!-)|~(?!~~)`, "uy");
const PREFERENCE = /\{\s*(?:max|min|xam|nim)\s*\}/y;
const RIGHT_ARROW = /(?:->|→)\??/y;
const LEFT_ARROW = /(?:<-|←)\??/y;
const WHERE = /\{\s*where\b/y;
const POSTFIX = /[*+?]|\{(?!\s*(?:max|min|xam|nim|where)\b)/y;
/** From the loosest to the tightest. */
const INFIXES = [
  ["union", /\|(?!\|)/y],
  ["intersect", "&"],
  ["subtract", /-(?!>)/y],
] as const;
/** The right and left arrow of `ARROWS` for each preference. */
const SPELLINGS: Record<string, readonly [string, string]> = {
  "": ["->", "<-"],
  max: ["@->", "<-@"],
  min: ["@>", "<@"],
  xam: ["->@", "@<-"],
  nim: [">@", "@<"],
};

/** The parts of the language that a regular expression may contain. */
export interface Embedded {
  expression(sigil: string): Expression;
  /** Arithmetic without comparisons, so that `>` can close a weight. */
  sum(): Expression;
  reference(sigil: string): Expression;
}

export class RegexParser {
  constructor(
    private readonly lexer: Lexer,
    private readonly embedded: Embedded,
  ) {}

  regex(): Expression {
    const start = this.lexer.at;
    return this.lexer.nested(() =>
      this.joined(
        "compose",
        start,
        this.lexer.separated(/_o_|[∘◦]/y, () => this.ruleOrLess()),
      ),
    );
  }

  private ruleOrLess(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    const left = this.side();
    let preference = lexer.take(PREFERENCE);
    const rightArrow = preference ? lexer.expect(RIGHT_ARROW, "->") : lexer.take(RIGHT_ARROW);
    if (lexer.peek(/<-\.?\d/y))
      lexer.fail(
        "<- is an arrow, not the start of a weight",
        lexer.at,
        "write a negative weight as < -0.5>",
      );
    const arrow = rightArrow ?? lexer.take(LEFT_ARROW);
    if (!arrow) {
      if (!left || left.kind === "markup")
        return lexer.expected(left ? "<-" : "a regular expression");
      if (!lexer.take(/=>|⇒/y)) return left;
      return {
        kind: "restriction",
        operand: left,
        contexts: this.contexts(),
        span: lexer.spanFrom(start),
      };
    }
    if (!rightArrow) preference = lexer.take(PREFERENCE);
    const right = this.side();
    const [input, output] = rightArrow ? [left, right] : [right, left];
    if (!input || input.kind === "markup")
      return lexer.fail("this rule has nothing to match", start, 'to insert, match ""');
    const spelling = SPELLINGS[preference?.slice(1, -1).trim() ?? ""][rightArrow ? 0 : 1];
    const contexts = lexer.take("/") ? this.contexts() : [];
    const clauses: WhereClause[] = [];
    while (lexer.peek(WHERE)) clauses.push(this.whereClause());
    const span = lexer.spanFrom(start);
    const rule = {
      input,
      output,
      arrow: arrow.endsWith("?") ? `(${spelling})` : spelling,
      contexts,
      clauses,
      span,
    };
    return { kind: "rules", rules: [rule], span };
  }

  private side(): Expression | Markup | undefined {
    const before = this.optionalUnion();
    return this.lexer.take("~~~")
      ? { kind: "markup", before, after: this.optionalUnion() }
      : before;
  }

  private contexts(): ContextSyntax[] {
    return this.lexer.separated("||", () => {
      const left = this.optionalUnion();
      const isTwoLevel = this.lexer.expect(/_2_|‗|_(?!o_)/y, "_ in this context") !== "_";
      return { left, right: this.optionalUnion(), isTwoLevel };
    });
  }

  private whereClause(): WhereClause {
    const { lexer } = this;
    const start = lexer.at;
    lexer.take(WHERE);
    const isMixed = lexer.take(/(?:mixed|matched)\b/y) === "mixed";
    const bindings = lexer.separated(",", () => {
      const name = lexer.expect(FSM_NAME, "a variable");
      lexer.expect(/_E_|∈/y, "_E_");
      return { name, list: this.embedded.expression("$@") };
    });
    lexer.expect("}");
    return { isMixed, bindings, span: lexer.spanFrom(start) };
  }

  private optionalUnion(): Expression | undefined {
    return this.lexer.peek(STARTS_TERM) ? this.infix(0) : undefined;
  }

  private infix(level: number): Expression {
    const start = this.lexer.at;
    const [kind, operator] = INFIXES[level];
    const operands: Expression[] = [];
    do operands.push(level + 1 < INFIXES.length ? this.infix(level + 1) : this.concatenation());
    while (this.lexer.take(operator));
    return this.joined(kind, start, operands);
  }

  private concatenation(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    const operands: Expression[] = [];
    // Neighbouring letters become one string, which is far cheaper to build.
    let run: string[] | undefined;
    do {
      const term = this.term();
      if (term.kind !== "string") {
        run = undefined;
        operands.push(term);
        continue;
      }
      const runStart = run ? (operands.pop() as Expression).span.start : term.span.start;
      run ??= [];
      for (const name of term.symbols) run.push(name);
      operands.push({ kind: "string", symbols: run, span: lexer.spanFrom(runStart) });
    } while (lexer.peek(STARTS_TERM));
    return this.joined("concat", start, operands);
  }

  private term(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    if (lexer.take("~"))
      return {
        kind: "complement",
        operand: lexer.nested(() => this.term()),
        span: lexer.spanFrom(start),
      };
    const upper = this.iterated();
    return lexer.take(":") ? this.joined("cross", start, [upper, this.iterated()]) : upper;
  }

  private iterated(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    let operand = this.primary();
    for (let depth = 0, operator; (operator = lexer.take(POSTFIX)); depth++) {
      if (depth >= MAX_NESTING) throw tooDeep("this is nested", MAX_NESTING, lexer.spanFrom(start));
      let min: Expression | number = operator === "+" ? 1 : 0;
      let max: Expression | number = operator === "?" ? 1 : Infinity;
      if (operator === "{") {
        min = max = lexer.peek(",") ? 0 : this.embedded.expression("#");
        if (lexer.take(",")) max = lexer.peek("}") ? Infinity : this.embedded.expression("#");
        lexer.expect("}");
      }
      operand = { kind: "repeat", operand, min, max, span: lexer.spanFrom(start) };
    }
    return operand;
  }

  private primary(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    const string = (symbols: string[]): Expression => ({
      kind: "string",
      symbols,
      span: lexer.spanFrom(start),
    });
    if (lexer.take(EPSILON)) return string([]);
    if (lexer.peek(LETTER)) return string(lexer.letter());
    if (lexer.peek('"')) return string(lexer.doubleQuoted());
    if (lexer.peek("'")) return string([lexer.multicharacterSymbol()]);
    if (lexer.take(".")) return { kind: "any", span: lexer.spanFrom(start) };
    if (lexer.take("#")) return { kind: "edge", span: lexer.spanFrom(start) };
    if (lexer.peek("[")) {
      const { symbols, isComplement } = lexer.characterClass();
      const operand: Expression = { kind: "class", symbols, span: lexer.spanFrom(start) };
      return isComplement ? { kind: "otherSymbol", operand, span: operand.span } : operand;
    }
    if (lexer.take("(")) {
      const inner = this.regex();
      lexer.expect(")");
      return inner.kind === "variable" ? inner : { ...inner, span: lexer.spanFrom(start) };
    }
    if (lexer.take("<")) {
      const operand = this.embedded.sum();
      lexer.expect(">");
      return { kind: "weight", operand, span: lexer.spanFrom(start) };
    }
    if (lexer.peek("$")) return this.named();
    return lexer.expected(
      "a regular expression",
      lexer.peek(/\d/y) && 'a digit is a number unless it is quoted: "2" or \\2',
    );
  }

  private named(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    const production = lexer.take(PRODUCTION);
    if (production) return { kind: "production", name: production, span: lexer.spanFrom(start) };
    if (lexer.take(/\$\^start\s*\(/y)) {
      const name = lexer.expect(PRODUCTION, "a production such as $>Root");
      lexer.expect(")");
      return { kind: "start", name, span: lexer.spanFrom(start) };
    }
    if (!lexer.take(/\$\^parallel\s*\(/y)) return this.embedded.reference("$");
    const rules = lexer
      .separated(",", () => this.regex())
      .flatMap((operand): RuleSyntax[] => {
        if (operand.kind === "rules") return operand.rules;
        throw new RulecError("syntax", "$^parallel takes rules that are written out in full", {
          span: operand.span,
        });
      });
    lexer.expect(")");
    return { kind: "rules", rules, span: lexer.spanFrom(start) };
  }

  private joined(
    kind: Extract<Expression, { operands: unknown; operators?: never }>["kind"],
    start: number,
    operands: Expression[],
  ): Expression {
    return operands.length === 1
      ? operands[0]
      : { kind, operands, span: this.lexer.spanFrom(start) };
  }
}
