import { isFlag } from "../src/fst/flags/flags.js";
import { randomPaths } from "../src/fst/paths/strings.js";
import type { Direction, Transducer } from "../src/index.js";
import { fstOf } from "../src/machine/transducer.js";

export function seededRandom(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Distinct inputs: walks through each machine, the same with one symbol changed, and noise. */
export function sampleInputs(
  machines: readonly Transducer[],
  direction: Direction,
  count: number,
  random: () => number,
): string[] {
  const symbols = [..."§q", ...machines[0].alphabet.filter((symbol) => !isFlag(symbol))];
  const anySymbol = (): string => symbols[Math.floor(random() * symbols.length)];
  const walks = machines.map((machine) => randomPaths(fstOf(machine), random)[Symbol.iterator]());
  const inputs = new Set<string>();
  for (let turn = 0; inputs.size < count && turn < 20 * count; turn++) {
    const path = walks[Math.floor(turn / 4) % walks.length].next();
    let word = path.done
      ? []
      : path.value[direction === "down" ? "upper" : "lower"].filter((symbol) => !isFlag(symbol));
    if (turn % 4 === 2) word[Math.floor(random() * word.length)] = anySymbol();
    if (turn % 4 === 3) word = Array.from({ length: 1 + Math.floor(random() * 8) }, anySymbol);
    if (!/[\n\r\0]/.test(word.join(""))) inputs.add(word.join(""));
  }
  return [...inputs];
}
