/** What the headings of a table of cases say about its columns. */
import type { Direction } from "../../lookup/options.js";

const KINDS = {
  input: "inputs?|in|source|spelling|orthography",
  word: "words?|wordforms?",
  output: "expected|outputs?|out|target|results?|pronunciation|stem",
  upper: "upper|underlying|ur|uf|lexical|analysis|analyses|parses?|deep|phonemic|proto",
  lower: "lower|surface|sr|sf|phonetic|reflex",
};
type Kind = keyof typeof KINDS;
const FILLER = "(?:[ _-]?(?:forms?|words?|strings?|sides?|representations?|outputs?|results?))?";

export interface Columns {
  readonly inputs: readonly number[];
  readonly isOutput: (column: number) => boolean;
}

export const NO_HEADINGS: Columns = { inputs: [0], isOutput: (column) => column > 0 };

function kindOf(heading: string): Kind | undefined {
  return (Object.keys(KINDS) as Kind[]).find((kind) =>
    new RegExp(`^(?:${KINDS[kind]})${FILLER}[ _]?\\d*$`, "i").test(heading),
  );
}

export function isKnownHeading(cell: string): boolean {
  return kindOf(cell) !== undefined;
}

/** Nothing, if the cells are no headings. */
export function columnsUnder(cells: readonly string[], direction: Direction): Columns | undefined {
  const kinds = cells.map(kindOf);
  const [read, written]: Kind[] = direction === "down" ? ["upper", "lower"] : ["lower", "upper"];
  const has = (kind: Kind): boolean => kinds.includes(kind);
  // Beside a side, `word` is the other side, unless it comes first.
  const wordIsWritten = has(read) && kinds.indexOf(read) < kinds.indexOf("word");
  const ranking: Kind[] =
    has(read) && has(written) ? [read] : ["input", wordIsWritten ? read : "word", read, written];
  const inputKind = has("input") ? "input" : ranking.find(has);
  const isSide = inputKind === read && has(written);
  const all = kinds.flatMap((kind, column) => (kind && kind === inputKind ? column : []));
  const inputs = isSide ? all : all.slice(0, 1);
  const outputKinds: Kind[] = isSide
    ? [written, "output"]
    : ["output", "upper", "lower", ...(wordIsWritten ? (["word"] as const) : [])];
  // Between an input and its outputs, an underlying form is only there to be read.
  const isAside = (column: number): boolean =>
    !isSide &&
    kinds[column] === "upper" &&
    !/^(analys|parse)/i.test(cells[column]) &&
    (has("output") || has("lower"));
  const isNamedOutput = (column: number): boolean =>
    kinds[column] !== inputKind &&
    outputKinds.some((kind) => kind === kinds[column]) &&
    !isAside(column);
  if (inputs.length === 0 || !cells.some((_, column) => isNamedOutput(column))) return undefined;
  const isReversed = inputs[0] > cells.findIndex((_, column) => isNamedOutput(column));
  return {
    inputs,
    isOutput: (column) =>
      cells[column] ? isNamedOutput(column) : !isReversed && column > inputs[0],
  };
}

/** Plain words, of which one is a known heading or no two start alike. */
export function mayBeHeadings(cells: readonly string[]): boolean {
  const words = cells.filter(Boolean);
  if (!words.every((cell) => /^\p{L}[\p{L}\p{M}\d _()-]+$/u.test(cell))) return false;
  return (
    words.some(isKnownHeading) ||
    new Set(words.map((cell) => cell.slice(0, 2))).size === words.length
  );
}
