/** Tells which format a file is in, or should be written in. */
import { encodingOf } from "../text/encodings.js";
import { FOMA_MAGIC } from "./foma/reader.js";
import { HFST_MAGIC } from "./hfst/container.js";
import { OPENFST_MAGIC } from "./hfst/openfst.js";
import { startsOptimized } from "./hfst/optimized-layout.js";
import type { Format } from "./options.js";
import { RULEC_MAGIC } from "./rulec/layout.js";
import { startsWith } from "./shared/byte-reader.js";
import { GZIP_MAGIC, isGzipped, peekGzip } from "./shared/gzip.js";

const EXTENSIONS: readonly (readonly [Format, readonly string[]])[] = [
  ["att", ["att", "txt"]],
  ["prolog", ["pl", "prolog"]],
  ["foma", ["fsm", "bin", "fomabin", "fst", "foma"]],
  ["hfst", ["hfst"]],
  ["hfstol", ["hfstol"]],
  ["dot", ["dot", "gv"]],
  ["rulec", ["rulec"]],
];
/** Scripts, word lists and programs have these too, so they prove nothing about what is read. */
const SHARED_EXTENSIONS = ["txt", "pl", "foma"];
const KLEENE_XML = /^\s*(?:<[?!][^>]*>\s*)*<kleeneFst/;
const SAMPLE_BYTES = 4096;

function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

/** The format in which to write a file of this name. */
export function formatOfPath(path: string): Format | undefined {
  const extension = extensionOf(path);
  return EXTENSIONS.find(([, extensions]) => extensions.includes(extension))?.[0];
}

/** The format of a machine file, by content and then by name. Source text has none. */
export function detectFormat(bytes: Uint8Array, fileName: string): Format | undefined {
  // foma gzips its files, so one that shows no other format is a damaged one of foma's.
  if (isGzipped(bytes)) {
    const content = peekGzip(bytes);
    return (
      (isGzipped(content) ? undefined : detectFormat(content, fileName.replace(/\.gz$/i, ""))) ??
      "foma"
    );
  }
  const binary = binaryFormat(bytes);
  if (binary) return binary;
  const extension = extensionOf(fileName);
  const sample = sampleOf(bytes);
  const text = textFormat(sample, extension);
  if (text) return text;
  if (!SHARED_EXTENSIONS.includes(extension)) return formatOfPath(fileName);
  // No script holds these control characters, so this is what is left of a saved stack.
  const isDamaged = sample.includes("\0") || sample.startsWith(GZIP_MAGIC[0]);
  return extension === "foma" && isDamaged ? "foma" : undefined;
}

export function binaryFormat(bytes: Uint8Array): Format | undefined {
  if (startsWith(bytes, RULEC_MAGIC.trimEnd())) return "rulec";
  if (startsWith(bytes, FOMA_MAGIC)) return "foma";
  if (startsWith(bytes, OPENFST_MAGIC)) return "hfst";
  if (!startsWith(bytes, HFST_MAGIC)) return startsOptimized(bytes, 0) ? "hfstol" : undefined;
  return String.fromCharCode(...bytes.subarray(0, 256)).includes("\0type\0HFST_OL")
    ? "hfstol"
    : "hfst";
}

function sampleOf(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes, undefined);
  // Nothing decodes UTF-32, and whoever reads the text will say so.
  if (encoding.startsWith("utf-32")) return "";
  return new TextDecoder(encoding).decode(bytes.subarray(0, SAMPLE_BYTES));
}

function textFormat(sample: string, extension: string): Format | undefined {
  const lines = sample.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  if (isAtt(lines)) return "att";
  if (isProlog(lines, extension)) return "prolog";
  return /^digraph .*\{$/.test(lines[0] ?? "") ? "dot" : undefined;
}

/** It takes an arc with tabs to tell, since `0 1 a b` is also an expression and `1` a word. */
function isAtt(lines: readonly string[]): boolean {
  const firstArc = lines.find((line) => !/^(--|\d+(\t([-+\d.,e]+|Infinity))?\t?)$/.test(line));
  return firstArc !== undefined && /^\d+\t\d+\t[^\t]+\t[^\t]+(\t[-+\d.,e]*)?\t?$/.test(firstArc);
}

function isProlog(lines: readonly string[], extension: string): boolean {
  const [first = "", second = ""] = lines
    .map((line) => line.trim())
    .filter((line) => !/^[%#]/.test(line));
  if (extension === "pl" && second === "" && first.startsWith("network(")) return true;
  // The second clause may be cut anywhere.
  const opensClause = ["arc(", "symbol(", "final(", "network(", "--"].some(
    (start) => second.startsWith(start) || start.startsWith(second),
  );
  return /^network\(.*\)\.$/.test(first) && opensClause;
}

/** foma's files are compressed. */
export function isBinary(bytes: Uint8Array): boolean {
  return isGzipped(bytes) || binaryFormat(bytes) !== undefined;
}

/** Unlike `detectFormat`, it takes no text for a binary machine on the word of its name. */
export function isSavedMachine(bytes: Uint8Array, fileName: string): boolean {
  if (isBinary(bytes) || KLEENE_XML.test(sampleOf(bytes))) return true;
  const format = detectFormat(bytes, fileName);
  return format === "att" || format === "prolog";
}
