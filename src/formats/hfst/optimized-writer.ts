/** Writes the body of an `.hfstol` file, always in the weighted form. */
import { tick } from "../../base/budget/watch.js";
import { IntList } from "../../base/collections/int-list.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import { arcCount, type Graph, NOT_FINAL, relabel } from "../../fst/core/graph.js";
import { sortIfDeterministic } from "../../fst/core/label-set.js";
import { isFlag } from "../../fst/flags/flags.js";
import type { ByteWriter } from "../shared/byte-writer.js";
import {
  checkSymbolCount,
  FIRST_SYMBOL,
  IDENTITY,
  type Net,
  type Pair,
  UNKNOWN,
  unwritableSymbol,
} from "../shared/net.js";
import { floatBits } from "./float-weights.js";
import {
  FINAL,
  IN_TRANSITIONS,
  INDEX_CELL_BYTES,
  NO_SYMBOL,
  NO_TARGET,
  OTHER_PROPERTIES,
  WEIGHTED_TRANSITION_BYTES,
} from "./optimized-layout.js";

const FORMAT = "the optimized-lookup format";

/** A net with the symbols that can be read first, and each state's arcs sorted into runs. */
interface Ordered {
  readonly symbols: readonly string[];
  readonly inputCount: number;
  readonly pairs: readonly Pair[];
  /** For each label, the symbol whose run it belongs to. */
  readonly runOf: Int32Array;
  readonly graph: Graph;
}

export function writeOptimized(out: ByteWriter, net: Net): void {
  checkSymbolCount(net, NO_SYMBOL - FIRST_SYMBOL, FORMAT);
  const ordered = orderByInput(net);
  const { symbols, inputCount, graph } = ordered;
  const index = new IndexTable(ordered);
  // Every state has a row before its arcs, and one more row ends the last run.
  const rowCount = graph.stateCount + arcCount(graph) + 1;

  out.uint16(inputCount);
  out.uint16(symbols.length);
  const [uncounted, weighted] = [0, 1];
  for (const field of [index.size, rowCount, uncounted, uncounted, weighted]) out.uint32(field);
  for (let property = 0; property < OTHER_PROPERTIES; property++) out.uint32(0);
  for (const name of symbols) {
    if (name.includes("\0")) throw unwritableSymbol(name, FORMAT);
    out.text(`${name}\0`);
  }
  out.reserve(index.size * INDEX_CELL_BYTES + rowCount * WEIGHTED_TRANSITION_BYTES);
  index.write(out);
  writeTransitions(out, ordered, index.addresses);
}

function orderByInput({ symbols, pairs, graph }: Net): Ordered {
  const flags = symbols.map((symbol) => isFlag(symbol, "hfst"));
  const inputs = new Set([EPSILON, ...pairs.map((pair) => pair.input)]);
  // HFST takes a symbol that is not listed as input for an unknown one, which `\a` would accept.
  const readsAnything = inputs.has(IDENTITY) || inputs.has(UNKNOWN);
  const isInput = (symbol: number): boolean =>
    !flags[symbol] && (readsAnything || inputs.has(symbol));
  const all = symbols.map((_, symbol) => symbol);
  const listed = all.filter(isInput);
  const order = [...listed, ...all.filter((symbol) => !isInput(symbol))];
  const numberOf = placesIn(order);

  const runOf = pairs.map(({ input }) => (flags[input] ? EPSILON : numberOf[input]));
  const labels = pairs.map((_, id) => id).sort((a, b) => runOf[a] - runOf[b] || a - b);
  const sorted = relabel(
    graph,
    Array.from(placesIn(labels), (id) => [id]),
  );
  sortIfDeterministic(sorted, labels.length);
  return {
    symbols: order.map((symbol) => symbols[symbol]),
    inputCount: listed.length,
    pairs: labels.map((id) => {
      const { input, output, weight } = pairs[id];
      return { input: numberOf[input], output: numberOf[output], weight };
    }),
    runOf: Int32Array.from(labels, (id) => runOf[id]),
    graph: sorted,
  };
}

function placesIn(order: readonly number[]): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

/** Interleaves the states' cells. The search for room only moves forward, so it is linear. */
class IndexTable {
  /** What an arc into each state has as its target. */
  readonly addresses: Uint32Array;
  readonly size: number;
  /** Each cell's symbol plus one, so that zero is a free cell. */
  private readonly marks = new IntList();
  private readonly targets = new IntList();

  constructor(private readonly net: Ordered) {
    const { graph, runOf } = net;
    const { firstArc, label } = graph;
    this.addresses = new Uint32Array(graph.stateCount);
    let next = 0;
    for (let state = 0; state < graph.stateCount; state++) {
      tick();
      const [first, end] = [firstArc[state], firstArc[state + 1]];
      if (state > 0 && (first === end || runOf[label[first]] === runOf[label[end - 1]])) {
        this.addresses[state] = IN_TRANSITIONS + state + first;
        continue;
      }
      while (!this.fits(state, next)) next++;
      this.place(state, next);
      this.addresses[state] = next++;
    }
    // Lookup may probe any symbol from the last state, and checks no bounds.
    this.size = next + net.symbols.length + 1;
    this.extendTo(this.size);
  }

  write(out: ByteWriter): void {
    for (let cell = 0; cell < this.size; cell++) {
      tick();
      const mark = this.marks.data[cell];
      out.uint16(mark === 0 ? NO_SYMBOL : mark - 1);
      out.uint32(mark === 0 ? NO_TARGET : this.targets.data[cell]);
    }
  }

  private fits(state: number, base: number): boolean {
    const { graph, runOf, inputCount } = this.net;
    this.extendTo(base + 1 + inputCount);
    const marks = this.marks.data;
    if (graph.finalWeight[state] !== NOT_FINAL && marks[base] !== 0) return false;
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      if (marks[base + 1 + runOf[graph.label[arc]]] !== 0) return false;
    return true;
  }

  private place(state: number, base: number): void {
    const { graph, runOf } = this.net;
    if (graph.finalWeight[state] !== NOT_FINAL)
      this.set(base, NO_SYMBOL, floatBits(graph.finalWeight[state]));
    // Going backwards leaves each cell pointing at the first arc of its run.
    for (let arc = graph.firstArc[state + 1] - 1; arc >= graph.firstArc[state]; arc--) {
      const symbol = runOf[graph.label[arc]];
      this.set(base + 1 + symbol, symbol, IN_TRANSITIONS + state + 1 + arc);
    }
  }

  private set(cell: number, symbol: number, target: number): void {
    this.marks.data[cell] = symbol + 1;
    this.targets.data[cell] = target;
  }

  private extendTo(size: number): void {
    this.marks.extendTo(size);
    this.targets.extendTo(size);
  }
}

function writeTransitions(
  out: ByteWriter,
  { graph, pairs }: Ordered,
  addresses: Uint32Array,
): void {
  const row = (input: number, output: number, target: number, weight: number): void => {
    out.uint16(input);
    out.uint16(output);
    out.uint32(target);
    out.uint32(floatBits(weight));
  };
  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    if (graph.finalWeight[state] === NOT_FINAL) row(NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0);
    else row(NO_SYMBOL, NO_SYMBOL, FINAL, graph.finalWeight[state]);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { input, output, weight } = pairs[graph.label[arc]];
      row(input, output, addresses[graph.target[arc]], weight);
    }
  }
  row(NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0);
}
