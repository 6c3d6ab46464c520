/** Two columns of CSV or TSV, as the relation that maps each left cell to its right one. */
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { pairList } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import { type Row, rowsOf } from "../../text/rows.js";
import type { LexcHost } from "./compile.js";

const HEADINGS =
  /^(?:from\tto|(?:input|in|upper|source|old|original|find|search|before)\t(?:output|out|lower|target|new|replace(?:ment)?|after))$/i;
/** A title and empty rows may stand above the headings. */
const ROWS_ABOVE_HEADINGS = 5;

export function readTable(source: Source, host: LexcHost): Fst {
  const spanOf = ({ start }: Row): Span => ({ source, start, end: start + 1 });
  const all = rowsOf(source, false).filter(
    ({ cells }) =>
      cells.some(Boolean) &&
      !(cells.length === 1 && /^(#|\s*$)/.test(cells[0])) &&
      !/^sep=/.test(cells[0]),
  );
  const headingOf = ({ cells }: Row): string[] => cells.slice(0, 2).map((cell) => cell.trim());
  const isTurned = (row: Row): boolean => HEADINGS.test(headingOf(row).reverse().join("\t"));
  const isHeading = (row: Row): boolean =>
    HEADINGS.test(headingOf(row).join("\t")) || isTurned(row);
  const headingAt = all.slice(0, ROWS_ABOVE_HEADINGS).findIndex(isHeading);
  const isTitled = all.slice(0, Math.max(0, headingAt)).every(({ cells }) => !cells[1]);
  const rows = all.slice(isTitled ? headingAt + 1 : 0);
  const areColumnsSwapped = isTitled && headingAt >= 0 && isTurned(all[headingAt]);
  if (rows.length === 0) throw new RulecError("file", `${source.name} has no rows`);
  // A space is text like any other, unless one follows every separator, as people type them.
  const isSpaced =
    rows.length > 1 && rows.every(({ cells }) => /^ (?!$)/.test(cells[1] ?? "") || cells[1] === "");
  const wide = rows.find(({ cells }) => cells.slice(2).some((cell) => cell.trim()));
  if (wide)
    host.warn({ message: "only the first two columns of a table are read", span: spanOf(wide) });
  return pairList(
    rows.map((row) => {
      const cells = areColumnsSwapped ? row.cells.slice(0, 2).reverse() : row.cells;
      if (cells.length < 2 || cells[0] === "")
        throw new RulecError(
          "syntax",
          "a row of a table needs a text, a separator and its replacement",
          {
            span: spanOf(row),
            hint: "separate them with a tab or a comma; the replacement may be empty",
          },
        );
      const [upper, lower] = cells.map((cell) =>
        host.orthography.characters(isSpaced ? cell.trim() : cell, source),
      );
      return [upper, lower];
    }),
  );
}
