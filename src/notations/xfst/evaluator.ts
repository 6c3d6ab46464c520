/** From a syntax tree to a machine. */
import { building } from "../../base/budget/task.js";
import { blaming, RulecError, type Span } from "../../base/errors.js";
import { concat, repeat, weigh } from "../../fst/algebra/rational.js";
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
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { builtParts, origins, type Part, type Structure } from "../../rules/origins.js";
import type { Rule } from "../../rules/rule.js";
import { renaming } from "../../rules/structures.js";
import { charsOfText } from "../../text/classes/chars.js";
import type { Orthography } from "../../text/orthography.js";
import { evaluateContext, evaluateRules } from "./evaluate-rules.js";
import type { Linter } from "./lint.js";
import type { Notation } from "./notation.js";
import { applyBinary, applyUnary, weightedContainment } from "./operators.js";
import { structureOf } from "./structure.js";
import type { Expression, ExpressionOf } from "./syntax.js";

/** What an expression's names refer to. */
export interface Scope extends Notation {
  definition(name: string): Machine | undefined;
  readonly orthography: Orthography;
  readonly linter: Linter;
  ruleSet(rules: readonly Rule[]): Machine;
  call(name: string, args: readonly Machine[], span: Span): Machine;
  readMachine(format: string, path: string, span: Span): Machine;
  /** The machine of a template's value. */
  valueAt?(index: number): Machine;
  cascade(steps: readonly Part[]): Machine;
  union(machines: readonly Machine[]): Machine;
  /** Returns `result` with its structure on record, if anyone will ask for that. */
  built<T extends Machine>(result: T, structure: Structure | undefined): T;
  /** Hears of each machine that is built, parts before wholes. */
  onEvaluated?(expression: Expression, machine: Machine): void;
}

export class Evaluator {
  /** Equal symbols share a machine, and so contexts that are equal are recognised as such. */
  private readonly symbols = new Map<string, Fst>();
  private readonly classes = new Map<string, Fst>();

  constructor(private readonly scope: Scope) {}

  readonly evaluate = (expression: Expression): Machine => {
    const machine = blaming(expression.span, () => this.machineOf(expression));
    this.scope.onEvaluated?.(expression, machine);
    return machine;
  };

  /** For an operand that is needed whole. */
  private readonly built = (expression: Expression): Fst => build(this.evaluate(expression));

