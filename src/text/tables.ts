/** Tells a table's rows from its title, headings and comments, as people type them and spreadsheets save them. */
import { tick, WORK_PER_ITEM } from "../base/budget/watch.js";
import type { Diagnostic, Source, Span } from "../base/errors.js";
import { type Doubt, isBlank, isQuoted, type Row } from "./cells.js";
import { bestReading } from "./rows.js";
import { sheetReading } from "./sheet.js";

export interface Table {
  readonly separator: string;
  readonly isSheet: boolean;
  /** The rows above the headings that do not look like a title. */
  readonly above: readonly Row[];
  readonly headings: Row | undefined;
  readonly rows: readonly Row[];
  readonly doubts: readonly Doubt[];
}

/** Besides comments and empty rows. */
export const ROWS_ABOVE_HEADINGS = 5;
const WORD = /\p{L}{3}/u;

export function tableOf(source: Source, areHeadings: (names: string[]) => boolean): Table {
  const headingsIn = (rows: readonly Row[]): Row | undefined =>
    rows
      .filter((row) => !isBlank(row) && !isComment(row))
      .slice(0, ROWS_ABOVE_HEADINGS)
      .find((row) => areHeadings(namesIn(row)));
  const sheet = sheetReading(source.text);
  const reading = sheet ?? bestReading(source, (rows) => headingsIn(rows) !== undefined);
  const { separator } = reading;
  const filled = reading.rows.filter((row) => !isBlank(row) && !isRuling(row, separator));
  const all = withoutMargin(filled.filter((row) => !isComment(row)));
  const headings = headingsIn(all);
  const at = headings ? all.indexOf(headings) : -1;
  const rows = all.slice(at + 1);
  const unsure = filled.find(
    (row) =>
      row.line > (headings?.line ?? 0) &&
      isComment(row) &&
      mayBeRow(row) &&
      !areHeadings(namesIn(row)),
  );
  const doubts = [...reading.doubts];
  if (unsure)
    doubts.push({
      row: unsure,
      message: "this line is skipped as a comment, though it has the cells of a row",
      hint: "quote its first cell to make it a row, or start it with ## to make it a comment",
    });
  const above = all.slice(0, Math.max(at, 0)).filter((row) => !isTitle(row));
  return { separator, isSheet: sheet !== undefined, above, headings, rows, doubts };
}

/** What a row's cells are called, if it holds headings. */
export function namesIn({ cells }: Row): string[] {
  return cells.map((cell) => cell.replace(/^#/, "").trim());
}

export function spanOf({ start }: Row, source: Source): Span {
  return { source, start, end: start + 1 };
}

export function warningOf({ row, message, hint }: Doubt, source: Source): Diagnostic {
  return { message, span: spanOf(row, source), hint };
}

/** `#` also stands for a word's edge, so `#a,b` is a row. */
function isComment(row: Row): boolean {
  tick(WORK_PER_ITEM);
  const [first, ...rest] = row.cells;
  if (!/^ *#/.test(first)) return false;
  const isSpaced = /^ *#+ +\S/.test(first);
  // A spreadsheet may put a comment in quotes.
  if (isQuoted(row, 0))
    return isSpaced && WORD.test(first) && (!rest.some(Boolean) || isProse(row));
  return isSpaced || rest.length === 0 || (first.includes(" ") && isProse(row));
}

function mayBeRow(row: Row): boolean {
  const [first, ...rest] = row.cells;
  if (/^ *##/.test(first) || rest.length === 0 || isProse(row)) return false;
  return rest.some(Boolean) || !WORD.test(first);
}

/** Several words, in which a separator is only punctuation. */
function isProse({ cells }: Row): boolean {
  return /^ +\S/.test(cells[1] ?? "") && cells.some((cell) => /[\p{L}\d] +[\p{L}\d]/u.test(cell));
}

function isTitle(row: Row): boolean {
  const [first, ...rest] = row.cells.filter((cell) => cell.trim());
  if (row.cells.length === 1 || isProse(row) || /^#/.test(row.cells[0])) return true;
  // A few letters beside an empty cell are more likely to be deleted than to be a title.
  return rest.length === 0 && (first !== row.cells[0] || first.length > 3);
}

/** The line under the headings of a table in Markdown. */
function isRuling({ cells }: Row, separator: string): boolean {
  const ruled = cells.filter((cell) => cell.trim());
  return (
    separator === "|" && ruled.length > 1 && ruled.every((cell) => /^ *:?-{2,}:? *$/.test(cell))
  );
}

/** A table need not start in the first column. */
function withoutMargin(rows: readonly Row[]): readonly Row[] {
  const margin = rows.reduce(
    (least, { cells }) => Math.min(least, cells.findIndex(Boolean)),
    Infinity,
  );
  if (margin <= 0 || rows.every(({ cells }) => cells.length < margin + 2)) return rows;
  return rows.map((row) => ({
    ...row,
    cells: row.cells.slice(margin),
    written: row.written.slice(margin),
  }));
}
