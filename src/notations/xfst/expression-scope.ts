import { Scoped } from "../../base/budget/scoped.js";
import type { Dialect } from "../../base/dialect.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../../base/errors.js";
import type { Joiner } from "../../fst/algebra/compose-many.js";
import { union } from "../../fst/algebra/rational.js";
import { composeCascade, doubtsAboutCascade } from "../../fst/unbuilt/cascade.js";
import { blindToOthersFlags, composePastFlags } from "../../fst/flags/operations.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { Accents } from "../../rules/accents/accents.js";
import { doubledLetters } from "../../rules/accents/doubled.js";
import { type Arrow, ARROWS, arrowsWith } from "../../rules/arrows.js";
import { flagsInTheWay } from "../../rules/flags-in-the-way.js";
import { builtAs, hasFlags, origins, type Part, type Structure } from "../../rules/origins.js";
import { compileRules } from "../../rules/pipeline.js";
import { isCaseFunction, recase, recasing } from "../../rules/recase.js";
import type { Rule } from "../../rules/rule.js";
import { namingSteps } from "../../rules/step-names.js";
import { NameMap } from "../../text/name-map.js";
import { Orthography } from "../../text/orthography.js";
import type { TextPolicy } from "../../text/policy.js";
import { type HostOptions, wantsWarnings } from "../shared/options.js";
import { CHOOSE_A_DIALECT, Warnings } from "../shared/warnings.js";
import { BUILT_INS } from "./builtins.js";
import { Evaluator, type Scope } from "./evaluator.js";
import { Linter } from "./lint.js";
import { type Parsed, parseExpression } from "./parser.js";
import { defaultSettings } from "./settings.js";
import type { Expression } from "./syntax.js";

/**
 * All that an expression needs in order to be read and evaluated. It knows nothing of files,
 * commands or laziness, so that a program with only expressions does not carry them.
 */
export abstract class ExpressionScope implements Scope {
  readonly arrows: ReadonlyMap<string, Arrow>;
  readonly dialect: Dialect | undefined;
  readonly definitions = new NameMap<Machine>();
  readonly lists = new Map<string, readonly string[]>();
  readonly settings = defaultSettings();
  readonly orthography: Orthography;
  readonly linter: Linter = new Linter(
    this,
    () => this.definitions.keys(),
    (note) => this.options.cache?.noteEffect((later: ExpressionScope) => note(later.linter)),
  );
  readonly warnings: Warnings;
  private readonly statement: Scoped<Accents>;
  private readonly evaluator = new Evaluator(this);

  constructor(readonly options: HostOptions) {
    this.dialect = options.dialect;
    this.warnings = new Warnings(options.onWarning, options.givesAllWarnings);
    this.arrows = options.arrows ? arrowsWith(options.arrows) : ARROWS;
    this.settings["att-epsilon"] = options.attEpsilon;
    this.orthography = new Orthography(options);
    this.statement = new Scoped(new Accents(options));
  }

  abstract readMachine(kind: string, path: string, span: Span): Machine;

  /** Those of the expression that is being evaluated. */
  get accents(): Accents {
    return this.statement.value;
  }

  get policy(): TextPolicy {
    const { dialect, settings } = this;
    return {
      dialect,
      normalize: this.options.normalize,
      obeyFlags: settings["obey-flags"],
      showFlags: settings["show-flags"],
    };
  }

  /** Whether flags pass by the other machine, match only themselves, or match `?` too. */
  get flagsInComposition(): "transparent" | "apart" | "ordinary" {
    const { settings } = this;
    const knowsHfstSettings = this.dialect !== "foma";
    if (settings["flag-is-epsilon"] || (knowsHfstSettings && settings["harmonize-flags"]))
      return "transparent";
    return knowsHfstSettings && !settings["xerox-composition"] ? "apart" : "ordinary";
  }

  /** Compiles the expression at `start` of a script. */
  compile(source: Source, start: number): Parsed & { machine: Machine } {
    const parsed = parseExpression(source, start, this);
    const accents = new Accents(this.options, source.text.slice(start, parsed.terminator.start));
    const machine = this.statement.during(accents, () => this.evaluate(parsed.expression));
    this.warnOfDoubled([{ machine, span: parsed.expression.span }]);
    return { ...parsed, machine };
  }

