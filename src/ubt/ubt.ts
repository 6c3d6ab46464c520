/**
 * The Unconstrained Bracketed Transducer: every way to cut a string into copied symbols and
 * replacements in context. It knows nothing of arrows. A cut is written as one string of letters
 * (`letters.ts`), so the UBT is a deterministic acceptor with one path for each cut. A state
 * tracks all contexts at once, which can be exponential in their length.
 */
import { Reused } from "../base/collections/reused.js";
import { withoutWeights } from "../fst/algebra/projection.js";
import { EMPTY_LANGUAGE } from "../fst/core/atoms.js";
import { acceptsEmptyString, type Fst } from "../fst/core/fst.js";
import type { Graph } from "../fst/core/graph.js";
import { jointAlphabet } from "../fst/core/harmonize.js";
import { materialize } from "../fst/reduce/acceptor.js";
import { LicensedCuts } from "./cuts.js";
import { centreForest, type Forest, languageForest } from "./forest.js";
import { LeftContexts } from "./left-contexts.js";
import { Letters } from "./letters.js";
import { RightContexts } from "./right-contexts.js";
import { MarkedCuts } from "./marked-cuts.js";
import { Stretches } from "./stretches.js";
import type { Context, ContextSide, RuleGroup } from "./types.js";

export interface Ubt {
  readonly letters: Letters;
  /** Whether a context is read on the lower tape. */
  readonly readsLower: boolean;
  /** A deterministic graph over the letters. */
  cuts(): Graph;
  /** Automata that have made no states yet. */
  freshAutomata(): Automata;
  /** Those that all eager passes share. */
  readonly automata: Reused<Automata>;
}

/** They make their states on demand, and share what they learn of the contexts. */
export interface Automata {
  licensed(): LicensedCuts;
  /** The same cuts with a match marked as their rival. Each has some of the matches. */
  readonly marked: readonly MarkedCuts[];
}

const ANYWHERE: readonly Context[] = [{ left: {}, right: {} }];

export function unconstrainedBracketedTransducer(groups: readonly RuleGroup[]): Ubt {
  const lefts: ContextSide[] = [];
  const rights: ContextSide[] = [];
  const numbered = groups.map(({ bracket, contexts }) => ({
    bracket,
    contexts: (contexts.length > 0 ? contexts : ANYWHERE).map((context) => {
      lefts.push(demandsOf(context.left));
      return rights.push(demandsOf(context.right)) - 1;
    }),
  }));
  const sides = [...lefts, ...rights];
  const centres = groups.map((group) => group.centre);
  const matches = groups.map((group) => group.matches);
  const contextLanguages = sides.flatMap(({ upper, lower }) => [upper ?? [], lower ?? []].flat());
  const alphabet = jointAlphabet([
    ...centres,
    ...matches,
    ...groups.flatMap((group) => group.largeMatches),
    ...contextLanguages,
  ]);

  const centresInLetters = centreForest(centres, alphabet);
  const bracketCount = groups.reduce((count, group) => Math.max(count, group.bracket + 1), 0);
  const letters = new Letters(alphabet, centresInLetters.outputs, bracketCount);
  const passes = groups.flatMap(({ largeMatches }, own) =>
    largeMatches.map((language) =>
      groups.map((_, index) => (index === own ? language : EMPTY_LANGUAGE)),
    ),
  );
  const readsLower = sides.some((side) => side.lower);
  const matchForests = [...passes, matches].map((languages) => languageForest(languages, alphabet));
  const freshAutomata = (): Automata => {
    const left = new LeftContexts(lefts, letters, readsLower);
    const right = new RightContexts(rights, letters);
    const stretchesOf = (forest: Forest): Stretches =>
      new Stretches(forest, numbered, left, right, letters.count);
    return {
      licensed: () => new LicensedCuts(letters, left, right, stretchesOf(centresInLetters)),
      marked: matchForests.map(
        (forest) => new MarkedCuts(letters, left, right, stretchesOf(forest)),
      ),
    };
  };
  const automata = new Reused(freshAutomata, ({ marked }) =>
    Math.max(...marked.map(({ size }) => size)),
  );
  let cuts: Graph | undefined;
  return {
    letters,
    readsLower,
    freshAutomata,
    automata,
    cuts: () => (cuts ??= automata.use((kept) => materialize(kept.licensed()))),
  };
}

/** A side without the tapes on which it always holds. */
export function demandsOf(side: ContextSide): ContextSide {
  const demand = (language: Fst | undefined): Fst | undefined =>
    language && !acceptsEmptyString(language) ? withoutWeights(language) : undefined;
  return { upper: demand(side.upper), lower: demand(side.lower) };
}
