import { type Budget, withBudget } from "./fst/budget.js";
import { blaming, RulecError, type Source } from "./fst/errors.js";
import { refuseNegativeInsertionCycle } from "./fst/shortest.js";
import { Transducer } from "./transducer.js";
import { skipGap } from "./xfst/lexer.js";
import { Script } from "./xfst/script.js";
import { Session, type SessionOptions } from "./xfst/session.js";

export interface CompileOptions
  extends Omit<SessionOptions, "onCommand">, Pick<Budget, "maxStates"> {
  /** Names the text in errors. Files that it reads are also looked for beside this one. */
  readonly fileName?: string | undefined;
}

/** Compiles a regular expression, a lexc lexicon, or a script whose machine is the top of its stack. */
export function compile(text: string, options: CompileOptions = {}): Transducer {
  const { session, source } = execute(text, options, "runAny");
  const fst = session.stack.at(-1);
  const end = source.text.trimEnd().length;
  if (fst) {
    blaming({ source, start: skipGap(source.text, 0), end }, () =>
      refuseNegativeInsertionCycle(fst),
    );
    return new Transducer(fst, session.policy, { source, definitions: session.definitions });
  }
  const name = [...session.definitions.keys()].at(-1) ?? "Grammar";
  throw new RulecError("invalid", "this script leaves no machine on its stack", {
    span: { source, start: end, end },
    hint: `end it with a line such as: regex ${name} ;`,
  });
}

/** Runs a script for what it prints and writes, and returns its stack, the top last. */
export function runScript(text: string, options: CompileOptions = {}): Transducer[] {
  const { session } = execute(text, options, "run");
  return session.stack.map((fst) => new Transducer(fst, session.policy));
}

function execute(
  text: string,
  options: CompileOptions,
  method: "run" | "runAny",
): { session: Session; source: Source } {
  const { fileName = "<expression>", maxStates } = options;
  const dialect = options.dialect ?? (/\.foma$/i.test(fileName) ? "foma" : undefined);
  const session = new Session({ ...options, dialect });
  const source = session.orthography.source(fileName, text.replace(/\r\n?/g, "\n"));
  options.cache?.startRun();
  try {
    withBudget({ maxStates }, () => new Script(session)[method](source));
  } finally {
    // A misspelt name is often the cause of the error that follows it.
    session.linter.finish();
  }
  return { session, source };
}
