/** Operations whose states are pairs of operand states, composition aside. */
import { PairTable } from "../../base/collections/interning.js";
import { BOUNDARY, EPSILON, superclassesIn } from "../core/alphabet.js";
import { ANY_STRING, onlyString, stringPair } from "../core/atoms.js";
import type { Fst } from "../core/fst.js";
import {
  EPSILON_LABEL,
  follow,
  type Graph,
  GraphBuilder,
  NO_STATE,
  NOT_FINAL,
  seekArc,
} from "../core/graph.js";
import {
  graphOver,
  harmonize,
  jointAlphabet,
  overAlphabet,
  shareLabels,
} from "../core/harmonize.js";
import { firstOfSamePair, LabelTable, type Side } from "../core/labels.js";
import { finish } from "../reduce/finish.js";
import { project, withoutWeights } from "./projection.js";

type AddArc = (label: number, first: number, second: number) => void;

/** Walks the pairs reachable from (0, 0). `expand` adds a pair's arcs and gives its final weight. */
export function pairGraph(expand: (first: number, second: number, add: AddArc) => number): Graph {
  const pairs = new PairTable();
  const out = new GraphBuilder();
  const add: AddArc = (label, first, second) => out.addArc(label, pairs.intern(first, second));
  pairs.intern(0, 0);
  for (let id = 0; id < pairs.size; id++) {
    out.endState(expand(pairs.first(id), pairs.second(id), add));
  }
  pairs.recycle();
  return out.build();
}

/** The paths that both machines have, pair by pair, with their weights added. */
export function intersect(first: Fst, second: Fst): Fst {
  const { alphabet, labels, graphs } = shareLabels([first, second]);
  const [a, b] = graphs;
  const pairOf = firstOfSamePair(labels);
  const table = new LabelTable();
  const ids = labels.map((label) => table.idOf(label));
  const graph = pairGraph((stateA, stateB, add) => {
    for (let arcA = a.firstArc[stateA]; arcA < a.firstArc[stateA + 1]; arcA++) {
      const label = labels[a.label[arcA]];
      const pair = pairOf[a.label[arcA]];
      const endB = b.firstArc[stateB + 1];
      for (
        let arcB = seekArc(b, stateB, pair);
        arcB < endB && pairOf[b.label[arcB]] === pair;
        arcB++
      ) {
        const extra = labels[b.label[arcB]].weight;
        const id =
          extra === 0 ? ids[a.label[arcA]] : table.idOf({ ...label, weight: label.weight + extra });
        add(id, a.target[arcA], b.target[arcB]);
      }
    }
    return a.finalWeight[stateA] + b.finalWeight[stateB];
  });
  return finish(alphabet, table.labels, graph);
}

/** The paths of the first machine that the second does not have at any weight. */
export function subtract(first: Fst, second: Fst): Fst {
  const { alphabet, labels, graphs } = shareLabels([first, withoutWeights(second)]);
  const [a, b] = graphs;
  const pairOf = firstOfSamePair(labels);
  const weightless = new Map<number, number>();
  labels.forEach((label, id) => {
    if (label.weight === 0) weightless.set(pairOf[id], id);
  });
  const labelInB = pairOf.map((pair) => weightless.get(pair) ?? EPSILON_LABEL);
  return finish(alphabet, labels, rejectedBy(a, b, labelInB));
}

/** The paths of `fst` that have, on `side`, a string of symbols that is not in `language`. */
export function avoiding(fst: Fst, language: Fst, side: Side): Fst {
  const { alphabet, labels, graph } = overAlphabet(fst, jointAlphabet([fst, language]));
  const inLanguage = superclassesIn(language.alphabet, alphabet);
  const copying = new Map(language.labels.map(({ upper }, id) => [upper, id]));
  const labelInB = labels.map(({ [side]: id }) => {
    if (id === EPSILON) return UNSEEN;
    return id === BOUNDARY ? BARRED : (copying.get(inLanguage[id]) ?? EPSILON_LABEL);
  });
  return finish(alphabet, labels, rejectedBy(graph, language.graph, labelInB));
}

/** In place of a label of `b`: `b` does not move on such an arc, or no path may have it. */
const UNSEEN = -1;
const BARRED = -2;

/** The paths of `a` that `b` rejects. `labelInB` has EPSILON_LABEL for a label that `b` lacks. */
function rejectedBy(a: Graph, b: Graph, labelInB: readonly number[]): Graph {
  return pairGraph((stateA, stateB, add) => {
    for (let arc = a.firstArc[stateA]; arc < a.firstArc[stateA + 1]; arc++) {
      const seen = labelInB[a.label[arc]];
      if (seen === BARRED) continue;
      const stays = stateB === NO_STATE || seen === UNSEEN;
      add(a.label[arc], a.target[arc], stays ? stateB : follow(b, stateB, seen));
    }
    const removed = stateB !== NO_STATE && b.finalWeight[stateB] !== NOT_FINAL;
    return removed ? NOT_FINAL : a.finalWeight[stateA];
  });
}

