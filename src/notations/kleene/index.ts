/**
 * Ken Beesley's Kleene language, as a front end to the rule compiler. A program is parsed whole
 * and then interpreted, and its rules go through the same pipeline as any others. Programs can
 * loop, so each run has a limit on its steps.
 */
import { isInterruption } from "../../base/budget/interruption.js";
import { blaming, RulecError, type Source } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import { refuseNegativeInsertionCycle } from "../../fst/paths/shortest.js";
import { Transducer } from "../../machine/transducer.js";
import { checkCompiling } from "../shared/options.js";
import type { KleeneOptions } from "./options.js";
import { Parser } from "./parser.js";
import { Session } from "./session.js";
import { runStatements } from "./statements.js";
import type { Expression, Statement } from "./syntax.js";

export type { KleeneOptions } from "./options.js";
export { KleeneShell } from "./shell.js";

/**
 * Compiles a regular expression, or a program whose machine is the last one that it assigns to a
 * top-level variable or gives to `test` or `draw`.
 */
export function compileKleene(text: string, options: KleeneOptions = {}): Transducer {
  checkCompiling(text, options);
  const session = new Session(options, true);
  const source = session.sourceOf(text);
  return session.running(source, () => {
    const parsed = parseEither(source, session);
    if (Array.isArray(parsed)) runStatements(parsed, session.main, session);
    else
      session.chosen = { value: session.evaluator.value(parsed, session.main), span: parsed.span };
    const { chosen } = session;
    if (chosen?.value.type !== "fsm") {
      const end = source.text.trimEnd().length;
      throw new RulecError("invalid", "this program makes no machine", {
        span: { source, start: end, end },
        hint: "end it with a line such as: $grammar = a -> b ;",
      });
    }
    const { fst } = chosen.value;
    blaming(chosen.span, () => refuseNegativeInsertionCycle(fst));
    const definitions = new Map<string, Fst>();
    for (const [name, value] of session.main.bindings)
      if (value.type === "fsm") definitions.set(name, value.fst);
    return new Transducer(fst, { normalize: options.normalize }, { source, definitions });
  });
}

/** Runs a program for what it prints and writes. */
export function runKleene(text: string, options: KleeneOptions = {}): void {
  checkCompiling(text, options);
  const session = new Session(options);
  const source = session.sourceOf(text);
  session.running(source, () => session.run(source));
}

/** `print a ;` is also a regular expression, and `$^f(a) ;` also a statement, so the order matters. */
export function parseEither(source: Source, { orthography }: Session): Expression | Statement[] {
  const parser = (): Parser => new Parser(source, orthography);
  const readings = [() => parser().bareRegex(), () => parser().program()];
  if (parser().startsWithKeyword) {
    if (source.text.includes(";")) return parser().program();
    readings.reverse();
  }
  const errors: RulecError[] = [];
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RulecError) || isInterruption(error)) throw error;
      errors.push(error);
    }
  }
  // The reading that got further is the one that was meant.
  const [first, second] = errors;
  throw (second.span?.start ?? 0) > (first.span?.start ?? 0) ? second : first;
}
