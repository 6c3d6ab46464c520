/** The rows of a CSV or TSV file, as people type them and spreadsheets save them. */
import type { Source } from "../base/errors.js";

export interface Row {
  readonly cells: string[];
  readonly line: number;
  readonly start: number;
}

function delimiterOf({ name, text }: Source): string {
  const declared = /^"?sep=(.)/.exec(text)?.[1];
  const unquoted = text.replace(/^#.*/gm, "").replace(/"[^"]*"/g, "");
  const linesWith = (delimiter: string): number =>
    unquoted.split("\n").filter((line) => line.trimStart().includes(delimiter)).length;
  if (declared !== undefined) return declared;
  if (/\.tsv$/i.test(name) && linesWith("\t") > 0) return "\t";
  return ["\t", ",", ";", "|"].sort((a, b) => linesWith(b) - linesWith(a))[0];
}

/** Written here because errors need positions, and a typed `"` that opens no cell must stay text. */
export function rowsOf(source: Source, trims: boolean): Row[] {
  const { text } = source;
  const delimiter = delimiterOf(source);
  const edge = `\\${delimiter === "\t" ? "t" : `x${delimiter.charCodeAt(0).toString(16)}`}`;
  const cell = new RegExp(
    `(?:[ \\u00a0]*"((?:[^"]|"")*)"[ \\u00a0]*|([^${edge}\\n]*))(${edge}|\\n|$)`,
    "y",
  );
  const rows: Row[] = [];
  for (let line = 1; cell.lastIndex < text.length;) {
    const row: Row = { cells: [], line, start: cell.lastIndex };
    for (let end = delimiter; end === delimiter;) {
      const [whole, quoted, bare, after] = cell.exec(text) as unknown as [
        string,
        string | undefined,
        string,
        string,
      ];
      row.cells.push(quoted?.replaceAll('""', '"') ?? (trims ? bare.trim() : bare));
      line += whole.split("\n").length - 1;
      end = after;
    }
    rows.push(row);
  }
  return rows;
}
