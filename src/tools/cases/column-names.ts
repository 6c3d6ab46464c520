/** Columns of a table of cases that are chosen by their headings. */
import { RulecError, type Source } from "../../base/errors.js";
import type { Direction } from "../../lookup/options.js";
import { similarName } from "../../notations/shared/similar.js";
import type { Row } from "../../text/cells.js";
import { namesIn, ROWS_ABOVE_HEADINGS, spanOf } from "../../text/tables.js";
import { type Columns, columnsUnder } from "./headings.js";

export interface ColumnNames {
  readonly input?: string | undefined;
  readonly output?: string | undefined;
}

export function hasNames({ input, output }: ColumnNames): boolean {
  return (input ?? output) !== undefined;
}

/**
 * Nothing, unless the cells hold the names. The side that has no name is told from the other
 * headings. Failing that, the input is the first other column, and the output the only other.
 */
export function columnsNamed(
  cells: readonly string[],
  direction: Direction,
  { input, output }: ColumnNames,
): Columns | undefined {
  const [inputs, outputs] = [input, output].map((name) =>
    name === undefined ? undefined : columnsCalled(name, cells),
  );
  if (inputs?.length === 0 || outputs?.length === 0) return undefined;
  const isChosen = (column: number): boolean =>
    Boolean(inputs?.includes(column) || outputs?.includes(column));
  const others = cells.flatMap((cell, column) => (cell === "" || isChosen(column) ? [] : column));
  const known = columnsUnder(
    cells.map((cell, column) => (isChosen(column) ? (inputs ? "input" : "expected") : cell)),
    direction,
  );
  const knownOutputs = others.filter((column) => known?.isOutput(column));
  const written = outputs ?? (others.length === 1 ? others : knownOutputs);
  const read = inputs ?? known?.inputs ?? [others[0] ?? 0];
  return { inputs: read, isOutput: (column) => written.includes(column) };
}

/** `rows` are those of a table in which no row has all the names. */
export function noSuchColumn(rows: readonly Row[], names: ColumnNames, source: Source): RulecError {
  const wanted = [names.input, names.output].filter((name) => name !== undefined);
  const top = rows.slice(0, ROWS_ABOVE_HEADINGS);
  const lacking = (row: Row): string[] =>
    wanted.filter((name) => columnsCalled(name, namesIn(row)).length === 0);
  // A title has one cell.
  const headings =
    top.find((row) => lacking(row).length < wanted.length) ??
    top.find((row) => namesIn(row).filter(Boolean).length > 1) ??
    top[0];
  const [name = wanted[0]] = lacking(headings);
  const present = namesIn(headings).filter(Boolean);
  const meant = similarName(name, present);
  return new RulecError("file", `no column is called ${JSON.stringify(name)}`, {
    span: spanOf(headings, source),
    hint: meant ? `did you mean ${meant}?` : `the headings are ${present.join(", ")}`,
  });
}

/** Case matters only where it tells two headings apart. */
function columnsCalled(name: string, cells: readonly string[]): number[] {
  const matching = (spelled: (text: string) => string): number[] =>
    cells.flatMap((cell, column) => (cell && spelled(cell) === spelled(name) ? column : []));
  const exact = matching((text) => text);
  return exact.length > 0
    ? exact
    : matching((text) =>
        text.normalize().toLowerCase().replace(/^#/, "").replace(/\s+/g, " ").trim(),
      );
}
