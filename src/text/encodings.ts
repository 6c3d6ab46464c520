/** The one place where bytes become text. */
import { RulecError } from "../base/errors.js";

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const ZIP_MARK = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE_MARK = [0xd0, 0xcf, 0x11, 0xe0];

function hasMark(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

/** .xlsx and .ods are zip archives. A compound file holds .xls, or a workbook with a password. */
export function containerOf(bytes: Uint8Array): "zip" | "compound file" | undefined {
  if (hasMark(bytes, ZIP_MARK)) return "zip";
  return hasMark(bytes, COMPOUND_FILE_MARK) ? "compound file" : undefined;
}

/** The encoding that a text's first bytes show, else the declared one, else UTF-8. */
export function encodingOf(bytes: Uint8Array, declared: string | undefined): string {
  const marked = MARKS.find(([, mark]) => hasMark(bytes, mark));
  if (marked) return marked[0];
  if (declared !== undefined) return declared;
  // Unmarked UTF-16 shows in the zero halves of its spaces, line ends and Latin letters.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) * 24 < sample.length || Math.min(even, odd) * 4 >= Math.max(even, odd))
    return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

export function strictDecoder(encoding: string, name: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new RulecError("file", `${name}: cannot read the encoding ${encoding}`, {
      hint: "save the text as UTF-8 or UTF-16, or name an encoding such as windows-1252 or koi8-r",
    });
  }
}

export function wrongEncoding(
  name: string,
  line: number | undefined,
  encoding: string,
): RulecError {
  const place = line === undefined ? name : `${name}:${line}`;
  return new RulecError(
    "file",
    `${place}: the text is not in the ${encoding.toUpperCase()} encoding`,
    {
      hint: "save it as UTF-8, or name its encoding, as in --encoding windows-1252",
    },
  );
}

/** Text with `\n` for every line end, and without its byte-order mark. */
export function decodeText(bytes: Uint8Array, name: string, declared?: string): string {
  return withLineFeeds(decodeExactly(bytes, name, declared));
}

export function decodeExactly(bytes: Uint8Array, name: string, declared?: string): string {
  if (containerOf(bytes))
    throw new RulecError("file", `${name} is a workbook or an archive, and not text`, {
      hint: "save the sheet as CSV; only the command reads .xlsx, for @table and test",
    });
  const encoding = encodingOf(bytes, declared);
  const decoder = strictDecoder(encoding, name);
  try {
    if (decoder.encoding === "utf-8") return decoder.decode(bytes);
    // Outside a stream, some versions of Node read windows-1252 as if it were Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (!(error instanceof TypeError))
      throw new RulecError("limit", `${name} is too large to read as text`);
    const [before] = new TextDecoder(encoding).decode(bytes).split("\ufffd", 1);
    throw wrongEncoding(name, before.split("\n").length, encoding);
  }
}

/** Ends every line with a line feed, whichever system saved the text. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
