/** Operations that know what flag diacritics mean. */
import type { Dialect } from "../../base/dialect.js";
import type { Joiner } from "../algebra/compose-many.js";
import { composePast } from "../algebra/compose.js";
import { oneOf } from "../core/atoms.js";
import { composeMachines } from "../unbuilt/compose.js";
import { build, graphsOf, type Machine } from "../unbuilt/machine.js";
import { ignore, pairGraph } from "../algebra/products.js";
import { mapLabels, splitLabels } from "../algebra/projection.js";
import { excluding, forget } from "../algebra/substitute.js";
import { Alphabet, EPSILON, FIRST_NAMED_CLASS, OTHER, singlingOut } from "../core/alphabet.js";
import { type Fst, usesClass } from "../core/fst.js";
import { follow, GraphBuilder } from "../core/graph.js";
import { jointAlphabet, overAlphabet } from "../core/harmonize.js";
import { isCopy, type Label, opposite, type Side } from "../core/labels.js";
import { finish } from "../reduce/finish.js";
import { type Flag, flagsAmong, FlagSettings, parseFlag } from "./flags.js";

/** The flags that a machine names, or that its parts do if it is not built. */
export function flagsOf(machine: Machine, dialect?: Dialect): string[] {
  return graphsOf(machine).flatMap(({ alphabet }) => flagsAmong(alphabet.symbols(), dialect));
}

/** The machine with a class for each flag, and the flag of each class. */
function withLoneFlags(
  fst: Fst,
  dialect: Dialect | undefined,
): { fine: Fst; flagOf: (Flag | undefined)[] } {
  const fine = overAlphabet(
    fst,
    singlingOut(flagsAmong(fst.alphabet.symbols(), dialect), fst.alphabet),
  );
  return { fine, flagOf: flagOfEachClass(fine.alphabet, dialect) };
}

/** The alphabet must have a class for each flag. */
export function flagOfEachClass(
  { named }: Alphabet,
  dialect: Dialect | undefined,
): (Flag | undefined)[] {
  return named.map((symbols, id) =>
    id < FIRST_NAMED_CLASS ? undefined : parseFlag(symbols[0] ?? "", dialect),
  );
}

/** Builds the tests of one feature, or of all, into the states, and removes its flags. */
export function eliminateFlags(fst: Fst, dialect: Dialect | undefined, feature?: string): Fst {
  const flags = fst.alphabet.symbols().flatMap((symbol) => parseFlag(symbol, dialect) ?? []);
  const features = feature === undefined ? flags.map((flag) => flag.feature) : [feature];
  const eliminate = (rest: Fst, chosen: readonly string[]): Fst => {
    const { fine, flagOf } = withLoneFlags(rest, dialect);
    // HFST heeds negation here, though not at lookup.
    const tests = flagOf.map((flag) =>
      flag && chosen.includes(flag.feature) ? { ...flag, heedsNegation: true } : undefined,
    );
    return withoutFlags(obeying(fine, tests, "both"), tests);
  };
  // Features that are compared with each other must go together; others are cheaper one by one.
  if (feature === undefined && flags.some((flag) => flag.operation === "E"))
    return eliminate(fst, features);
  return [...new Set(features)].reduce((rest, one) => eliminate(rest, [one]), fst);
}

/** How lookup treats flags. */
export interface FlagHandling {
  readonly dialect: Dialect | undefined;
  /** Whether a flag on the upper side can block a path. */
  readonly obeys: boolean;
  /** Whether flags stay on their arcs. */
  readonly shows: boolean;
  /** Whether `?` may stand for a flag that nobody typed. */
  readonly invents: boolean;
}

/** The arcs that downward lookup may take, with a class for each flag, and the flag of each class. */
export function withRealFlags(
  fst: Fst,
  { dialect, invents }: FlagHandling,
): { real: Fst; flagOf: (Flag | undefined)[] } {
  const { fine, flagOf } = withLoneFlags(fst, dialect);
  if (invents || !flagOf.some(Boolean)) return { real: fine, flagOf };
  return { real: withoutWildcardFlags(fine, (id) => flagOf[id] !== undefined), flagOf };
}

/** The paths that downward lookup takes. */
export function withFlagsHandled(fst: Fst, handling: FlagHandling): Fst {
  const { obeys, shows } = handling;
  const { real, flagOf } = withRealFlags(fst, handling);
  if (!flagOf.some(Boolean)) return fst;
  const tested = obeying(real, obeys ? flagOf : [], "upper");
  return shows
    ? finish(tested.alphabet, tested.labels, tested.graph)
    : withoutFlags(tested, flagOf);
}

/** Only the paths on which the flags of `flagOf` hold. The result is not yet minimal. */
function obeying(fst: Fst, flagOf: readonly (Flag | undefined)[], sides: "upper" | "both"): Fst {
  const { labels, graph } = fst;
  const settings = new FlagSettings(flagOf);
  const tested = pairGraph((state, setting, add) => {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { upper, lower } = labels[graph.label[arc]];
      let next = flagOf[upper] ? settings.after(setting, upper) : setting;
      if (sides === "both" && next >= 0 && lower !== upper && flagOf[lower])
        next = settings.after(next, lower);
      if (next >= 0) add(graph.label[arc], graph.target[arc], next);
    }
    return graph.finalWeight[state];
  });
  return { ...fst, graph: tested };
}

