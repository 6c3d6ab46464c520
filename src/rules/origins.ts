/** What machines were made of, so that a word can be followed through the grammar that was written. */
import type { Span } from "../base/errors.js";
import { makingsOf } from "../fst/unbuilt/unfinished.js";
import { type Fst, isAcceptor } from "../fst/core/fst.js";
import { isFlag } from "../fst/flags/flags.js";
import type { Rule } from "./rule.js";

/** One operand, as it was written. */
export interface Part {
  readonly fst: Fst;
  readonly span?: Span | undefined;
  readonly name?: string | undefined;
}

/** A lexicon before it was determinised, where a path still tells its entries. */
export interface Lexicon {
  readonly paths: Fst;
  /** Whether one entry ends and the next starts at a state. */
  isJoint(state: number): boolean;
  /** One arc of each entry stands for it. */
  entryOf(arc: number): { lexicon: string; span: Span } | undefined;
}

/** The makings that only `explain` asks for. */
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
  | { readonly rules: readonly Rule[]; readonly span: Span }
  /** `passesFlags` is missing where no step has flags, so that it makes no difference. */
  | { readonly steps: readonly Part[]; readonly passesFlags?: boolean | undefined }
  | { readonly inverseOf: Fst }
  /** A machine with the same words, whose flags were rearranged. */
  | { readonly sameAs: Fst }
  | Structure;

export const origins = new WeakMap<Fst, Origin>();
export const definedAs = new WeakMap<Fst, string>();
export const whereWritten = new WeakMap<Fst, Span>();

export function isRule({ fst }: Part): boolean {
  return "rules" in (origins.get(fst) ?? {});
}

export function hasFlags({ alphabet }: Fst): boolean {
  return alphabet.members.some((symbols) => symbols.some((symbol) => isFlag(symbol)));
}

/** A plain language has nothing to tell, and may be a constant that all grammars share. */
function isTelling(fst: Fst): boolean {
  return origins.has(fst) || makingsOf(fst) !== undefined || !isAcceptor(fst) || hasFlags(fst);
}

/** Records that `result` is the inverse of `fst`, or its like. */
export function derivedFrom(fst: Fst, result: Fst, relation: "inverseOf" | "sameAs"): Fst {
  if (result !== fst && !origins.has(result) && (origins.has(fst) || whereWritten.has(fst)))
    origins.set(result, relation === "sameAs" ? { sameAs: fst } : { inverseOf: fst });
  return result;
}

/** Returns `result`, or a copy of it, with its structure recorded if that is worth it. */
export function builtAs(result: Fst, structure: Structure): Fst {
  const parts = partsIn(structure);
  if (parts.some(({ fst }) => fst === result)) return result;
  if (!("lexicon" in structure) && !parts.some(({ fst }) => isTelling(fst))) return result;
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
export function writtenAt(fst: Fst, span: Span): Fst {
  if (!whereWritten.has(fst) && (isTelling(fst) || fst.graph.stateCount > 2))
    whereWritten.set(fst, span);
  return fst;
}

export function named(fst: Fst, name: string): Fst {
  if (whereWritten.has(fst) && !definedAs.has(fst)) definedAs.set(fst, name);
  return fst;
}

export interface FlatStep extends Part {
  /** Whether the cascade uses the inverse of `fst`. */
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
    const origin = flat.length + waiting.length > MAX_STEPS ? undefined : origins.get(step.fst);
    if (origin && "inverseOf" in origin)
      waiting.push({ ...step, fst: origin.inverseOf, isInverted: !step.isInverted });
    else if (origin && "steps" in origin && (origin.passesFlags ?? passesFlags) === passesFlags) {
      for (const inner of step.isInverted ? origin.steps : origin.steps.toReversed())
        waiting.push({
          ...inner,
          name: inner.name ?? definedAs.get(inner.fst) ?? step.name,
          isInverted: step.isInverted,
        });
    } else flat.push(step);
  }
  return flat;
}
