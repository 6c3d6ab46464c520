import { type Budget, withBudget } from "./fst/budget.js";
import { RulecError } from "./fst/errors.js";
import type { Normalization } from "./lookup/options.js";
import { Transducer } from "./transducer.js";
import { Session, type SessionOptions } from "./xfst/session.js";

export interface CompileOptions extends SessionOptions, Pick<Budget, "maxStates"> {
  /** What errors call the text. */
  readonly fileName?: string | undefined;
  readonly normalize?: Normalization | undefined;
}

/** Compiles a regular expression, or a script whose machine is the top of its stack. */
export function compile(text: string, options: CompileOptions = {}): Transducer {
  const source = { name: options.fileName ?? "<expression>", text };
  const session = new Session(options);
  withBudget({ maxStates: options.maxStates }, () => session.run(source));
  const fst = session.stack.at(-1);
  if (!fst) {
    const end = text.trimEnd().length;
    throw new RulecError("invalid", "this leaves no machine", {
      span: { source, start: end, end },
      hint: "end a script with a line such as: regex Grammar ;",
    });
  }
  return new Transducer(fst, { dialect: options.dialect, normalize: options.normalize });
}
