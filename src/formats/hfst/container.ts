/**
 * HFST's container: before each machine, a header that gives its name and the type of its body. A
 * body's reader stops exactly at its end, so machines can simply follow each other. Reading is
 * linear in the file.
 */
import { RulecError } from "../../base/errors.js";
import { flagsAmong, isFlag } from "../../fst/flags/flags.js";
import { withoutAnyWildcardFlags } from "../../fst/flags/operations.js";
import { graphsOf } from "../../fst/unbuilt/machine.js";
import { readFomaNet } from "../foma/reader.js";
import type { Loaded, Stored, WriteOptions } from "../options.js";
import { ByteReader, startsWith } from "../shared/byte-reader.js";
import { ByteWriter, utf8 } from "../shared/byte-writer.js";
import { type Net, netOf } from "../shared/net.js";
import { OPENFST_MAGIC, readOpenFst, writeOpenFst } from "./openfst.js";
import { startsOptimized } from "./optimized-layout.js";
import { readOptimized } from "./optimized-reader.js";
import { writeOptimized } from "./optimized-writer.js";

export const HFST_MAGIC = "HFST\0";
/** The header's length is held in 16 bits. */
const MAX_NAME_LENGTH = 10_000;

const BODY_READERS = new Map<string, (input: ByteReader) => Loaded["fst"]>([
  ["TROPICAL_OPENFST", readOpenFst],
  ["FOMA", (input) => readFomaNet(input).fst],
  ["HFST_OL", readOptimized],
  ["HFST_OLW", readOptimized],
]);

export function readHfst(bytes: Uint8Array, fileName: string): Loaded[] {
  const input = new ByteReader(bytes, fileName);
  const machines: Loaded[] = [];
  do machines.push(withHfstFlags(readContained(input)));
  while (input.remaining > 0);
  return machines;
}

/** Flags act as in HFST's lookup, unless one that HFST lacks shows that the machine came from elsewhere. */
function withHfstFlags(stored: Loaded): Loaded {
  const flags = flagsAmong(graphsOf(stored.fst)[0].alphabet.symbols(), undefined);
  const areHfsts = flags.length > 0 && flags.every((flag) => isFlag(flag, "hfst"));
  return areHfsts ? { ...stored, policy: { flagDialect: "hfst" } } : stored;
}

function readContained(input: ByteReader): Loaded {
  if (startsWith(input.bytes, OPENFST_MAGIC, input.at)) return { fst: readOpenFst(input) };
  if (startsOptimized(input.bytes, input.at)) return { fst: readOptimized(input) };
  if (!input.take(HFST_MAGIC)) throw input.corrupt("HFST's header is missing");
  const length = input.uint16();
  input.skip(1);
  // HFST may cut a long name in the middle of a character, so this decoding forgives.
  const fields = new TextDecoder().decode(input.slice(length)).split("\0");
  const header = new Map<string, string>();
  for (let at = 0; at + 1 < fields.length; at += 2) header.set(fields[at], fields[at + 1]);

  const type = header.get("type") ?? "";
  const readBody = BODY_READERS.get(type);
  if (!readBody) {
    throw new RulecError(
      "file",
      `${input.fileName}: cannot read an HFST machine of type ${JSON.stringify(type)}`,
      {
        hint: "convert it with hfst-fst2fst -t",
      },
    );
  }
  return { fst: readBody(input), name: header.get("name") || undefined };
}

export function writeHfst(machines: readonly Stored[], options: WriteOptions): Uint8Array {
  return writeContained(machines, "TROPICAL_OPENFST", writeOpenFst, options);
}

export function writeHfstol(machines: readonly Stored[], options: WriteOptions): Uint8Array {
  return writeContained(machines, "HFST_OLW", writeOptimized, options);
}

function writeContained(
  machines: readonly Stored[],
  type: string,
  writeBody: (out: ByteWriter, net: Net) => void,
  options: WriteOptions,
): Uint8Array {
  const out = new ByteWriter();
  for (const { fst, name = "", policy } of machines) {
    const title = name.replaceAll("\0", "_").slice(0, MAX_NAME_LENGTH);
    const header = utf8(["version", "3.3", "type", type, "name", title, ""].join("\0"));
    out.text(HFST_MAGIC);
    out.uint16(header.length);
    out.byte(0);
    out.bytes(header);
    // HFST's lookup would take a flag arc that only spells out a `?`. In foma's dialect, so does ours.
    const dialect = policy?.dialect ?? options.dialect;
    writeBody(
      out,
      netOf(dialect === "foma" ? fst : withoutAnyWildcardFlags(fst, dialect), options),
    );
  }
  return out.view();
}
