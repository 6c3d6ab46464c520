/** Tables of test cases, as people type them and spreadsheets save them. */
import { checkOptions, checkValue, FUNCTION, TEXT } from "../../base/checks.js";
import { type Diagnostic, RulecError } from "../../base/errors.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import type { Doubt, Row } from "../../text/cells.js";
import { withLineFeeds } from "../../text/encodings.js";
import { trimmed } from "../../text/rows.js";
import { convertedCells } from "../../text/sheet.js";
import { namesIn, spanOf, tableOf, warningOf } from "../../text/tables.js";
import { columnsUnder, mayBeHeadings, NO_HEADINGS } from "./headings.js";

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
): { cases: Case[]; doubtfulLine: number | undefined } {
  const source = { name: fileName, text: withLineFeeds(text.replace(/^\ufeff/, "")) };
  const table = tableOf(source, (names) => columnsUnder(names, direction) !== undefined);
  const { headings } = table;
  const { inputs, isOutput } =
    (headings && columnsUnder(namesIn(headings), direction)) ?? NO_HEADINGS;
  const isRead = (column: number): boolean => inputs.includes(column) || isOutput(column);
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
    for (const [at, column] of inputs.entries()) {
      const input = cells[column] ?? "";
      // What says that the other side has no output is no input.
      if (headings && (input === NO_OUTPUT || (input === "" && at > 0))) continue;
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
