/** `rulec flookup`: the arguments and the output of foma's lookup program. */
import manifest from "../../package.json" with { type: "json" };
import { readFsts } from "../../src/formats/index.js";
import { type ByteWriter, utf8 } from "../../src/formats/shared/byte-writer.js";
import { UsageError } from "../arguments.js";
import { readFile, readInput, STDOUT, write } from "../io.js";
import type { AnswererMaker } from "../lines/answerer.js";
import { serve } from "../lines/serve.js";
import type { Reporter } from "../reporter.js";
import { cutOffWarning } from "./cut-off.js";
import { peerEngine } from "./engine.js";
import { readFlags } from "./flags.js";

const LF = 10;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const [SWITCH, VALUE] = [{ type: "boolean" }, { type: "string" }] as const;
// -b, -q and -I change only how flookup goes about its work.
const OPTIONS = {
  a: SWITCH,
  i: SWITCH,
  x: SWITCH,
  s: VALUE,
  w: VALUE,
  b: SWITCH,
  q: SWITCH,
  I: VALUE,
  h: SWITCH,
  help: SWITCH,
  v: SWITCH,
};
const HELP = `rulec flookup [-a] [-i] [-x] [-s SEPARATOR] [-w SEPARATOR] FILE

Looks up each line of standard input as flookup does: upward, and through all the file's machines.

  -i  Look up downward
  -a  Take the first machine that answers
  -x  Do not echo the input
  -s  What stands between input and output, in place of a tab
  -w  What follows each word's outputs, in place of an empty line
`;

export function flookup(args: readonly string[], reporter: Reporter): void {
  const { last, operands } = readFlags("flookup", args, OPTIONS);
  const has = (name: keyof typeof OPTIONS): boolean => last(name) !== undefined;
  if (has("h") || has("help") || has("v"))
    return write(STDOUT, has("v") ? `rulec flookup ${manifest.version}\n` : HELP);
  if (operands.length !== 1) throw new UsageError("flookup takes one file of machines");
  if (operands[0] === "-")
    throw new UsageError("flookup reads words from standard input, so the machines need a file");
  const machines = readFsts(readFile(operands[0]), operands[0], {
    dialect: "foma",
    onWarning: reporter.warn,
  });
  const engine = peerEngine(machines, has("i") ? "down" : "up", has("a") ? "first" : "chain", {
    dialect: "foma",
  });
  const settings = { between: last("s") ?? "\t", after: last("w") ?? "\n", echoes: !has("x") };
  const answerer = flookupAnswerer(engine, settings, reporter.warn);
  serve(readInput, STDOUT, answerer, reporter);
}

interface Settings {
  readonly between: string;
  readonly after: string;
  readonly echoes: boolean;
}

const flookupAnswerer: AnswererMaker<Settings> = (engine, { echoes, ...texts }, warn) => {
  const [between, after, noResult] = [texts.between, texts.after, "+?\n"].map(utf8);
  const echo = (out: ByteWriter, bytes: Uint8Array, start: number, end: number): void => {
    if (!echoes) return;
    out.bytes(bytes, start, end);
    out.bytes(between);
  };
  const miss = (out: ByteWriter, line: Uint8Array): void => {
    echo(out, line, 0, line.length);
    out.bytes(noResult);
    out.bytes(after);
  };
  const answer = (out: ByteWriter, bytes: Uint8Array, start: number, end: number): void => {
    const found = engine.find(bytes, start, end);
    if (found.isEmpty) return miss(out, bytes.subarray(start, end));
    const { listed } = found;
    if (listed) {
      for (let at = 0; at < listed.count; at++) {
        echo(out, bytes, start, end);
        out.bytes(listed.buffer, listed.startOf(at), listed.endOf(at));
        out.byte(LF);
      }
    } else {
      const { outputs, truncated } = found.collect({});
      if (truncated)
        warn(cutOffWarning(decoder.decode(bytes.subarray(start, end)), outputs.length));
      for (const output of outputs) {
        echo(out, bytes, start, end);
        out.text(output);
        out.byte(LF);
      }
    }
    out.bytes(after);
  };
  return { answer, miss };
};
