/** Two columns of a table, as the relation that maps each left cell to its right one. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source } from "../../base/errors.js";
import { pairList } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Doubt, Row } from "../../text/cells.js";
import { convertedCells } from "../../text/sheet.js";
import { namesIn, spanOf, type Table, tableOf, warningOf } from "../../text/tables.js";
import type { LexcHost } from "./compile.js";
import { withSpacesSettled } from "./table-spaces.js";

const HEADINGS = [
  [/^from$/i, /^to$/i],
  [
    /^(?:input|in|upper|source|old|original|find|search|before)$/i,
    /^(?:output|out|lower|target|new|replace(?:ment)?|after)$/i,
  ],
];
const SEPARATOR_HINT = "quote a cell that holds the separator, and put one separator between cells";

export function readTable(source: Source, host: LexcHost): Fst {
  const warn = (doubt: Doubt): void => host.warn(warningOf(doubt, source));
  const found = tableOf(source, (names) => columnsUnder(names) !== undefined);
  found.doubts.forEach(warn);
  const table = withHeadingsSettled(found, warn);
  if (table.rows.length === 0) throw new RulecError("file", `${source.name} has no rows`);
  const columns = (table.headings && columnsUnder(namesIn(table.headings))) ?? [0, 1];
  const isRead = (column: number): boolean => columns.includes(column);
  const rows = table.isSheet ? table.rows : withSpacesSettled(table, columns, warn);
  const broken = rows.find(({ cells }) => cells.length < 2 || !cells[columns[0]]);
  if (broken)
    throw new RulecError(
      "syntax",
      "a row of a table needs a text, a separator and its replacement",
      {
        span: spanOf(broken, source),
        hint: "separate them with a tab or a comma, and quote a cell that holds one; the replacement may be empty",
      },
    );
  unreadCells(table, isRead).forEach(warn);
  if (table.isSheet) convertedCells(rows, isRead).forEach(warn);
  return pairList(
    rows.map(({ cells }) => {
      tick(WORK_PER_ITEM);
      const [upper, lower] = columns.map((column) =>
        host.orthography.characters(cells[column] ?? ""),
      );
      return [upper, lower];
    }),
  );
}

/** The columns of the text and of its replacement. Nothing, if the names are no headings. */
function columnsUnder(names: readonly string[]): number[] | undefined {
  return HEADINGS.map((pair) =>
    pair.map((heading) => names.findIndex((name) => heading.test(name))),
  ).find((columns) => !columns.includes(-1));
}

/** Below other rows, `old,new` is more likely a row than headings. */
function withHeadingsSettled(table: Table, warn: (doubt: Doubt) => void): Table {
  const { above, headings, rows } = table;
  const doubt = (row: Row): void =>
    warn({
      row,
      message: "this is read as a row, though it looks like headings",
      hint: "headings come first and are called from and to, and a line of comment starts with # and a space",
    });
  if (headings && above.length > 0) {
    doubt(headings);
    return { ...table, headings: undefined, rows: [...above, headings, ...rows] };
  }
  const repeated = headings && rows.find(({ cells }) => cells.join() === headings.cells.join());
  if (repeated) doubt(repeated);
  if (!headings && startsWithUnknownHeadings(rows)) doubt(rows[0]);
  return table;
}

/** Such as `Greek,Latin` above single letters. */
function startsWithUnknownHeadings([first, ...rest]: readonly Row[]): boolean {
  return (
    rest.length > 1 &&
    namesIn(first).filter((name) => /^\p{L}{5}|^\p{Lu}\p{L}{2}/u.test(name)).length > 1 &&
    rest.every(({ cells }) => cells[0].trim().length <= 2)
  );
}

function unreadCells({ rows, separator }: Table, isRead: (column: number) => boolean): Doubt[] {
  const wide = rows.find(({ cells }) => cells.some((cell, at) => !isRead(at) && cell.trim()));
  const which = isRead(0) && isRead(1) ? "first two" : "two named";
  if (wide)
    return [
      { row: wide, message: `only the ${which} columns of a table are read`, hint: SEPARATOR_HINT },
    ];
  // Among rows of two cells, `;,,` may be meant to give a comma.
  const longer = rows.find(({ cells }) => cells.length > 2);
  if (!longer || separator === "\t" || rows.every(({ cells }) => cells.length > 2)) return [];
  const message = "the separator at the end of this row is not read as text";
  return [{ row: longer, message, hint: SEPARATOR_HINT }];
}
