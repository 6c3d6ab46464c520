/** Tables of test cases, as people type them and spreadsheets save them. */
import { checkOptions, checkValue, FUNCTION, TEXT } from "../../base/checks.js";
import { type Diagnostic, RulecError, type Source } from "../../base/errors.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import type { Doubt, Row } from "../../text/cells.js";
import { withLineFeeds } from "../../text/encodings.js";
import { trimmed } from "../../text/rows.js";
import { convertedCells } from "../../text/sheet.js";
import { namesIn, spanOf, tableOf, warningOf } from "../../text/tables.js";
import { type ColumnNames, columnsNamed, hasNames, noSuchColumn } from "./column-names.js";
import {
  type Columns,
  columnsUnder,
  isKnownHeading,
  mayBeHeadings,
  NO_HEADINGS,
} from "./headings.js";

/** An input, and the outputs that it should have. */
export interface Case {
  readonly input: string;
  /** Every output, in any order. */
  readonly expected: readonly string[];
  /** Whether having no output is as good as `expected`, as it is for an empty cell. */
  readonly mayFail?: boolean;
  /** Where it stands in its file. */
  readonly line?: number;
}

/** An input, and the line on which it first stands. */
export interface Word {
  readonly input: string;
  readonly line: number;
}

interface CaseTable {
  readonly source: Source;
  readonly headings: Row | undefined;
  readonly columns: Columns;
  readonly rows: readonly Row[];
}

const NO_OUTPUT = "+?";

/**
 * Reads TSV or CSV: an input, then its outputs. Rows with the same input are one case. Under
 * headings that name sides, the `direction` decides which column is the input.
 */
export function parseCases(
  text: string,
  fileName = "<cases>",
  options: {
    readonly direction?: Direction | undefined;
    /** Told where the table can be read in more than one way. */
    readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  } = {},
): Case[] {
  checkValue("the text", text, TEXT);
  checkOptions(options, { direction: DIRECTION, onWarning: FUNCTION });
  return readCases(text, fileName, options.direction ?? "down", options.onWarning).cases;
}

/** `doubtfulLine` is that of a first case that may be meant for headings. */
export function readCases(
  text: string,
  fileName: string,
  direction: Direction,
  warn?: (warning: Diagnostic) => void,
  names: ColumnNames = {},
): { cases: Case[]; doubtfulLine: number | undefined } {
  const table = caseTableOf(text, fileName, direction, warn, names);
  const { source, headings, rows } = table;
  const { isOutput } = table.columns;
  if (headings && !headings.cells.some((_, column) => isOutput(column)))
    throw new RulecError("file", "no heading says which column holds the outputs", {
      span: spanOf(headings, source),
      hint: "call it expected, or choose it by its name as well",
    });
  const cases = new Map<string, Case>();
  for (const row of rows) {
    const { cells, line } = row;
    if (cells.length < 2) {
      throw new RulecError("syntax", "this row has an input but no column for its output", {
        span: spanOf(row, source),
        hint: `separate them with a tab or a comma; for no output, write ${NO_OUTPUT}`,
      });
    }
    const written = cells.filter((cell, column) => cell !== "" && isOutput(column));
    const outputs = written.length === 0 ? [""] : written.filter((cell) => cell !== NO_OUTPUT);
    for (const input of inputsIn(row, table)) {
      const earlier = cases.get(input);
      cases.set(input, {
        input,
        expected: [...new Set([...(earlier?.expected ?? []), ...outputs])],
        ...(written.length === 0 && !earlier && { mayFail: true }),
        line: earlier?.line ?? line,
      });
    }
  }
  if (cases.size === 0) throw new RulecError("file", `${fileName} has no cases`);
  const isDoubtful = !headings && rows.length > 1 && mayBeHeadings(rows[0].cells);
  return { cases: [...cases.values()], doubtfulLine: isDoubtful ? rows[0].line : undefined };
}

/** The inputs of a table of cases, each once. Its rows need no outputs, so it may be a word list. */
export function readWords(
  text: string,
  fileName: string,
  direction: Direction,
  warn?: (warning: Diagnostic) => void,
  names: ColumnNames = {},
): Word[] {
  const table = caseTableOf(text, fileName, direction, warn, names);
  const [first] = table.rows;
  if (!table.headings && first?.cells.some(isKnownHeading))
    warn?.({
      message: "this row is read as words, though it may hold headings",
      span: spanOf(first, table.source),
      hint: "choose the column of the inputs by its name, or call two columns input and expected",
    });
  const lines = new Map<string, number>();
  for (const row of table.rows)
    for (const input of inputsIn(row, table)) if (!lines.has(input)) lines.set(input, row.line);
  if (lines.size === 0) throw new RulecError("file", `${fileName} has no words`);
  return Array.from(lines, ([input, line]) => ({ input, line }));
}

function caseTableOf(
  text: string,
  fileName: string,
  direction: Direction,
  warn: ((warning: Diagnostic) => void) | undefined,
  names: ColumnNames,
): CaseTable {
  const source = { name: fileName, text: withLineFeeds(text.replace(/^\ufeff/, "")) };
  const isChosen = hasNames(names);
  const columnsOf = (cells: readonly string[]): Columns | undefined =>
    isChosen ? columnsNamed(cells, direction, names) : columnsUnder(cells, direction);
  const table = tableOf(source, (cells) => columnsOf(cells) !== undefined);
  const { headings } = table;
  if (isChosen && !headings && table.rows.length > 0) throw noSuchColumn(table.rows, names, source);
  const columns = (headings && columnsOf(namesIn(headings))) ?? NO_HEADINGS;
  const isRead = (column: number): boolean =>
    columns.inputs.includes(column) || columns.isOutput(column);
  const doubts = [
    ...table.doubts,
    ...table.above.slice(0, 1).map(skippedAboveHeadings),
    ...(table.isSheet ? convertedCells(table.rows, isRead) : []),
  ];
  for (const doubt of doubts) warn?.(warningOf(doubt, source));
  const rows = table.rows
    .map((row) =>
      table.isSheet ? { ...row, cells: row.cells.map((cell) => cell.trim()) } : trimmed(row),
    )
    .filter(({ cells }) => cells.some(Boolean) && !isRemark(cells));
  return { source, headings, columns, rows };
}

/** What says that the other side has no output is no input. */
function inputsIn({ cells }: Row, { headings, columns }: CaseTable): string[] {
  return columns.inputs
    .map((column) => cells[column] ?? "")
    .filter((input, at) => !headings || (input !== NO_OUTPUT && (input !== "" || at === 0)));
}

/** A comment as a spreadsheet saves it, with empty cells after it. */
function isRemark([first, ...rest]: readonly string[]): boolean {
  return first.startsWith("#") && rest.length > 0 && !rest.some(Boolean);
}

function skippedAboveHeadings(row: Row): Doubt {
  return {
    row,
    message: "this row is not tested, since a later one is read as headings",
    hint: "put the headings first, or start this line with ## and a space",
  };
}
