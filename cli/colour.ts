/** Colour, for a terminal only. Text is painted after it is made printable, and its characters stay the same. */
import { placeOf } from "../src/base/diagnostics.js";
import { type Diagnostic, formatDiagnostic } from "../src/index.js";
import { isTerminal } from "./io.js";

const CODES = {
  strong: "1",
  error: "1;31",
  success: "1;32",
  warning: "1;33",
  hint: "36",
  match: "35",
};

export type Paint = (style: keyof typeof CODES, text: string) => string;
export type Severity = "error" | "warning";

export const unpainted: Paint = (_, text) => text;

export function paintFor(descriptor: number): Paint {
  if (process.env.NO_COLOR || process.env.TERM === "dumb" || !isTerminal(descriptor))
    return unpainted;
  return (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`;
}

export function paintedDiagnostic(
  diagnostic: Diagnostic,
  severity: Severity,
  paint: Paint,
): string {
  const { span } = diagnostic;
  const [first, ...rest] = formatDiagnostic(diagnostic, severity).split("\n");
  const place = span ? `${placeOf(span)}: ` : "";
  const message = first.slice(`${place}${severity}:`.length);
  if (span) rest[1] = rest[1].replace(/\^+/, (carets) => paint(severity, carets));
  return [
    (place && paint("strong", place)) + paint(severity, `${severity}:`) + message,
    ...rest.map((line) => paintedHint(line, paint)),
  ].join("\n");
}

/** A line below a word's result, in which `⟨⟩` hold what a rule matched. */
export function paintedTrace(line: string, paint: Paint): string {
  return paintedHint(line, paint).replace(/⟨[^⟨⟩]*⟩/g, (match) => paint("match", match));
}

function paintedHint(line: string, paint: Paint): string {
  return line.replace(/^hint:/, (label) => paint("hint", label));
}
