/** How much of a word a machine can read, and a word of its own that starts in the same way. */
import { EPSILON, OTHER } from "../../fst/core/alphabet.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { membersOf } from "../../fst/core/members.js";
import { BLOCKED, Configurations } from "../../lookup/configurations.js";
import type { Oriented } from "../../lookup/oriented.js";

/** Flags can give a machine far more configurations than states. */
const MAX_CONFIGURATIONS = 300_000;

export function furthestIn(
  machine: Oriented,
  symbols: readonly string[],
): { count: number; nearest: string[] } | undefined {
  const { graph, reads, fst } = machine;
  const configurations = new Configurations(machine);
  const forEachArc = (from: number, visit: (read: number, to: number) => void): void => {
    const state = configurations.stateOf(from);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const to = machine.isWildcardFlag(state, arc) ? BLOCKED : configurations.after(from, arc);
      if (to !== BLOCKED) visit(reads[graph.label[arc]], to);
    }
  };

  const reached = [new Set([0])];
  for (const here of reached) {
    const symbol = symbols.at(reached.length - 1);
    const wanted = symbol && fst.alphabet.classOf(symbol);
    const next = new Set<number>();
    for (const from of here) {
      if (here.size > MAX_CONFIGURATIONS) return undefined;
      forEachArc(from, (read, to) =>
        read === EPSILON ? here.add(to) : read === wanted && next.add(to),
      );
    }
    if (next.size > 0) reached.push(next);
  }

  // Flags may block every way on from the furthest place, so earlier ones are tried in turn.
  const seen = new Set<number>();
  for (let count = reached.length - 1; count >= 0; count--) {
    const rests = new Map(Array.from(reached[count], (start): [number, string[]] => [start, []]));
    for (const [from, rest] of rests) {
      if (graph.finalWeight[configurations.stateOf(from)] !== NOT_FINAL)
        return { count, nearest: [...symbols.slice(0, count), ...rest] };
      if (seen.add(from).size > MAX_CONFIGURATIONS) return undefined;
      forEachArc(from, (read, to) => {
        if (rests.has(to) || seen.has(to)) return;
        const symbol = read === OTHER ? "?" : membersOf(fst.alphabet, read).at(0);
        rests.set(to, symbol === undefined ? rest : [...rest, symbol]);
      });
    }
  }
  return undefined;
}
