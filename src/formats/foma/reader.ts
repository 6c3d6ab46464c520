/**
 * What foma's `save stack` and `save defined` write: an alphabet, and then lines of numbers. No
 * number is trusted before it is checked against the alphabet and the header. Reading is one pass
 * over the bytes.
 */
import { tick } from "../../base/budget/watch.js";
import type { Loaded } from "../options.js";
import { ByteReader } from "../shared/byte-reader.js";
import { NetBuilder, SPECIAL_CLASSES } from "../shared/net-builder.js";

export const FOMA_MAGIC = "##foma-net";
const NEWLINE = 10;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const MAX_FIELDS = 5;
const NONE = -1;
/** Where the props line has the number of state lines, and the name. */
const LINE_COUNT_PROP = 3;
const NAME_PROP = 12;

export function readFoma(bytes: Uint8Array, fileName: string): Loaded[] {
  const input = new ByteReader(bytes, fileName);
  const machines: Loaded[] = [];
  do machines.push(readFomaNet(input));
  while (input.remaining > 0);
  return machines;
}

export function readFomaNet(input: ByteReader): Loaded {
  expectLine(input, `${FOMA_MAGIC} 1.0##`);
  expectLine(input, "##props##");
  const props = input.textUntil(NEWLINE).split(" ", NAME_PROP + 1);
  expectLine(input, "##sigma##");
  const net = new NetBuilder();
  readStates(input, net, readSigma(input, net), Number(props[LINE_COUNT_PROP]));
  // The costs of approximate matching may follow; nothing here uses them.
  if (input.take("##cmatrix##\n"))
    while (input.bytes[input.at] !== "#".charCodeAt(0)) input.textUntil(NEWLINE);
  expectLine(input, "##end##");
  return {
    fst: net.build(),

    name: props.at(NAME_PROP) || undefined,
  };
}

function expectLine(input: ByteReader, line: string): void {
  if (!input.take(`${line}\n`)) throw input.corrupt(`foma's line ${line} is missing`);
}

/** The class of each symbol number. */
function readSigma(input: ByteReader, net: NetBuilder): Map<number, number> {
  const classes = new Map(SPECIAL_CLASSES.entries());
  while (!input.take("##states##\n")) {
    const match = /^(\d{1,7}) (.*)$/s.exec(input.textUntil(NEWLINE));
    if (!match) throw input.corrupt("a line of its alphabet is not a number and a symbol");
    // A newline symbol leaves its own line empty, and the next one too.
    const name = match[2] || (input.take("\n") ? "\n" : "");
    if (name === "") throw input.corrupt("a symbol is empty");
    const number = Number(match[1]);
    if (number >= SPECIAL_CLASSES.length) classes.set(number, net.classOf(name));
  }
  return classes;
}

function readStates(
  input: ByteReader,
  net: NetBuilder,
  classes: Map<number, number>,
  lineCount: number,
): void {
  const fields = new Int32Array(MAX_FIELDS);
  let state = NONE;
  for (let line = 1; ; line++) {
    tick();
    const count = readNumbers(input, fields);
    if (count === MAX_FIELDS && fields[0] === NONE) return;
    if (!(line < lineCount)) throw input.corrupt("it has more arcs than its header says");
    // Four or five fields open a state: its number comes first, and whether it is final last.
    const opens = count >= 4;
    if (opens) {
      state = fields[0] < 0 ? NONE : net.state(fields[0]);
      if (state !== NONE && fields[count - 1] === 1) net.setFinal(state, 0);
    }
    if (state === NONE || count < 2) throw input.corrupt("an arc has no source or no target");
    const targetField = opens ? count - 2 : count - 1;
    if (opens && fields[targetField] === NONE) continue;
    const upper = classes.get(fields[opens ? 1 : 0]);
    const lower = classes.get(fields[targetField - 1]);
    if (upper === undefined || lower === undefined || fields[targetField] < 0)
      throw input.corrupt("an arc has a symbol or a target that does not exist");
    net.addArc(state, net.label(upper, lower, 0), net.state(fields[targetField]));
  }
}

/** Reads one line of integers into `fields`, and returns how many it had. */
function readNumbers(input: ByteReader, fields: Int32Array): number {
  const { bytes } = input;
  let { at } = input;
  for (let count = 0; count < fields.length;) {
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0) at++;
    const start = at;
    let value = 0;
    for (let digit; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    if (at === start || value >= 2 ** 31) break;
    fields[count++] = sign * value;
    if (bytes[at] === NEWLINE) {
      input.at = at + 1;
      return count;
    }
    if (bytes[at++] !== SPACE) break;
  }
  throw input.corrupt("a line of its states is not two to five numbers");
}
