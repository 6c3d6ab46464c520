/** A table as an .xlsx file in which every cell is text, so that none is run or converted. */
import type { CellObject } from "@e965/xlsx";
import { RulecError } from "../../src/base/errors.js";
import { withCommas } from "../../src/base/numerals.js";
import { workbookLibraries } from "./load.js";

const [MAX_ROWS, MAX_COLUMNS, MAX_CELL_LENGTH] = [1_048_576, 16_384, 32_767];
const [MIN_WIDTH, MAX_WIDTH] = [10, 60];
/** With this format, a cell also stays text when it is edited. */
const TEXT_FORMAT = "@";

export function workbookOf(rows: readonly (readonly string[])[]): Uint8Array {
  const longest = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  checkFit(rows.length, MAX_ROWS, "rows");
  checkFit(longest.length, MAX_COLUMNS, "columns");
  checkFit(Math.max(...longest), MAX_CELL_LENGTH, "characters in a cell");
  const { utils, write } = workbookLibraries();
  const sheet = utils.aoa_to_sheet(
    rows.map((row) => row.map(textCell)),
    { dense: true },
  );
  sheet["!cols"] = longest.map((length) => ({
    wch: Math.min(Math.max(length + 2, MIN_WIDTH), MAX_WIDTH),
  }));
  const workbook = utils.book_new(sheet, "Stages");
  return write(workbook, { type: "buffer", bookSST: true, compression: true }) as Uint8Array;
}

/** The format reads `_x0041_` as `A`, unless its first `_` is itself written that way. */
function textCell(text: string): CellObject {
  return { t: "s", z: TEXT_FORMAT, v: text.replace(/_(?=x[\da-f]{4})/gi, "_x005F_") };
}

function checkFit(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new RulecError(
      "limit",
      `a workbook holds at most ${withCommas(limit)} ${what}, and this table has ${withCommas(count)}`,
      { hint: "write it to a .tsv file" },
    );
}
