/** From a syntax tree to a pattern. Whatever is not pmatch's own is left to xfst's evaluator. */
import { blaming, RulecError, type Span } from "../../base/errors.js";
import { termComplement } from "../../fst/algebra/derived.js";
import { concat, repeat, union, weigh } from "../../fst/algebra/rational.js";
import { wordList } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Side } from "../../fst/core/labels.js";
import { build } from "../../fst/unbuilt/machine.js";
import { recased } from "../../rules/recase.js";
import type { Casing } from "../../text/case.js";
import { similarName } from "../shared/similar.js";
import {
  Evaluator,
  type Expression,
  type ExpressionOf,
  type Scope,
  wrongArguments,
} from "../xfst/index.js";
import { CASINGS } from "./case.js";
import { listOf } from "./classes.js";
import { marked, type Patterns } from "./patterns.js";
import type { Definition, Script } from "./script.js";

/** What a pattern's names refer to. */
export interface Names extends Scope {
  readonly script: Script;
  readonly patterns: Patterns;
  /** The innermost definition, call or `.t`, by number. */
  readonly scope: number;
  inNewScope(make: () => Fst): Fst;
  inserted(name: string): Fst;
  expanded(definition: Definition, args: readonly Fst[], span: Span): Fst;
}

type Call = ExpressionOf<"call">;

const CONTEXTS = ["LC", "RC", "NLC", "NRC"];
const FUNCTIONS = [...CONTEXTS, ...CASINGS.keys(), "OR", "AND", "EndTag", "Ins", "Lst", "Exc"];
const SIDES: Readonly<Record<string, readonly Side[]>> = { U: ["upper"], L: ["lower"] };

export class PatternEvaluator extends Evaluator {
  constructor(private readonly names: Names) {
    super(names);
  }

  readonly pattern = (expression: Expression): Fst =>
    blaming(expression.span, () => this.patternOf(expression));

  /** xfst's operators get their operands from here. */
  protected override machineOf(expression: Expression): Fst {
    return this.names.patterns.ordinary(this.patternOf(expression));
  }

  /** Asking whether a name is defined builds its definition. */
  protected override literalOf(expression: Expression): string[] | undefined {
    return blaming(expression.span, () => super.literalOf(expression));
  }

  private patternOf(expression: Expression): Fst {
    const { patterns } = this.names;
    switch (expression.kind) {
      case "concat":
        if (this.literalOf(expression)) break;
        return concat(patterns.alike(expression.items.map(this.pattern)));
      case "chain":
        if (expression.links.some(({ operator }) => operator !== "|")) break;
        return this.choice([expression.first, ...expression.links.map((link) => link.operand)]);
      case "repeat":
        return repeat(this.pattern(expression.operand), expression.min, expression.max);
      case "weight":
        return weigh(this.pattern(expression.operand), expression.weight);
      case "call":
        return this.called(expression);
    }
    return build(super.machineOf(expression));
  }

  /** Plain strings are joined first, which is quick however many they are. */
  private choice(operands: readonly Expression[]): Fst {
    const words: string[][] = [];
    const choices: Fst[] = [];
    for (const operand of operands) {
      const word = this.literalOf(operand);
      if (word) words.push(word);
      else choices.push(this.pattern(operand));
    }
    if (words.length > 0) choices.push(wordList(words));
    return union(this.names.patterns.alike(choices));
  }

  private called(call: Call): Fst {
    const { names } = this;
    const { patterns } = names;
    const { name, args, span } = call;
    const casing = CASINGS.get(name);
    if (casing) return this.recased(call, casing);
    if (name === "OR" || name === "AND")
      return (name === "OR" ? union : concat)(patterns.alike(args.map(this.pattern)));
    if (name === ".t" || name === ".tag") {
      if (args.length !== 2) throw wrongArguments(name, [1], args.slice(1), span);
      return names.inNewScope(() =>
        concat(patterns.alike([this.pattern(args[0]), this.tag(args[1])])),
      );
    }
    if (!FUNCTIONS.includes(name)) return this.ownFunction(call);
    if (args.length !== 1) throw wrongArguments(name, [1], args, span);
    const [operand] = args;
    if (name === "EndTag") return this.tag(operand);
    if (name === "Ins") return blaming(operand.span, () => names.inserted(nameIn(operand)));
    if (name === "Lst") return listOf(this.ordinary(operand));
    if (name === "Exc") return termComplement(listOf(this.ordinary(operand)));
    const isLeft = name.endsWith("LC");
    const scope = isLeft ? names.scope : undefined;
    return patterns.context(this.pattern(operand), { isLeft, isNegative: name[0] === "N", scope });
  }

  private ordinary(expression: Expression): Fst {
    return build(this.evaluate(expression));
  }

  private tag(name: Expression): Fst {
    return marked({ kind: "tag", scope: this.names.scope, name: nameIn(name) });
  }

  private recased({ name, args, span }: Call, casing: Casing): Fst {
    if (args.length > 2) throw wrongArguments(name, [1, 2], args, span);
    const [operand, side] = args;
    if (side && !Object.hasOwn(SIDES, nameIn(side)))
      throw new RulecError("syntax", "expected U for the upper side, or L for the lower", {
        span: side.span,
      });
    const sides = side ? SIDES[nameIn(side)] : [...SIDES.U, ...SIDES.L];
    return recased(this.ordinary(operand), casing, sides, this.names.orthography);
  }

  private ownFunction({ name, args, span }: Call): Fst {
    const { names } = this;
    const definition = names.script.definitions.get(name);
    if (definition?.parameters?.length === args.length)
      return names.expanded(definition, args.map(this.pattern), span);
    if (definition?.parameters)
      throw wrongArguments(name, [definition.parameters.length], args, span);
    const similar = definition
      ? undefined
      : similarName(name, [...FUNCTIONS, ...names.functionNames()]);
    throw new RulecError("invalid", `there is no function ${name}`, {
      hint: similar ? `did you mean ${similar}?` : "for an optional part, put a space before (",
    });
  }
}

function nameIn(expression: Expression): string {
  if (expression.kind === "symbol") return expression.name;
  throw new RulecError("syntax", "expected a name", { span: expression.span });
}
