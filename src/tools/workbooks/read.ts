/** The table that a workbook holds: its first sheet that is not hidden and has content. */
import type { CellObject, WorkSheet } from "@e965/xlsx";
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import { type SheetCell, sheetText } from "../../text/sheet.js";
import type * as Libraries from "./libraries.js";
import { openWorkbook } from "./open.js";

/** Spreadsheets keep so many digits of a number. */
const DIGITS = 15;
/** Empty cells count, if a filled one stands to their right. */
const MAX_CELLS = 20_000_000;

/** The command and the playground each load the `libraries` in their own way. */
export function readWorkbook(bytes: Uint8Array, name: string, libraries: typeof Libraries): string {
  const { SheetNames, Sheets, Workbook } = openWorkbook(bytes, name, libraries);
  const sheets = SheetNames.filter((_, at) => !Workbook?.Sheets?.[at]?.Hidden)
    // The sheet of a chart has a copy of the numbers that it draws.
    .filter((title) => Sheets[title]["!type"] !== "chart")
    .map((title) => ({ title, rows: rowsOf(Sheets[title], libraries) }))
    .filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new RulecError("file", `${name} has no rows`);
  const [{ rows }] = sheets;
  if (rows.reduce((count, row) => count + (row?.length ?? 0), rows.length) > MAX_CELLS)
    throw new RulecError("limit", `${name} spans more than ${withCommas(MAX_CELLS)} cells`, {
      hint: "delete the columns that are no part of the table",
    });
  return sheetText(
    rows,
    sheets.map(({ title }) => title),
  );
}

/** Goes by the cells, since the extent that a sheet declares may be wrong or vast. */
function rowsOf(sheet: WorkSheet, { utils, SSF }: typeof Libraries): (SheetCell[] | undefined)[] {
  const { is_date: isDateFormat } = SSF as { is_date: IsDateFormat };
  const rows: (SheetCell[] | undefined)[] = [];
  for (const address of Object.keys(sheet).filter((key) => !key.startsWith("!"))) {
    const cell = contentOf(sheet[address] as CellObject, isDateFormat);
    const { r: row, c: column } = utils.decode_cell(address);
    if (cell.text !== "") (rows[row] ??= [])[column] = cell;
  }
  // A cell that is merged down over several rows belongs to each of them.
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    const cell = rows[first.r]?.[first.c];
    if (cell) for (const row of rows.slice(first.r, last.r + 1)) if (row) row[first.c] = cell;
  }
  return rows;
}

type IsDateFormat = (format: string) => boolean;

function contentOf(cell: CellObject, isDateFormat: IsDateFormat): SheetCell {
  const { t: type, v: value, w: shown, f: formula, z: format = "General" } = cell;
  if (type === "s") return { text: String(value), isAsTyped: true };
  // A formula that has no result is most likely text such as =ku.
  if (formula !== undefined && (type === "z" || type === "e"))
    return { text: `=${formula}`, isAsTyped: false };
  if (type !== "n") return { text: shown ?? "", isAsTyped: false };
  // The general format would show a long number rounded.
  const inFull = String(Number(Number(value).toPrecision(DIGITS)));
  // Programs that write formulas without working them out put 0 for the result.
  const mayLackResult = formula !== undefined && value === 0;
  return {
    text: format === "General" || format === "@" ? inFull : (shown?.trim() ?? inFull),
    isAsTyped: !mayLackResult && !isDateFormat(String(format)),
  };
}
