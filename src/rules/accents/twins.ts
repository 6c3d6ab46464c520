/** Lets each step of a cascade read a symbol in the spelling that an earlier step gave it. */
import { build, hasWildcard, type Machine } from "../../fst/unbuilt/machine.js";
import { Oriented } from "../../lookup/oriented.js";
import { composed, twinsAmong } from "../../text/letters.js";
import { builtAs, type Part } from "../origins.js";
import { symbolsOf } from "./marks.js";
import { readingLike } from "./respell.js";

export function withTwinsRead(steps: readonly Part[], apart: ReadonlySet<string>): readonly Part[] {
  const symbols = steps.map(({ machine }) => symbolsOf(machine));
  const groups = twinsAmong(symbols.flat()).filter(([first]) => !apart.has(composed(first)));
  if (groups.length === 0) return steps;
  return steps.map((step, at) => {
    const [earlier, own] = [new Set(symbols.slice(0, at).flat()), new Set(symbols[at])];
    const met = groups.filter((twins) => twins.some((twin) => own.has(twin)));
    // Lookup itself reads any spelling in a lexicon.
    if (met.length === 0 || (at === 0 && !hasWildcard(step.machine))) return step;
    const machine = readingTwins(step.machine, met, earlier);
    return machine === step.machine
      ? step
      : { ...step, machine: builtAs(machine, { choices: [step] }) };
  });
}

function readingTwins(
  machine: Machine,
  groups: readonly string[][],
  earlier: ReadonlySet<string>,
): Machine {
  if (machine.kind === "two-level") {
    const { symbols } = machine.rules;
    const aliases = groups.flatMap((twins) => {
      const model = twins.find((twin) => symbols.has(twin)) ?? "";
      return twins.filter((twin) => !symbols.has(twin)).map((twin) => [twin, model] as const);
    });
    return aliases.length > 0 ? machine.withAliases(new Map(aliases)) : machine;
  }
  const fst = build(machine);
  const oriented = new Oriented(fst, "upper", { normalize: "none" });
  const like = new Map<string, string[]>();
  for (const twins of groups) {
    const read = oriented.usedAmong(twins);
    // A rule may shut a letter out, and then has no arc for it.
    const isShutOut = (twin: string): boolean => !oriented.isRead(twin) && fst.alphabet.has(twin);
    if (read.length === 0 && !twins.some(isShutOut)) continue;
    for (const twin of twins) {
      // A rule that reads two spellings tells them apart. In a lexicon that is chance.
      if (read.includes(twin) && (oriented.readsUnknown || !earlier.has(twin))) continue;
      const models = oriented.readsUnknown ? read.slice(0, 1) : read;
      like.set(twin, earlier.has(twin) ? models : []);
    }
  }
  return like.size > 0 ? readingLike(fst, like) : machine;
}
