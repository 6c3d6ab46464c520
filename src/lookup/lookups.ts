/** The ways of looking a word up that the library, the runtime and generated modules all offer. */
import { listenerDepth } from "../base/budget/depth.js";
import { withTimeLimit } from "../base/budget/time-limit.js";
import { checkOptions, checkValue, TEXT } from "../base/checks.js";
import { RulecError } from "../base/errors.js";
import type { LabelledGraph } from "../fst/core/fst.js";
import type { TextPolicy } from "../text/policy.js";
import { type Engine, type Findings, findWord } from "./engine.js";
import { Lookup } from "./lookup.js";
import {
  DIRECTION,
  type Direction,
  LOOKUP_CHECKS,
  type LookupOptions,
  type LookupResult,
  type Lookups,
} from "./options.js";
import { Oriented, sideReadBy } from "./oriented.js";

const NO_OPTIONS: LookupOptions = {};
/** So many code units are running text, and no longer a word. */
const RUNNING_TEXT = 32;

export function lookupsWith(engineFor: (direction: Direction) => Engine): Lookups {
  const find = (word: string, direction: Direction = "down"): Findings => {
    if (typeof word !== "string") checkValue("a word", word, TEXT);
    return findWord(engineFor(direction ?? "down"), word);
  };
  const collect = (word: string, direction: Direction, options: LookupOptions): LookupResult => {
    const isLong = typeof word === "string" && word.length >= RUNNING_TEXT;
    const output = isLong ? engineFor(direction).rewrite?.(word) : undefined;
    if (output === undefined) return find(word, direction).collect(options);
    return { outputs: [output], weights: [0], truncated: false };
  };
  const all = (word: string, direction: Direction): string[] => {
    const { outputs, truncated } = collect(word, direction, NO_OPTIONS);
    if (!truncated) return outputs;
    throw new RulecError(
      "limit",
      `${JSON.stringify(word.slice(0, 40))} has too many outputs to list, perhaps infinitely many`,
      { hint: "use lookup(word, { limit }) for some of them" },
    );
  };
  return {
    down: (word) => all(word, "down"),
    up: (word) => all(word, "up"),
    lookup(word, options = NO_OPTIONS) {
      checkOptions(options, LOOKUP_CHECKS);
      const direction = options.direction ?? "down";
      // A closure for each word would cost a twentieth of its time.
      if (!options.maxSeconds) return collect(word, direction, options);
      return withTimeLimit(options.maxSeconds, () => collect(word, direction, options));
    },
    align(word, options = NO_OPTIONS) {
      checkOptions(options, { direction: DIRECTION });
      return find(word, options.direction).align(word);
    },
  };
}

/** For a machine that is built. */
export function lookupsOf(fst: LabelledGraph, policy: TextPolicy): Lookups {
  return lookupsWith(enginesOf(fst, policy));
}

export function enginesOf(
  fst: LabelledGraph,
  policy: TextPolicy,
): (direction: Direction) => Lookup {
  return keptEngines((direction) => new Lookup(new Oriented(fst, sideReadBy(direction), policy)));
}

/** Makes each engine once. A listener gets its own, as it may have interrupted a lookup. */
export function keptEngines<Kept>(
  make: (direction: Direction) => Kept,
): (direction: Direction) => Kept {
  const engines: Kept[] = [];
  return (direction) =>
    (engines[2 * listenerDepth.value + (direction === "up" ? 1 : 0)] ??= make(direction));
}
