/** The files that may hold a table: those of cases, and those that a grammar reads. */
import { existsSync } from "node:fs";
import type { Source } from "../src/base/errors.js";
import { containerOf, decodeText } from "../src/text/encodings.js";
import { readWorkbook } from "../src/tools/workbooks/read.js";
import { readFile } from "./io.js";
import { workbookLibraries } from "./workbooks/load.js";

/** A grammar may ask for an archive under another name for another reason. */
const TABLE_NAME = /\.(?:xls[xmb]?|ods|numbers|csv|tsv)$/i;

export function readCaseFile(name: string, encoding: string | undefined): Source {
  const bytes = readFile(name);
  return { name, text: sheetIn(bytes, name) ?? decodeText(bytes, name, encoding) };
}

/** What a grammar gets when it asks for a file. */
export function readForGrammar(path: string): Uint8Array | string | undefined {
  if (!existsSync(path)) return undefined;
  const bytes = readFile(path);
  return (TABLE_NAME.test(path) ? sheetIn(bytes, path) : undefined) ?? bytes;
}

/** Nothing, unless the file is a workbook by its name or by its first bytes. */
function sheetIn(bytes: Uint8Array, name: string): string | undefined {
  return /\.xlsx$/i.test(name) || containerOf(bytes)
    ? readWorkbook(bytes, name, workbookLibraries())
    : undefined;
}
