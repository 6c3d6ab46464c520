/** Writes the table of `explain --table`: as a workbook or as CSV if the file's name says so, else as TSV. */
import type { Diagnostic } from "../src/base/errors.js";
import { quoted } from "../src/text/cells.js";
import { UsageError } from "./arguments.js";
import { workbookOf } from "./workbooks/write.js";

type Cells = readonly string[];

/** `+?` is no formula to a spreadsheet, and neither is a sign alone. */
const FORMULA = /^(?!\+\?$)[=+\-@]./s;

export function checkTableName(path: string, isTable: boolean): void {
  if (/\.(?:xls[bm]?|ods|numbers)$/i.test(path))
    throw new UsageError(`cannot write ${path}: a table is written as .xlsx, .csv or .tsv`);
  if (!isTable && /\.(?:xlsx|csv|tsv)$/i.test(path))
    throw new UsageError(`${path} is the name of a table; to write one, add --table`);
}

export function tableLine(cells: Cells, separator = "\t"): string {
  const written = (cell: string): string =>
    cell.includes(separator) || (separator === "," ? /["\n\r]/ : /^"|[\n\r]/).test(cell)
      ? quoted(cell)
      : cell;
  return `${cells.map(written).join(separator)}\n`;
}

export function tableFile(
  rows: readonly Cells[],
  path: string,
  warn: (warning: Diagnostic) => void,
): Uint8Array {
  if (/\.xlsx$/i.test(path)) return workbookOf(rows);
  const formula = rows.flat().find((cell) => FORMULA.test(cell));
  if (formula !== undefined)
    warn({
      message: `a spreadsheet that opens ${path} may run ${formula} as a formula`,
      hint: "in a file whose name ends with .xlsx, every cell stays text",
    });
  const separator = /\.csv$/i.test(path) ? "," : "\t";
  return Buffer.from(rows.map((row) => tableLine(row, separator)).join(""));
}
