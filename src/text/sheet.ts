/**
 * A workbook's sheet as text, which is how the command hands it to the readers of tables. It is TSV
 * with a line for each row, so that positions are row numbers: a line break in a cell is written as
 * a vertical tab. Only the cells that may not show what was typed go without quotes. The last line
 * marks the text as a sheet, and names it and the others that have content.
 */
import { cut, type Doubt, isBlank, isQuoted, quoted, type Reading, type Row } from "./cells.js";

export interface SheetCell {
  readonly text: string;
  /** False for a date, a truth value, an error, and a formula that has no result. */
  readonly isAsTyped: boolean;
}

const LAST_LINE = "\n\fsheets\t";

/** `rows` and each row may have gaps. */
export function sheetText(
  rows: readonly (readonly (SheetCell | undefined)[] | undefined)[],
  names: readonly string[],
): string {
  const written = ({ text, isAsTyped }: SheetCell): string =>
    isAsTyped ? quoted(text.replace(/\r\n?|\n/g, "\v")) : text.replace(/\s/g, " ");
  const width = rows.reduce((most, cells) => Math.max(most, cells?.length ?? 0), 0);
  const lines = Array.from(rows, (cells = []) => {
    const line = Array.from(cells, (cell) => (cell ? written(cell) : "")).join("\t");
    // One empty cell shows that a short row has an empty output, and not a missing one.
    return cells.length < width ? `${line}\t` : line;
  });
  return lines.join("\n") + LAST_LINE + names.join("\t");
}

/** Nothing, if the text is no sheet. */
export function sheetReading(text: string): Reading | undefined {
  const end = text.lastIndexOf(LAST_LINE);
  if (end < 0) return undefined;
  const [name, ...others] = text.slice(end + LAST_LINE.length).split("\t");
  const rows = cut(text.slice(0, end), "\t", false).map((row) => ({
    ...row,
    cells: row.cells.map((cell) => cell.replaceAll("\v", "\n")),
  }));
  const doubt = {
    row: rows.find((row) => !isBlank(row)) ?? rows[0],
    message: `only the sheet ${name} is read, and not ${others.join(", ")}`,
    hint: "the first sheet that has content is read; hide those that hold no table",
  };
  return { separator: "\t", rows, doubts: others.length > 0 ? [doubt] : [] };
}

/** About those of a sheet's cells that are read, but may not be what was typed. */
export function convertedCells(rows: readonly Row[], isRead: (column: number) => boolean): Doubt[] {
  return rows.flatMap((row) =>
    row.cells
      .filter((cell, column) => cell !== "" && isRead(column) && !isQuoted(row, column))
      .map((cell) => ({
        row,
        message: `the cell that is read as ${cell} holds a date, a truth value, an error or a formula without a result`,
        hint: "format the column as text, and type the cell again",
      })),
  );
}
