/** What a link to the playground holds. */
import type { Dialect, Direction } from "../src/index.js";
import type { Example } from "./examples.js";
import { type ProjectFile, UNNAMED, unreadFiles } from "./files.js";
import type { Syntax } from "./protocol.js";
import { wordsIn } from "./test-files.js";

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

export function openFileOf({ files, open }: State): ProjectFile {
  return files.find(({ name }) => name === open) ?? files[0];
}

/** Those that are typed, and then those of the lists and tables that no file reads. */
export function wordsOf({ words, files }: State): string[] {
  const listed = unreadFiles(files).flatMap(wordsIn);
  return [...new Set([...words.split(/\r\n?|\n/), ...listed].filter((word) => word.trim() !== ""))];
}

export function dialectNamed(name: string | null): Dialect | undefined {
  return name === "foma" || name === "hfst" ? name : undefined;
}

export function syntaxNamed(name: string | null): Syntax {
  return name === "kleene" || name === "twolc" ? name : "xfst";
}
