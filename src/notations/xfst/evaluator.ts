/** From a syntax tree to a machine. */
import { blaming, RulecError, type Span } from "../../base/errors.js";
import { concat, repeat, union, weigh } from "../../fst/algebra/rational.js";
import { substituteSymbol } from "../../fst/algebra/substitute.js";
import { wordList } from "../../fst/build/word-list.js";
import {
  ANY_SYMBOL,
  EDGE,
  EMPTY_LANGUAGE,
  EMPTY_STRING,
  oneOf,
  sequence,
} from "../../fst/core/atoms.js";
import { type Fst, isAcceptor } from "../../fst/core/fst.js";
import { type CascadeStep, origins } from "../../rules/origins.js";
import { compileRules } from "../../rules/pipeline.js";
import { restriction } from "../../rules/restriction.js";
import type { Orthography } from "../../text/orthography.js";
import { evaluateContext, evaluateRules } from "./evaluate-rules.js";
import type { Linter } from "./lint.js";
import type { Notation } from "./notation.js";
import { BINARY, UNARY, weightedContainment } from "./operators.js";
import type { Expression, ExpressionOf } from "./syntax.js";

/** What an expression's names refer to. */
export interface Scope extends Notation {
  definition(name: string): Fst | undefined;
  readonly orthography: Orthography;
  readonly linter: Linter;
  call(name: string, args: readonly Fst[], span: Span): Fst;
  readMachine(format: string, path: string, span: Span): Fst;
  cascade(steps: readonly CascadeStep[]): Fst;
  /** Hears of each machine that is built, parts before wholes. */
  onEvaluated?(expression: Expression, fst: Fst): void;
}

export class Evaluator {
  /** Equal symbols share a machine, and so contexts that are equal are recognised as such. */
  private readonly symbols = new Map<string, Fst>();

  constructor(private readonly scope: Scope) {}

  readonly evaluate = (expression: Expression): Fst => {
    const fst = blaming(expression.span, () => this.machineOf(expression));
    this.scope.onEvaluated?.(expression, fst);
    return fst;
  };

  private machineOf(expression: Expression): Fst {
    const { evaluate, scope } = this;
    switch (expression.kind) {
      case "symbol":
        return this.definitionOf(expression) ?? this.symbol(this.literalOf(expression)?.[0] ?? "");
      case "string":
        return sequence(this.literalOf(expression) ?? []);
      case "any":
        return ANY_SYMBOL;
      case "epsilon":
        return EMPTY_STRING;
      case "edge":
        return EDGE;
      case "nothing":
        return EMPTY_LANGUAGE;
      case "concat":
        return this.concatenation(expression.items);
      case "chain":
        return this.chain(expression);
      case "unary":
        return UNARY[expression.operator](evaluate(expression.operand), {
          notation: scope,
          span: expression.span,
        });
      case "weighted containment":
        return weightedContainment(evaluate(expression.operand), expression.weight);
      case "repeat":
        return repeat(evaluate(expression.operand), expression.min, expression.max);
      case "weight":
        return weigh(evaluate(expression.operand), expression.weight);
      case "dotted":
        return evaluate(expression.operand);
      case "call":
        return scope.call(expression.name, expression.args.map(evaluate), expression.span);
      case "file":
        return scope.readMachine(expression.format, expression.path, expression.span);
      case "substitute":
        return this.substitution(expression);
      case "rules":
        return this.rules(expression);
      case "restriction":
        return this.restriction(expression);
    }
  }

  private definitionOf(expression: ExpressionOf<"symbol">): Fst | undefined {
    return expression.isQuoted ? undefined : this.scope.definition(expression.name);
  }

  private symbol(name: string): Fst {
    const fst = this.symbols.get(name) ?? oneOf([name]);
    this.symbols.set(name, fst);
    return fst;
  }

