/** OpenFst's vector format over the tropical semiring, which is the body of an `.hfst` file. */
import { tick } from "../../base/budget/watch.js";
import { RulecError } from "../../base/errors.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { arcCount } from "../../fst/core/graph.js";
import type { Unfinished } from "../../fst/unbuilt/machine.js";
import type { ByteReader } from "../shared/byte-reader.js";
import { type ByteWriter, utf8 } from "../shared/byte-writer.js";
import { NetBuilder } from "../shared/net-builder.js";
import type { Net } from "../shared/net.js";
import { floatBits, weightWidener } from "./float-weights.js";

export const OPENFST_MAGIC = "\xd6\xfd\xb2\x7e";
const SYMBOL_TABLE_MAGIC = 0x7eb2fb74;
const VERSION = 2;
const HAS_INPUT_SYMBOLS = 1;
const HAS_OUTPUT_SYMBOLS = 2;
/** The two properties of every vector machine. OpenFst works out the others when it needs them. */
const BASIC_PROPERTIES = 3;
const NO_START = -1;
const STATE_BYTES = 12;
const ARC_BYTES = 16;

export function writeOpenFst(out: ByteWriter, { symbols, pairs, graph }: Net): void {
  const string = (text: string): void => {
    const bytes = utf8(text);
    out.uint32(bytes.length);
    out.bytes(bytes);
  };
  for (const character of OPENFST_MAGIC) out.byte(character.charCodeAt(0));
  string("vector");
  string("standard");
  out.uint32(VERSION);
  out.uint32(HAS_INPUT_SYMBOLS);
  const [start, uncountedArcs] = [0, 0];
  for (const field of [BASIC_PROPERTIES, start, graph.stateCount, uncountedArcs]) out.int64(field);

  out.uint32(SYMBOL_TABLE_MAGIC);
  string("");
  out.int64(symbols.length);
  out.int64(symbols.length);
  symbols.forEach((name, key) => {
    string(name);
    out.int64(key);
  });

  out.reserve(STATE_BYTES * graph.stateCount + ARC_BYTES * arcCount(graph));
  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    out.uint32(floatBits(graph.finalWeight[state]));
    out.int64(graph.firstArc[state + 1] - graph.firstArc[state]);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { input, output, weight } = pairs[graph.label[arc]];
      out.uint32(input);
      out.uint32(output);
      out.uint32(floatBits(weight));
      out.uint32(graph.target[arc]);
    }
  }
}

export function readOpenFst(input: ByteReader): Fst | Unfinished {
  const { flags, start, stateCount } = readHeader(input);
  // With no start, the builder starts from a state that the file does not have.
  const net = new NetBuilder(start);
  const uppers = readSymbols(input, net);
  const lowers = flags & HAS_OUTPUT_SYMBOLS ? readSymbols(input, net) : uppers;
  const widen = weightWidener(input);
  for (let number = 0; number < stateCount; number++) {
    tick();
    const state = net.state(number);
    const finalWeight = widen(input.float32());
    if (finalWeight !== Infinity) net.setFinal(state, finalWeight);
    const arcs = input.int64();
    if (arcs < 0) throw input.corrupt("a state has a negative number of arcs");
    for (let arc = 0; arc < arcs; arc++) {
      const upper = uppers.get(input.uint32());
      const lower = lowers.get(input.uint32());
      const weight = widen(input.float32());
      const target = input.uint32();
      if (upper === undefined || lower === undefined || target >= stateCount)
        throw input.corrupt("an arc has a symbol or a target that does not exist");
      net.addArc(state, net.label(upper, lower, weight), net.state(target));
    }
  }
  return net.build();
}

function readHeader(input: ByteReader): { flags: number; start: number; stateCount: number } {
  if (!input.take(OPENFST_MAGIC)) throw input.corrupt("its OpenFst header is missing");
  const layout = input.text(input.uint32());
  const semiring = input.text(input.uint32());
  const version = input.uint32();
  const flags = input.uint32();
  if (
    layout !== "vector" ||
    semiring !== "standard" ||
    version !== VERSION ||
    !(flags & HAS_INPUT_SYMBOLS)
  ) {
    throw new RulecError(
      "file",
      `${input.fileName} is not a tropical OpenFst vector machine with a symbol table`,
      {
        hint: "print it as AT&T text, and read that",
      },
    );
  }
  const [, start, stateCount] = [input.int64(), input.int64(), input.int64(), input.int64()];
  if (start < NO_START || start >= stateCount || stateCount * STATE_BYTES > input.remaining)
    throw input.corrupt("it has fewer states than its header says");
  return { flags, start, stateCount };
}

/** The class of each key. Key 0 is epsilon, whatever it is called. */
function readSymbols(input: ByteReader, net: NetBuilder): Map<number, number> {
  if (input.uint32() !== SYMBOL_TABLE_MAGIC) throw input.corrupt("its symbol table is missing");
  // The table's name and its next free key are of no use here.
  input.skip(input.uint32() + 8);
  const classes = new Map([[0, EPSILON]]);
  for (let count = input.int64(); count > 0; count--) {
    const name = input.text(input.uint32());
    const key = input.int64();
    if (key !== 0) classes.set(key, net.classOf(name));
  }
  return classes;
}
