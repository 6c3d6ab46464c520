/** Statements, and the expressions that are not regular. A sigil says which kind comes next. */
import { RulecError, type Source } from "../../base/errors.js";
import type { Orthography } from "../../text/orthography.js";
import { COMMANDS, UNSUPPORTED } from "./commands.js";
import { Lexer } from "./lexer.js";
import { type Embedded, IDENTIFIER, PRODUCTION, RegexParser } from "./regex-parser.js";
import {
  type Argument,
  describeType,
  type Expression,
  type Parameter,
  resultOf,
  sigilOf,
  type Statement,
} from "./syntax.js";

const FUNCTION_SIGIL = String.raw`(?:[$#]@?)?\^+`;
const NAME = new RegExp(String.raw`${FUNCTION_SIGIL}${IDENTIFIER}!?|[$#]@?${IDENTIFIER}`, "uy");
const ANY_NAME = new RegExp(`${NAME.source}|${PRODUCTION.source}`, "uy");
const ANONYMOUS = new RegExp(String.raw`(?:${FUNCTION_SIGIL}|[$#]@)(?=\s*\()`, "y");
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const WORD = /[a-zA-Z]+(?![\p{L}\p{N}])/uy;
const EQUALS = /=(?![=>])/y;
/** From the loosest to the tightest. `!` comes between `&&` and the comparisons. */
const ARITHMETIC = ["||", "&&", /[<>=!]=|[<>]/y, /[-+]/y, /[*/%]/y];
const [COMPARISON, SUM] = [2, 3];
const OPTIMIZATIONS = ["optimize", "determinize", "minimize", "rmEpsilon", "synchronize"];
export const KEYWORDS: readonly string[] = [
  ..."if while until foreach return break continue quit exit external export delete".split(" "),
  ...OPTIMIZATIONS,
  ...COMMANDS.keys(),
];

export class Parser implements Embedded {
  private readonly lexer: Lexer;
  private readonly regular: RegexParser;
  /** What encloses the statement being read. `result` is the sigil that the function returns. */
  private within: { result?: string; loop?: boolean; block?: boolean } = {};

  constructor(source: Source, orthography: Orthography) {
    this.lexer = new Lexer(source, orthography);
    this.regular = new RegexParser(this.lexer, this);
  }

  get startsWithKeyword(): boolean {
    const word = this.lexer.peek(WORD) ?? "";
    return KEYWORDS.includes(word) || UNSUPPORTED.has(word);
  }

  program(): Statement[] {
    const statements: Statement[] = [];
    while (!this.lexer.isAtEnd) if (!this.lexer.take(";")) statements.push(this.statement());
    return statements;
  }

  bareRegex(): Expression {
    const regex = this.regular.regex();
    this.lexer.take(";");
    return this.lexer.isAtEnd ? regex : this.lexer.expected("the end of the expression");
  }

  expression(sigil: string): Expression {
    if (sigil === "$") return this.regular.regex();
    return this.lexer.nested(() => (sigil === "#" ? this.arithmetic(0) : this.reference(sigil)));
  }

  sum(): Expression {
    return this.lexer.nested(() => this.arithmetic(SUM));
  }

  /** A variable, a call, a list or an anonymous function, of the type `sigil`. */
  reference(sigil: string): Expression {
    const { lexer } = this;
    const start = lexer.at;
    if (this.nextReference() !== sigil) lexer.expected(describeType(sigil));
    if (lexer.take(ANONYMOUS)) {
      if (sigil.endsWith("^")) return this.functionOf(sigil, this.arguments(), start);
      lexer.expect("(");
      const items = lexer.peek(")") ? [] : lexer.separated(",", () => this.expression(sigil[0]));
      lexer.expect(")");
      return { kind: "list", sigil, items, span: lexer.spanFrom(start) };
    }
    const name = lexer.expect(NAME, "a name");
    if (sigilOf(name) === sigil) return { kind: "variable", name, span: lexer.spanFrom(start) };
    return { kind: "call", name, args: this.arguments(), span: lexer.spanFrom(start) };
  }

  private nextReference(): string | undefined {
    const { lexer } = this;
    return lexer.probe(() => {
      const name = lexer.take(NAME);
      if (!name) return lexer.peek(ANONYMOUS);
      return name.includes("^") && lexer.peek("(") ? resultOf(name) : sigilOf(name);
    });
  }

