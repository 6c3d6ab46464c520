/** The files that may hold a table: those of cases, and those that a grammar reads. */
import { existsSync } from "node:fs";
import type { Source } from "../src/base/errors.js";
import { decodeText, withLineFeeds } from "../src/text/encodings.js";
import { readFile } from "./io.js";

export function readCaseFile(name: string, encoding: string | undefined): Source {
  return { name, text: withLineFeeds(decodeText(readFile(name), name, encoding)) };
}

/** What a grammar gets when it asks for a file. */
export function readForGrammar(path: string): Uint8Array | string | undefined {
  return existsSync(path) ? readFile(path) : undefined;
}