  /** The symbols of an expression that spells just one string, which needs no algebra. */
  private literalOf(expression: Expression): string[] | undefined {
    const { orthography, linter } = this.scope;
    const { source } = expression.span;
    if (expression.kind === "string") return orthography.characters(expression.text, source);
    if (expression.kind === "symbol" && !this.definitionOf(expression)) {
      linter.noteSymbol(expression);
      return [orthography.symbol(expression.name, source)];
    }
    if (expression.kind !== "concat") return undefined;
    const isPlain = (item: Expression): boolean =>
      item.kind === "string" || (item.kind === "symbol" && !this.definitionOf(item));
    return expression.items.every(isPlain)
      ? expression.items.flatMap((item) => this.literalOf(item) ?? [])
      : undefined;
  }

  private concatenation(items: readonly Expression[]): Fst {
    const parts: (Fst | string[])[] = [];
    for (const item of items) {
      const literal = this.literalOf(item);
      const last = parts.at(-1);
      if (literal && Array.isArray(last)) for (const name of literal) last.push(name);
      else parts.push(literal ?? this.evaluate(item));
    }
    return concat(parts.map((part) => (Array.isArray(part) ? sequence(part) : part)));
  }

  /** A run of `|` or `.o.` is one operation, however long. */
  private chain({ first, links, span }: ExpressionOf<"chain">): Fst {
    let result: Fst | undefined;
    for (let at = 0; at < links.length;) {
      const { operator } = links[at];
      const operands = result ? [] : [first];
      do operands.push(links[at++].operand);
      while ((operator === "|" || operator === ".o.") && links[at]?.operator === operator);
      const before = result ? [result] : [];
      result = blaming({ ...span, end: links[at - 1].operand.span.end }, () => {
        if (operator === "|") return this.union(before, operands);
        const machines = [...before, ...operands.map(this.evaluate)];
        if (operator !== ".o.")
          return BINARY[operator](machines[0], machines[1], {
            notation: this.scope,
            span: operands[0].span,
          });
        const written = [...before.map(() => ({ ...first, kind: "any" as const })), ...operands];
        return this.scope.cascade(machines.map((fst, index) => stepOf(fst, written[index])));
      });
    }
    return result as Fst;
  }

  private substitution({ operand, symbol, replacements, span }: ExpressionOf<"substitute">): Fst {
    const { orthography } = this.scope;
    const [old, ...names] = [symbol, ...replacements].map((name) =>
      orthography.symbol(name, span.source),
    );
    return substituteSymbol(this.evaluate(operand), old, names);
  }

  private union(machines: Fst[], operands: readonly Expression[]): Fst {
    const words: string[][] = [];
    for (const operand of operands) {
      const literal = this.literalOf(operand);
      if (literal) words.push(literal);
      else machines.push(this.evaluate(operand));
    }
    if (words.length > 0)
      machines.push(
        words.every((word) => word.length === 1) ? oneOf(words.flat()) : wordList(words),
      );
    return union(machines);
  }

  private rules({ groups, span }: ExpressionOf<"rules">): Fst {
    const rules = evaluateRules(groups, this.evaluate, this.scope);
    this.scope.linter.checkRules(rules);
    const fst = compileRules(rules);
    origins.set(fst, { rules, span });
    return fst;
  }

  private restriction({ centre, contexts }: ExpressionOf<"restriction">): Fst {
    const { evaluate, scope } = this;
    const side = (expression: Expression | undefined): Fst | undefined =>
      expression &&
      blaming(expression.span, () => requireLanguage(evaluateContext(expression, evaluate, scope)));
    return restriction(
      blaming(centre.span, () => requireLanguage(evaluate(centre))),
      contexts.map(({ left, right }) => ({ left: side(left), right: side(right) })),
    );
  }
}

function stepOf(fst: Fst, written: Expression): CascadeStep {
  return { fst, span: written.span, name: written.kind === "symbol" ? written.name : undefined };
}

function requireLanguage(fst: Fst): Fst {
  if (isAcceptor(fst)) return fst;
  throw new RulecError("invalid", "this is a transducer, but => restricts languages", {
    hint: "take one side with .u or .l",
  });
}
