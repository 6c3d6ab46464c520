import { withinBudget } from "../../base/budget/budget.js";
import { building } from "../../base/budget/task.js";
import { blaming, RulecError, type Source, startOf } from "../../base/errors.js";
import { refuseNegativeInsertionCycle } from "../../fst/paths/shortest.js";
import { Transducer } from "../../machine/transducer.js";
import { withLineFeeds } from "../../text/encodings.js";
import {
  checkCompiling,
  type CompileOptions,
  dialectFor,
  type HostOptions,
} from "../shared/options.js";
import { skipGap } from "./lexer.js";
import { Script } from "./script.js";
import { Session } from "./session.js";

/** Compiles a regular expression, a lexc lexicon, or a script whose machine is the top of its stack. */
export function compile(text: string, options: CompileOptions = {}): Transducer {
  return compileIn(Session, text, options).machine;
}

/** Compiles in a session of the given class, and returns that too. */
export function compileIn<S extends Session>(
  kind: new (options: HostOptions) => S,
  text: string,
  options: CompileOptions,
): { machine: Transducer; session: S } {
  return execute(kind, text, options, (session, source) => {
    interpret(session, () => new Script(session).runAny(source));
    return { machine: resultOf(session, source), session };
  });
}

export function resultOf(session: Session, source: Source): Transducer {
  const top = session.stack.at(-1);
  const end = source.text.trimEnd().length;
  if (top) {
    // In a machine that is not built, lookup will find such a cycle for each word that meets it.
    if (top.kind === "built")
      blaming({ source, start: skipGap(source.text, 0), end }, () =>
        refuseNegativeInsertionCycle(top),
      );
    const isPassedByFlags = session.flagsInComposition === "transparent";
    const grammar = { source, definitions: session.definitions, isPassedByFlags };
    return new Transducer(top, session.policy, grammar);
  }
  const name = [...session.definitions.keys()].at(-1) ?? "Grammar";
  throw new RulecError("invalid", "this script leaves no machine on its stack", {
    span: { source, start: end, end },
    hint: `end it with a line such as: regex ${name} ;`,
  });
}

/** Runs a script for what it prints and writes, and returns its stack, the top last. */
export function runScript(text: string, options: CompileOptions = {}): Transducer[] {
  return execute(Session, text, options, (session, source) => {
    interpret(session, () => new Script(session).run(source));
    return session.stack.map((machine) => new Transducer(machine, session.policy));
  });
}

export function execute<S extends Session, Result>(
  kind: new (options: HostOptions) => S,
  text: string,
  options: CompileOptions,
  run: (session: S, source: Source) => Result,
): Result {
  checkCompiling(text, options);
  const fileName = options.fileName ?? "<expression>";
  const dialect = dialectFor(options.dialect, fileName);
  const session = new kind({ ...options, dialect });
  const read = session.orthography.source(fileName, withLineFeeds(text));
  const { parts } = session.options;
  const source = parts ? { ...read, parts } : read;
  if (!session.options.continuesRun) options.cache?.startRun();
  return withinBudget(options, () =>
    building({ span: startOf(source) }, () => run(session, source)),
  );
}

function interpret(session: Session, action: () => void): void {
  try {
    action();
  } finally {
    // A misspelt name is often the cause of the error that follows it.
    session.finishWarning();
  }
}
