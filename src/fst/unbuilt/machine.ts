/**
 * A machine is built, or is one of five kinds that lookup can use without building them. `kind` says
 * which, and a value's kind never changes. The algebra takes only built machines, so whoever needs
 * one calls `build`, which may take exponential time.
 *
 * A kind carries the code that only it needs, so a program that never makes one does not ship that.
 * Lookup is a later layer: `lookup/engine-for.ts` adds the field `engine` to the last four kinds, and
 * `lookup/unbuilt` makes them.
 */
import { withFallbackLimit } from "../../base/budget/limit.js";
import type { Diagnostic } from "../../base/errors.js";
import { OTHER } from "../core/alphabet.js";
import type { Explorer } from "../core/explorer.js";
import { type Fst, type LabelledGraph, usesClass } from "../core/fst.js";
import type { Side } from "../core/labels.js";
import type { RuleSet } from "../two-level/rule-set.js";

export type Machine = Fst | Unfinished | Cascade | Several | TwoLevel | LazyRule;

/** The unbuilt kinds of which a composition makes only the states that it reaches. */
export type Explorable = TwoLevel | LazyRule;

interface Unbuilt {
  /** The limit that was chosen when it was compiled or read. It bounds `build`, and lookup. */
  readonly maxStates: number | undefined;
  /** Builds once, and gives the same result from then on. */
  readonly build: () => Fst;
}

/** What an explorable machine does without being built. */
interface Exploring extends Unbuilt {
  /** A small graph that has the machine's labels, and tells the same symbols from unknown ones. */
  readonly outline: LabelledGraph;
  /** The composition of `first` and this machine. */
  readonly after: (first: Fst) => Fst;
  /** The composition of this machine and `second`. */
  readonly before: (second: Fst) => Fst;
  /** It has this machine's limit, whatever the limit is now. */
  readonly inverse: () => Explorable;
}

/** A machine as a file had it, which is costly to determinise or to minimise. */
export interface Unfinished extends Unbuilt {
  readonly kind: "unfinished";
  readonly asRead: LabelledGraph;
}

export type Steps = readonly (Fst | Explorable)[];

/** Machines that are to be composed. With several branches, it is the union of their compositions. */
export interface Cascade extends Unbuilt {
  readonly kind: "cascade";
  readonly branches: readonly Steps[];
}

export type Joining = "chain" | "union" | "first";

/** The machines of one file, as the peers' lookup programs join them. */
export interface Several extends Unbuilt {
  readonly kind: "several";
  readonly members: readonly Machine[];
  readonly joining: Joining;
}

/** Two-level rules, which are to be intersected. */
export interface TwoLevel extends Exploring {
  readonly kind: "two-level";
  readonly rules: RuleSet;
  /** The side of the rules that is the machine's upper side. */
  readonly side: Side;
  /** Like `after`, with every declared pair allowed everywhere. */
  readonly feasibleAfter: (first: Fst) => Fst;
  /** The same rules, which read each key as they do its value. */
  readonly withAliases: (aliases: ReadonlyMap<string, string>) => TwoLevel;
  /** Warnings about composing a lexicon with it, and then with the `later` steps. */
  readonly doubtsAbout: (lexicon: Fst, later: readonly Machine[]) => Diagnostic[];
}

/** A replace rule whose pipeline is driven by whatever reads it. */
export interface LazyRule extends Exploring {
  readonly kind: "lazy rule";
  readonly pipeline: LazyPipeline;
  /** The side of the pipeline's result that is the machine's upper side. */
  readonly side: Side;
}

export interface LazyPipeline {
  readonly outline: LabelledGraph;
  /** Its arcs have the labels of the outline. */
  explore(side: Side): Explorer;
  build(): Fst;
  /** A faster way to the outputs of its upper side, if it has one. */
  withLateOutputs(): LateOutputs | undefined;
}

/** Each label past those of the outline is a row of a table. It reads nothing, and writes its text. */
export interface LateOutputs {
  readonly outline: LabelledGraph;
  readonly texts: readonly string[];
  /** How the rule itself pairs the symbols of a row. "" is epsilon. */
  pairsOf(row: number): Readonly<Record<Side, string>>[];
  explore(): Explorer;
}

export function build(machine: Machine): Fst {
  return machine.kind === "built" ? machine : machine.build();
}

/** The fields that every unbuilt machine has. */
export function putOff(make: () => Fst, maxStates: number | undefined): Unbuilt {
  let built: Fst | undefined;
  return { maxStates, build: () => (built ??= withFallbackLimit(maxStates, make)) };
}

export function isExplorable(machine: Machine): machine is Explorable {
  return machine.kind === "two-level" || machine.kind === "lazy rule";
}

/** Graphs that together have the machine's symbols and weights, for questions that need no build. */
export function graphsOf(machine: Machine): LabelledGraph[] {
  switch (machine.kind) {
    case "built":
      return [machine];
    case "unfinished":
      return [machine.asRead];
    case "cascade":
      return [...new Set(machine.branches.flat())].flatMap(graphsOf);
    case "several":
      return machine.members.flatMap(graphsOf);
    case "two-level":
    case "lazy rule":
      return [machine.outline];
  }
}

/** Whether it has a `?`, as a rule does and a lexicon mostly does not. */
export function hasWildcard(machine: Machine): boolean {
  return graphsOf(machine).some((graph) => usesClass(graph, OTHER));
}

export function hasRanges(machine: Machine): boolean {
  return graphsOf(machine).some(({ alphabet }) => alphabet.hasRanges);
}
