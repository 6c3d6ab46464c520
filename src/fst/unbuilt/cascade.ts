/**
 * Composing many machines, in a good order. From left to right, every small rule would cost a pass
 * over the large result so far. So neighbours are first composed with each other, as in a binary
 * counter, and a group joins the one before it only once it is a fair share of that one's size.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import type { Diagnostic } from "../../base/errors.js";
import { Alphabet, OTHER } from "../core/alphabet.js";
import { type Fst, usesClass } from "../core/fst.js";
import { arcCount } from "../core/graph.js";
import { compose } from "../algebra/compose.js";
import { defer, intersectings, makingsOf, partsOf } from "./unfinished.js";

/** A group joins the result so far at this fraction of its size, and a smaller group at half. */
const SHARE = 8;
/** Away from what the first machine lets through, rules can multiply without bound. */
const MAX_GROWTH = 2;

const sizeOf = ({ graph }: Fst): number => arcCount(graph) + graph.stateCount;

export function composeCascade(machines: readonly Fst[]): Fst {
  // Two-level rules are cheap only beside a lexicon, so they wait for all that is on its side.
  const at = machines.findLastIndex((fst) => intersectings.has(fst));
  if (at < 0 || machines.length === 1) return composeInGroups(machines);
  const [before, after] = [machines.slice(0, at), machines.slice(at + 1)];
  const isClosed = (fst: Fst): boolean => !partsOf(fst).some((part) => usesClass(part, OTHER));
  if (at > 0 && (before.some(isClosed) || !after.some(isClosed)))
    return composeInGroups([compose(composeCascade(before), machines[at]), ...after]);
  return composeCascade([...before, compose(machines[at], composeInGroups(after))]);
}

/** Whether a cascade is left uncomposed. "if large" is for answering an edit at once. */
export type Laziness = boolean | "if large" | undefined;

/** So many states are composed in a few hundredths of a second. */
const SMALL_CASCADE = 5000;

export function cascadeWith(laziness: Laziness, machines: readonly Fst[]): Fst {
  if (!laziness) return composeCascade(machines);
  const isSmall = (fst: Fst): boolean =>
    intersectings.has(fst) || (!makingsOf(fst) && fst.graph.stateCount < SMALL_CASCADE);
  const isWorthTrying = laziness === "if large" && machines.every(isSmall);
  const composed = isWorthTrying && attemptWithin(SMALL_CASCADE, () => composeCascade(machines));
  return composed || deferCascade(machines);
}

function deferCascade(machines: readonly Fst[]): Fst {
  const steps = machines.flatMap((fst) => {
    const makings = makingsOf(fst);
    return makings && "steps" in makings ? makings.steps : [fst];
  });
  return defer({ steps }, () => composeCascade(steps));
}

/** Warnings about what two-level rules get from the step before them. */
export function doubtsAboutCascade(machines: readonly Fst[]): Diagnostic[] {
  return machines
    .slice(1)
    .flatMap((fst, at) =>
      makingsOf(machines[at]) ? [] : (intersectings.get(fst)?.doubtsAbout(machines[at]) ?? []),
    );
}

function composeInGroups(machines: readonly Fst[]): Fst {
  if (machines.length === 1) return machines[0];
  const groups: Fst[] = [];
  const joinLastTwo = (): void => {
    const [before, last] = groups.slice(-2);
    const allowance = MAX_GROWTH * groups[0].graph.stateCount + 64;
    const joined =
      groups.length === 2
        ? compose(before, last)
        : attemptWithin(allowance, () => compose(before, last));
    if (joined) groups.splice(-2, 2, joined);
    else groups.splice(0, groups.length - 1, groups.slice(0, -1).reduce(compose));
  };
  for (const machine of machines) {
    groups.push(machine);
    while (
      groups.length > 1 &&
      (groups.length === 2 ? SHARE : 2) * sizeOf(groups[groups.length - 1]) >=
        sizeOf(groups[groups.length - 2])
    )
      joinLastTwo();
  }
  while (groups.length > 1) joinLastTwo();
  return knowingSymbolsOf(machines, groups[0]);
}

/**
 * A machine without `?` forgets its unused symbols, so which ones a cascade knows would otherwise
 * depend on the order of composition.
 */
export function knowingSymbolsOf(machines: readonly Fst[], fst: Fst): Fst {
  if (!usesClass(fst, OTHER)) return fst;
  const { alphabet } = fst;
  const lost = new Set(
    machines
      .flatMap(partsOf)
      .flatMap((one) => one.alphabet.symbols().filter((symbol) => !alphabet.has(symbol))),
  );
  if (lost.size === 0) return fst;
  return {
    ...fst,
    alphabet: new Alphabet(alphabet.members.with(OTHER, [...alphabet.members[OTHER], ...lost])),
  };
}
