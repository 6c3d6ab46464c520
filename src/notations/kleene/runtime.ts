/** What the parts of the interpreter need from each other, so that none has to import another. */
import type { Diagnostic, Span } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import type { TextPolicy } from "../../text/policy.js";
import { Workspace } from "../shared/workspace.js";
import type { Binding, Scope } from "./scope.js";
import type { Expression } from "./syntax.js";
import type { NumberValue } from "./values.js";

/** Gives expressions their values. */
export interface Evaluation {
  readonly session: Runtime;
  value(expression: Expression, scope: Scope): Binding;
  machine(expression: Expression, scope: Scope): Fst;
  /** A machine that must be an acceptor. */
  language(expression: Expression, scope: Scope, hint?: string): Fst;
  number(expression: Expression, scope: Scope): NumberValue;
  items(list: Expression, scope: Scope): Binding[];
}

/** The state of a running program. */
export interface Runtime {
  readonly evaluator: Evaluation;
  readonly options: TextPolicy;
  readonly workspace: Workspace;
  readonly predefined: Scope;
  readonly main: Scope;
  /** Whether `test` and `draw` choose the program's machine. */
  readonly selectsMachine: boolean;
  /** The program's machine so far. */
  chosen: { readonly value: Binding; readonly span: Span } | undefined;
  hasQuit: boolean;
  assign(scope: Scope, name: string, value: Binding, span: Span): void;
  include(path: string, encoding: string | undefined, scope: Scope, span: Span): void;
  print(line: string): void;
  warn(diagnostic: Diagnostic): void;
  calling<T>(span: Span, action: () => T): T;
  /** Runs a loop that need not end. */
  looping<T>(action: () => T): T;
  chargeMachine(fst: Fst): void;
  chargeSteps(count: number): void;
}
