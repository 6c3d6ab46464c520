/** Tables of test cases, as people type them and spreadsheets save them. */
import { checkValue, TEXT } from "../../base/checks.js";
import { RulecError } from "../../base/errors.js";
import { withLineFeeds } from "../../text/encodings.js";
import { type Row, rowsOf } from "../../text/rows.js";

export interface Case {
  readonly input: string;
  /** Every output, in any order. */
  readonly expected: readonly string[];
  /** Whether having no output is as good as `expected`, as it is for an empty cell. */
  readonly mayFail?: boolean;
  readonly line?: number;
}

const NO_OUTPUT = "+?";
const INPUT_HEADING =
  /^(inputs?|words?|in|upper|source|underlying|lexical|spelling|orthography)( (form|word|string))?$/i;
const OUTPUT_HEADING =
  /^(expected|outputs?|out|lower|target|surface|results?|pronunciation|stem|analysis)([ _](forms?|outputs?|results?))?[ _]?\d*$/i;
/** A title and empty rows may stand above the headings. */
const ROWS_ABOVE_HEADINGS = 5;

/** Reads TSV or CSV: an input, then its outputs. Rows with the same input are one case. */
export function parseCases(text: string, fileName = "<cases>"): Case[] {
  checkValue("the text", text, TEXT);
  const source = { name: fileName, text: withLineFeeds(text.replace(/^\ufeff/, "")) };
  const isComment = ({ cells }: Row): boolean =>
    /^(#|sep=)/.test(cells[0]) && !cells.slice(1).some(Boolean);
  const rows = rowsOf(source, true).filter((row) => row.cells.some(Boolean) && !isComment(row));
  const headingsAt = rows
    .slice(0, ROWS_ABOVE_HEADINGS)
    .findIndex(
      ({ cells }) =>
        cells.some((cell) => INPUT_HEADING.test(cell)) &&
        cells.some((cell) => OUTPUT_HEADING.test(cell)),
    );
  const headings = rows[headingsAt]?.cells;
  const inputColumn = headings?.findIndex((cell) => INPUT_HEADING.test(cell)) ?? 0;
  const isOutput = (column: number): boolean =>
    column !== inputColumn &&
    (!headings?.[column] || OUTPUT_HEADING.test(headings[column])) &&
    (!!headings?.[column] || column > inputColumn);

  const cases = new Map<string, Case>();
  for (const { cells, line, start } of rows.slice(headingsAt + 1)) {
    if (cells.length < 2) {
      throw new RulecError("syntax", "this row has an input but no column for its output", {
        span: { source, start, end: start + 1 },
        hint: `separate them with a tab or a comma; for no output, write ${NO_OUTPUT}`,
      });
    }
    const input = cells[inputColumn] ?? "";
    const written = cells.filter((cell, column) => cell !== "" && isOutput(column));
    const outputs = written.length === 0 ? [""] : written.filter((cell) => cell !== NO_OUTPUT);
    const earlier = cases.get(input);
    const expected = [...new Set([...(earlier?.expected ?? []), ...outputs])];
    cases.set(input, {
      input,
      expected,
      ...(written.length === 0 && !earlier && { mayFail: true }),
      line: earlier?.line ?? line,
    });
  }
  if (cases.size === 0) throw new RulecError("file", `${fileName} has no cases`);
  return [...cases.values()];
}
