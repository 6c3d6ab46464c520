/**
 * Cuts CSV or TSV into cells, given its separator. Written here because messages need positions,
 * and a typed `"` that encloses no cell must stay text.
 */
import { tick, WORK_PER_ITEM } from "../base/budget/watch.js";

export interface Row {
  readonly cells: readonly string[];
  /** The same cells as the file has them, with their quotes. */
  readonly written: readonly string[];
  readonly line: number;
  readonly start: number;
}

/** What a file leaves open. The reader takes the likelier meaning, and says so. */
export interface Doubt {
  readonly row: Row;
  readonly message: string;
  readonly hint: string;
}

export interface Reading {
  readonly separator: string;
  readonly rows: readonly Row[];
  readonly doubts: readonly Doubt[];
}

const QUOTE_HINT = 'to mean a quotation mark, double it and quote the cell, as in """"';

export function quoted(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

export function isQuoted({ cells, written }: Row, column: number): boolean {
  return cells[column] !== written[column];
}

export function hasQuotedCell(row: Row): boolean {
  return row.cells.some((_, column) => isQuoted(row, column));
}

/** No spreadsheet leaves a quotation mark outside quotes, so such a row was typed. */
export function hasBareQuote(row: Row): boolean {
  return row.cells.some((cell, column) => cell.includes('"') && !isQuoted(row, column));
}

export function isBlank({ cells }: Row): boolean {
  tick(WORK_PER_ITEM);
  return cells.length === 1 ? cells[0].trim() === "" : !cells.some(Boolean);
}

/** Empty lines and comments say nothing of how a table is written. */
export function isEvidence(row: Row): boolean {
  return !isBlank(row) && !/^#+ +\S/.test(row.written[0]);
}

export function isRectangle(rows: readonly Row[]): boolean {
  return new Set(rows.filter(isEvidence).map(({ cells }) => cells.length)).size <= 1;
}

export function cut(text: string, separator: string, quotesSpanLines: boolean): Row[] {
  const edge = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const plain = quotesSpanLines ? '[^"]*' : '[^"\\n]*';
  const inQuotes = `[ \\u00a0]*"(${plain}(?:""${plain})*)"[ \\u00a0]*`;
  const cell = new RegExp(`(${inQuotes}|[^${edge}\\n]*)(${edge}|\\n|$)`, "y");
  const rows: Row[] = [];
  for (let line = 1; cell.lastIndex < text.length;) {
    tick(WORK_PER_ITEM);
    const [cells, written]: string[][] = [[], []];
    rows.push({ cells, written, line, start: cell.lastIndex });
    for (let end = separator; end === separator;) {
      const [whole, raw, inner, after] = cell.exec(text) as unknown as [
        string,
        string,
        string | undefined,
        string,
      ];
      cells.push(inner?.replaceAll('""', '"') ?? raw);
      written.push(raw);
      line += whole.split("\n").length - 1;
      end = after;
    }
  }
  return rows;
}

/** Decides whether quotation marks on different lines enclose a cell, or are text in two rows. */
export function readingWith(text: string, separator: string): Reading {
  const read = (rows: readonly Row[], ...doubts: Doubt[]): Reading => ({
    separator,
    rows: rows.map((row) => withLoneQuotes(row, separator)),
    doubts: [...doubts, ...doubtfulQuotes(rows, separator)],
  });
  const saved = cut(text, separator, true);
  const joined = saved.filter(({ written }) => {
    const lines = written.join(separator).split("\n");
    return (
      lines.length > 1 &&
      [lines[0], lines[lines.length - 1]].every((line) => line.includes(separator))
    );
  });
  if (joined.length === 0) return read(saved);

  const typed = cut(text, separator, false);
  const isEdge = (character: string | undefined): boolean =>
    character === separator || character === "\n";
  // Read line by line, each of the two marks would be a whole cell.
  const joinsLoneQuotes = ({ cells }: Row): boolean =>
    cells.some((cell) => {
      const inner = cell.replace(/^ +|(?<! ) +$/g, "");
      return inner.includes("\n") && isEdge(inner[0]) && isEdge(inner.at(-1));
    });
  const lone = joined.find(joinsLoneQuotes);
  if (lone ?? (isRectangle(typed) && !isRectangle(saved)))
    return read(typed, {
      row: lone ?? joined[0],
      message: "this row's quotation mark is read as text, not as opening a cell of several lines",
      hint: QUOTE_HINT,
    });
  const isSaved =
    saved.filter(isEvidence).length > 1 && isRectangle(saved) && !saved.some(hasBareQuote);
  if (isSaved && !isRectangle(typed)) return read(saved);
  return read(saved, {
    row: joined[0],
    message: "this row's quotation mark is read as opening a cell of several lines",
    hint: QUOTE_HINT,
  });
}

/** A line of `","` alone is two quotation marks, since a separator alone would be no row. */
function withLoneQuotes(row: Row, separator: string): Row {
  tick(WORK_PER_ITEM);
  const cells = row.written[0].split(separator);
  const isTwoQuotes = row.cells.length === 1 && row.cells[0].replaceAll(" ", "") === separator;
  return isTwoQuotes ? { ...row, cells, written: cells } : row;
}

/** A cell in quotes may be meant with them, in a file that does not quote as programs do. */
function doubtfulQuotes(rows: readonly Row[], separator: string): Doubt[] {
  const isTyped = rows.some((row) => isEvidence(row) && hasBareQuote(row));
  const hasWord = (row: Row, inQuotes: boolean): boolean =>
    row.cells.some(
      (cell, column) =>
        isQuoted(row, column) === inQuotes &&
        /\p{L}/u.test(cell) &&
        !/^\s|\s$|[",;|\t\n#]/.test(cell),
    );
  const mixesQuotes = (row: Row): boolean => hasQuotedCell(row) && hasBareQuote(row);
  const quotesNeedlessly = (row: Row): boolean =>
    (isTyped || (separator === "\t" && hasWord(row, false))) && hasWord(row, true);
  const row = rows.find((one) => isEvidence(one) && (mixesQuotes(one) || quotesNeedlessly(one)));
  const message = "the quotation marks around a cell are not read as part of it";
  return row ? [{ row, message, hint: QUOTE_HINT }] : [];
}
