/** The state of a running program, and the limits on it. */
import { withinBudget } from "../../base/budget/budget.js";
import { building } from "../../base/budget/task.js";
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import {
  blaming,
  type Diagnostic,
  RulecError,
  type Source,
  type Span,
  startOf,
} from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import { decodeText, withLineFeeds } from "../../text/encodings.js";
import { Orthography } from "../../text/orthography.js";
import { callStack } from "../shared/limits.js";
import { Warnings } from "../shared/warnings.js";
import { Workspace } from "../shared/workspace.js";
import { Evaluator } from "./evaluator.js";
import type { KleeneOptions } from "./options.js";
import { Parser } from "./parser.js";
import { predefinedScope } from "./predefined.js";
import type { Evaluation, Runtime } from "./runtime.js";
import { type Binding, Scope } from "./scope.js";
import { runStatements } from "./statements.js";
import type { BuiltinHost } from "./values.js";

/** A step is a call, or a turn of a loop. */
const MAX_STEPS = 5_000_000;
/** Machines made in a loop count too, or a loop that grows one would take days to reach the limit. */
const STATES_PER_STEP = 10;
const STEPS_PER_MACHINE = 5;

export class Session implements Runtime, BuiltinHost {
  readonly orthography: Orthography;
  readonly workspace: Workspace;
  readonly evaluator: Evaluation = new Evaluator(this);
  readonly predefined: Scope = predefinedScope(this);
  readonly main = new Scope(this.predefined);
  chosen: { readonly value: Binding; readonly span: Span } | undefined;
  hasQuit = false;
  private readonly warnings: Warnings;
  private readonly calls = callStack<Span>();
  private openLoops = 0;
  private steps = 0;

  constructor(
    readonly options: KleeneOptions,
    readonly selectsMachine = false,
  ) {
    this.warnings = new Warnings(options.onWarning);
    this.orthography = new Orthography(options);
    this.workspace = new Workspace(options, this.orthography);
  }

  sourceOf(text: string, name = this.options.fileName ?? "<expression>"): Source {
    return this.orthography.source(name, withLineFeeds(text));
  }

  /** Starts afresh on the limits and the warnings. */
  running<T>(source: Source, action: () => T): T {
    this.steps = 0;
    this.warnings.forget();
    return withinBudget(this.options, () =>
      this.warnings.summedUp(() => this.inFile(source, undefined, action)),
    );
  }

  run(source: Source, scope = this.main): void {
    runStatements(new Parser(source, this.orthography).program(), scope, this);
  }

  include(path: string, encoding: string | undefined, scope: Scope, span: Span): void {
    const file = this.workspace.read(path);
    const source = encoding
      ? this.orthography.source(file.path, decodeText(file.bytes, file.path, encoding))
      : this.workspace.textOf(file);
    this.inFile(source, span, () => this.run(source, scope));
  }

  readSource(path: string): Source {
    return this.workspace.textOf(this.workspace.read(path));
  }

  assign(scope: Scope, name: string, value: Binding, span: Span): void {
    scope.set(name, value);
    const isTopLevel =
      this.main.bindings.get(name) === value && (scope === this.main || !scope.bindings.has(name));
    if (value.type === "fsm" && isTopLevel) this.chosen = { value, span };
  }

  print(line: string): void {
    this.options.print?.(`${line}\n`);
  }

  warn({ span = this.calls.items.at(-1), ...rest }: Diagnostic): void {
    this.warnings.give({ ...rest, span });
  }

  calling<T>(span: Span, action: () => T): T {
    this.chargeSteps(1);
    return this.calls.within(span, span, action);
  }

  looping<T>(action: () => T): T {
    this.openLoops++;
    try {
      return action();
    } finally {
      this.openLoops--;
    }
  }

  chargeMachine({ graph }: Fst): void {
    if (this.openLoops > 0)
      this.chargeSteps(STEPS_PER_MACHINE + graph.stateCount / STATES_PER_STEP);
  }

  chargeSteps(count: number): void {
    tick(WORK_PER_ITEM);
    if ((this.steps += count) > MAX_STEPS)
      throw new RulecError("limit", `this program takes more than ${MAX_STEPS} steps`, {
        hint: "look for a loop that never ends",
      });
  }

  private inFile<T>(source: Source, includedAt: Span | undefined, action: () => T): T {
    const span = startOf(source);
    return this.workspace.within(source, includedAt, () =>
      building({ span }, () => blaming(span, action)),
    );
  }
}
