/** Writes AT&T text: one line for each arc and each final state. */
import { tick } from "../../base/budget/watch.js";
import { RulecError } from "../../base/errors.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { roundWeight } from "../../fst/paths/distances.js";
import type { Stored, WriteOptions } from "../options.js";
import { ByteWriter, utf8 } from "../shared/byte-writer.js";
import { escapeCharacters, unescapeCharacters } from "../shared/escapes.js";
import { excludedSymbols, type Net, netOf, warnOfSymbol } from "../shared/net.js";
import { ATT_EPSILON } from "./reader.js";

const TAB = 9;
const NEWLINE = 10;

export function writeAtt(machines: readonly Stored[], options: WriteOptions): Uint8Array {
  if (options.attEpsilon !== undefined && !/^[^\t\n\r]+$/.test(options.attEpsilon))
    throw new RulecError("invalid", "the AT&T epsilon cannot be empty or hold a tab or line end");
  if (options.dialect === "foma" && machines.length > 1)
    options.onWarning?.({ message: "foma merges the machines of one AT&T file into one" });
  const out = new ByteWriter();
  machines.forEach(({ fst }, index) => {
    if (index > 0) out.text("--\n");
    writeNet(out, netOf(fst, options), options);
  });
  return out.view();
}

function writeNet(out: ByteWriter, net: Net, options: WriteOptions): void {
  const { graph } = net;
  if (net.isWeighted && options.dialect === "foma")
    options.onWarning?.({ message: "foma ignores the weights of an AT&T file" });
  const names = net.symbols.map((name, symbol) =>
    symbol === EPSILON ? (options.attEpsilon ?? ATT_EPSILON) : spell(name, options),
  );
  const weightField = (weight: number): string =>
    net.isWeighted ? `\t${roundWeight(weight)}` : "";
  const tail = (input: number, output: number, weight: number): string =>
    `\t${names[input]}\t${names[output]}${weightField(weight)}\n`;
  const tails = net.pairs.map(({ input, output, weight }) => utf8(tail(input, output, weight)));

  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      out.decimal(state);
      out.byte(TAB);
      out.decimal(graph.target[arc]);
      out.bytes(tails[graph.label[arc]]);
    }
    if (graph.finalWeight[state] === NOT_FINAL) continue;
    out.decimal(state);
    out.text(weightField(graph.finalWeight[state]));
    out.byte(NEWLINE);
  }
  // The format has no alphabet, so a symbol that `?` must not match gets an arc to a dead state.
  for (const symbol of excludedSymbols(net))
    out.text(`0\t${graph.stateCount}${tail(symbol, symbol, 0)}`);
}

function spell(name: string, options: WriteOptions): string {
  const forFoma = options.dialect === "foma";
  const spelled = escapeCharacters(name, forFoma ? /[\t\n\r]/g : /[ \t\n\r]/g);
  if (spelled === ATT_EPSILON || spelled === options.attEpsilon)
    warnOfSymbol(options, name, "will be read back as epsilon");
  else if (unescapeCharacters(spelled) !== name)
    warnOfSymbol(options, name, "looks like an escape, and will be read back as one");
  else if ((forFoma ? /[\t\n\r]/ : /[\n\r]/).test(name))
    warnOfSymbol(
      options,
      name,
      `is written ${spelled}, which ${forFoma ? "foma" : "HFST"} does not know`,
    );
  return spelled;
}
