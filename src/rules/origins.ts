/** What machines were made of, so that a word can be followed through the grammar that was written. */
import type { Span } from "../base/errors.js";
import { type Fst, isAcceptor, type LabelledGraph } from "../fst/core/fst.js";
import { isFlag } from "../fst/flags/flags.js";
import { build, graphsOf, type Machine } from "../fst/unbuilt/machine.js";
import type { Rule } from "./rule.js";

/** One operand, as it was written. */
export interface Part {
  readonly machine: Machine;
  readonly span?: Span | undefined;
  readonly name?: string | undefined;
  /** The flags of other steps of its cascade that pass it by. It sees those that it names. */
  readonly passing?: readonly string[] | undefined;
}

/** A lexicon before it was determinised, where a path still tells its entries. */
export interface Lexicon {
  readonly paths: LabelledGraph;
  /** Whether one entry ends and the next starts at a state. */
  isJoint(state: number): boolean;
  /** One arc of each entry stands for it. */
  entryOf(arc: number): { lexicon: string; span: Span } | undefined;
}

/** What only `explain` asks for. */
export type Structure =
  /** Each pair is a pair of one of these: of the lightest, or if they are ranked of the first. */
  | { readonly choices: readonly Part[]; readonly isRanked?: boolean }
  | { readonly pieces: readonly Part[] }
  | { readonly repeated: Part }
  /** Each pair is a pair of this cascade, which may have more. */
  | { readonly within: readonly Part[] }
  | { readonly host: Part; readonly symbol: string; readonly filler: Part }
  | { readonly lexicon: () => Lexicon };

export type Origin =
  /** A step that nobody wrote, which takes letters apart or joins them. */
  | { readonly onlyRespells: true }
  | { readonly rules: readonly Rule[]; readonly span: Span }
  /** `passesFlags` is missing where no step has flags, so that it makes no difference. */
  | { readonly steps: readonly Part[]; readonly passesFlags?: boolean | undefined }
  | { readonly inverseOf: Machine }
  /** A machine with the same words, whose flags were rearranged. */
  | { readonly sameAs: Machine }
  | Structure;

export const origins = new WeakMap<Machine, Origin>();
export const definedAs = new WeakMap<Machine, string>();
export const whereWritten = new WeakMap<Machine, Span>();

export function isRule({ machine }: Part): boolean {
  return "rules" in (origins.get(machine) ?? {});
}

export function onlyRespells(machine: Machine): boolean {
  return "onlyRespells" in (origins.get(machine) ?? {});
}

export function hasFlags(machine: Machine): boolean {
  return graphsOf(machine).some(({ alphabet }) =>
    alphabet.named.some((symbols) => symbols.some((symbol) => isFlag(symbol))),
  );
}

/** A plain language has nothing to tell, and may be a constant that all grammars share. */
function isTelling(machine: Machine): boolean {
  return (
    origins.has(machine) || machine.kind !== "built" || !isAcceptor(machine) || hasFlags(machine)
  );
}

/** Records that `result` is the inverse of `machine`, or its like. */
export function derivedFrom<T extends Machine>(
  machine: Machine,
  result: T,
  relation: "inverseOf" | "sameAs",
): T {
  if (
    result !== machine &&
    !origins.has(result) &&
    (origins.has(machine) || whereWritten.has(machine))
  )
    origins.set(result, relation === "sameAs" ? { sameAs: machine } : { inverseOf: machine });
  return result;
}

/** Returns `result`, or a copy of it, with its structure recorded if that is worth it. */
export function builtAs<T extends Machine>(result: T, structure: Structure): T {
  const parts = partsIn(structure);
  if (parts.some(({ machine }) => machine === result)) return result;
  if (!("lexicon" in structure) && !parts.some(({ machine }) => isTelling(machine))) return result;
  const own = { ...result };
  origins.set(own, structure);
  return own;
}

function partsIn(structure: Structure): readonly Part[] {
  if ("choices" in structure) return structure.choices;
  if ("pieces" in structure) return structure.pieces;
  if ("repeated" in structure) return [structure.repeated];
  if ("within" in structure) return structure.within;
  return "host" in structure ? [structure.host, structure.filler] : [];
}

/** The first place at which a machine is written is the one that counts. */
export function writtenAt<T extends Machine>(machine: T, span: Span): T {
  const isLarge = machine.kind === "built" && machine.graph.stateCount > 2;
  if (!whereWritten.has(machine) && (isLarge || isTelling(machine)))
    whereWritten.set(machine, span);
  return machine;
}

export function named<T extends Machine>(machine: T, name: string): T {
  if (whereWritten.has(machine) && !definedAs.has(machine)) definedAs.set(machine, name);
  return machine;
}

export interface FlatStep extends Part {
  /** Whether the cascade uses the inverse of `machine`. */
  readonly isInverted: boolean;
}

/** Past this, a cascade built by doubling stays in larger steps. */
const MAX_STEPS = 10_000;

/**
 * The steps of a cascade, with those of the cascades within it, from the upper side down. A cascade
 * that treats flags otherwise stays one step, as does a machine whose flags were rearranged.
 */
export function flattenSteps(steps: readonly Part[], passesFlags = false): FlatStep[] {
  const flat: FlatStep[] = [];
  const waiting = steps.map((step) => ({ ...step, isInverted: false })).reverse();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const origin = flat.length + waiting.length > MAX_STEPS ? undefined : origins.get(step.machine);
    if (origin && "inverseOf" in origin)
      waiting.push({ ...step, machine: origin.inverseOf, isInverted: !step.isInverted });
    else if (origin && "steps" in origin && (origin.passesFlags ?? passesFlags) === passesFlags) {
      for (const inner of step.isInverted ? origin.steps : origin.steps.toReversed())
        waiting.push({
          ...inner,
          name: inner.name ?? definedAs.get(inner.machine) ?? step.name,
          passing: inner.passing ?? step.passing,
          isInverted: step.isInverted,
        });
    } else flat.push(step);
  }
  return flat;
}

export function builtParts(parts: readonly Part[]): Fst[] {
  return parts.map(({ machine }) => build(machine));
}
