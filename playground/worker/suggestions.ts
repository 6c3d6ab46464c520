/** Words to try, from short walks through the machine or its lexicon that obey the flags. */
import { EPSILON, OTHER } from "../../src/fst/core/alphabet.js";
import type { Fst } from "../../src/fst/core/fst.js";
import { NOT_FINAL } from "../../src/fst/core/graph.js";
import { membersOf } from "../../src/fst/core/members.js";
import { FlagSettings } from "../../src/fst/flags/flags.js";
import { withRealFlags } from "../../src/fst/flags/operations.js";
import { hasWildcard } from "../../src/fst/unbuilt/machine.js";
import type { Transducer } from "../../src/index.js";
import { flagHandlingOf } from "../../src/text/policy.js";
import { stepsOf } from "../../src/tools/explain/steps.js";

const SUGGESTED = 6;
const WALKS = 60;
const STEPS_PER_WALK = 5000;
const MAX_DEPTH = 100;
/** Of a class, only so many characters are tried. */
const MEMBERS_TRIED = 64;

type Walker = (start: string, turn: number, takesLoops: boolean) => string | undefined;

const walkers = new WeakMap<Transducer, Walker | undefined>();

export function suggestedWords(machine: Transducer, start: string): string[] {
  if (!walkers.has(machine)) {
    const lexicon = lexiconOf(machine);
    walkers.set(machine, lexicon && walkerOf(lexicon, machine));
  }
  const walk = walkers.get(machine);
  const words = new Set<string>();
  // A loop is mostly a guesser's, which makes up strings.
  for (const takesLoops of [false, true]) {
    const found = Array.from({ length: WALKS }, (_, turn) => walk?.(start, turn, takesLoops) ?? []);
    for (const word of bestFirst([...new Set(found.flat())]))
      if (words.size < SUGGESTED && machine.lookup(word, { limit: 1 }).outputs.length > 0)
        words.add(word);
  }
  return [...words].sort();
}

/** A real lexicon leads to punctuation and numbers as readily as to words, and on to compounds. */
function bestFirst(words: readonly string[]): string[] {
  const median = words.map(({ length }) => length).sort((a, b) => a - b)[words.length >> 1];
  const faultsOf = (word: string): number =>
    (/^\p{L}[\p{L}\p{M}]/u.test(word) ? 0 : 2) + (word.length > median ? 1 : 0);
  return words.toSorted((a, b) => faultsOf(a) - faultsOf(b));
}

/** The whole machine, or else its first step, that is built and takes no unknown symbols. */
function lexiconOf(machine: Transducer): Fst | undefined {
  return [machine.core, ...stepsOf(machine, "down").map((step) => step.machine)]
    .filter((one) => one.kind === "built")
    .find((one) => !hasWildcard(one));
}

/** A walk goes depth first, and tries the arcs of each state from one that its `turn` picks. */
function walkerOf(lexicon: Fst, { policy }: Transducer): Walker {
  const { real, flagOf } = withRealFlags(lexicon, flagHandlingOf(policy));
  const { firstArc, label, target, finalWeight } = real.graph;
  const settings = new FlagSettings(flagOf);
  const symbolsOf = real.alphabet.named.map((named, id): string[] => {
    if (id === EPSILON || flagOf[id]) return [""];
    const members = id === OTHER ? [] : membersOf(real.alphabet, id);
    const length = Math.min(members.length, named.length + MEMBERS_TRIED);
    return Array.from({ length }, (_, at) => members.at(at) ?? "");
  });
  const loops = (state: number): boolean =>
    target.subarray(firstArc[state], firstArc[state + 1]).includes(state);
  return (start, turn, takesLoops) => {
    // The choices are fixed, so that the suggestions stay put while rules are edited.
    let [seed, steps] = [turn + 1, 0];
    const pick = (count: number): number => (seed = (seed * 48271) % 2147483647) % count;
    const onward = (
      state: number,
      flags: number,
      text: string,
      depth: number,
    ): string | undefined => {
      const isWord = finalWeight[state] !== NOT_FINAL && text.length > start.length;
      if (isWord && pick(2) === 0) return text;
      const degree = depth < MAX_DEPTH ? firstArc[state + 1] - firstArc[state] : 0;
      const first = pick(degree || 1);
      for (let tried = 0; tried < degree && steps++ < STEPS_PER_WALK; tried++) {
        const arc = firstArc[state] + ((first + tried) % degree);
        const { upper } = real.labels[label[arc]];
        const after = flagOf[upper] ? settings.after(flags, upper) : flags;
        const rest = start.slice(text.length);
        const fitting = symbolsOf[upper].filter(
          (one) => one.startsWith(rest) || rest.startsWith(one),
        );
        if (after < 0 || fitting.length === 0 || (!takesLoops && loops(target[arc]))) continue;
        const word = onward(target[arc], after, text + fitting[pick(fitting.length)], depth + 1);
        if (word !== undefined) return word;
      }
      return isWord ? text : undefined;
    };
    return onward(0, 0, "", 0);
  };
}