  private anyExpression(): Expression {
    const { lexer } = this;
    const sigil = lexer.probe(() => {
      while (lexer.take("("));
      return lexer.peek(/[-+!]|\.?\d/y) ? "#" : (this.nextReference() ?? "$");
    });
    return sigil ? this.expression(sigil) : lexer.fail("a void function has no value");
  }

  private arithmetic(level: number): Expression {
    const { lexer } = this;
    const start = lexer.at;
    if (level === ARITHMETIC.length) return this.signed();
    if (level === COMPARISON && lexer.take("!"))
      return {
        kind: "not",
        operand: lexer.nested(() => this.arithmetic(level)),
        span: lexer.spanFrom(start),
      };
    const operands = [this.arithmetic(level + 1)];
    const operators: string[] = [];
    for (let operator; (operator = lexer.take(ARITHMETIC[level]));) {
      operators.push(operator);
      operands.push(this.arithmetic(level + 1));
    }
    return operators.length === 0
      ? operands[0]
      : { kind: "arithmetic", operators, operands, span: lexer.spanFrom(start) };
  }

  private signed(): Expression {
    const { lexer } = this;
    const start = lexer.at;
    const sign = lexer.take(/[-+]/y);
    if (sign) {
      const operand = lexer.nested(() => this.signed());
      return sign === "+" ? operand : { kind: "negate", operand, span: lexer.spanFrom(start) };
    }
    if (lexer.peek("(")) return this.parenthesizedNumber();
    const digits = lexer.take(NUMBER);
    if (!digits) return this.reference("#");
    const isInteger = /^(0x.*|\d+)$/i.test(digits);
    if (isInteger && !Number.isSafeInteger(Number(digits)))
      lexer.fail("this integer is too large", start);
    return { kind: "number", value: Number(digits), isInteger, span: lexer.spanFrom(start) };
  }

  private parenthesizedNumber(): Expression {
    this.lexer.expect("(");
    const inner = this.expression("#");
    this.lexer.expect(")");
    return inner;
  }

  private arguments(): Argument[] {
    const { lexer } = this;
    lexer.expect("(");
    if (lexer.take(")")) return [];
    const args = lexer.separated(",", (): Argument => {
      if (!lexer.probe(() => lexer.take(NAME) && lexer.peek(EQUALS)))
        return {
          value: this.anyExpression(),
          until: lexer.take(":") ? this.expression("#") : undefined,
        };
      const name = lexer.expect(NAME);
      lexer.take(EQUALS);
      return { name, value: this.expression(sigilOf(name)) };
    });
    lexer.expect(")");
    const late = args.find(({ name }, at) => !name && args[at - 1]?.name);
    if (late)
      throw new RulecError("syntax", "this must come before those with a name and a value", {
        span: late.value.span,
      });
    return args;
  }

  /** A definition looks like a call until its body starts, so its parameters come as arguments. */
  private functionOf(sigil: string, args: readonly Argument[], start: number): Expression {
    const parameters = args.map(({ name, value, until }): Parameter => {
      if (name) return { name, default: value };
      if (value.kind === "variable" && !until) return { name: value.name };
      throw new RulecError("syntax", "a parameter must be a name", { span: value.span });
    });
    if (new Set(parameters.map(({ name }) => name)).size < parameters.length)
      this.lexer.fail("two parameters have the same name", start);
    const body = this.inside({ result: resultOf(sigil) }, () => this.block(true));
    return { kind: "function", sigil, parameters, body, span: this.lexer.spanFrom(start) };
  }

  private inside(within: Parser["within"], parse: () => Statement[]): Statement[] {
    const outer = this.within;
    this.within = within;
    const body = parse();
    this.within = outer;
    return body;
  }

  private block(isScope: boolean): Statement[] {
    const { lexer } = this;
    lexer.expect("{");
    const body: Statement[] = [];
    while (isScope && lexer.peek(WORD) === "external") {
      const start = lexer.at;
      lexer.take(WORD);
      body.push({ kind: "external", names: this.names(), span: lexer.spanFrom(start) });
    }
    while (!lexer.take("}")) if (!lexer.take(";")) body.push(this.statement());
    return body;
  }