function withoutFlags(fst: Fst, flagOf: readonly (Flag | undefined)[]): Fst {
  const erase = (id: number): number => (flagOf[id] ? EPSILON : id);
  return forget(
    mapLabels(fst, (label) => [{ ...label, upper: erase(label.upper), lower: erase(label.lower) }]),
    fst.alphabet.named.filter((_, id) => flagOf[id]).flat(),
  );
}

/** Composes as if the flags of each machine were epsilon to the others. They all stay in the result. */
export function composePastFlags(
  machines: readonly Machine[],
  dialect: Dialect | undefined,
  joiner: Joiner,
): Machine {
  return machines.reduce((before, after, step) =>
    joiner(step, () => composeTwoPastFlags(before, after, dialect)),
  );
}

function composeTwoPastFlags(before: Machine, after: Machine, dialect: Dialect | undefined): Fst {
  const flags = [before, after].flatMap((machine) => flagsOf(machine, dialect));
  // Two-level rules let the flags that they do not know pass in any case.
  if (flags.length === 0 || before.kind === "two-level" || after.kind === "two-level")
    return composeMachines(before, after);
  const [first, second] = [build(before), build(after)];
  const alphabet = singlingOut(flags, jointAlphabet([first, second]));
  const flagClasses = new Set(flags.map((flag) => alphabet.classOf(flag)));
  const [a, b] = [first, second].map((fst) =>
    withoutWildcardFlags(overAlphabet(fst, alphabet), (id) => flagClasses.has(id)),
  );
  return composePast(a, b, flagClasses);
}

/** The machine with `flags`, which it does not name, copied anywhere and never read by its `?`. */
export function passedBy(flags: readonly string[], fst: Fst): Fst {
  return ignore(excluding(fst, flags), oneOf(flags));
}

/** The machines, each with a `?` that does not cover the flags that only the others have. */
export function blindToOthersFlags(
  machines: readonly Machine[],
  dialect: Dialect | undefined,
): Machine[] {
  const flags = machines.flatMap((machine) => flagsOf(machine, dialect));
  return machines.map((machine) =>
    flags.length === 0 || machine.kind === "two-level" ? machine : blindTo(flags, build(machine)),
  );
}

function blindTo(flags: readonly string[], fst: Fst): Fst {
  return usesClass(fst, OTHER) ? excluding(fst, flags) : fst;
}

/** The machine with `?` covering none of its flags, on either side. */
export function withoutAnyWildcardFlags(fst: Fst, dialect: Dialect | undefined): Fst {
  const { fine, flagOf } = withLoneFlags(fst, dialect);
  if (!flagOf.some(Boolean)) return fst;
  const isFlagClass = (id: number): boolean => flagOf[id] !== undefined;
  return withoutWildcardFlags(withoutWildcardFlags(fine, isFlagClass), isFlagClass, "lower");
}

/** Drops the arcs that have a flag on `side` only because `?` covers it: they would make flags up. */
function withoutWildcardFlags(
  fst: Fst,
  isFlagClass: (id: number) => boolean,
  side: Side = "upper",
): Fst {
  const { graph } = fst;
  const wildcardOf = wildcardLabels(fst.labels, side, isFlagClass);
  const out = new GraphBuilder();
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const wildcard = wildcardOf[graph.label[arc]];
      if (wildcard === 0 || follow(graph, state, wildcard) !== graph.target[arc]) {
        out.addArc(graph.label[arc], graph.target[arc]);
      }
    }
    out.endState(graph.finalWeight[state]);
  }
  return { ...fst, graph: out.build() };
}

/** For each label with a chosen class on `side`, the label that has `?` in its place; otherwise 0. */
export function wildcardLabels(
  labels: readonly Label[],
  side: Side,
  isChosen: (id: number) => boolean,
): Int32Array {
  const effectOf = (label: Label): string =>
    `${isCopy(label) ? "copy" : label[opposite(side)]} ${label.weight}`;
  const wildcards = new Map<string, number>();
  labels.forEach((label, id) => {
    if (label[side] === OTHER) wildcards.set(effectOf(label), id);
  });
  return Int32Array.from(labels, (label) =>
    isChosen(label[side]) ? (wildcards.get(effectOf(label)) ?? 0) : 0,
  );
}

/** Gives each flag an arc of its own, with the flag on both sides, so that lookup obeys it both ways. */
export function twoSidedFlags(fst: Fst, dialect: Dialect | undefined): Fst {
  const { fine, flagOf } = withLoneFlags(fst, dialect);
  return splitLabels(fine, (label) => {
    const { upper, lower, weight } = label;
    if (upper === lower || !(flagOf[upper] ?? flagOf[lower])) return [label];
    return [
      { upper, lower: flagOf[upper] ? upper : EPSILON, differs: false, weight },
      { upper: flagOf[lower] ? lower : EPSILON, lower, differs: false, weight: 0 },
    ];
  });
}

/** Every path of `fst` with its flags left out, whether or not they hold. */
export function withFlagsErased(fst: Fst): Fst {
  return withFlagsHandled(fst, { dialect: undefined, obeys: false, shows: false, invents: true });
}
