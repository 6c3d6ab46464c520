/**
 * Opens a `.rulec` file. The machines' arrays are views of its bytes, so nothing is parsed or
 * copied. One pass checks the checksum and another the bounds, after which no arc can lead outside
 * the machine.
 */
import { RulecError } from "../../base/errors.js";
import { Alphabet, BOUNDARY, EPSILON, FIRST_NAMED_CLASS } from "../../fst/core/alphabet.js";
import type { Graph } from "../../fst/core/graph.js";
import { compareLabels, isSilent, type Label, SILENT } from "../../fst/core/labels.js";
import type { TextPolicy } from "../../text/policy.js";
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

const POLICY_VALUES: Record<keyof TextPolicy, readonly unknown[]> = {
  dialect: ["foma", "hfst"],
  normalize: ["auto", "nfc", "nfd", "none"],
  obeyFlags: [true, false],
  showFlags: [true, false],
  flagDialect: ["foma", "hfst"],
};

export function readRulec(bytes: Uint8Array, fileName: string): Stored[] {
  requireLittleEndian();
  const aligned = bytes.byteOffset % ALIGNMENT === 0 ? bytes : new Uint8Array(bytes);
  const input = new ByteReader(aligned, fileName);
  checkHeader(input);
  return chunksByMachine(input).map((chunks) => {
    const chunk = (tag: Tag): ByteReader => {
      const body = chunks.get(tag);
      if (!body) throw input.corrupt(`a machine has no ${tag} chunk`);
      return new ByteReader(body, fileName);
    };
    const alphabet = readAlphabet(chunk("SYMS"));
    const labels = readLabels(chunk("LABS"), alphabet);
    const finalWeight = arrayOver(chunk("FINW"), Float64Array);
    const graph = {
      stateCount: finalWeight.length,
      firstArc: arrayOver(chunk("FRST"), Int32Array),
      label: arrayOver(chunk("ALAB"), Int32Array),
      target: arrayOver(chunk("ATGT"), Int32Array),
      finalWeight,
    };
    if (!isInBounds(graph, labels.length))
      throw input.corrupt("its arcs are out of order or out of range");
    return { fst: { alphabet, labels, graph }, ...readSettings(chunk("MACH")) };
  });
}

function checkHeader(input: ByteReader): void {
  if (!input.take(RULEC_MAGIC)) throw input.corrupt("rulec's header is missing");
  const version = input.uint32();
  if (version > RULEC_VERSION)
    throw tooNew(
      input,
      `is in version ${version} of the format, and this rulec reads up to version ${RULEC_VERSION}`,
    );
  if (version === 0) throw input.corrupt("its version is 0");
  const checksum = input.uint32();
  if (input.int64() !== input.bytes.length)
    throw input.corrupt("its length is not what its header says");
  if (checksum !== crc32(input.bytes.subarray(CHECKED_FROM)))
    throw input.corrupt("its checksum is wrong");
}

function tooNew(input: ByteReader, fault: string): RulecError {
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
  if (machines.length === 0) throw input.corrupt("it holds no machine");
  return machines;
}

function readJson(chunk: ByteReader): unknown {
  const text = chunk.text(chunk.remaining);
  try {
    return JSON.parse(text);
  } catch {
    throw chunk.corrupt("a chunk is not JSON");
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function readSettings(chunk: ByteReader): Omit<Stored, "fst"> {
  const settings = readJson(chunk);
  if (!isRecord(settings)) throw chunk.corrupt("a machine has no settings");
  const { name, policy } = settings;
  const named = typeof name === "string" ? { name } : {};
  if (!isRecord(policy)) return named;
  const known = Object.entries(POLICY_VALUES).filter(([key]) => policy[key] !== undefined);
  for (const [key, values] of known) {
    if (!values.includes(policy[key]))
      throw tooNew(chunk, `has a value for ${key} that this rulec does not know`);
  }
  return { ...named, policy: Object.fromEntries(known.map(([key]) => [key, policy[key]])) };
}

function readAlphabet(chunk: ByteReader): Alphabet {
  const members = readJson(chunk);
  const isClass = (symbols: unknown, id: number): symbols is string[] =>
    Array.isArray(symbols) &&
    symbols.every((symbol) => typeof symbol === "string" && symbol !== "") &&
    (id === EPSILON || id === BOUNDARY
      ? symbols.length === 0
      : id < FIRST_NAMED_CLASS || symbols.length > 0);
  if (Array.isArray(members) && members.length >= FIRST_NAMED_CLASS && members.every(isClass)) {
    const symbols = members.flat();
    if (new Set(symbols).size === symbols.length) return new Alphabet(members);
  }
  throw chunk.corrupt("its symbols do not fall into classes");
}

function readLabels(chunk: ByteReader, alphabet: Alphabet): Label[] {
  const labels: Label[] = [];
  do {
    const [upper, lower, bits] = [chunk.uint32(), chunk.uint32(), chunk.int64()];
    const label = { upper, lower, differs: bits === DIFFERS, weight: chunk.float64() };
    const previous = labels.at(-1);
    const isValid =
      Math.max(upper, lower) < alphabet.classCount &&
      Number.isFinite(label.weight) &&
      (bits === 0 || (label.differs && upper === lower && alphabet.sizeOf(upper) > 1)) &&
      (previous
        ? !isSilent(label) && compareLabels(previous, label) < 0
        : compareLabels(SILENT, label) === 0);
    if (!isValid) throw chunk.corrupt("its labels are out of order or out of range");
    labels.push(label);
  } while (chunk.remaining > 0);
  return labels;
}

interface ArrayType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

function arrayOver<T>(chunk: ByteReader, Type: ArrayType<T>): T {
  const { buffer, byteOffset, length } = chunk.bytes;
  if (length % Type.BYTES_PER_ELEMENT !== 0) throw chunk.corrupt("an array ends inside a number");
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
