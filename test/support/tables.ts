/** Tables as spreadsheets save them and as people type them, with the pairs that they mean. */
import fc from "fast-check";

export type Pair = readonly [string, string];

export interface Written {
  readonly pairs: readonly Pair[];
  readonly name: string;
  readonly text: string;
}

const PIECES = ["a", "sh", "щ", "é", "1", "0,5", "1/2", "#", "=", "+", "'", "“", "!", "-"];
const MARKS = [",", ";", "|", '"', '"', " "];

export const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

export function pairsOf(marks: readonly string[]): fc.Arbitrary<Pair[]> {
  const unit = fc.constantFrom(...PIECES, ...marks);
  return fc.uniqueArray(
    fc.tuple(fc.string({ unit, minLength: 1, maxLength: 3 }), fc.string({ unit, maxLength: 3 })),
    { minLength: 1, maxLength: 5, selector: ([text]) => text },
  );
}

const layouts = fc.record({
  separator: fc.constantFrom(",", ";", "\t"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  mark: fc.constantFrom("", "\ufeff"),
  isHeaded: fc.boolean(),
  hasTitle: fc.boolean(),
  hasGap: fc.boolean(),
  endsLine: fc.boolean(),
});

function fileOf(lines: string[], layout: { separator; lineEnd; mark; endsLine }) {
  const { separator, lineEnd, mark, endsLine } = layout;
  const text = mark + lines.join(lineEnd) + (endsLine ? lineEnd : "");
  return { name: separator === "\t" ? "t.tsv" : "t.csv", text };
}

/** RFC 4180: a rectangle, in which every cell is quoted, or those that need it. */
export const savedTables: fc.Arbitrary<Written> = fc
  .tuple(pairsOf([...MARKS, "\n", "\t"]), layouts, fc.boolean(), fc.boolean())
  .map(([pairs, layout, quotesAll, hasEmptyColumn]) => {
    const { separator, isHeaded, hasTitle, hasGap } = layout;
    const written = (cell: string) =>
      cell !== "" && (quotesAll || cell.includes(separator) || /["\n]/.test(cell))
        ? quoted(cell)
        : cell;
    const rows = [
      ...(isHeaded && hasTitle ? [["Letters, old and new", ""]] : []),
      ...(isHeaded ? [["Input", "Output"]] : []),
      pairs[0],
      ...(hasGap ? [["", ""]] : []),
      ...pairs.slice(1),
    ];
    const lines = rows.map((row) =>
      [...row, ...(hasEmptyColumn ? [""] : [])].map(written).join(separator),
    );
    return { pairs, ...fileOf(lines, layout) };
  });

/** People quote a cell only where the manual tells them to, and write comments and spaces. */
export const typedTables: fc.Arbitrary<Written> = fc
  .tuple(pairsOf(MARKS), layouts, fc.boolean())
  .map(([pairs, layout, likesSpaces]) => {
    const { separator, isHeaded, hasTitle, hasGap } = layout;
    // Alone, `a, ` and `a, a` mean their space, as the manual says.
    const isSpaced =
      likesSpaces &&
      (isHeaded || pairs.some(([text, other]) => other && other.trim() !== text.trim()));
    const written = (cell: string) =>
      cell.includes(separator) || /^#* | $|^".*"$/.test(cell) ? quoted(cell) : cell;
    const line = (row: Pair) =>
      row.map(written).join(isSpaced && separator !== "\t" ? `${separator} ` : separator);
    const lines = [
      ...(hasTitle ? ['# Old letters, as in "ISO 9"; see the notes'] : []),
      ...(isHeaded ? [line(["input", "output"])] : []),
      line(pairs[0]),
      ...(hasGap ? ["", "# vowels, long and short"] : []),
      ...pairs.slice(1).map(line),
    ];
    return { pairs, ...fileOf(lines, layout) };
  });
