import { withLimit } from "../../base/budget/limit.js";
import { blaming, RulecError, type Source } from "../../base/errors.js";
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
  const { session, source } = execute(kind, text, options, "runAny");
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
    return { machine: new Transducer(top, session.policy, grammar), session };
  }
  const name = [...session.definitions.keys()].at(-1) ?? "Grammar";
  throw new RulecError("invalid", "this script leaves no machine on its stack", {
    span: { source, start: end, end },
    hint: `end it with a line such as: regex ${name} ;`,
  });
}

/** Runs a script for what it prints and writes, and returns its stack, the top last. */
export function runScript(text: string, options: CompileOptions = {}): Transducer[] {
  const { session } = execute(Session, text, options, "run");
  return session.stack.map((machine) => new Transducer(machine, session.policy));
}

function execute<S extends Session>(
  kind: new (options: HostOptions) => S,
  text: string,
  options: CompileOptions,
  method: "run" | "runAny",
): { session: S; source: Source } {
  checkCompiling(text, options);
  const fileName = options.fileName ?? "<expression>";
  const { maxStates } = options;
  const dialect = dialectFor(options.dialect, fileName);
  const session = new kind({ ...options, dialect });
  const read = session.orthography.source(fileName, withLineFeeds(text));
  const { parts } = session.options;
  const source = parts ? { ...read, parts } : read;
  // Files that share an orthography are one run.
  if (!session.options.orthography) options.cache?.startRun();
  try {
    withLimit(maxStates, () => new Script(session)[method](source));
  } finally {
    // A misspelt name is often the cause of the error that follows it.
    session.finishWarning();
  }
  return { session, source };
}
