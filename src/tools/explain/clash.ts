/** Names the flag that blocks a word, and the one before it that is to blame. */
import { sequence } from "../../fst/core/atoms.js";
import { flagsAmong, FlagSettings, parseFlag } from "../../fst/flags/flags.js";
import { pathsOf } from "../../fst/paths/strings.js";
import { hasWildcard } from "../../fst/unbuilt/machine.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import type { Move } from "./changes.js";
import { movesIn } from "./descend.js";
import type { Clash, FlagUse } from "./explanation.js";
import { firstForms } from "./forms.js";
import { Forward } from "./forward.js";
import { spell } from "./places.js";

const WAYS_TRIED = 200;

/** Of the ways that only flags block, the one that is blocked last. */
export function clashIn(
  loose: Forward,
  policy: TextPolicy,
): { moves: Move[]; clash: Clash } | undefined {
  const { dialect } = flagHandlingOf(policy);
  const blockedAt = (symbols: readonly string[]): number => {
    const flags = symbols.map((symbol) => parseFlag(symbol, dialect));
    const settings = new FlagSettings(flags);
    let setting = 0;
    return flags.findIndex((flag, at) => flag && (setting = settings.after(setting, at)) < 0);
  };
  const inputs: { symbols: string[]; progress: number }[] = [];
  for (const { upper: symbols } of pathsOf(loose.survivors())) {
    const progress = spell(symbols.slice(0, blockedAt(symbols))).length;
    if (inputs.push({ symbols, progress }) === WAYS_TRIED) break;
  }
  const [{ symbols: input }] = inputs.sort((a, b) => b.progress - a.progress);
  const forward = new Forward(loose.steps, sequence(input));
  const [output] = firstForms(forward.forms, 1).values();
  // Flags that were eliminated count on either side.
  const symbols = [input, output].find((side) => blockedAt(side) >= 0);
  const passages = forward.passagesTo(output);
  if (!symbols || !passages) return undefined;

  const moves = movesIn(passages, policy);
  const uses = flagUsesIn(moves);
  const useAt = (at: number): FlagUse => {
    const flag = symbols[at];
    const own = uses.filter((use) => use.flag === flag);
    const earlier = symbols.slice(0, at).filter((symbol) => symbol === flag).length;
    return own[earlier] ?? own[0] ?? { flag, place: passages[0].step.place };
  };
  const at = blockedAt(symbols);
  const feature = parseFlag(symbols[at], dialect)?.feature ?? "";
  const setAt = symbols.slice(0, at).findLastIndex((symbol) => {
    const flag = parseFlag(symbol, dialect);
    return flag?.feature === feature && "PNCU".includes(flag.operation);
  });
  const clash = {
    feature,
    prefix: spell(symbols.slice(0, at)),
    blocked: useAt(at),
    ...(setAt >= 0 && { set: useAt(setAt) }),
  };
  return { moves, clash };
}

/** Rules and other machines with `?` mostly pass on the flags that others wrote. */
function flagUsesIn(moves: readonly Move[]): FlagUse[] {
  return moves.flatMap(({ step, path, entries }): FlagUse[] => {
    if (entries) return entries.flatMap((place) => place.flags.map((flag) => ({ flag, place })));
    if (step.twoLevel || hasWildcard(step.written)) return [];
    const symbols = path.upper.flatMap((upper, at) => [...new Set([upper, path.lower[at]])]);
    return flagsAmong(symbols, undefined).map((flag) => ({ flag, place: step.place }));
  });
}
