/** Runs statements. */
import { building } from "../../base/budget/task.js";
import { blaming, RulecError } from "../../base/errors.js";
import { call, invoke } from "./calls.js";
import { runCommand } from "./commands.js";
import { checkRightLinear } from "./grammar.js";
import type { Runtime } from "./runtime.js";
import { type Binding, type FunctionValue, Scope } from "./scope.js";
import type { Expression, Statement } from "./syntax.js";

/** Why a run of statements ended early. */
type Jump = {
  readonly kind: "break" | "continue" | "quit" | "return";
  readonly value?: Binding | undefined;
};

export function runStatements(
  statements: readonly Statement[],
  scope: Scope,
  session: Runtime,
): Jump | undefined {
  for (const statement of statements) {
    const { span } = statement;
    const run = (): Jump | undefined =>
      blaming(span, () => runStatement(statement, scope, session));
    // The statements of a function are part of the one that calls it.
    const name = statement.kind === "assign" ? statement.name : undefined;
    const jump = scope === session.main ? building({ name, span }, run) : run();
    if (jump) return jump;
  }
  return undefined;
}

/** Defaults are evaluated once, where the function is defined. */
export function defineFunction(
  { sigil, parameters, body }: Extract<Expression, { kind: "function" }>,
  scope: Scope,
  session: Runtime,
): FunctionValue {
  return {
    type: "function",
    sigil,
    parameters: parameters.map((one) => ({
      name: one.name,
      default: one.default && session.evaluator.value(one.default, scope),
    })),
    run(args) {
      const frame = new Scope(scope);
      parameters.forEach(({ name }, at) => frame.set(name, args[at]));
      return runStatements(body, frame, session)?.value;
    },
  };
}

function runStatement(statement: Statement, scope: Scope, session: Runtime): Jump | undefined {
  const { evaluator } = session;
  const holds = (condition: Expression): boolean => evaluator.number(condition, scope).value !== 0;
  switch (statement.kind) {
    case "assign":
      session.assign(
        scope,
        statement.name,
        evaluator.value(statement.value, scope),
        statement.span,
      );
      break;
    case "produce":
      checkRightLinear(statement.value);
      scope.set(statement.name, { type: "production", body: statement.value });
      break;
    case "evaluate":
      if (statement.value.kind === "call") call(statement.value, scope, evaluator);
      break;
    case "return":
      return { kind: "return", value: statement.value && evaluator.value(statement.value, scope) };
    case "quit":
      session.hasQuit = true;
      return { kind: "quit" };
    case "break":
    case "continue":
      return { kind: statement.kind };
    case "block":
      return runStatements(statement.body, new Scope(scope), session);
    case "if":
      return runStatements(
        statement.branches.find(({ condition }) => holds(condition))?.body ?? statement.otherwise,
        scope,
        session,
      );
    case "while":
    case "until":
      return session.looping(() =>
        loop(
          statement.body,
          scope,
          session,
          () => holds(statement.condition) === (statement.kind === "while"),
        ),
      );
    case "foreach": {
      const waiting = evaluator.items(statement.list, scope).reverse();
      return loop(statement.body, scope, session, () => {
        const item = waiting.pop();
        if (item) scope.set(statement.name, item);
        return item !== undefined;
      });
    }
    case "external":
      for (const name of statement.names) scope.declareExternal(name);
      break;
    case "delete":
      for (const name of statement.names) scope.delete(name);
      break;
    case "export":
      for (const name of statement.names) {
        const value = scope.bindings.get(name);
        if (!value) throw new RulecError("invalid", `${name} is not a variable of this block`);
        session.assign(scope.parent as Scope, name, value, statement.span);
      }
      break;
    case "optimize": {
      const operation = `$^${statement.operation}!`;
      for (const name of statement.names)
        invoke(operation, session.predefined.get(operation) as FunctionValue, [scope.get(name)]);
      break;
    }
    case "command":
      runCommand(statement, scope, session);
      if (session.hasQuit) return { kind: "quit" };
  }
  return undefined;
}

function loop(
  body: readonly Statement[],
  scope: Scope,
  session: Runtime,
  advance: () => boolean,
): Jump | undefined {
  while (advance()) {
    session.chargeSteps(1);
    const jump = runStatements(body, scope, session);
    if (jump?.kind === "break") break;
    if (jump && jump.kind !== "continue") return jump;
  }
  return undefined;
}
