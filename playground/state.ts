/** What a link to the playground holds. */
import type { Dialect, Direction } from "../src/index.js";
import { rowsOf } from "../src/text/rows.js";
import type { Example } from "./examples.js";
import { kindOf, type ProjectFile, UNNAMED, unreadFiles } from "./files.js";
import type { Syntax } from "./protocol.js";

export interface State {
  readonly files: readonly ProjectFile[];
  /** The name of the file in the editor. */
  readonly open: string;
  readonly syntax: Syntax;
  readonly dialect: Dialect | undefined;
  /** One a line. */
  readonly words: string;
  /** The word to trace; the first, unless this one is in the list. */
  readonly word: string | undefined;
  readonly direction: Direction;
  /** The rule whose table is shown; if there is none such, the first that applies. */
  readonly rule: string | undefined;
  /** Running text, and the direction in which it is analysed. */
  readonly text: string;
  readonly textDirection: Direction;
}

export function filesOf({ grammar }: Example): readonly ProjectFile[] {
  return typeof grammar === "string" ? [{ name: UNNAMED, content: grammar }] : grammar;
}

export function stateOf(example: Example): State {
  const { words, syntax = "xfst" } = example;
  const files = filesOf(example);
  return {
    files,
    open: files[0].name,
    syntax,
    dialect: undefined,
    words: words.join("\n"),
    word: undefined,
    direction: "down",
    rule: undefined,
    text: "",
    textDirection: "up",
  };
}

/** Those that are typed, and then those of the word lists that no file reads. */
export function wordsOf({ words, files }: State): string[] {
  const lists = unreadFiles(files).filter((file) => kindOf(file, "xfst") === "words");
  const listed = lists.flatMap(({ name, content }) =>
    rowsOf({ name, text: String(content) }, true).map(({ cells }) => cells[0]),
  );
  return [...new Set([...words.split(/\r\n?|\n/), ...listed].filter((word) => word.trim() !== ""))];
}

export function dialectNamed(name: string | null): Dialect | undefined {
  return name === "foma" || name === "hfst" ? name : undefined;
}

export function syntaxNamed(name: string | null): Syntax {
  return name === "kleene" || name === "twolc" ? name : "xfst";
}
