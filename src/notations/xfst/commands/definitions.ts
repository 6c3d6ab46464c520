/** The commands that compile expressions and name machines. */
import { building } from "../../../base/budget/task.js";
import { RulecError, type Source } from "../../../base/errors.js";
import type { Machine } from "../../../fst/unbuilt/machine.js";
import { named, writtenAt } from "../../../rules/origins.js";
import { similarName } from "../../shared/similar.js";
import { withoutEscapes } from "../../shared/escapes.js";
import { skipGap, tokenize } from "../lexer.js";
import type { FunctionDefinition } from "../session.js";
import type { Token } from "../token.js";
import type { CommandTable, Invocation } from "./command.js";

export const DEFINED_NAME = /(?:%[^\n]|[^\s;([{"])+/y;
export const PARAMETERS = /\(\s*([^\s,()|]+(?:\s*,\s*[^\s,()|]+)*)\s*\)(?!\s*;)/y;

export const DEFINITION_COMMANDS: CommandTable = {
  "regex, read regex, re, read re": (call) =>
    call.session.stack.push(compileExpression(call, "regex")),
  "define, def": define,
  undefine(call) {
    do {
      const name = call.word("a name");
      call.session.definitions.delete(name);
      call.session.functions.delete(name);
      call.session.linter.useName(name);
    } while (!call.atLineEnd);
  },
  "push defined, push": (call) =>
    call.session.stack.push(definedMachine(call, call.word("a name"))),
  list(call) {
    const name = call.symbol(call.argument("the name of the list"));
    const members: string[] = [];
    while (!call.take(/\s*;/y)) {
      call.at = skipGap(call.source.text, call.at);
      members.push(call.symbol(call.argument("a symbol, or ; to end the list")));
    }
    call.endsItself = true;
    call.session.lists.set(name, members);
  },
  unlist: (call) => call.session.lists.delete(call.word("the name of a list")),
};

export function definedMachine({ session, span, source, at }: Invocation, name: string): Machine {
  const machine = session.definitions.get(name);
  session.linter.useName(name);
  if (machine) return machine;
  const similar = similarName(name, session.definitions.keys());
  const start = source.text.slice(0, at).indexOf(name, span.end);
  throw new RulecError("invalid", `${name} is not defined`, {
    span: start < 0 ? span : { source, start, end: start + name.length },
    hint: similar && `did you mean ${similar}?`,
  });
}

/** The machine that the next argument names, or the top of the stack if there is no name. */
export function namedOrTop(call: Invocation): Machine {
  const name = call.take(/[^\s\d>#!;][^\s;]*/y)?.[0];
  return name ? definedMachine(call, name) : call.top();
}

function compileExpression(call: Invocation, name: string): Machine {
  const { session, source, at: start } = call;
  const make = (text: Source): Machine => {
    const { machine, expression, terminator } = session.compile(text, start);
    passTerminator(call, terminator);
    session.linter.checkResult(machine, expression);
    return writtenAt(machine, expression.span);
  };
  if (!session.options.cache) return make(source);
  passTerminator(call, tokenize(source, start, session).at(-1) as Token);
  return session.cached(name, { source, start, end: call.at }, make);
}

function passTerminator(call: Invocation, { text, start, end }: Token): void {
  call.at = end;
  call.endsItself = true;
  if (text === "")
    call.session.linter.suspect({
      message: "a ; is missing here",
      span: { source: call.source, start, end },
    });
}

function define(call: Invocation): void {
  const { session, source } = call;
  const spelled = call.take(DEFINED_NAME)?.[0];
  if (spelled === undefined) throw call.error("expected a name to define");
  const name = withoutEscapes(spelled);
  const span = { source, start: call.at - spelled.length, end: call.at };

  const parameters =
    source.text[call.at] === "(" ? call.take(PARAMETERS)?.[1].split(/\s*,\s*/) : undefined;
  if (parameters) {
    const start = call.at;
    const overloads = session.functions.get(name) ?? new Map<number, FunctionDefinition>();
    passTerminator(call, tokenize(source, start, session).at(-1) as Token);
    session.functions.set(
      name,
      overloads.set(parameters.length, {
        parameters,
        source,
        start,
        text: `${parameters.join()} ${source.text.slice(start, call.at)}`,
      }),
    );
  } else if (popsStack(call)) {
    session.definitions.set(name, named(call.top(), name));
    session.stack.pop();
  } else {
    const machine = building({ name }, () => compileExpression(call, name));
    session.definitions.set(name, named(machine, name));
  }
  session.linter.defineName(name, span, parameters?.length);
}

/** `define NAME` alone takes the top of the stack, unless its body is on the next line. */
function popsStack(call: Invocation): boolean {
  const { source } = call;
  const next = skipGap(source.text, call.at);
  if (source.text[next] === ";" || next >= source.text.length) return true;
  return call.atLineEnd && call.interpreter.startsCommand(source, next);
}
