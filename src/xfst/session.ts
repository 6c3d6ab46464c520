import { compose } from "../fst/compose.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import type { Dialect } from "../lookup/options.js";
import { ARROWS } from "../rules/arrows.js";
import { Evaluator, type Scope } from "./evaluator.js";
import { matchAt, skipGap } from "./lexer.js";
import { parseExpression } from "./parser.js";

export interface SessionOptions {
  readonly dialect?: Dialect | undefined;
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

const COMMAND = /(define|regex)(?=\s)/y;
const NAME = /[^\s;]+/y;

/** The state of a running script: its definitions and its stack. */
export class Session implements Scope {
  readonly arrows = ARROWS;
  readonly dialect: Dialect | undefined;
  readonly stack: Fst[] = [];
  readonly evaluator = new Evaluator(this);
  private readonly definitions = new Map<string, Fst>();

  constructor(private readonly options: SessionOptions) {
    this.dialect = options.dialect;
  }

  /** Runs a script, or a bare expression. */
  run(source: Source): void {
    const { text } = source;
    for (let at = skipGap(text, 0); at < text.length; at = skipGap(text, at)) {
      const command = matchAt(COMMAND, text, at)?.[0] ?? "";
      at = skipGap(text, at + command.length);
      const name = command === "define" ? (matchAt(NAME, text, at)?.[0] ?? "") : "";
      const { expression, terminator } = parseExpression(source, at + name.length, this);
      const fst = this.evaluator.evaluate(expression);
      if (name) this.definitions.set(name, fst);
      else this.stack.push(fst);
      at = terminator.end;
    }
  }

  definition(name: string): Fst | undefined {
    return this.definitions.get(name);
  }

  isDefined(name: string): boolean {
    return this.definitions.has(name);
  }

  isFunction(): boolean {
    return false;
  }

  noteSymbol(): void {}

  call(name: string, _: readonly Fst[], span: Span): Fst {
    throw new RulecError("invalid", `${name} is not a function`, { span });
  }

  readMachine(_: string, path: string, span: Span): Fst {
    throw new RulecError("file", `cannot read ${path}`, { span });
  }

  composeAll(machines: readonly Fst[]): Fst {
    return machines.reduce(compose);
  }

  warn(diagnostic: Diagnostic): void {
    this.options.onWarning?.(diagnostic);
  }
}
