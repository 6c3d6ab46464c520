/** Tells which of the fields before a semicolon are an entry's form and its continuation. */
import { groupBy } from "../../base/collections/arrays.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import { type Reader, warnOfConflict } from "../shared/warnings.js";

/** A run of text between spaces, with its `%` escapes still in. */
export interface Field {
  readonly text: string;
  readonly start: number;
}

interface Parts {
  readonly form: Field | undefined;
  readonly continuation: Field | undefined;
}

const ONLY_SPACES = /^[\s\u200b]+$/;
const SPACE_AT_EDGE = /^[\s\u200b]|(?<!%)[\s\u200b]$/;
/** HFST allows spaces around the colon, and needs none before the continuation. */
const HFST_PAIR = /^((?:%[^]|[^% :])*) ?: ?(?:((?:%[^]|[^% :])+) )?((?:%[^]|[^% :])+)$/;

export function spanOfField(source: Source, { start, text }: Field): Span {
  return { source, start, end: start + text.length };
}

export function arrangeFields(
  typed: readonly Field[],
  hasRegex: boolean,
  source: Source,
  reader: Reader,
): Parts {
  const most = hasRegex ? 1 : 2;
  const last = typed.at(-1);
  if (!last) return { form: undefined, continuation: undefined };
  const isRegular = typed.length <= most && !/[:\u00a0\u202f]/.test(last.text);
  let fields = isRegular ? typed : splitAtNoBreakSpace(typed, source, reader);
  const spaced =
    isRegular || hasRegex || reader.dialect === "foma"
      ? undefined
      : spacedPair(fields, source, reader);
  if (spaced) return spaced;
  if (fields.length > most)
    fields = fields.filter(({ text }, at) => at >= fields.length - most || !ONLY_SPACES.test(text));
  if (fields.length > most) dropLeading(fields, most, source, reader);
  const form = hasRegex ? undefined : fields.at(-2);
  if (form && SPACE_AT_EDGE.test(form.text)) {
    const message = "this form starts or ends with an invisible space, which is one of its letters";
    reader.warn(
      { message, span: spanOfField(source, form), hint: "if that is meant, put % before it" },
      message,
    );
  }
  return { form, continuation: fields.at(-1) };
}

/** With no dialect chosen, a no-break space around the continuation is a space. */
function splitAtNoBreakSpace(typed: readonly Field[], source: Source, reader: Reader): Field[] {
  const last = typed[typed.length - 1];
  const match = reader.dialect
    ? null
    : /^(.*?)[\u00a0\u202f]*([^\u00a0\u202f]*)[\u00a0\u202f]*$/s.exec(last.text);
  const pieces = match?.slice(1).filter(Boolean) ?? [last.text];
  const split = [
    ...typed.slice(0, -1),
    ...pieces.map((text, at) => ({
      text,
      start: last.start + (at === 0 ? last.text.indexOf(text) : last.text.lastIndexOf(text)),
    })),
  ];
  if (pieces[0] !== last.text) {
    const message =
      "the invisible no-break space is a space here, but part of a name in foma and HFST";
    reader.warn({ message, span: spanOfField(source, last), hint: "type a plain space" }, message);
  }
  return split;
}

function spacedPair(fields: readonly Field[], source: Source, reader: Reader): Parts | undefined {
  const match = fields.length > 4 ? null : HFST_PAIR.exec(fields.map(({ text }) => text).join(" "));
  if (!match) return undefined;
  const [, upper, lower = "", name] = match;
  const [first, last] = [fields[0], fields[fields.length - 1]];
  const form = { text: `${upper}:${lower}`, start: first.start };
  if (form.text !== first.text || fields.length !== 2)
    warnOfConflict(
      reader,
      "spaced colon",
      spanOfField(source, first),
      `this is the form ${form.text} here and in HFST, but foma ends a form only at a space, and at every space`,
    );
  return { form, continuation: { text: name, start: last.start + last.text.length - name.length } };
}

/** foma keeps the last fields of an entry, and drops the others in silence. */
function dropLeading(fields: readonly Field[], kept: number, source: Source, reader: Reader): void {
  if (dropComment(fields.slice(0, -kept), true, source, reader)) return;
  const last = fields[fields.length - kept - 1];
  const endsLine = source.text.slice(last.start, fields[fields.length - kept].start).includes("\n");
  if (endsLine) return dropUnended(fields.slice(0, -kept), undefined, source, reader);
  const problem = {
    message: "an entry has a form, a continuation and a ;",
    span: spanOfField(source, last),
  };
  drop(problem, "write a space within a form as % followed by the space", true, reader);
}

/** Text that no semicolon ends. It may be a whole entry that lacks one. */
export function dropUnended(
  fields: readonly Field[],
  regex: Span | undefined,
  source: Source,
  reader: Reader,
): void {
  const visible = fields.filter(({ text }) => !ONLY_SPACES.test(text));
  if (!reader.recoverFrom || visible.length < 2) return dropText(visible, regex, source, reader);
  for (const line of groupBy(visible, ({ start }) => String(source.text.lastIndexOf("\n", start))))
    dropText(line, regex, source, reader, true);
}

function dropText(
  visible: readonly Field[],
  regex: Span | undefined,
  source: Source,
  reader: Reader,
  isGrave = visible.length > 1,
): void {
  const last = visible.at(-1);
  const start = last ? last.start + last.text.length : regex?.end;
  if (start === undefined || dropComment(visible, isGrave, source, reader)) return;
  const problem = { message: "a ; is missing here", span: { source, start, end: start + 1 } };
  drop(problem, undefined, isGrave || regex !== undefined, reader);
}

export function hashComment(span: Span): Diagnostic {
  return { message: "# does not start a comment in lexc", span, hint: "write ! in its place" };
}

/** Returns whether the fields were meant for a comment. */
function dropComment(
  fields: readonly Field[],
  isGrave: boolean,
  source: Source,
  reader: Reader,
): boolean {
  const [{ text, start } = { text: "", start: 0 }] = fields;
  const restOfLine = matchAt(/.*/y, source.text, start)?.[0] ?? "";
  if (!text.startsWith("#") || !/\p{L}|^##/u.test(restOfLine)) return false;
  const problem = hashComment({ source, start, end: start + 1 });
  drop(problem, problem.hint, isGrave, reader);
  return true;
}

function drop(
  { message, span }: Diagnostic,
  hint: string | undefined,
  isGrave: boolean,
  reader: Reader,
): void {
  if (!isGrave || reader.dialect === "foma")
    return reader.warn({ message: `${message}, so the text is left out`, span, hint });
  const remedy = "to leave the text out, as foma does, use --dialect foma";
  const error = new RulecError("syntax", message, {
    span,
    hint: hint ? `${hint}; or, ${remedy}` : remedy,
  });
  if (!reader.recoverFrom) throw error;
  reader.recoverFrom(error);
}
