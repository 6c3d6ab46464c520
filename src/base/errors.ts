import { isInterruption } from "./budget/interruption.js";

/** A text that errors and warnings can point into. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** @internal How many lines the text has moved since it was compiled and cached. */
  lineShift?: number;
  /** @internal The files that were joined to make the text, and where each starts. */
  readonly parts?: readonly { readonly name: string; readonly start: number }[] | undefined;
}

/** A stretch of a source, in UTF-16 offsets. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The place that stands for a whole file. */
export function startOf(source: Source): Span {
  return { source, start: 0, end: 0 };
}

/** What went wrong, in a form that a program can test. */
export type ErrorKind =
  /** The text does not parse. */
  | "syntax"
  /** It parses, but has no meaning. */
  | "invalid"
  /** A size, depth or count limit was reached. */
  | "limit"
  /** A file is missing, cut, corrupt or in an unknown encoding. */
  | "file"
  /** An `assert` or `test` of the grammar failed. */
  | "check";

/** Something to tell a grammar's author. `formatDiagnostic` renders it. */
export interface Diagnostic {
  readonly message: string;
  /** Where the fault is, if it is in a text. */
  readonly span?: Span | undefined;
  /** What might mend it. */
  readonly hint?: string | undefined;
}

/** The one error that rulec throws for bad input. */
export class RulecError extends Error implements Diagnostic {
  override readonly name = "RulecError";
  readonly span: Span | undefined;
  readonly hint: string | undefined;

  constructor(
    readonly kind: ErrorKind,
    message: string,
    details: { span?: Span | undefined; hint?: string | undefined } = {},
  ) {
    super(message);
    this.span = details.span;
    this.hint = details.hint;
  }
}

/** Runs `action`, blaming `span` for any error that has no position of its own. */
export function blaming<T>(span: Span, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (isInterruption(error)) throw error;
    // The engine's own limits on stack and memory are the last resort behind ours.
    if (error instanceof RangeError)
      throw new RulecError("limit", `this is too large: ${error.message}`, { span });
    if (!(error instanceof RulecError) || error.span) throw error;
    throw new RulecError(error.kind, error.message, { span, hint: error.hint });
  }
}
