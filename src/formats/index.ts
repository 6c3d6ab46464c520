/**
 * Reads and writes machines in every format, with a folder for each. A file may hold a stack,
 * first pushed first. A reader returns whole machines or throws a `RulecError` that names the
 * file, and a writer warns of whatever its format cannot hold. Both are linear in the file, but
 * for minimising what is read.
 */
import { isInterruption } from "../base/budget/interruption.js";
import { RulecError } from "../base/errors.js";
import { build, type Machine } from "../fst/unbuilt/machine.js";
import { readAtt } from "./att/reader.js";
import { writeAtt } from "./att/writer.js";
import { binaryFormat, detectFormat, formatOfPath } from "./detect.js";
import { writeDot } from "./dot/writer.js";
import { FOMA_MAGIC, readFoma } from "./foma/reader.js";
import { writeFoma } from "./foma/writer.js";
import { readHfst, writeHfst, writeHfstol } from "./hfst/container.js";
import {
  type Format,
  FORMATS,
  type Loaded,
  type ReadOptions,
  type Stored,
  type WriteOptions,
} from "./options.js";
import { readProlog } from "./prolog/reader.js";
import { writeProlog } from "./prolog/writer.js";
import { readRulec } from "./rulec/reader.js";
import { writeRulec } from "./rulec/writer.js";
import { gunzip, isGzipped, peekGzip } from "./shared/gzip.js";

export { detectFormat, formatOfPath, FORMATS };
export type { Format, Loaded, ReadOptions, Stored, WriteOptions };

interface Codec {
  readonly read?: (bytes: Uint8Array, fileName: string, options: ReadOptions) => Loaded[];
  readonly write: (machines: readonly Stored[], options: WriteOptions) => Uint8Array;
}

const CODECS: Record<Format, Codec> = {
  att: { read: readAtt, write: writeAtt },
  prolog: { read: readProlog, write: writeProlog },
  foma: { read: readFoma, write: writeFoma },
  hfst: { read: readHfst, write: writeHfst },
  hfstol: { read: readHfst, write: writeHfstol },
  dot: { write: writeDot },
  rulec: {
    read: (bytes, name) => readRulec(bytes, name),
    write: (machines) => writeRulec(machines),
  },
};

function codecOf(format: Format): Codec {
  if (FORMATS.includes(format)) return CODECS[format];
  throw new RulecError("invalid", `there is no format called ${format}`, {
    hint: `the formats are ${FORMATS.join(", ")}`,
  });
}

/** Builds those that are not built. */
export function writeFsts(
  machines: readonly Stored<Machine>[],
  format: Format,
  options: WriteOptions,
): Uint8Array {
  const { write } = codecOf(format);
  if (machines.length === 0) throw new RulecError("invalid", "there is no machine to write");
  return write(
    machines.map((stored) => ({ ...stored, fst: build(stored.fst) })),
    options,
  );
}

/** At least one machine. Every error names the file, in its span or else in its message. */
export function readFsts(
  stored: Uint8Array,
  fileName: string,
  options: ReadOptions & { readonly format?: Format | undefined },
): Loaded[] {
  const format = options.format ?? detectFormat(stored, fileName);
  if (format === undefined) {
    throw new RulecError("file", `${fileName} is not a machine in any format that rulec knows`, {
      hint: "rulec reads AT&T and Prolog text, and the binary files of foma, HFST and rulec",
    });
  }
  const { read } = codecOf(format);
  if (!read) throw new RulecError("file", `${fileName} is a drawing, which cannot be read back`);
  if (format === "foma" && isGzipped(stored)) refuseOtherContent(peekGzip(stored), fileName);
  const bytes = isGzipped(stored) ? gunzip(stored, fileName) : stored;
  const actual = binaryFormat(bytes);
  if (actual && CODECS[actual].read !== read)
    throw new RulecError("file", `${fileName} is in the ${actual} format, not ${format}`);
  try {
    return read(bytes, fileName, options);
  } catch (error) {
    if (isInterruption(error)) throw error;
    // The engine's own limits on the size of a table or a string show as range errors.
    if (error instanceof RangeError)
      throw new RulecError("limit", `${fileName} is too large to read`);
    if (!(error instanceof RulecError) || error.span || error.message.startsWith(fileName))
      throw error;
    throw new RulecError(error.kind, `${fileName}: ${error.message}`, { hint: error.hint });
  }
}

/** Spares unpacking what could never be read. */
function refuseOtherContent(start: Uint8Array, fileName: string): void {
  if (start.length >= FOMA_MAGIC.length && !binaryFormat(start))
    throw new RulecError(
      "file",
      `${fileName} is gzipped, but is not a foma machine, nor one in another format`,
    );
}
