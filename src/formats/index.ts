/** Reads and writes machines in every format. A file may hold a stack, first pushed first. */
import { RulecError } from "../fst/errors.js";
import { readAtt } from "./att-reader.js";
import { writeAtt } from "./att-writer.js";
import { binaryFormat, detectFormat, formatOfPath } from "./detect.js";
import { writeDot } from "./dot.js";
import { readFoma } from "./foma-reader.js";
import { writeFoma } from "./foma-writer.js";
import { readHfst, writeHfst, writeHfstol } from "./hfst.js";
import {
  type Format,
  FORMATS,
  type ReadOptions,
  type Stored,
  type WriteOptions,
} from "./options.js";
import { readProlog } from "./prolog-reader.js";
import { writeProlog } from "./prolog-writer.js";
import { readRulec } from "./rulec-reader.js";
import { writeRulec } from "./rulec-writer.js";

export { detectFormat, formatOfPath, FORMATS };
export type { Format, ReadOptions, Stored, WriteOptions };

interface Codec {
  readonly read?: (bytes: Uint8Array, fileName: string, options: ReadOptions) => Stored[];
  readonly write: (machines: readonly Stored[], options: WriteOptions) => Uint8Array;
  readonly holdsOne?: true;
}

const CODECS: Record<Format, Codec> = {
  att: { read: readAtt, write: writeAtt },
  prolog: { read: readProlog, write: writeProlog },
  foma: { read: readFoma, write: writeFoma },
  hfst: { read: readHfst, write: writeHfst },
  hfstol: { read: readHfst, write: writeHfstol, holdsOne: true },
  dot: { write: writeDot, holdsOne: true },
  rulec: { read: readRulec, write: writeRulec },
};

function codecOf(format: Format): Codec {
  if (FORMATS.includes(format)) return CODECS[format];
  throw new RulecError("invalid", `there is no format called ${format}`, {
    hint: `the formats are ${FORMATS.join(", ")}`,
  });
}

export function writeFsts(
  machines: readonly Stored[],
  format: Format,
  options: WriteOptions,
): Uint8Array {
  const { write, holdsOne } = codecOf(format);
  if (machines.length === 0) throw new RulecError("invalid", "there is no machine to write");
  if (holdsOne && machines.length > 1) {
    throw new RulecError(
      "invalid",
      `the ${format} format holds one machine, not ${machines.length}`,
      {
        hint: "write each to its own file, or use the rulec, foma or hfst format",
      },
    );
  }
  return write(machines, options);
}

/** At least one machine. Every error names the file, in its span or else in its message. */
export function readFsts(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions & { readonly format?: Format | undefined },
): Stored[] {
  const format = options.format ?? detectFormat(bytes, fileName);
  if (format === undefined) {
    throw new RulecError("file", `${fileName} is not a machine in any format that rulec knows`, {
      hint: "rulec reads AT&T and Prolog text, and the binary files of foma, HFST and rulec",
    });
  }
  const { read } = codecOf(format);
  if (!read) throw new RulecError("file", `${fileName} is a drawing, which cannot be read back`);
  const actual = binaryFormat(bytes);
  if (actual && CODECS[actual].read !== read)
    throw new RulecError("file", `${fileName} is in the ${actual} format, not ${format}`);
  try {
    return read(bytes, fileName, options);
  } catch (error) {
    // The engine's own limits on the size of a table or a string show as range errors.
    if (error instanceof RangeError)
      throw new RulecError("limit", `${fileName} is too large to read`);
    if (!(error instanceof RulecError) || error.span || error.message.startsWith(fileName))
      throw error;
    throw new RulecError(error.kind, `${fileName}: ${error.message}`, { hint: error.hint });
  }
}
