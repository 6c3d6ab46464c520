/** The rows of a CSV or TSV file, whose separator is told from its content. */
import type { Source } from "../base/errors.js";
import {
  cut,
  hasBareQuote,
  hasQuotedCell,
  isEvidence,
  isQuoted,
  isRectangle,
  type Reading,
  readingWith,
  type Row,
} from "./cells.js";

const SEPARATORS: Readonly<Record<string, string>> = {
  "\t": "tabs",
  ",": "commas",
  ";": "semicolons",
  "|": "bars",
};
const DECLARATION = /^"?sep=(\\t|.)"?[\t,; ]*(?:\n|$)/;

/**
 * Reads the text with each separator that it holds, and takes the best reading. `hasHeadings` says
 * whether a reading shows headings that the caller knows.
 */
export function bestReading(
  { name, text }: Source,
  hasHeadings: (rows: readonly Row[]) => boolean,
): Reading {
  const declared = DECLARATION.exec(text)?.[1].replace("\\t", "\t");
  if (declared !== undefined) {
    const reading = readingWith(text, declared);
    return { ...reading, rows: reading.rows.slice(1) };
  }
  const present = Object.keys(SEPARATORS).filter((separator) => text.includes(separator));
  if (present.length === 0) return { separator: ",", rows: cut(text, ",", true), doubts: [] };
  if (present.length === 1) return readingWith(text, present[0]);

  const [best, second] = present
    .map((separator) => {
      const reading = readingWith(text, separator);
      return { reading, ...meritsOf(reading, name, hasHeadings(reading.rows)) };
    })
    .sort((a, b) => compare(b.proofs, a.proofs) || compare(b.signs, a.signs));
  const row = best.reading.rows.find((one) => isEvidence(one) && isDivided(one));
  if (!row || compare(best.proofs, second.proofs) !== 0) return best.reading;
  const [taken, other] = [best, second].map(({ reading }) => reading.separator);
  const doubt = {
    row,
    message: `the cells are read as separated by ${SEPARATORS[taken]}, but ${SEPARATORS[other]} would fit too`,
    hint: `add headings, or a first line of sep=${taken} or sep=${other}`.replace("\t", "\\t"),
  };
  return { ...best.reading, doubts: [doubt, ...best.reading.doubts] };
}

/** Each list is in order of weight. Proofs settle which separator is meant, and signs only suggest it. */
function meritsOf(
  { separator, rows: all }: Reading,
  name: string,
  isHeaded: boolean,
): { proofs: number[]; signs: number[] } {
  const rows = all.filter(isEvidence);
  const count = (holds: (row: Row) => boolean): number => rows.filter(holds).length;
  const filled = count(({ cells }) => cells.filter(Boolean).length > 1);
  const isTabbed = separator === "\t" && filled > 0;
  const hasOnlyDecimalCommas = rows.every(({ cells }) =>
    cells.every((cell) => !cell.includes(",") || /^[^\p{L},;]*\d,\d[^,;]*$/u.test(cell)),
  );
  const proofs = [
    separator === "\t" && /\.tsv$/i.test(name) && rows.some(isDivided),
    isHeaded,
    -count((row) => !isDivided(row)),
    separator !== "|" && count(isWellQuoted),
    isTabbed && !/\.csv$/i.test(name),
    separator === ";" &&
      hasOnlyDecimalCommas &&
      rows.some(({ cells }) => cells.join("").includes(",")),
  ];
  const signs = [
    isTabbed,
    isRectangle(rows),
    filled,
    -count(({ written }) => /^ /.test(written[1] ?? "")),
  ];
  return { proofs: proofs.map(Number), signs: signs.map(Number) };
}

function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((merit, at) => merit - b[at]).find(Boolean) ?? 0;
}

/** Quotes over several lines prove nothing, since two typed ones may pair up by chance. */
function isWellQuoted(row: Row): boolean {
  return hasQuotedCell(row) && !hasBareQuote(row) && !row.cells.join("").includes("\n");
}

function isDivided({ cells }: Row): boolean {
  return cells.slice(0, -1).some(Boolean);
}

export function trimmed(row: Row): Row {
  const trim = (cell: string, column: number): string =>
    isQuoted(row, column) ? cell : cell.trim();
  return { ...row, cells: row.cells.map(trim), written: row.written.map(trim) };
}

export function rowsOf(source: Source, trims: boolean): readonly Row[] {
  const { rows } = bestReading(source, () => false);
  return trims ? rows.map(trimmed) : rows;
}
