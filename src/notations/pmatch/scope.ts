/** The names of a pmatch script. Each definition is built when it is first needed. */
import { Scoped } from "../../base/budget/scoped.js";
import { building } from "../../base/budget/task.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { MAX_CALL_DEPTH, Nesting } from "../shared/limits.js";
import type { HostOptions } from "../shared/options.js";
import { similarName } from "../shared/similar.js";
import { ExpressionScope, parseExpression, Session } from "../xfst/index.js";
import { CLASSES } from "./classes.js";
import { type Names, PatternEvaluator } from "./evaluator.js";
import { Patterns } from "./patterns.js";
import { type Definition, parseScript, type Script } from "./script.js";
import { SPELLING } from "./spelling.js";

interface Expansion {
  readonly definition: Definition;
  readonly args: readonly Fst[];
}

export class PatternScope extends ExpressionScope implements Names {
  readonly spelling = SPELLING;
  readonly patterns = new Patterns();
  readonly script: Script;
  private readonly evaluation = new PatternEvaluator(this);
  private readonly open = new Nesting<Expansion>("definitions use each other", MAX_CALL_DEPTH);
  private readonly innermost = new Scoped(0);
  private scopeCount = 0;
  /** The files that a script reads are in xfst's notations. */
  private readonly files: Session;

  constructor(
    private readonly source: Source,
    options: HostOptions,
  ) {
    super(options);
    this.files = new Session(options);
    this.script = parseScript(source, (start) => parseExpression(source, start, this));
  }

  get scope(): number {
    return this.innermost.value;
  }

  readMachine(kind: string, path: string, span: Span): Machine {
    const { files, source } = this;
    return files.workspace.within(source, undefined, () => files.readMachine(kind, path, span));
  }

  /** In pmatch, a name that touches a parenthesis is always a call. */
  override isFunction(): boolean {
    return true;
  }

  override isDefined(name: string): boolean {
    // The parser asks before there is a script.
    return CLASSES.has(name) || !!(this.script as Script | undefined)?.definitions.has(name);
  }

  override functionNames(): string[] {
    return [...this.script.definitions.values()].flatMap((one) => (one.parameters ? one.name : []));
  }

  override definition(name: string): Fst | undefined {
    const known = this.argument(name) ?? CLASSES.get(name) ?? this.definitions.get(name);
    if (known) return build(known);
    const definition = this.script.definitions.get(name);
    if (definition?.parameters)
      throw new RulecError("invalid", `${name} is a function`, { hint: `write ${name}(…)` });
    return definition && this.defined(definition);
  }

  /** The pattern of a definition that has no parameters. */
  defined(definition: Definition): Fst {
    const { name, body } = definition;
    const known = this.definitions.get(name);
    if (known) return build(known);
    if (this.open.items.some((one) => one.definition === definition))
      throw new RulecError("invalid", `${name} is defined in terms of itself`, {
        hint: `a pattern calls itself with Ins(${name}), outside operators such as - and &`,
      });
    const pattern = building({ name, span: body.span }, () =>
      this.expanded(definition, [], body.span),
    );
    this.definitions.set(name, pattern);
    return pattern;
  }

  expanded(definition: Definition, args: readonly Fst[], span: Span): Fst {
    return this.open.within({ definition, args }, span, () =>
      this.inNewScope(() => this.evaluation.pattern(definition.body)),
    );
  }

  inNewScope(make: () => Fst): Fst {
    const scope = ++this.scopeCount;
    return this.patterns.closed(this.innermost.during(scope, make), scope);
  }

  inserted(name: string): Fst {
    const { definitions } = this.script;
    const definition = this.argument(name) ? undefined : definitions.get(name);
    if (definition && !definition.parameters)
      return this.patterns.call(definition.name, () => this.defined(definition));
    const pattern = this.definition(name);
    if (pattern) return pattern;
    const similar = similarName(name, definitions.keys());
    throw new RulecError("invalid", `${name} is not defined`, {
      hint: similar && `did you mean ${similar}?`,
    });
  }

  private argument(name: string): Fst | undefined {
    const expansion = this.open.items.at(-1);
    return expansion?.args[expansion.definition.parameters?.indexOf(name) ?? -1];
  }
}