/** Every string that is not on the upper side of `fst`. */
export function complement(fst: Fst): Fst {
  return subtract(ANY_STRING, project(fst, "upper"));
}

/**
 * Pairs every upper string of `first` with every lower string of `second`. Symbols are paired from
 * the left and the shorter string is padded at its end, so each pair of strings has one path.
 */
export function crossProduct(first: Fst, second: Fst): Fst {
  // Most rules pair two plain strings, which needs no product.
  const [upperString, lowerString] = [onlyString(first), onlyString(second)];
  if (upperString && lowerString) return stringPair(upperString, lowerString);

  const [{ alphabet, labels: labelsA, graph: a }, { labels: labelsB, graph: b }] = harmonize(
    project(first, "upper"),
    project(second, "lower"),
  );
  const table = new LabelTable();
  // A side that has ended is in NO_STATE, and its final weight has been paid.
  const endWeight = (graph: Graph, state: number): number =>
    state === NO_STATE ? 0 : graph.finalWeight[state];
  const arcsOf = (graph: Graph, state: number): [number, number] =>
    state === NO_STATE ? [0, 0] : [graph.firstArc[state], graph.firstArc[state + 1]];

  const graph = pairGraph((stateA, stateB, add) => {
    const [fromA, toA] = arcsOf(a, stateA);
    const [fromB, toB] = arcsOf(b, stateB);
    const endA = endWeight(a, stateA);
    const endB = endWeight(b, stateB);
    for (let arcA = fromA; arcA < toA; arcA++) {
      const { upper, weight } = labelsA[a.label[arcA]];
      if (endB !== NOT_FINAL)
        add(table.id(upper, EPSILON, weight + endB), a.target[arcA], NO_STATE);
      for (let arcB = fromB; arcB < toB; arcB++) {
        const written = labelsB[b.label[arcB]];
        for (const id of table.allPairs(alphabet, upper, written.lower, weight + written.weight)) {
          add(id, a.target[arcA], b.target[arcB]);
        }
      }
    }
    for (let arcB = fromB; arcB < toB && endA !== NOT_FINAL; arcB++) {
      const { lower, weight } = labelsB[b.label[arcB]];
      add(table.id(EPSILON, lower, weight + endA), NO_STATE, b.target[arcB]);
    }
    return endA + endB;
  });
  return finish(alphabet, table.labels, graph);
}

/** Every interleaving of a path of each machine. */
export function shuffle(first: Fst, second: Fst): Fst {
  const { alphabet, labels, graphs } = shareLabels([first, second]);
  const [a, b] = graphs;
  const graph = pairGraph((stateA, stateB, add) => {
    for (let arc = a.firstArc[stateA]; arc < a.firstArc[stateA + 1]; arc++) {
      add(a.label[arc], a.target[arc], stateB);
    }
    for (let arc = b.firstArc[stateB]; arc < b.firstArc[stateB + 1]; arc++) {
      add(b.label[arc], stateA, b.target[arc]);
    }
    return a.finalWeight[stateA] + b.finalWeight[stateB];
  });
  return finish(alphabet, labels, graph);
}

/** The paths of `fst` with paths of `noise` put in anywhere, or anywhere but at the two ends. */
export function ignore(fst: Fst, noise: Fst, where: "anywhere" | "inside" = "anywhere"): Fst {
  const alphabet = jointAlphabet([fst, noise]);
  const table = new LabelTable();
  const a = graphOver(fst, alphabet, table);
  const b = graphOver(noise, alphabet, table);
  // The second half of a pair is one of these, or IN_NOISE plus a state of the noise.
  const [AT_START, AFTER_ARC, AFTER_NOISE, IN_NOISE] = [0, 1, 2, 3];
  const graph = pairGraph((state, phase, add) => {
    if (phase >= IN_NOISE) {
      const stateB = phase - IN_NOISE;
      for (let arc = b.firstArc[stateB]; arc < b.firstArc[stateB + 1]; arc++) {
        add(b.label[arc], state, IN_NOISE + b.target[arc]);
      }
      const weight = b.finalWeight[stateB];
      if (weight !== NOT_FINAL) add(table.id(EPSILON, EPSILON, weight), state, AFTER_NOISE);
      return NOT_FINAL;
    }
    for (let arc = a.firstArc[state]; arc < a.firstArc[state + 1]; arc++) {
      add(a.label[arc], a.target[arc], AFTER_ARC);
    }
    if (where === "anywhere" || phase !== AT_START) add(EPSILON_LABEL, state, IN_NOISE);
    return where === "inside" && phase === AFTER_NOISE ? NOT_FINAL : a.finalWeight[state];
  });
  return finish(alphabet, table.labels, graph);
}
