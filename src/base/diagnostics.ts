import { type Diagnostic, RulecError, type Source, type Span } from "./errors.js";

/** Longer lines are shown as a window around the fault. */
const WINDOW = 100;

/** Where a span starts. Both count from 1, and the column counts code points. */
export function positionOf(span: Span): { line: number; column: number } {
  const { source, start } = span;
  const starts = lineStartsOf(source);
  const [line, firstLine] = [start, fileOf(span).start].map((at) => lineAt(starts, at));
  return {
    line: 1 + line - firstLine + (source.lineShift ?? 0),
    column: Array.from(source.text.slice(starts[line], start)).length + 1,
  };
}

const lineStarts = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (starts) return starts;
  lineStarts.set(source, (starts = [0]));
  for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1))
    starts.push(at + 1);
  return starts;
}

function lineAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function fileOf({ source, start }: Span): { name: string; start: number } {
  return source.parts?.findLast((part) => part.start <= start) ?? { name: source.name, start: 0 };
}

/** `file:line:column: error: message`, then the line with a caret under the fault. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  severity: "error" | "warning" = diagnostic instanceof RulecError ? "error" : "warning",
): string {
  const { message, span, hint } = diagnostic;
  const lines = [`${span ? `${placeOf(span)}: ` : ""}${severity}: ${printable(message)}`];
  if (span) lines.push(...excerpt(span));
  if (hint) lines.push(`hint: ${printable(hint)}`);
  return lines.join("\n");
}

export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${printable(fileOf(span).name)}:${line}:${column}`;
}

/** The line of a span, and a line with carets under it. */
export function excerpt({ source: { text }, start, end }: Span): string[] {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const newline = text.indexOf("\n", start);
  const lineEnd = newline < 0 ? text.length : newline;
  const from = start - lineStart > WINDOW ? start - WINDOW / 2 : lineStart;
  const to = Math.min(lineEnd, start + WINDOW);
  const before = (from > lineStart ? "…" : "") + text.slice(from, start);
  const rest = text.slice(start, to).replace(/\r$/, "") + (to < lineEnd ? "…" : "");
  const carets = Math.max(1, displayWidth(text.slice(start, Math.min(end, to))));
  return [
    `  ${printable(before + rest)}`,
    `  ${" ".repeat(displayWidth(before))}${"^".repeat(carets)}`,
  ];
}

/** Control characters would move the caret or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\t/g, " ").replace(/\p{Cc}/gu, "\ufffd");
}

export function displayWidth(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\u{1f300}-\u{1faff}]/gu;
  const spacing = text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "");
  return Array.from(spacing).length + (spacing.match(wide)?.length ?? 0);
}
