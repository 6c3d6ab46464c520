/** Writes Prolog text: a clause for each arc, each final state and each symbol on no arc. */
import { tick } from "../../base/budget/watch.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { roundWeight } from "../../fst/paths/distances.js";
import { fomaName } from "../foma/writer.js";
import type { Stored, WriteOptions } from "../options.js";
import { ByteWriter, utf8 } from "../shared/byte-writer.js";
import { escapeCharacters, LINE_ENDS, unescapeCharacters } from "../shared/escapes.js";
import {
  droppingWeights,
  excludedSymbols,
  FIRST_SYMBOL,
  type Net,
  netOf,
  UNKNOWN,
  warnOfSymbol,
} from "../shared/net.js";

const SPECIAL_SPELLINGS = ['"0"', '"?"', '"?"'];
const NEWLINE = 10;
const COMMA = utf8(", ");

export function writeProlog(machines: readonly Stored[], options: WriteOptions): Uint8Array {
  const forFoma = options.dialect === "foma";
  if (forFoma && machines.length > 1)
    options.onWarning?.({ message: "foma reads only the first machine of a Prolog file" });
  const out = new ByteWriter();
  machines.forEach(({ fst, name }, index) => {
    // HFST writes `--` between machines, but reads only a blank line.
    if (index > 0) out.byte(NEWLINE);
    // foma crashes on a clause with a weight.
    const net = netOf(forFoma ? droppingWeights(fst, "foma's Prolog text", options) : fst, options);
    const title = name || (forFoma ? fomaName(undefined, index) : `NO_NAME_${index + 1}`);
    writeNet(out, net, title.replace(/[\s(),"]/g, "_"), options);
  });
  return out.view();
}

function writeNet(out: ByteWriter, net: Net, title: string, options: WriteOptions): void {
  const { graph } = net;
  const names = net.symbols.map((name, symbol) =>
    symbol < FIRST_SYMBOL ? SPECIAL_SPELLINGS[symbol] : `"${spell(name, options)}"`,
  );
  const ending = (weight: number): string =>
    net.isWeighted ? `, ${roundWeight(weight)}).\n` : ").\n";
  const head = utf8(`arc(${title}, `);
  const tails = net.pairs.map(({ input, output, weight }) => {
    const lower = input === output && input !== UNKNOWN ? "" : `:${names[output]}`;
    return utf8(`, ${names[input]}${lower}${ending(weight)}`);
  });

  out.text(`network(${title}).\n`);
  for (const symbol of excludedSymbols(net)) out.text(`symbol(${title}, ${names[symbol]}).\n`);
  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      out.bytes(head);
      out.decimal(state);
      out.bytes(COMMA);
      out.decimal(graph.target[arc]);
      out.bytes(tails[graph.label[arc]]);
    }
  }
  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    if (graph.finalWeight[state] !== NOT_FINAL)
      out.text(`final(${title}, ${state}${ending(graph.finalWeight[state])}`);
  }
}

function spell(name: string, options: WriteOptions): string {
  if (name === "0" || name === "?") return `%${name}`;
  const spelled = escapeCharacters(name, LINE_ENDS);
  // foma unescapes nothing when it reads.
  const forFoma = options.dialect === "foma";
  if (
    name === "%0" ||
    name === "%?" ||
    unescapeCharacters(name) !== name ||
    (forFoma && /":"|\\"|"\)\./.test(name))
  )
    warnOfSymbol(options, name, "has no spelling in Prolog text, and may be read back as another");
  else if (spelled !== name)
    warnOfSymbol(options, name, `is written ${spelled}, which only rulec knows`);
  else if (!forFoma && /\t|\\$/.test(name))
    warnOfSymbol(options, name, "is written as HFST writes it, but HFST cannot read it back");
  return forFoma ? spelled : spelled.replace(/["\\]/g, "\\$&");
}
