/** Errors and warnings in the form that Rollup and Vite show. */
import { resolve } from "node:path";
import { excerpt, fileOf, positionOf, printable } from "../base/diagnostics.js";
import type { Diagnostic } from "../base/errors.js";
import type { Log } from "./host.js";

/** The message starts with the place, since some logs show nothing else. */
export function logOf({ message, span, hint }: Diagnostic, grammar: string): Log {
  const text = printable(message) + (hint ? `\nhint: ${printable(hint)}` : "");
  if (!span) return { message: `${printable(grammar)}: ${text}`, id: grammar };
  const file = resolve(fileOf(span).name);
  const { line, column } = positionOf(span);
  const [code, carets] = excerpt(span).map((row) => row.slice(1));
  return {
    message: `${printable(file)}:${line}:${column}: ${text}`,
    id: file,
    loc: { file, line, column },
    // The overlay shows a frame only in this layout.
    frame: `${line} |${code}\n${" ".repeat(String(line).length)} |${carets}\n`,
  };
}
