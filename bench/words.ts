/** Lists of distinct words for a machine, of which a fifth are unknown to it. */
import { NOT_FINAL } from "../src/fst/core/graph.js";
import type { Direction, Transducer } from "../src/index.js";
import { BLOCKED, Configurations } from "../src/lookup/configurations.js";
import { Oriented, sideReadBy } from "../src/lookup/oriented.js";
import { fstOf } from "../src/machine/transducer.js";

const LEANING = 0.8;
const MAX_ARCS = 60;
const MAX_LETTERS = 24;
/** Some analysers give a few odd words so many outputs that the peers do little else. */
const MAX_OUTPUTS = 50;
const MAX_TRIES = 10_000;
/** How many arcs ahead paths are counted, and how many are enough. */
const [HORIZON, PLENTY] = [12, 1e4];

/** There are fewer than `count` if the machine runs out of words. */
export function distinctWords(
  machine: Transducer,
  direction: Direction,
  count: number,
  random: () => number,
): string[] {
  const draw = wordDrawer(new Oriented(fstOf(machine), sideReadBy(direction), {}), random);
  const words = new Set<string>();
  for (let tries = 0; words.size < count && tries < MAX_TRIES; tries++) {
    const symbols = draw();
    if (!symbols) continue;
    const isToBeKnown = words.size % 5 !== 4;
    const somewhere = (): number => Math.floor(random() * symbols.length);
    if (!isToBeKnown) symbols[somewhere()] = symbols[somewhere()];
    const word = symbols.join("");
    if (words.has(word) || (direction === "up" && word.length > MAX_LETTERS)) continue;
    const { outputs, truncated } = machine.lookup(word, { direction, limit: MAX_OUTPUTS });
    if (truncated || outputs.length > 0 !== isToBeKnown) continue;
    words.add(word);
    tries = 0;
  }
  // Short words are used up first, so the order of drawing would put them all at the start.
  return Array.from(words, (word) => ({ word, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ word }) => word);
}

/**
 * Takes arcs at random, obeying flags, and leaning to those that lead to many words. Digits and
 * punctuation are left out, or they would swamp the words, and so are marks, which `flookup` misreads.
 */
function wordDrawer(machine: Oriented, random: () => number): () => string[] | undefined {
  const { graph, reads, fst } = machine;
  const configurations = new Configurations(machine);
  const symbolsOf = fst.alphabet.named.map((symbols) =>
    symbols.filter((symbol) => /^\P{M}*\p{L}\P{M}*$/u.test(symbol)),
  );
  const usable = Array.from({ length: graph.stateCount }, (_, state) => {
    const arcs: number[] = [];
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      if (reads[graph.label[arc]] === 0 || symbolsOf[reads[graph.label[arc]]].length > 0)
        arcs.push(arc);
    return arcs;
  });
  const ways = new Float64Array(graph.stateCount).fill(1);
  for (let round = 0; round < HORIZON; round++)
    usable.forEach((arcs, state) => {
      const onward = arcs.reduce((sum, arc) => sum + ways[graph.target[arc]], 0);
      ways[state] = Math.min(PLENTY, onward + Number(graph.finalWeight[state] !== NOT_FINAL) || 1);
    });
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const richerOf = (a: number, b: number): number =>
    ways[graph.target[b]] > ways[graph.target[a]] ? b : a;
  return () => {
    const word: string[] = [];
    for (let taken = 0, at = 0; taken < MAX_ARCS; taken++) {
      const arcs = usable[configurations.stateOf(at)];
      const mayEnd = configurations.finalWeight(at) !== NOT_FINAL && word.length > 0;
      if (mayEnd && random() * (arcs.length + 1) < 1) return word;
      if (arcs.length === 0) break;
      const arc = random() < LEANING ? richerOf(pick(arcs), pick(arcs)) : pick(arcs);
      const next = configurations.after(at, arc);
      if (next === BLOCKED) continue;
      if (reads[graph.label[arc]] !== 0) word.push(pick(symbolsOf[reads[graph.label[arc]]]));
      at = next;
    }
    return undefined;
  };
}
