/** A template as one text that errors and explanations can point into. */
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { sketchOf } from "../../machine/values.js";
import { withLineFeeds } from "../../text/encodings.js";
import type { Orthography } from "../../text/orthography.js";

export interface TemplateText {
  readonly source: Source;
  /** The values that are operands, each with the place where the text shows it. */
  readonly holes: readonly (Span & { readonly value: unknown })[];
}

const BEFORE_WEIGHT = /::[ \t]*$/;
const BEFORE_COUNT = /\^[ \t]*(?:[<>]|\{[ \t]*(?:\d+[ \t]*,)?)?[ \t]*$/;
/** An odd number of backslashes makes JavaScript leave `${` alone. */
const ESCAPED_HOLE = /(?<!\\)(?:\\\\)*(\\\$\{)/d;

/** The pieces are taken raw, so a backslash means what it does in a grammar's file. */
export function templateText(
  raw: readonly string[],
  values: readonly unknown[],
  orthography: Orthography,
): TemplateText {
  const holes: { start: number; end: number; value: unknown }[] = [];
  let escapedHole: readonly number[] | undefined;
  let text = "";
  raw.forEach((written, at) => {
    const piece = orthography.normalized(withLineFeeds(written)).replaceAll("\\`", "`");
    escapedHole ??= ESCAPED_HOLE.exec(piece)?.indices?.[1]?.map((offset) => text.length + offset);
    text += piece;
    if (at === raw.length - 1) return;
    const [start, value] = [text.length, values[at]];
    if (isNumeralAfter(text.slice(-40), value)) text += String(value);
    else {
      text += `\${${orthography.normalized(sketchOf(value))}}`;
      holes.push({ start, end: text.length, value });
    }
  });
  const source = orthography.source("<template>", text);
  if (escapedHole) {
    const [start, end] = escapedHole;
    throw new RulecError("syntax", "after a backslash, JavaScript puts no value in the template", {
      span: { source, start, end },
      hint: "for any symbol but those of a value, write \\[${value}]",
    });
  }
  return { source, holes: holes.map((hole) => ({ ...hole, source })) };
}

function isNumeralAfter(before: string, value: unknown): boolean {
  if (BEFORE_WEIGHT.test(before)) return Number.isFinite(value);
  return BEFORE_COUNT.test(before) && Number.isSafeInteger(value) && (value as number) >= 0;
}
