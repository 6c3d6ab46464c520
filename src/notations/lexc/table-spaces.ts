/** A space in a table is text like any other, unless one follows every separator, as people type them. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { type Doubt, isQuoted, type Row } from "../../text/cells.js";
import { trimmed } from "../../text/rows.js";
import type { Table } from "../../text/tables.js";

const HINT = "quote a cell whose spaces are meant, and remove the others";

export function withSpacesSettled(
  { rows, headings, separator }: Table,
  columns: readonly number[],
  warn: (doubt: Doubt) => void,
): readonly Row[] {
  const second = Math.max(...columns);
  const afterSeparator = ({ written }: Row): string => written[second] ?? "";
  const isSpaced = (row: Row): boolean => /^ +\S/.test(afterSeparator(row));
  const isOnlySpace = (row: Row): boolean => /^ +$/.test(afterSeparator(row));
  const hasSpacedHeadings = headings !== undefined && isSpaced(headings);
  const isPadded =
    rows.every((row) => /^(?: |$)/.test(afterSeparator(row))) &&
    (hasSpacedHeadings ||
      (rows.length > 1 && rows.some((row) => isSpaced(row) && changesText(row, columns))));
  if (!isPadded) {
    const row = rows.find((one) => changesText(one, columns) && hasStraySpace(one, columns));
    if (row) warn({ row, message: "a space at the edge of a cell is read as text", hint: HINT });
    return rows;
  }
  const mayBeSaved =
    separator === "\t" ||
    (!hasSpacedHeadings && (headings !== undefined || rows.filter(isSpaced).length < 2));
  const row = mayBeSaved ? rows[0] : rows.find((one) => separator !== "|" && isOnlySpace(one));
  if (row) warn({ row, message: "the space after each separator is not read as text", hint: HINT });
  return rows.map((one) => withoutPadding(one, columns[0]));
}

/** The text to replace cannot be empty, so if it is all spaces it is a space. */
function withoutPadding(row: Row, textColumn: number): Row {
  const { cells } = trimmed(row);
  const isSpace = cells[textColumn] === "" && row.cells[textColumn] !== "";
  return { ...row, cells: isSpace ? cells.with(textColumn, row.cells[textColumn][0]) : cells };
}

/** A row such as `!, !` does not, and so must mean its space. */
function changesText({ cells }: Row, columns: readonly number[]): boolean {
  tick(WORK_PER_ITEM);
  return new Set(columns.map((column) => cells[column]?.trim())).size > 1;
}

/** An unquoted space that only one of the two cells has on that side. */
function hasStraySpace(row: Row, columns: readonly number[]): boolean {
  const [left, right] = columns.map((column) =>
    isQuoted(row, column) ? "" : (row.cells[column] ?? ""),
  );
  return [/^[ \u00a0]+\S/, /\S[ \u00a0]+$/].some((edge) => edge.test(left) !== edge.test(right));
}
