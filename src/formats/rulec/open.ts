/**
 * Opens a `.rulec` file. The machines' arrays are views of its bytes, so nothing is parsed or
 * copied. One pass checks the checksum and another the bounds, after which no arc can lead outside
 * the machine.
 */
import { RulecError } from "../../base/errors.js";
import { Alphabet } from "../../fst/core/alphabet.js";
import type { Graph } from "../../fst/core/graph.js";
import type { Label } from "../../fst/core/labels.js";
import type { Stored } from "../options.js";
import { ByteReader } from "../shared/byte-reader.js";
import { crc32 } from "../shared/crc32.js";
import {
  ALIGNMENT,
  CHECKED_FROM,
  DIFFERS,
  padded,
  requireLittleEndian,
  RULEC_MAGIC,
  RULEC_VERSION,
  type Tag,
  TAGS,
} from "./layout.js";

/** It trusts the symbols, labels and settings of a file whose checksum is right. */
export function openRulec(bytes: Uint8Array, fileName: string): Stored[] {
  requireLittleEndian();
  const aligned = bytes.byteOffset % ALIGNMENT === 0 ? bytes : new Uint8Array(bytes);
  const input = new ByteReader(aligned, fileName);
  checkHeader(input);
  return chunksByMachine(input).map((chunks) => {
    const chunk = (tag: Tag): ByteReader =>
      new ByteReader(chunks.get(tag) ?? refuse(input), fileName);
    const labels = readLabels(chunk("LABS"));
    const finalWeight = arrayOver(chunk("FINW"), Float64Array);
    const graph = {
      stateCount: finalWeight.length,
      firstArc: arrayOver(chunk("FRST"), Int32Array),
      label: arrayOver(chunk("ALAB"), Int32Array),
      target: arrayOver(chunk("ATGT"), Int32Array),
      finalWeight,
    };
    if (!isInBounds(graph, labels.length)) refuse(input);
    const alphabet = new Alphabet(readJson(chunk("SYMS")) as string[][]);
    return { ...(readJson(chunk("MACH")) as object), fst: { alphabet, labels, graph } };
  });
}

/** Only a faulty writer gets past the checksum, so no finer reason would help the reader. */
function refuse(input: ByteReader): never {
  throw input.corrupt("its chunks make no machine");
}

function readLabels(chunk: ByteReader): Label[] {
  const labels: Label[] = [];
  do {
    const [upper, lower, bits] = [chunk.uint32(), chunk.uint32(), chunk.int64()];
    if (bits !== 0 && bits !== DIFFERS) refuse(chunk);
    labels.push({ upper, lower, differs: bits === DIFFERS, weight: chunk.float64() });
  } while (chunk.remaining > 0);
  return labels;
}

function checkHeader(input: ByteReader): void {
  if (!input.take(RULEC_MAGIC)) throw input.corrupt("rulec's header is missing");
  const version = input.uint32();
  if (version > RULEC_VERSION)
    throw tooNew(
      input,
      `is in version ${version} of the format, and this rulec reads up to version ${RULEC_VERSION}`,
    );
  if (version === 0) refuse(input);
  const checksum = input.uint32();
  if (input.int64() !== input.bytes.length)
    throw input.corrupt("its length is not what its header says");
  if (checksum !== crc32(input.bytes.subarray(CHECKED_FROM)))
    throw input.corrupt("its checksum is wrong");
}

export function tooNew(input: { readonly fileName: string }, fault: string): RulecError {
  return new RulecError("file", `${input.fileName} ${fault}`, {
    hint: "upgrade rulec, or compile the grammar again",
  });
}

function chunksByMachine(input: ByteReader): Map<string, Uint8Array>[] {
  const machines: Map<string, Uint8Array>[] = [];
  while (input.remaining > 0) {
    const tag = String.fromCharCode(...input.slice(4));
    input.skip(4);
    const body = input.slice(input.int64());
    input.skip(padded(body.length) - body.length);
    // A chunk that older readers can do without has a tag that starts in lower case.
    if (/^[a-z]/.test(tag)) continue;
    if (!TAGS.some((known) => known === tag))
      throw tooNew(input, `has a chunk, ${JSON.stringify(tag)}, that this rulec does not know`);
    if (tag === "MACH") machines.push(new Map());
    machines.at(-1)?.set(tag, body);
  }
  if (machines.length === 0) refuse(input);
  return machines;
}

function readJson(chunk: ByteReader): unknown {
  const text = chunk.text(chunk.remaining);
  try {
    return JSON.parse(text);
  } catch {
    refuse(chunk);
  }
}

interface ArrayType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

function arrayOver<T>(chunk: ByteReader, Type: ArrayType<T>): T {
  const { buffer, byteOffset, length } = chunk.bytes;
  if (length % Type.BYTES_PER_ELEMENT !== 0) refuse(chunk);
  return new Type(buffer, byteOffset, length / Type.BYTES_PER_ELEMENT);
}

function isInBounds(graph: Graph, labelCount: number): boolean {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  if (stateCount === 0 || firstArc.length !== stateCount + 1 || firstArc[0] !== 0) return false;
  if (firstArc[stateCount] !== label.length || target.length !== label.length) return false;
  for (let state = 0, arc = 0; state < stateCount; state++) {
    const end = firstArc[state + 1];
    if (end < arc || end > label.length || !(finalWeight[state] > -Infinity)) return false;
    let previous = 0;
    for (; arc < end; previous = label[arc++])
      if (label[arc] <= previous || target[arc] >>> 0 >= stateCount) return false;
    if (previous >= labelCount) return false;
  }
  return true;
}
