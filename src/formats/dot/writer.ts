/**
 * Writes a machine for Graphviz to draw, with one edge for all the arcs between two states. Every
 * symbol is escaped, so it stays text in the drawing. The cost is linear in the arcs between
 * single symbols.
 */
import { tick } from "../../base/budget/watch.js";
import { type Graph, NOT_FINAL } from "../../fst/core/graph.js";
import { roundWeight } from "../../fst/paths/distances.js";
import type { Stored } from "../options.js";
import { ByteWriter, utf8 } from "../shared/byte-writer.js";
import { FIRST_SYMBOL, type Net, netToDraw, UNKNOWN } from "../shared/net.js";

const SPECIAL_SPELLINGS = ["0", "?", "?"];
/** Graphviz refuses a quoted string of 16 KiB, but joins shorter ones with `+`. */
const MAX_STRING_LENGTH = 8000;
const END = -1;

export function writeDot(machines: readonly Stored[]): Uint8Array {
  const out = new ByteWriter();
  for (const machine of machines) writeDigraph(out, machine);
  return out.view();
}

function writeDigraph(out: ByteWriter, { fst, name }: Stored): void {
  const net = netToDraw(fst);
  const { graph } = net;
  const captions = captionsOf(net).map((caption) => utf8(escape(caption)));

  out.text(
    `digraph "${escape(visible(name ?? "machine"))}" {\n  rankdir=LR;\n  node [shape=circle];\n`,
  );
  out.text("  0 [style=bold];\n");
  for (let state = 0; state < graph.stateCount; state++) {
    tick();
    const weight = graph.finalWeight[state];
    if (weight !== NOT_FINAL)
      out.text(`  ${state} [shape=doublecircle, label="${state}${weightSuffix(weight)}"];\n`);
  }
  writeEdges(out, graph, captions);
  out.text("}\n");
}

/** What each label of the net is called in a drawing. */
export function captionsOf({ symbols, pairs }: Net): string[] {
  const names = symbols.map((symbol, id) =>
    id < FIRST_SYMBOL ? SPECIAL_SPELLINGS[id] : spell(symbol),
  );
  return pairs.map(({ input, output, weight }) => {
    const lower = input === output && input !== UNKNOWN ? "" : `:${names[output]}`;
    return `${names[input]}${lower}${weightSuffix(weight)}`;
  });
}

function writeEdges(out: ByteWriter, graph: Graph, captions: readonly Uint8Array[]): void {
  const { stateCount, firstArc, label, target } = graph;
  // The current state's arcs, as one linked list for each target. No state has a label twice.
  const firstTo = new Int32Array(stateCount).fill(END);
  const nextAfter = new Int32Array(captions.length);
  for (let state = 0; state < stateCount; state++) {
    tick();
    for (let arc = firstArc[state + 1] - 1; arc >= firstArc[state]; arc--) {
      nextAfter[label[arc]] = firstTo[target[arc]];
      firstTo[target[arc]] = label[arc];
    }
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (firstTo[target[arc]] === END) continue;
      out.text("  ");
      out.decimal(state);
      out.text(" -> ");
      out.decimal(target[arc]);
      out.text(' [label="');
      for (let id = label[arc], opened = out.length; id !== END; id = nextAfter[id]) {
        if (out.length - opened > MAX_STRING_LENGTH) {
          out.text('" + "');
          opened = out.length;
        }
        out.bytes(captions[id]);
        if (nextAfter[id] !== END) out.text(", ");
      }
      out.text('"];\n');
      firstTo[target[arc]] = END;
    }
  }
}

export function weightSuffix(weight: number): string {
  return weight === 0 ? "" : `/${roundWeight(weight)}`;
}

/** A symbol that could be taken for the caption's own punctuation is marked as in an expression. */
function spell(symbol: string): string {
  return /^[0?:,%]$/.test(symbol) ? `%${symbol}` : visible(symbol).replaceAll(" ", "␣");
}

function visible(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Graphviz reads backslash sequences and HTML entities in a quoted string, but no tags. */
export function escape(text: string): string {
  return text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
}
