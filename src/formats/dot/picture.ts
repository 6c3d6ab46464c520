/** DOT that is meant to be looked at: captions are kept short, and large machines refused. */
import { MultiMap } from "mnemonist";
import { RulecError } from "../../base/errors.js";
import { spelledArcCount } from "../../fst/core/arcs.js";
import type { Fst } from "../../fst/core/fst.js";
import { type Graph, NOT_FINAL } from "../../fst/core/graph.js";
import { netToDraw } from "../shared/net.js";
import { captionsOf, escape, weightSuffix } from "./writer.js";

const MAX_EDGES = 400;
const MAX_ARCS = 1_000_000;
/** Past this many edges, the layout is done roughly so that it stays quick. */
const CAREFUL_EDGES = 80;
const LINE_WIDTH = 28;
const MAX_LINES = 4;

interface Edge {
  readonly source: number;
  readonly target: number;
  readonly labels: number[];
}

/** `allowance` multiplies the limits on edges and arcs. */
export function pictureDot(fst: Fst, maxStates: number, allowance: number): string {
  refuseOver(maxStates, fst.graph.stateCount, "states");
  refuseOver(MAX_ARCS * allowance, spelledArcCount(fst, 0), "arcs");
  const net = netToDraw(fst);
  const edges = edgesOf(net.graph);
  refuseOver(MAX_EDGES * allowance, edges.length, "edges");
  const captions = captionsOf(net);

  const lines = ["rankdir=LR", "node [shape=circle]", "0 [style=bold]"];
  if (edges.length > CAREFUL_EDGES)
    lines.push("graph [nslimit=0.2, nslimit1=1, mclimit=0.05, splines=line]");
  net.graph.finalWeight.subarray(0, net.graph.stateCount).forEach((weight, state) => {
    if (weight !== NOT_FINAL)
      lines.push(`${state} [shape=doublecircle, label="${state}${weightSuffix(weight)}"]`);
  });
  for (const { source, target, labels } of edges) {
    const caption = wrap(labels.map((label) => captions[label])).map(escape);
    lines.push(`${source} -> ${target} [label="${caption.join("\\n")}"]`);
  }
  return `digraph machine {\n${lines.join(";\n")}\n}\n`;
}

function refuseOver(most: number, count: number, things: string): void {
  if (count <= most) return;
  throw new RulecError(
    "limit",
    `the machine is too large to draw: it has ${count} ${things}, and the limit is ${Math.floor(most)}`,
    { hint: "draw a part of it, or write it as dot and lay that out with Graphviz" },
  );
}

function edgesOf({ stateCount, firstArc, label, target }: Graph): Edge[] {
  const labelsBetween = new MultiMap<number, number>();
  for (let source = 0; source < stateCount; source++)
    for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++)
      labelsBetween.set(source * stateCount + target[arc], label[arc]);
  return Array.from(labelsBetween.associations(), ([key, labels]) => ({
    source: Math.floor(key / stateCount),
    target: key % stateCount,
    labels,
  }));
}

/** A few short lines, the last of which counts the captions that did not fit. */
function wrap(captions: readonly string[]): string[] {
  const lines = [shorten(captions[0])];
  for (let at = 1; at < captions.length; at++) {
    const caption = shorten(captions[at]);
    const line = `${lines.pop()},`;
    if (line.length + caption.length < LINE_WIDTH) lines.push(`${line} ${caption}`);
    else if (lines.push(line) < MAX_LINES) lines.push(caption);
    else return [...lines, `… ${captions.length - at} more`];
  }
  return lines;
}

/** Keeps both ends, so that the lower symbol and the weight still show. */
function shorten(caption: string): string {
  // XML has no way to write these.
  const characters = Array.from(caption.replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd"));
  if (characters.length > 2 * LINE_WIDTH)
    characters.splice(LINE_WIDTH, characters.length - 2 * LINE_WIDTH + 1, "…");
  return characters.join("");
}
