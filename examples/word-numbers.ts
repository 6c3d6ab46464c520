/**
 * A minimal perfect hash of a word list. Each arc gets as its weight the number of words that it
 * skips, so the weights along a word add up to its place in the sorted list. The machine is no larger
 * than the list's own, and the number can index an array of data about the words.
 */
import { type GraphArc, Transducer } from "rulec";

export function numbered(words: Transducer): Transducer {
  const graph = words.toGraph();
  const arcsFrom = Array.from({ length: graph.stateCount }, (): GraphArc[] => []);
  for (const arc of graph.arcs) {
    if (typeof arc.upper !== "string" || arc.upper !== arc.lower)
      throw new Error("only words of named symbols can be numbered");
    arcsFrom[arc.from].push(arc);
  }
  const finals = new Set(graph.finals.map(({ state }) => state));
  const wordCounts = new Map<number, number>();
  const entered = new Set<number>();

  /** Weighs the arcs from `state` on, and returns how many words go on from it. */
  function weighFrom(state: number): number {
    const known = wordCounts.get(state);
    if (known !== undefined) return known;
    if (entered.has(state)) throw new Error("there are infinitely many words");
    entered.add(state);
    let count = finals.has(state) ? 1 : 0;
    for (const arc of arcsFrom[state].sort((a, b) => (a.upper < b.upper ? -1 : 1))) {
      arc.weight = count;
      count += weighFrom(arc.to);
    }
    wordCounts.set(state, count);
    return count;
  }

  weighFrom(graph.start);
  return Transducer.fromGraph({ ...graph, finals: Array.from(finals, (state) => ({ state })) });
}
