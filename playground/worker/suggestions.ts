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

type Walker = (start: string, turn: number) => string | undefined;

const walkers = new WeakMap<Transducer, Walker | undefined>();

export function suggestedWords(machine: Transducer, start: string): string[] {
  if (!walkers.has(machine)) {
    const lexicon = lexiconOf(machine);
    walkers.set(machine, lexicon && walkerOf(lexicon, machine));
  }
  const walk = walkers.get(machine);
  const found = Array.from({ length: WALKS }, (_, turn) => walk?.(start, turn) ?? []).flat();
  const words = [...new Set(found)].filter(
    (word) => machine.lookup(word, { limit: 1 }).outputs.length > 0,
  );
  // A real lexicon leads to punctuation and numbers as readily as to words, and then to compounds.
  const ordinary = words.filter((word) => /^\p{L}[\p{L}\p{M}]/u.test(word));
  const choice = ordinary.length >= SUGGESTED ? ordinary : words;
  const shorter = choice.toSorted((a, b) => a.length - b.length);
  const kept = new Set(shorter.slice(0, Math.max(SUGGESTED, choice.length / 2)));
  return choice
    .filter((word) => kept.has(word))
    .slice(0, SUGGESTED)
    .sort();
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
  return (start, turn) => {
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
        if (after < 0 || fitting.length === 0) continue;
        const word = onward(target[arc], after, text + fitting[pick(fitting.length)], depth + 1);
        if (word !== undefined) return word;
      }
      return isWord ? text : undefined;
    };
    return onward(0, 0, "", 0);
  };
}
