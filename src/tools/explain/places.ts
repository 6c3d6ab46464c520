import { fileOf, positionOf } from "../../base/diagnostics.js";
import type { Span } from "../../base/errors.js";
import { isFlag } from "../../fst/flags/flags.js";
import type { Place } from "./explanation.js";

const MAX_TEXT_LENGTH = 70;

export function placeAt(span: Span, name?: string): Place {
  return {
    ...(name !== undefined && { name }),
    file: fileOf(span).name,
    line: positionOf(span).line,
    text: textAt(span),
  };
}

export function textAt({ source, start, end }: Span): string {
  const text = Array.from(
    source.text.slice(start, Math.min(end, start + 1000)).replace(/\s+/g, " "),
  );
  return text.length > MAX_TEXT_LENGTH
    ? `${text.slice(0, MAX_TEXT_LENGTH - 1).join("")}…`
    : text.join("");
}

export function withoutFlags(symbols: readonly string[]): string[] {
  return symbols.filter((symbol) => !isFlag(symbol));
}

export function spell(symbols: readonly string[]): string {
  return withoutFlags(symbols).join("");
}
