/** Gives expressions their values. The parser has checked their types, except for arguments. */
import { blaming, RulecError } from "../../base/errors.js";
import { composeMany } from "../../fst/algebra/compose-many.js";
import { termComplement } from "../../fst/algebra/derived.js";
import { complement, crossProduct, intersect, subtract } from "../../fst/algebra/products.js";
import { concat, repeat, union } from "../../fst/algebra/rational.js";
import { wordList } from "../../fst/build/word-list.js";
import { ANY_STRING, ANY_SYMBOL, EDGE, oneOf, sequence, weightOf } from "../../fst/core/atoms.js";
import { type Fst, isAcceptor } from "../../fst/core/fst.js";
import { build } from "../../fst/unbuilt/machine.js";
import { Accents } from "../../rules/accents/accents.js";
import { builtAs, builtParts, origins, type Part } from "../../rules/origins.js";
import { compileRules } from "../../rules/pipeline.js";
import { namingSteps } from "../../rules/step-names.js";
import { MAX_REPETITION } from "../shared/limits.js";
import { calculate, integerOf } from "./arithmetic.js";
import { call } from "./calls.js";
import { compileGrammar } from "./grammar.js";
import { evaluateRestriction, expandRule } from "./rules.js";
import type { Evaluation, Runtime } from "./runtime.js";
import { type Binding, fsmOf, type Scope } from "./scope.js";
import { defineFunction } from "./statements.js";
import type { Expression } from "./syntax.js";
import type { FsmValue, NumberValue } from "./values.js";

export class Evaluator implements Evaluation {
  constructor(readonly session: Runtime) {}

  value(expression: Expression, scope: Scope): Binding {
    return blaming(expression.span, () => this.evaluate(expression, scope));
  }

  machine(expression: Expression, scope: Scope): Fst {
    return (this.value(expression, scope) as FsmValue).fst;
  }

  language(expression: Expression, scope: Scope, hint?: string): Fst {
    const fst = this.machine(expression, scope);
    if (isAcceptor(fst)) return fst;
    throw new RulecError("invalid", "this is a transducer, but must be a language", {
      span: expression.span,
      hint,
    });
  }

  number(expression: Expression, scope: Scope): NumberValue {
    return this.value(expression, scope) as NumberValue;
  }

  /** A copy, which changes to the list leave alone. */
  items(list: Expression, scope: Scope): Binding[] {
    const value = this.value(list, scope);
    return "items" in value ? [...value.items] : [];
  }

  private evaluate(expression: Expression, scope: Scope): Binding {
    switch (expression.kind) {
      case "variable":
        return scope.get(expression.name);
      case "call":
        return call(expression, scope, this) as Binding;
      case "function":
        return defineFunction(expression, scope, this.session);
      case "number":
        return { type: "number", value: expression.value, isInteger: expression.isInteger };
      case "negate": {
        const operand = this.number(expression.operand, scope);
        return { ...operand, value: 0 - operand.value };
      }
      case "not":
        return integerOf(this.number(expression.operand, scope).value === 0);
      case "arithmetic":
        return expression.operators.reduce(
          (left, operator, at) =>
            calculate(left, operator, () => this.number(expression.operands[at + 1], scope)),
          this.number(expression.operands[0], scope),
        );
      case "list":
        return expression.sigil === "$@"
          ? {
              type: "fsmList",
              items: expression.items.map((item) => this.value(item, scope) as FsmValue),
            }
          : { type: "numberList", items: expression.items.map((item) => this.number(item, scope)) };
      default: {
        const fst = this.build(expression, scope);
        this.session.chargeMachine(fst);
        return fsmOf(fst);
      }
    }
  }

  private build(expression: Expression, scope: Scope): Fst {
    const accents = new Accents(this.session.options);
    const parts = (operands: readonly Expression[]): Part[] =>
      operands.map((operand) => ({
        machine: this.machine(operand, scope),
        span: operand.span,
        name: operand.kind === "variable" ? operand.name : undefined,
      }));
    const machines = (operands: readonly Expression[]): Fst[] =>
      accents.compared(operands.map((operand) => this.machine(operand, scope)));
    switch (expression.kind) {
      case "string":
        return sequence(expression.symbols);
      case "class":
        return oneOf(expression.symbols);
      case "any":
        return ANY_SYMBOL;
      case "edge":
        return EDGE;
      case "union": {
        // A long list of words is far cheaper as one trie.
        const words = expression.operands.flatMap((operand) =>
          operand.kind === "string" ? [operand.symbols] : [],
        );
        const others = parts(expression.operands.filter(({ kind }) => kind !== "string"));
        const choices = words.length > 0 ? [{ machine: wordList(words) }, ...others] : others;
        return builtAs(union(accents.joined(builtParts(choices))), { choices });
      }
      case "concat": {
        const pieces = parts(expression.operands);
        return builtAs(concat(accents.joined(builtParts(pieces))), { pieces });
      }
      case "intersect":
        return machines(expression.operands).reduce((left, right) => intersect(left, right));
      case "subtract":
        return machines(expression.operands).reduce((left, right) => subtract(left, right));
      case "cross":
        return crossProduct(
          this.language(expression.operands[0], scope),
          this.language(expression.operands[1], scope),
        );
      case "complement":
        return complement(accents.compared([this.language(expression.operand, scope)])[0]);
      case "otherSymbol":
        return termComplement(this.machine(expression.operand, scope));
      case "weight": {
        const { value } = this.number(expression.operand, scope);
        if (!(value > -Infinity)) throw new RulecError("invalid", `${value} cannot be a weight`);
        return weightOf(value);
      }
      case "repeat": {
        const [repeated] = parts([expression.operand]);
        const min = this.count(expression.min, scope);
        const max = expression.max === expression.min ? min : this.count(expression.max, scope);
        return builtAs(repeat(build(repeated.machine), min, max), { repeated });
      }
      case "compose": {
        const steps = accents.cascade(parts(expression.operands));
        // A copy, since the result may be a machine that has another history.
        const fst = { ...composeMany(builtParts(steps), namingSteps(steps)) };
        origins.set(fst, { steps });
        return fst;
      }
      case "rules": {
        const { source, start, end } = expression.span;
        const rules = new Accents(this.session.options, source.text.slice(start, end)).rules(
          expression.rules.flatMap((rule) => expandRule(rule, scope, this)),
        );
        if (rules.length === 0) return ANY_STRING;
        const fst = { ...compileRules(rules) };
        origins.set(fst, { rules, span: expression.span });
        return fst;
      }
      case "restriction":
        return evaluateRestriction(expression.operand, expression.contexts, scope, this);
      case "start":
        return compileGrammar({ ...expression, kind: "production" }, scope, this);
      default:
        throw new RulecError(
          "invalid",
          "a production can only be used at the end of another, or in $^start()",
        );
    }
  }

  private count(bound: Expression | number, scope: Scope): number {
    if (typeof bound === "number") return bound;
    const { value } = this.number(bound, scope);
    if (!Number.isInteger(value) || value < 0)
      throw new RulecError("invalid", "a repetition count must be a whole number, at least 0", {
        span: bound.span,
      });
    if (value > MAX_REPETITION)
      throw new RulecError("limit", `more than ${MAX_REPETITION} repetitions`, {
        span: bound.span,
      });
    return value;
  }
}
