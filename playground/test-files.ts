/** Which files hold tests, and which words a list or a table gives. */
import { RulecError } from "../src/base/errors.js";
import { rowsOf } from "../src/text/rows.js";
import { tableOf } from "../src/text/tables.js";
import { parseCases } from "../src/tools/cases/cases.js";
import { looksLikePairStrings } from "../src/tools/cases/pair-tests.js";
import {
  baseNameOf,
  filesReadBy,
  isData,
  kindOf,
  type ProjectFile,
  unreadFiles,
  type Use,
} from "./files.js";

const TEST_IN_COMMENT = /^[ \t]*!(?:@|![€$])/m;

const guesses = new WeakMap<ProjectFile, Use>();
const knownWords = new WeakMap<ProjectFile, string[]>();

/** How a file of the kind `words` is read: as the user chose, or else as it looks. */
export function useOf(file: ProjectFile): Use {
  const use = file.use ?? guesses.get(file) ?? guessedUse(file);
  guesses.set(file, use);
  return use;
}

function guessedUse({ name, content }: ProjectFile): Use {
  const source = { name, text: String(content) };
  if (/\.txt$/i.test(name) && looksLikePairStrings(source) && hasSpacedLetters(source.text))
    return /negative/i.test(baseNameOf(name)) ? "negative" : "pairs";
  const { rows } = tableOf(source, () => false);
  return 2 * rows.filter(({ cells }) => cells.length > 1).length > rows.length ? "down" : "words";
}

/** A list of words may have colons too, but it is not spelled out. */
function hasSpacedLetters(text: string): boolean {
  const lines = text.split("\n").filter((line) => /^\s*[^\s!]/.test(line));
  const isSpaced = (line: string): boolean => /(^|[\s:])\S\p{M}* |\S \S\p{M}*(:|\s*$)/u.test(line);
  return 2 * lines.filter(isSpaced).length > lines.length;
}

/** The files of tests that no file reads, and the machine's files that have tests in their comments. */
export function testsAmong(files: readonly ProjectFile[]): ProjectFile[] {
  const unread = unreadFiles(files);
  const read = filesReadBy(unread, files);
  return files.filter((file) => {
    const kind = kindOf(file, "xfst");
    if (isData(file))
      return unread.includes(file) && (kind === "paradigms" || useOf(file) !== "words");
    const isUsed = read.has(file) || unread.includes(file);
    return (
      isUsed && (kind === "lexc" || kind === "twolc") && TEST_IN_COMMENT.test(String(file.content))
    );
  });
}

/** The lines of a list, or the inputs of a table as `rulec test` reads it. */
export function wordsIn(file: ProjectFile): string[] {
  const words = knownWords.get(file) ?? (kindOf(file, "xfst") === "words" ? readWords(file) : []);
  knownWords.set(file, words);
  return words;
}

function readWords(file: ProjectFile): string[] {
  const [name, text, use] = [file.name, String(file.content), useOf(file)];
  if (use === "pairs" || use === "negative") return [];
  try {
    const direction = use === "up" ? "up" : "down";
    return parseCases(text, name, { direction }).map(({ input }) => input);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    // A list is no table of cases. The fault of one that should be is shown with the tests.
    return use === "words" ? rowsOf({ name, text }, true).map(({ cells }) => cells[0]) : [];
  }
}