  private body(): Statement[] {
    return this.lexer.peek("{") ? this.block(false) : [this.statement()];
  }

  private loopBody(): Statement[] {
    return this.inside({ ...this.within, loop: true }, () => this.body());
  }

  private names(): string[] {
    const names: string[] = [];
    do names.push(this.lexer.expect(ANY_NAME, "a name"));
    while (this.lexer.take(",") || !this.lexer.take(";"));
    return names;
  }

  private ended<T>(value: T): T {
    this.lexer.expect(";");
    return value;
  }

  private statement(): Statement {
    const { lexer } = this;
    const start = lexer.at;
    return lexer.nested((): Statement => {
      if (lexer.peek("{")) {
        const body = this.inside({ ...this.within, block: true }, () => this.block(true));
        return { kind: "block", body, span: lexer.spanFrom(start) };
      }
      const word = lexer.take(WORD);
      if (word) return this.keywordStatement(word, start);
      const name = lexer.expect(ANY_NAME, "a statement");
      if (name === "$^start" || name === "$^parallel")
        lexer.fail(`${name} can only be used in a regular expression`, start);
      if (name.includes("^") && lexer.peek("(")) {
        const args = this.arguments();
        if (lexer.peek("{"))
          return {
            kind: "assign",
            name,
            value: this.functionOf(sigilOf(name), args, start),
            span: lexer.spanFrom(start),
          };
        const span = lexer.spanFrom(start);
        return this.ended({ kind: "evaluate", value: { kind: "call", name, args, span }, span });
      }
      lexer.expect(EQUALS, "=");
      const isProduction = sigilOf(name) === "$>";
      const value = this.expression(isProduction ? "$" : sigilOf(name));
      return this.ended({
        kind: isProduction ? "produce" : "assign",
        name,
        value,
        span: lexer.spanFrom(start),
      });
    });
  }

  private keywordStatement(word: string, start: number): Statement {
    const { lexer, within } = this;
    const span = lexer.spanFrom(start);
    switch (word) {
      case "if": {
        const branches = lexer.separated(/elsif\b/y, () => ({
          condition: this.parenthesizedNumber(),
          body: this.body(),
        }));
        return { kind: "if", branches, otherwise: lexer.take(/else\b/y) ? this.body() : [], span };
      }
      case "while":
      case "until":
        return { kind: word, condition: this.parenthesizedNumber(), body: this.loopBody(), span };
      case "foreach": {
        lexer.expect("(");
        const name = lexer.expect(new RegExp(`[$#]${IDENTIFIER}`, "uy"), "a variable");
        lexer.expect(/in\b/y, "in");
        const list = this.expression(`${name[0]}@`);
        lexer.expect(")");
        return { kind: word, name, list, body: this.loopBody(), span };
      }
      case "return":
        if (within.result === undefined) return lexer.fail("return belongs in a function", start);
        return this.ended({
          kind: word,
          value: within.result ? this.expression(within.result) : undefined,
          span,
        });
      case "break":
      case "continue":
        if (!within.loop) lexer.fail(`${word} belongs in a loop`, start);
        return this.ended({ kind: word, span });
      case "quit":
      case "exit":
        if (within.result !== undefined) lexer.fail(`${word} cannot be used in a function`, start);
        return this.ended({ kind: "quit", span });
      case "external":
        return lexer.fail(
          "external belongs at the top of a function or a stand-alone block",
          start,
        );
      case "export":
      case "delete":
        if (word === "export" && !within.block)
          lexer.fail("export belongs in a stand-alone block", start);
        return { kind: word, names: this.names(), span: lexer.spanFrom(start) };
    }
    if (OPTIMIZATIONS.includes(word))
      return {
        kind: "optimize",
        operation: word,
        names: this.names(),
        span: lexer.spanFrom(start),
      };
    const reason = UNSUPPORTED.get(word);
    if (reason) throw new RulecError("invalid", `${word} is not supported`, { span, hint: reason });
    if (!COMMANDS.has(word)) lexer.fail(`${word} is not a statement`, start);
    const args = lexer.peek(";") ? [] : lexer.separated(",", () => this.anyExpression());
    return this.ended({ kind: "command", name: word, args, span: lexer.spanFrom(start) });
  }
}
