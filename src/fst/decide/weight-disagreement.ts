/**
 * Looks for a path that two machines weigh differently, by determinising both at once. A node holds
 * the states that a path reaches in each, with their weights less the lightest. That ends for finite
 * machines and for most others; the budget stops the rest.
 */
import { DefaultMap, Queue } from "mnemonist";
import { chargeStates } from "../../base/budget/charges.js";
import { Alphabet } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { GraphBuilder, NOT_FINAL } from "../core/graph.js";
import { shareLabels } from "../core/harmonize.js";
import { firstOfSamePair, type Label, LabelTable } from "../core/labels.js";
import { roundWeight } from "../paths/distances.js";
import { finish } from "../reduce/finish.js";

/** For each state reached, its weight. */
type Reached = Map<number, number>;

interface Node {
  readonly sides: readonly Reached[];
  readonly pair: Label | undefined;
  readonly previous: Node | undefined;
}

/** The machines must have the same paths but for weights. Returns one path as a machine, if any differs. */
export function firstWeightDisagreement(first: Fst, second: Fst): Fst | undefined {
  const { alphabet, labels, graphs } = shareLabels([first, second]);
  const pairOf = firstOfSamePair(labels);
  const nodes = Queue.of<Node>({
    sides: graphs.map(() => new Map([[0, 0]])),
    pair: undefined,
    previous: undefined,
  });
  const seen = new Set<string>();
  for (let node; (node = nodes.dequeue());) {
    const [a, b] = node.sides.map((reached, side) =>
      lightest(reached, (state) => graphs[side].finalWeight[state]),
    );
    if (a !== b && roundWeight(a - b) !== 0) return pathTo(node, alphabet);
    const next = new DefaultMap<number, Reached[]>(() => graphs.map((): Reached => new Map()));
    node.sides.forEach((reached, side) => {
      const { firstArc, label, target } = graphs[side];
      for (const [state, weight] of reached) {
        for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
          const sides = next.get(pairOf[label[arc]]);
          sides[side].set(
            target[arc],
            Math.min(sides[side].get(target[arc]) ?? Infinity, weight + labels[label[arc]].weight),
          );
        }
      }
    });
    for (const [pair, sides] of next) {
      const least = lightest(sides[0], () => 0);
      for (const reached of sides)
        for (const [state, weight] of reached) reached.set(state, roundWeight(weight - least));
      const key = sides
        .map((reached) => [...reached].sort((x, y) => x[0] - y[0]).join(" "))
        .join("|");
      if (seen.has(key)) continue;
      chargeStates(seen.add(key).size);
      nodes.enqueue({ sides, pair: labels[pair], previous: node });
    }
  }
  return undefined;
}

function lightest(reached: Reached, extra: (state: number) => number): number {
  let least = Infinity;
  for (const [state, weight] of reached) least = Math.min(least, weight + extra(state));
  return least;
}

function pathTo(last: Node, alphabet: Alphabet): Fst {
  const table = new LabelTable();
  const path: number[] = [];
  for (let node: Node | undefined = last; node?.pair; node = node.previous)
    path.push(table.idOf({ ...node.pair, weight: 0 }));
  const out = new GraphBuilder();
  path.reverse().forEach((label, state) => {
    out.addArc(label, state + 1);
    out.endState(NOT_FINAL);
  });
  out.endState(0);
  return finish(alphabet, table.labels, out.build());
}
