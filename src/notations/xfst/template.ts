/**
 * The `fst` tag: one expression, with values in it. A value is an operand of the parsed expression
 * and never part of its text, so no string can change what the rule means.
 */
import { withinBudget } from "../../base/budget/budget.js";
import { building } from "../../base/budget/task.js";
import { blaming, RulecError, type Source, type Span } from "../../base/errors.js";
import { refuseNegativeInsertionCycle } from "../../fst/paths/shortest.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { Transducer } from "../../machine/transducer.js";
import { alternativesOf, unionOf, type Value } from "../../machine/values.js";
import { matchAt } from "../../text/patterns.js";
import type { TextPolicy } from "../../text/policy.js";
import { checkExpressionOptions, type ExpressionOptions } from "../shared/options.js";
import { ExpressionScope } from "./expression-scope.js";
import { skipGap } from "./lexer.js";
import { type TemplateText, templateText } from "./template-text.js";

/** Compiles a template. A number may stand as a weight, after `::`, or as a count, after `^`. */
export type FstTag = (template: TemplateStringsArray, ...values: (Value | number)[]) => Transducer;

/** Compiles an expression with values in it. A string is always literal text. */
export function fst(template: TemplateStringsArray, ...values: (Value | number)[]): Transducer;
/** The same tag with other options. */
export function fst(options: ExpressionOptions): FstTag;
export function fst(
  first: TemplateStringsArray | ExpressionOptions,
  ...values: (Value | number)[]
): Transducer | FstTag {
  if (typeof first === "string" || Array.isArray(first)) return compileTemplate({}, first, values);
  const options = first as ExpressionOptions;
  checkExpressionOptions(options);
  return (template, ...given) => compileTemplate(options, template, given);
}

function compileTemplate(
  options: ExpressionOptions,
  template: unknown,
  values: readonly unknown[],
): Transducer {
  const { raw } = (template ?? {}) as Partial<TemplateStringsArray>;
  if (!Array.isArray(raw) || !raw.every((piece) => typeof piece === "string"))
    throw new RulecError("invalid", "fst is a tag, as in fst`a -> ${text}`", {
      hint: "to compile a string, use compile",
    });
  const scope = new TemplateScope(options, raw, values);
  const { source } = scope.text;
  const span = { source, start: 0, end: source.text.length };
  return withinBudget(options, () => building({ span }, () => scope.compileWhole()));
}

const COMMAND = /(?:define|regex|read regex)\s/y;

function notOneExpression(source: Source, start: number): RulecError {
  return new RulecError("syntax", "a template holds one expression, and no commands", {
    span: { source, start, end: start + 1 },
    hint: "name a part with a JavaScript variable, or use compile for a script",
  });
}

class TemplateScope extends ExpressionScope {
  readonly holes: TemplateText["holes"];
  readonly text: TemplateText;
  /** The machines among the values, in written order. */
  private readonly given: Transducer[] = [];
  /** A value that stands in several places is one machine, as a definition would be. */
  private readonly machines = new Map<unknown, Machine>();

  constructor(options: ExpressionOptions, raw: readonly string[], values: readonly unknown[]) {
    super(options);
    this.text = templateText(raw, values, this.orthography);
    this.holes = this.text.holes;
  }

  compileWhole(): Transducer {
    const { source } = this.text;
    const made: Machine[] = [];
    try {
      const start = skipGap(source.text, 0);
      if (matchAt(COMMAND, source.text, start)) throw notOneExpression(source, start);
      const { machine, expression, terminator } = this.compile(source, 0);
      const rest = skipGap(source.text, terminator.end);
      if (rest < source.text.length) throw notOneExpression(source, rest);
      made.push(machine);
      this.linter.checkResult(machine, expression);
      if (machine.kind === "built")
        blaming(expression.span, () => refuseNegativeInsertionCycle(machine));
      const definitions = new Map(
        this.given.flatMap(({ grammar }) => [...(grammar?.definitions ?? [])]),
      );
      return new Transducer(machine, this.policy, { source, definitions });
    } finally {
      this.finishWarningOf(made);
    }
  }

  /** The first machine among the values says how text is read, unless an option does. */
  override get policy(): TextPolicy {
    const inherited = this.given.at(0)?.policy;
    const { dialect = inherited?.dialect, normalize = inherited?.normalize } = this.options;
    return { ...inherited, dialect, normalize };
  }

  valueAt(index: number): Machine {
    const { value } = this.holes[index];
    let machine = this.machines.get(value);
    if (!machine) {
      if (typeof value === "number")
        throw new RulecError("invalid", `the number ${value} cannot stand here`, {
          hint: "it can be a weight after ::, or a count after ^; for its digits, give a string",
        });
      const alternatives = alternativesOf(value as Value, "the value");
      for (const one of alternatives) if (one instanceof Transducer) this.given.push(one);
      this.machines.set(value, (machine = unionOf(alternatives, this.orthography)));
    }
    return machine;
  }

  readMachine(_kind: string, _path: string, span: Span): never {
    throw new RulecError("file", "a template reads no files", {
      span,
      hint: "read the machine first, with compile or readMachine, and put it in as a value",
    });
  }
}
