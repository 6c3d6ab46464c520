/** `--words`: the inputs of the table that `rulec test` reads. */
import { readWords, type Word } from "../src/tools/cases/cases.js";
import { type ColumnNames, hasNames } from "../src/tools/cases/column-names.js";
import { type Arguments, directionOf, UsageError } from "./arguments.js";
import type { Reporter } from "./reporter.js";
import { readCaseFile } from "./tables.js";

export function columnNamesOf({ inputColumn, outputColumn }: Arguments): ColumnNames {
  return { input: inputColumn, output: outputColumn };
}

export function wordsOfTable(args: Arguments, reporter: Reporter): Word[] | undefined {
  const { words, operands, encoding } = args;
  const names = columnNamesOf(args);
  if (words === undefined) {
    if (hasNames(names)) throw new UsageError("--input-column and --output-column go with --words");
    return undefined;
  }
  if (/\.(?:ya?ml|lexc|twolc?)$/i.test(words))
    throw new UsageError(`--words takes a table or a word list, which ${words} is not`);
  if (words === "-" && operands.some(({ text, isFile }) => isFile && text === "-"))
    throw new UsageError("the words and the grammar cannot both come from standard input");
  const { name, text } = readCaseFile(words, encoding);
  return reporter.summedUp((warn) => readWords(text, name, directionOf(args), warn, names));
}
