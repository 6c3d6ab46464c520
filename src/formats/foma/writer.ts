/** Writes the gzipped file that foma's `load stack` and flookup read. */
import { tick } from "../../base/budget/watch.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import { arcCount, type Graph, NOT_FINAL } from "../../fst/core/graph.js";
import { pathCount, topologicalOrder } from "../../fst/core/trim.js";
import type { Stored, WriteOptions } from "../options.js";
import { ByteWriter, utf8 } from "../shared/byte-writer.js";
import { gzip } from "../shared/gzip.js";
import {
  checkSymbolCount,
  droppingWeights,
  FIRST_SYMBOL,
  type Net,
  netOf,
  UNKNOWN,
  unwritableSymbol,
} from "../shared/net.js";
import { FOMA_MAGIC } from "./reader.js";

const FORMAT = "foma's binary format";
const MAX_SYMBOLS = 2 ** 15 - FIRST_SYMBOL;
const NEWLINE = 10;
const SPACE = 32;
const CYCLIC = -1;
const UNCOUNTED = -3;
/** Not known to be complete, and with its arcs sorted on neither side. */
const EXTRAS = 2;

export function writeFoma(machines: readonly Stored[], options: WriteOptions): Uint8Array {
  const out = new ByteWriter();
  machines.forEach(({ fst, name }, index) => {
    const net = netOf(droppingWeights(fst, FORMAT, options), options);
    checkSymbolCount(net, MAX_SYMBOLS, FORMAT);
    out.text(
      `${FOMA_MAGIC} 1.0##\n##props##\n${propsOf(net).join(" ")} ${fomaName(name, index)}\n`,
    );
    writeSigma(out, net);
    writeStates(out, net);
    out.text("##end##\n");
  });
  return gzip(out.view());
}

/** foma calls a machine that has no name by a hexadecimal number. */
export function fomaName(name: string | undefined, index: number): string {
  return name?.replace(/[\s\0]/g, "_") || (index + 1).toString(16).toUpperCase().padStart(8, "0");
}

function propsOf({ graph, pairs }: Net): number[] {
  const { stateCount, firstArc, finalWeight } = graph;
  let finals = 0;
  let lines = arcCount(graph) + 1;
  for (let state = 0; state < stateCount; state++) {
    tick();
    if (finalWeight[state] !== NOT_FINAL) finals++;
    if (firstArc[state] === firstArc[state + 1]) lines++;
  }
  const arity = pairs.every(({ input, output }) => input === output && input !== UNKNOWN) ? 1 : 2;
  const paths = pathCountField(graph);
  const [deterministic, pruned, minimal, epsilonFree] = [1, 1, 1, 1];
  const loopFree = Number(paths !== CYCLIC);
  const sizes = [arity, arcCount(graph), stateCount, lines, finals, paths];
  return [...sizes, deterministic, pruned, minimal, epsilonFree, loopFree, EXTRAS];
}

function pathCountField(graph: Graph): number {
  if (!topologicalOrder(graph)) return CYCLIC;
  const count = pathCount(graph);
  return Number.isSafeInteger(count) ? count : UNCOUNTED;
}

function writeSigma(out: ByteWriter, { symbols, pairs }: Net): void {
  const inUse = new Uint8Array(symbols.length).fill(1, FIRST_SYMBOL);
  for (const { input, output } of pairs)
    if (input !== EPSILON || output !== EPSILON) inUse[input] = inUse[output] = 1;
  out.text("##sigma##\n");
  symbols.forEach((name, symbol) => {
    if (name !== "\n" && /[\n\0]/.test(name)) throw unwritableSymbol(name, FORMAT);
    if (inUse[symbol]) out.text(`${symbol} ${name}\n`);
  });
}

function writeStates(out: ByteWriter, { graph, pairs }: Net): void {
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const heads = pairs.map(({ input, output }) =>
    utf8(input === output ? `${input} ` : `${input} ${output} `),
  );
  out.text("##states##\n");
  for (let state = 0; state < stateCount; state++) {
    tick();
    const ending = finalWeight[state] === NOT_FINAL ? " 0\n" : " 1\n";
    out.decimal(state);
    out.byte(SPACE);
    if (firstArc[state] === firstArc[state + 1]) out.text(`-1 -1${ending}`);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      out.bytes(heads[label[arc]]);
      out.decimal(target[arc]);
      if (arc === firstArc[state]) out.text(ending);
      else out.byte(NEWLINE);
    }
  }
  out.text("-1 -1 -1 -1 -1\n");
}
