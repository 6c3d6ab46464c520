/**
 * Opens a `.rulec` file. The machines' arrays are views of its bytes, so nothing is parsed or
 * copied. One pass checks the checksum and another the bounds, after which no arc can lead outside
 * the machine.
 */
import { RulecError } from "../../base/errors.js";
import { Alphabet } from "../../fst/core/alphabet.js";
import type { Graph } from "../../fst/core/graph.js";
import type { Label } from "../../fst/core/labels.js";
import { unpackRanges } from "../../fst/core/ranges.js";
import type { Stored } from "../options.js";
import { corrupt, startsWith } from "../shared/byte-reader.js";
import { crc32 } from "../shared/crc32.js";
import {
  ALIGNMENT,
  CHECKED_FROM,
  CHECKSUM_AT,
  CHUNK_HEADER_BYTES,
  DIFFERS,
  HEADER_BYTES,
  LABEL_BYTES,
  padded,
  PMATCH_TAG,
  requireLittleEndian,
  RULEC_MAGIC,
  RULEC_VERSION,
  type Tag,
  TAGS,
} from "./layout.js";

/** The chunks of one machine, by tag. */
export type Chunks = ReadonlyMap<string, Uint8Array>;

/** With the default `read`, it trusts the symbols, labels and settings of a file whose checksum is right. */
export function openRulec(
  given: Uint8Array,
  fileName: string,
  read = machineOf,
  isPmatch = false,
): Stored[] {
  requireLittleEndian();
  const bytes = given.byteOffset % ALIGNMENT === 0 ? given : new Uint8Array(given);
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
  const wordAt = (at: number): number => words[at / 4];
  const lengthAt = (at: number): number => wordAt(at) + wordAt(at + 4) * 2 ** 32;
  if (!startsWith(bytes, RULEC_MAGIC)) throw corrupt(fileName, "rulec's header is missing");
  const version = wordAt(RULEC_MAGIC.length);
  if (version > RULEC_VERSION) throw tooNew(fileName, `is in version ${version} of the format`);
  if (
    version === 0 ||
    lengthAt(CHECKED_FROM) !== bytes.length ||
    wordAt(CHECKSUM_AT) !== crc32(bytes.subarray(CHECKED_FROM))
  )
    throw corrupt(fileName, "its length or its checksum is wrong");

  const machines: Map<string, Uint8Array>[] = [];
  // Only a faulty writer gets past the checksum, so no finer reason would help the reader.
  const malformed = corrupt(fileName, "its chunks make no machine");
  for (let at = HEADER_BYTES; at < bytes.length;) {
    const tag = String.fromCharCode(...bytes.subarray(at, at + 4));
    const [start, length] = [at + CHUNK_HEADER_BYTES, lengthAt(at + 8)];
    at = start + padded(length);
    if (!(at <= bytes.length)) throw malformed;
    // A chunk that older readers can do without has a tag that starts in lower case.
    if (/^[a-z]/.test(tag) || (isPmatch && tag === PMATCH_TAG)) continue;
    if (tag === PMATCH_TAG) throw noTransducer(fileName);
    if (!TAGS.includes(tag as Tag)) throw tooNew(fileName, `has a chunk, ${JSON.stringify(tag)}`);
    if (tag === "MACH") machines.push(new Map());
    machines.at(-1)?.set(tag, bytes.subarray(start, start + length));
  }
  const stored = machines.map(read).filter((machine) => machine !== undefined);
  if (stored.length < Math.max(1, machines.length)) throw malformed;
  return stored;
}

export function noTransducer(fileName: string): RulecError {
  return new RulecError("file", `${fileName} is a pmatch script, and no transducer`, {
    hint: "use it with rulec tokenize, hfst-tokenize or hfst-pmatch, or with rulec/pmatch",
  });
}

export function tooNew(fileName: string, fault: string): RulecError {
  return new RulecError("file", `${fileName} ${fault}, which this rulec does not know`, {
    hint: "upgrade rulec, or compile the grammar again",
  });
}

type ArrayType<T> = { readonly BYTES_PER_ELEMENT: number } & (new (
  buffer: ArrayBufferLike,
  byteOffset: number,
  length: number,
) => T);

/** Nothing if a chunk is missing or malformed. */
export function machineOf(chunks: Chunks): Stored | undefined {
  const over = <T>(tag: Tag, Type: ArrayType<T>): T => {
    const { buffer, byteOffset, length } = chunks.get(tag) as Uint8Array;
    return new Type(buffer, byteOffset, length / Type.BYTES_PER_ELEMENT);
  };
  const json = (tag: Tag): unknown =>
    JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(chunks.get(tag)));
  try {
    const [numbers, weights] = [over("LABS", Uint32Array), over("LABS", Float64Array)];
    const labels: Label[] = [];
    for (let at = 0; at < numbers.length; at += LABEL_BYTES / 4)
      labels.push({
        upper: numbers[at],
        lower: numbers[at + 1],
        differs: numbers[at + 2] === DIFFERS,
        weight: weights[at / 2 + 2],
      });
    const finalWeight = over("FINW", Float64Array);
    const graph = {
      stateCount: finalWeight.length,
      firstArc: over("FRST", Int32Array),
      label: over("ALAB", Int32Array),
      target: over("ATGT", Int32Array),
      finalWeight,
    };
    const fst = {
      kind: "built" as const,
      alphabet: new Alphabet(
        json("SYMS") as string[][],
        chunks.has("RNGS") ? unpackRanges(json("RNGS") as number[]) : [],
      ),
      labels,
      graph,
    };
    return isInBounds(graph, labels.length) ? { ...(json("MACH") as object), fst } : undefined;
  } catch {
    return undefined;
  }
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
