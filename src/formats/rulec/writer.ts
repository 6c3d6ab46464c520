import { arcCount } from "../../fst/core/graph.js";
import type { Label } from "../../fst/core/labels.js";
import { packRanges } from "../../fst/core/ranges.js";
import type { Stored } from "../options.js";
import { utf8 } from "../shared/byte-writer.js";
import { crc32 } from "../shared/crc32.js";
import {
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
} from "./layout.js";

export function writeRulec(machines: readonly Stored[], isPmatch = false): Uint8Array {
  requireLittleEndian();
  const chunks: [string, ArrayBufferView][] = machines.flatMap(chunksOf);
  if (isPmatch) chunks.unshift([PMATCH_TAG, new Uint8Array()]);
  const size = chunks.reduce(
    (sum, [, body]) => sum + CHUNK_HEADER_BYTES + padded(body.byteLength),
    HEADER_BYTES,
  );
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  bytes.set(Array.from(RULEC_MAGIC, (character) => character.charCodeAt(0)));
  const version = chunks.some(([tag]) => tag === "RNGS") ? RULEC_VERSION : 1;
  view.setUint32(RULEC_MAGIC.length, version, true);
  view.setBigUint64(CHECKED_FROM, BigInt(size), true);
  let at = HEADER_BYTES;
  for (const [tag, body] of chunks) {
    bytes.set(utf8(tag), at);
    view.setBigUint64(at + 8, BigInt(body.byteLength), true);
    at += CHUNK_HEADER_BYTES;
    bytes.set(new Uint8Array(body.buffer, body.byteOffset, body.byteLength), at);
    at += padded(body.byteLength);
  }
  view.setUint32(CHECKSUM_AT, crc32(bytes.subarray(CHECKED_FROM)), true);
  return bytes;
}

function chunksOf({
  fst: { alphabet, labels, graph },
  name,
  policy,
}: Stored): [Tag, ArrayBufferView][] {
  const ranges: [Tag, Uint8Array] = ["RNGS", utf8(JSON.stringify(packRanges(alphabet.ranges)))];
  return [
    ["MACH", utf8(JSON.stringify({ name, policy }))],
    ["SYMS", utf8(JSON.stringify(alphabet.named))],
    ...(alphabet.hasRanges ? [ranges] : []),
    ["LABS", packLabels(labels)],
    ["FRST", graph.firstArc.subarray(0, graph.stateCount + 1)],
    ["ALAB", graph.label.subarray(0, arcCount(graph))],
    ["ATGT", graph.target.subarray(0, arcCount(graph))],
    ["FINW", graph.finalWeight.subarray(0, graph.stateCount)],
  ];
}

function packLabels(labels: readonly Label[]): DataView {
  const view = new DataView(new ArrayBuffer(labels.length * LABEL_BYTES));
  labels.forEach(({ upper, lower, differs, weight }, id) => {
    const at = id * LABEL_BYTES;
    view.setUint32(at, upper, true);
    view.setUint32(at + 4, lower, true);
    view.setUint32(at + 8, differs ? DIFFERS : 0, true);
    view.setFloat64(at + 16, weight, true);
  });
  return view;
}
