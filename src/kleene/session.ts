/** The state of a running program, and the limits on it. */
import type { CompileOptions } from "../compile.js";
import { decodeText, withLineFeeds } from "../formats/text.js";
import { withBudget } from "../fst/budget.js";
import { blaming, type Diagnostic, RulecError, type Source, type Span } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import { Orthography } from "../lookup/orthography.js";
import { MAX_CALL_DEPTH, MAX_INCLUDE_DEPTH, tooDeep } from "../xfst/limits.js";
import { Workspace } from "../xfst/workspace.js";
import { Evaluator } from "./evaluator.js";
import { Parser } from "./parser.js";
import { predefinedScope } from "./predefined.js";
import { type Binding, Scope } from "./scope.js";
import { runStatements } from "./statements.js";
import type { BuiltinHost } from "./values.js";

export type KleeneOptions = Pick<
  CompileOptions,
  | "fileName"
  | "maxStates"
  | "readFile"
  | "writeFile"
  | "encoding"
  | "normalize"
  | "print"
  | "onWarning"
>;

/** A step is a call, or a turn of a loop. */
const MAX_STEPS = 5_000_000;
/** Machines made in a loop count too, or a loop that grows one would take days to reach the limit. */
const STATES_PER_STEP = 10;
const STEPS_PER_MACHINE = 5;

export class Session implements BuiltinHost {
  readonly orthography: Orthography;
  readonly workspace: Workspace;
  readonly evaluator = new Evaluator(this);
  readonly predefined = predefinedScope(this);
  readonly main = new Scope(this.predefined);
  /** The program's machine so far. */
  chosen: { readonly value: Binding; readonly span: Span } | undefined;
  hasQuit = false;
  /** The names of the files being run, the innermost first. */
  private readonly scripts: string[] = [];
  private readonly warned = new Set<string>();
  private readonly calls: Span[] = [];
  private openLoops = 0;
  private steps = 0;

  /** With `selectsMachine`, `test` and `draw` choose the program's machine. */
  constructor(
    readonly options: KleeneOptions,
    readonly selectsMachine = false,
  ) {
    this.orthography = new Orthography(options.normalize);
    this.workspace = new Workspace(options, this.orthography);
  }

  sourceOf(text: string, name = this.options.fileName ?? "<expression>"): Source {
    return this.orthography.source(name, withLineFeeds(text));
  }

  /** Starts afresh on the limits and the warnings. */
  running<T>(source: Source, action: () => T): T {
    this.steps = 0;
    this.warned.clear();
    return withBudget({ maxStates: this.options.maxStates }, () => this.inFile(source, action));
  }

  run(source: Source, scope = this.main): void {
    runStatements(new Parser(source, this.orthography).program(), scope, this);
  }

  include(path: string, encoding: string | undefined, scope: Scope, span: Span): void {
    if (this.scripts.length > MAX_INCLUDE_DEPTH)
      throw tooDeep("files are included", MAX_INCLUDE_DEPTH, span);
    const file = this.workspace.read(path, this.scripts);
    const source = encoding
      ? this.orthography.source(file.path, decodeText(file.bytes, file.path, encoding))
      : this.workspace.textOf(file);
    this.inFile(source, () => this.run(source, scope));
  }

  readSource(path: string): Source {
    return this.workspace.textOf(this.workspace.read(path, this.scripts));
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

  warn({ span = this.calls.at(-1), ...rest }: Diagnostic): void {
    const key = `${span?.source.name} ${span?.start} ${rest.message}`;
    if (!this.warned.has(key)) this.options.onWarning?.({ ...rest, span });
    this.warned.add(key);
  }

  calling<T>(span: Span, action: () => T): T {
    if (this.calls.length >= MAX_CALL_DEPTH)
      throw tooDeep("functions are called", MAX_CALL_DEPTH, span);
    this.chargeSteps(1);
    this.calls.push(span);
    try {
      return action();
    } finally {
      this.calls.pop();
    }
  }

  /** Runs a loop that need not end. */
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
    if ((this.steps += count) > MAX_STEPS)
      throw new RulecError("limit", `this program takes more than ${MAX_STEPS} steps`, {
        hint: "look for a loop that never ends",
      });
  }

  private inFile<T>(source: Source, action: () => T): T {
    this.scripts.unshift(source.name);
    try {
      return blaming({ source, start: 0, end: 0 }, action);
    } finally {
      this.scripts.shift();
    }
  }
}