  protected machineOf(expression: Expression): Machine {
    const { evaluate, scope } = this;
    switch (expression.kind) {
      case "symbol":
        return this.definitionOf(expression) ?? this.symbol(this.literalOf(expression)?.[0] ?? "");
      case "string":
        return sequence(this.literalOf(expression) ?? []);
      case "chars":
        return this.chars(expression.inside);
      case "value":
        return scope.valueAt?.(expression.index) ?? EMPTY_LANGUAGE;
      case "any":
        return ANY_SYMBOL;
      case "epsilon":
        return EMPTY_STRING;
      case "edge":
        return EDGE;
      case "nothing":
        return EMPTY_LANGUAGE;
      case "concat":
        return this.concatenation(expression);
      case "chain":
        return this.chain(expression);
      case "unary":
        return applyUnary(expression.operator, evaluate(expression.operand), {
          notation: scope,
          span: expression.span,
        });
      case "weighted containment":
        return weightedContainment(this.built(expression.operand), expression.weight);
      case "repeat": {
        const repeated = this.partOf(expression.operand);
        return scope.built(repeat(build(repeated.machine), expression.min, expression.max), {
          repeated,
        });
      }
      case "weight": {
        const part = this.partOf(expression.operand);
        return scope.built(weigh(build(part.machine), expression.weight), { choices: [part] });
      }
      case "dotted":
        return evaluate(expression.operand);
      case "call":
        scope.linter.useName(expression.name, expression.args.length);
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

  private readonly partOf = (written: Expression): Part => ({
    machine: this.evaluate(written),
    span: written.span,
    name: written.kind === "symbol" && this.definitionOf(written) ? written.name : undefined,
  });

  private definitionOf(expression: ExpressionOf<"symbol">): Machine | undefined {
    const machine = expression.isQuoted ? undefined : this.scope.definition(expression.name);
    if (!machine) return undefined;
    this.scope.linter.useName(expression.name);
    this.scope.linter.noteDefinition(machine);
    return machine;
  }

  private symbol(name: string): Fst {
    const fst = this.symbols.get(name) ?? oneOf([name]);
    this.symbols.set(name, fst);
    return fst;
  }

  private chars(inside: string): Fst {
    const fst =
      this.classes.get(inside) ?? charsOfText(this.scope.orthography.inWholeLetters(inside));
    this.classes.set(inside, fst);
    return fst;
  }

  /** The symbols of an expression that spells just one string, which needs no algebra. */
  protected literalOf(expression: Expression): string[] | undefined {
    const { orthography, linter } = this.scope;
    if (expression.kind === "string") return orthography.characters(expression.text);
    if (expression.kind === "symbol" && !this.definitionOf(expression)) {
      linter.noteSymbol(expression);
      return [expression.name];
    }
    if (expression.kind !== "concat") return undefined;
    const isPlain = (item: Expression): boolean =>
      item.kind === "string" || (item.kind === "symbol" && !this.definitionOf(item));
    return expression.items.every(isPlain)
      ? expression.items.flatMap((item) => this.literalOf(item) ?? [])
      : undefined;
  }

  private concatenation({ items, span }: ExpressionOf<"concat">): Fst {
    const parts: (Part | { symbols: string[]; span: Span })[] = [];
    for (const item of items) {
      const symbols = this.literalOf(item);
      const last = parts.at(-1);
      if (symbols && last && "symbols" in last) {
        for (const name of symbols) last.symbols.push(name);
        last.span = { ...last.span, end: item.span.end };
      } else parts.push(symbols ? { symbols, span: item.span } : this.partOf(item));
    }
    const pieces = parts.map((part) =>
      "symbols" in part ? { machine: sequence(part.symbols), span: part.span } : part,
    );
    this.scope.linter.checkConcatenation(pieces, span);
    return this.scope.built(concat(this.scope.accents.joined(builtParts(pieces))), { pieces });
  }

  /** A run of `|` or `.o.` is one operation, however long. */
  private chain({ first, links, span }: ExpressionOf<"chain">): Machine {
    let result: Machine | undefined;
    for (let at = 0; at < links.length;) {
      const [from, { operator }] = [at, links[at]];
      const operands = result ? [] : [first];
      do operands.push(links[at++].operand);
      while ((operator === "|" || operator === ".o.") && links[at]?.operator === operator);
      const before = result
        ? [{ machine: result, span: { ...span, end: links[from - 1].operand.span.end } }]
        : [];
      result = blaming({ ...span, end: links[at - 1].operand.span.end }, () => {
        if (operator === "|") return this.union(before, operands);
        const parts = [...before, ...operands.map(this.partOf)];
        if (operator === ".o.") return this.scope.cascade(parts);
        const use = { notation: this.scope, span: operands[0].span };
        const [a, b] = parts;
        return this.scope.built(
          applyBinary(operator, a.machine, b.machine, use),
          structureOf(operator, a, b),
        );
      });
    }
    return result as Machine;
  }

  private substitution({ operand, symbol, replacements, span }: ExpressionOf<"substitute">): Fst {
    const part = this.partOf(operand);
    return this.scope.built(
      substituteSymbol(
        this.scope.accents.spelledAs([symbol], build(part.machine)),
        symbol,
        replacements,
      ),
      renaming(part, new Map([[symbol, replacements]]), span),
    );
  }

  private union(choices: Part[], operands: readonly Expression[]): Machine {
    const words: string[][] = [];
    for (const operand of operands) {
      const literal = this.literalOf(operand);
      if (literal) words.push(literal);
      else choices.push(this.partOf(operand));
    }
    if (words.length > 0)
      choices.push({
        machine: words.every((word) => word.length === 1) ? oneOf(words.flat()) : wordList(words),
      });
    const machines = this.scope.accents.joined(choices.map(({ machine }) => machine));
    return this.scope.built(this.scope.union(machines), { choices });
  }

  private rules({ groups, span }: ExpressionOf<"rules">): Machine {
    const rules = this.scope.accents.rules(evaluateRules(groups, this.built, this.scope));
    this.scope.linter.checkRules(rules);
    const machine = building({ span }, () => this.scope.ruleSet(rules));
    origins.set(machine, { rules, span });
    return machine;
  }

  private restriction({ centre, contexts }: ExpressionOf<"restriction">): Fst {
    const { built, scope } = this;
    const side = (expression: Expression | undefined): Fst | undefined =>
      expression &&
      blaming(expression.span, () => requireLanguage(evaluateContext(expression, built, scope)));
    return scope.accents.restriction(
      blaming(centre.span, () => requireLanguage(built(centre))),
      contexts.map(({ left, right }) => ({ left: side(left), right: side(right) })),
    );
  }
}

function requireLanguage(fst: Fst): Fst {
  if (isAcceptor(fst)) return fst;
  throw new RulecError("invalid", "this is a transducer, but => restricts languages", {
    hint: "take one side with .u or .l",
  });
}
