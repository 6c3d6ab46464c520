/** Every path of one input through a machine, as a graph that no longer refers to the trace. */
import { PairTable } from "../base/collections/interning.js";
import { ArcList, type Graph, GraphBuilder, NO_STATE, NOT_FINAL } from "../fst/core/graph.js";
import { type Cost, Distances } from "../fst/paths/distances.js";
import { clustersOf } from "../text/letters.js";
import { reassemble, type TakenApart } from "../text/taken-apart.js";
import type { ShowArc } from "./engine.js";
import { EMISSION, FROM, SIBLING, START } from "./moves.js";
import type { Trace } from "./trace.js";

/** What an arc of a lattice does. Its length is that of `text`, in characters. */
export interface Step extends Cost {
  /** One token, or "". */
  readonly read: string;
  readonly written: string;
  /** What it adds to the output: as a rule, just what is written. */
  readonly text: string;
}

export interface Lattice {
  /** Each arc lies on a whole path, and its label is the number of a step. */
  readonly graph: Graph;
  readonly steps: readonly Step[];
  readonly distances: Distances;
}

export function latticeOf(trace: Trace, show?: ShowArc): Lattice {
  const table = new StepTable();
  const { takenApart } = trace.tokens;
  const plain = pathsIn(trace, table, show);
  const graph = takenApart ? reassembling(plain, table, takenApart) : plain;
  return { graph, steps: table.steps, distances: new Distances(graph, table.steps) };
}

class StepTable {
  readonly steps: Step[] = [];
  private readonly ids = new Map<string, number>();

  id(read: string, written: string, text: string, weight: number): number {
    const key = `${weight} ${read.length} ${written.length} ${read}${written}${text}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.steps.push({ read, written, text, weight, length: [...text].length }) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}

/** A state is a member of the frontier after so many tokens. Walking back meets no dead ends. */
function pathsIn(trace: Trace, table: StepTable, show: ShowArc | undefined): Graph {
  const { machine, tokens } = trace;
  const pool = trace.frontiers.moves.cells.data;
  const arcs = new ArcList();
  const states = new PairTable();
  states.intern(0, START);
  for (const { member, weight } of trace.endings)
    arcs.setFinal(states.intern(tokens.count, member), weight);
  for (let state = 1; state < states.size; state++) {
    const position = states.first(state);
    let edge = trace.edgeInto(position, states.second(state));
    for (; edge !== 0; edge = pool[edge + SIBLING]) {
      const from = pool[edge + FROM];
      const reads = from >= 0 && from !== START;
      const source = states.intern(position - Number(reads), from < 0 ? ~from : from);
      const read = reads ? tokens.textOf(position - 1) : "";
      const { text = read, weight } = machine.emissions[pool[edge + EMISSION]];
      arcs.addArc(source, table.id(read, text, show ? show(read, text) : text, weight), state);
    }
  }
  arcs.addStates(states.size - 1);
  return arcs.build();
}

/**
 * The same paths, with the typed characters that were taken apart put together again, so that
 * outputs are ranked as they are shown. A state holds back text that may yet be such a character.
 */
function reassembling(
  { firstArc, label, target, finalWeight }: Graph,
  table: StepTable,
  takenApart: TakenApart,
): Graph {
  const keys = [...takenApart.typed.keys()];
  const starts = ["", ...keys.flatMap((key) => key.split("").map((_, at) => key.slice(0, at + 1)))];
  const states = new PairTable();
  const out = new GraphBuilder();
  states.intern(0, 0);
  const end = states.intern(NO_STATE, 0);
  for (let id = 0; id < states.size; id++) {
    const [state, held] = [states.first(id), starts[states.second(id)]];
    if (id === end) {
      out.endState(0);
      continue;
    }
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const { read, written, text, weight } = table.steps[label[arc]];
      const clusters = clustersOf(held + text);
      const stillHeld = Math.max(0, starts.indexOf(clusters.at(-1) ?? ""));
      if (stillHeld > 0) clusters.pop();
      const shown = reassemble(clusters.join(""), takenApart);
      out.addArc(table.id(read, written, shown, weight), states.intern(target[arc], stillHeld));
    }
    if (finalWeight[state] !== NOT_FINAL)
      out.addArc(table.id("", "", reassemble(held, takenApart), finalWeight[state]), end);
    out.endState(NOT_FINAL);
  }
  return out.build();
}