  protected evaluate(expression: Expression): Machine {
    return this.evaluator.evaluate(expression);
  }

  ruleSet(rules: readonly Rule[]): Machine {
    return compileRules(rules);
  }

  union(machines: readonly Machine[]): Machine {
    return union(machines.map(build));
  }

  protected composed(machines: readonly Machine[], joiner: Joiner): Machine {
    return composeCascade(machines, joiner);
  }

  definition(name: string): Machine | undefined {
    return this.definitions.get(name);
  }

  isDefined(name: string): boolean {
    return this.definition(name) !== undefined;
  }

  isFunction(name: string): boolean {
    return BUILT_INS.has(name) || isCaseFunction(name);
  }

  functionNames(): Iterable<string> {
    return [];
  }

  call(name: string, args: readonly Machine[], span: Span): Machine {
    if (isCaseFunction(name)) {
      if (args.length !== 1) throw wrongArguments(name, [1], args, span);
      const [[machine], { orthography }] = [args, this];
      const result = recase(name, machine, orthography);
      if (this.options.forgetsStructure) return result;
      return this.built(result, recasing(name, { machine, span }, orthography));
    }
    const builtIn = BUILT_INS.get(name);
    if (builtIn?.length === args.length)
      return builtIn(...(args.length > 1 ? this.accents.compared(args) : args).map(build));
    throw wrongArguments(name, builtIn ? [builtIn.length] : [], args, span);
  }

  cascade(written: readonly Part[]): Machine {
    const { dialect, flagsInComposition } = this;
    this.linter.checkCascade(written);
    const given = written.map((step) => step.machine);
    if (wantsWarnings(this.options)) {
      for (const doubt of doubtsAboutCascade(given)) this.warn(doubt);
      this.warnOfDoubled(written);
      const hindrance =
        flagsInComposition === "ordinary" &&
        flagsInTheWay(written, "put this in a script before composing: set flag-is-epsilon ON");
      if (hindrance) this.warn(hindrance, "flags in the way");
    }
    const machines = flagsInComposition === "apart" ? blindToOthersFlags(given, dialect) : given;
    const passesFlags = flagsInComposition === "transparent";
    const steps = this.accents.cascade(
      written.map((step, at) => ({
        ...step,
        machine: this.built(
          machines[at],
          machines[at] === step.machine ? undefined : { choices: [step] },
        ),
      })),
    );
    const operands = steps.map((step) => step.machine);
    const whole = passesFlags
      ? composePastFlags(operands, dialect, namingSteps(steps))
      : this.composed(operands, namingSteps(steps));
    const isFlagged = given.some(hasFlags);
    if (steps.length > 1 && !operands.includes(whole))
      origins.set(whole, { steps, passesFlags: isFlagged ? passesFlags : undefined });
    return whole;
  }

  /** A machine may no longer have both, so each step of a cascade is looked at too. */
  private warnOfDoubled(parts: readonly Part[]): void {
    if (!wantsWarnings(this.options)) return;
    for (const doubt of doubledLetters(parts)) this.warn(doubt, doubt.message);
  }

  built<T extends Machine>(result: T, structure: Structure | undefined): T {
    return structure && !this.options.forgetsStructure ? builtAs(result, structure) : result;
  }

  warn(diagnostic: Diagnostic, topic?: string): void {
    this.options.cache?.noteEffect((later: ExpressionScope) => later.warn(diagnostic, topic));
    if (diagnostic.hint !== CHOOSE_A_DIALECT) this.linter.noteCause();
    this.warnings.give(diagnostic, topic);
  }

  /** Gives the warnings that wait for the end of the text, which has made `machines`. */
  finishWarningOf(machines: readonly Machine[]): void {
    this.linter.finish(machines);
    this.warnings.sumUp();
  }
}

export function wrongArguments(
  name: string,
  counts: readonly number[],
  args: readonly unknown[],
  span: Span,
): RulecError {
  const message = `${name} takes ${counts.join(" or ")} argument(s), not ${args.length}`;
  return new RulecError("invalid", message, { span });
}
