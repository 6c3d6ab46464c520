/** Tables of test cases, as people type them and spreadsheets save them. */
import { checkOptions, checkValue, TEXT } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import { withLineFeeds } from "../../text/encodings.js";
import { type Row, rowsOf } from "../../text/rows.js";
import { columnsUnder, mayBeHeadings, NO_HEADINGS } from "./headings.js";

export interface Case {
  readonly input: string;
  /** Every output, in any order. */
  readonly expected: readonly string[];
  /** Whether having no output is as good as `expected`, as it is for an empty cell. */
  readonly mayFail?: boolean;
  readonly line?: number;
}

const NO_OUTPUT = "+?";
/** A title and empty rows may stand above the headings. */
const ROWS_ABOVE_HEADINGS = 5;

/**
 * Reads TSV or CSV: an input, then its outputs. Rows with the same input are one case. Under
 * headings that name sides, the `direction` decides which column is the input.
 */
export function parseCases(
  text: string,
  fileName = "<cases>",
  options: { readonly direction?: Direction | undefined } = {},
): Case[] {
  checkValue("the text", text, TEXT);
  checkOptions(options, { direction: DIRECTION });
  return readCases(text, fileName, options.direction ?? "down").cases;
}

/** `doubtfulLine` is that of a first case that may be meant for headings. */
export function readCases(
  text: string,
  fileName: string,
  direction: Direction,
): { cases: Case[]; doubtfulLine: number | undefined } {
  const source = { name: fileName, text: withLineFeeds(text.replace(/^\ufeff/, "")) };
  const isComment = ({ cells }: Row): boolean =>
    /^(#|sep=)/.test(cells[0]) && !cells.slice(1).some(Boolean);
  const rows = rowsOf(source, true).filter((row) => row.cells.some(Boolean) && !isComment(row));
  const headed = rows
    .slice(0, ROWS_ABOVE_HEADINGS)
    .map(({ cells }) => columnsUnder(cells, direction));
  const headingsAt = headed.findIndex(Boolean);
  const { inputs, isOutput } = headed[headingsAt] ?? NO_HEADINGS;

  const cases = new Map<string, Case>();
  for (const { cells, line, start } of rows.slice(headingsAt + 1)) {
    if (cells.length < 2) {
      throw new RulecError("syntax", "this row has an input but no column for its output", {
        span: { source, start, end: start + 1 },
        hint: `separate them with a tab or a comma; for no output, write ${NO_OUTPUT}`,
      });
    }
    const written = cells.filter((cell, column) => cell !== "" && isOutput(column));
    const outputs = written.length === 0 ? [""] : written.filter((cell) => cell !== NO_OUTPUT);
    for (const [at, column] of inputs.entries()) {
      const input = cells[column] ?? "";
      // What says that the other side has no output is no input.
      if (headingsAt >= 0 && (input === NO_OUTPUT || (input === "" && at > 0))) continue;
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
  const isDoubtful = headingsAt < 0 && rows.length > 1 && mayBeHeadings(rows[0].cells);
  return { cases: [...cases.values()], doubtfulLine: isDoubtful ? rows[0].line : undefined };
}
