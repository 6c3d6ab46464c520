/** Errors and warnings as plain data, placed by line and character, which a change of line ends leaves alone. */
import { fileOf, positionOf } from "../base/diagnostics.js";
import { type Diagnostic, RulecError, type Span } from "../base/errors.js";

/** Both count from 0, and characters are UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint: string | undefined;
  readonly place: (Range & { readonly file: string }) | undefined;
}

export function problemOf(diagnostic: Diagnostic): Problem {
  const { message, hint, span } = diagnostic;
  return {
    severity: diagnostic instanceof RulecError ? "error" : "warning",
    message,
    hint,
    place: span && { file: fileOf(span).name, ...rangeOf(span) },
  };
}

function rangeOf(span: Span): Range {
  const { text } = span.source;
  const lineStart = span.start === 0 ? 0 : text.lastIndexOf("\n", span.start - 1) + 1;
  const start = { line: positionOf(span).line - 1, character: span.start - lineStart };
  // A fault at the end of a line is no fault of the next.
  const lines = text.slice(span.start, span.end).replace(/\n$/, "").split("\n");
  const last = lines[lines.length - 1].length;
  const character = lines.length > 1 ? last : start.character + last;
  return { start, end: { line: start.line + lines.length - 1, character } };
}
