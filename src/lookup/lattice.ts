/** Every output of one input, as a graph to be searched lightest first. */
import { PairTable } from "../base/collections/interning.js";
import { ArcList } from "../fst/core/graph.js";
import { PathSearch, type PathStep } from "../fst/paths/paths.js";
import { reassemble } from "../text/spelling.js";
import { EMISSION, FROM, SIBLING, START } from "./moves.js";
import type { Edit, Output } from "./options.js";
import type { Trace } from "./trace.js";

export interface Outputs {
  [Symbol.iterator](): Generator<Output, void>;
  readonly isInfinite: boolean;
}

/** The text that stands for one arc, given what it reads and writes. */
export type ShowArc = (read: string, written: string) => string;

/** A search of the trace's paths, and how many tokens have been read at each state between arcs. */
function searchOf(trace: Trace, show?: ShowArc): [PathSearch, (number | undefined)[]] {
  const positions: (number | undefined)[] = [0];
  const { machine, tokens } = trace;
  const pool = trace.frontiers.moves.cells.data;
  const lattice = new Lattice();
  // Walking back from the endings meets only the nodes that lie on a whole path.
  const nodes = new PairTable();
  const stateOfNode: number[] = [];
  const stateAt = (position: number, member: number): number =>
    (stateOfNode[nodes.intern(position, member)] ??= lattice.arcs.addState());
  stateOfNode[nodes.intern(0, START)] = 0;
  for (const { member, weight } of trace.endings)
    lattice.arcs.setFinal(stateAt(tokens.count, member), weight);
  for (let node = 1; node < nodes.size; node++) {
    const position = (positions[stateOfNode[node]] = nodes.first(node));
    for (
      let edge = trace.edgeInto(position, nodes.second(node));
      edge !== 0;
      edge = pool[edge + SIBLING]
    ) {
      const from = pool[edge + FROM];
      const reads = from >= 0 && from !== START;
      const source = reads
        ? stateAt(position - 1, from)
        : stateAt(position, from === START ? START : ~from);
      const { text = tokens.textOf(position - 1), weight } =
        machine.emissions[pool[edge + EMISSION]];
      const shown = show ? show(reads ? tokens.textOf(position - 1) : "", text) : text;
      lattice.addText(source, shown, weight, stateOfNode[node]);
    }
  }
  return [new PathSearch(lattice.arcs.build(), lattice.steps), positions];
}

function textOf(tokens: readonly number[]): string {
  return tokens.map((token) => String.fromCodePoint(token - 1)).join("");
}

/** The arcs of the lightest path that writes `output`, with offsets that count tokens. */
export function stepsWriting(trace: Trace, output: string): Edit[] {
  const [search, positions] = searchOf(trace);
  const steps: Edit[] = [];
  for (const path of search) {
    if (reassemble(textOf(path.tokens), trace.tokens.takenApart) !== output) continue;
    let [start, text] = [0, ""];
    for (const [state, token] of path.trail()) {
      if (token !== 0) text += textOf([token]);
      const end = positions[state];
      if (end === undefined) continue;
      steps.push({ start, end, text });
      [start, text] = [end, ""];
    }
    break;
  }
  return steps;
}

/** The result does not refer to the trace, so other lookups may run while it is being read. */
export function outputsOf(trace: Trace, show?: ShowArc): Outputs {
  const [search] = searchOf(trace, show);
  const { takenApart } = trace.tokens;
  return {
    isInfinite: search.isInfinite,
    *[Symbol.iterator]() {
      // Putting characters back together can make two strings one.
      const seen = new Set<string>();
      for (const path of search) {
        const output = reassemble(textOf(path.tokens), takenApart);
        if (seen.size < seen.add(output).size) yield { output, weight: path.weight };
      }
    },
  };
}

/** An arc writes one character at most, so the paths that spell one string are searched as one. */
class Lattice {
  readonly arcs = new ArcList();
  /** A token is a code point plus one. */
  readonly steps: PathStep[] = [];
  private readonly stepIds = new Map<string, number>();

  addText(source: number, text: string, weight: number, target: number): void {
    const tokens = Array.from(text, (character) => (character.codePointAt(0) ?? 0) + 1);
    const last = tokens.pop() ?? 0;
    for (const token of tokens)
      this.arcs.addArc(source, this.step(token, 0), (source = this.arcs.addState()));
    this.arcs.addArc(source, this.step(last, weight), target);
  }

  private step(token: number, weight: number): number {
    const key = `${token} ${weight}`;
    if (!this.stepIds.has(key)) this.stepIds.set(key, this.steps.push({ token, weight }) - 1);
    return this.stepIds.get(key) as number;
  }
}
