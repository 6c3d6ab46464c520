/**
 * Follows a word into a step, down to the rules and entries that changed it. What the step read and
 * wrote is known, so only the way between them is searched for. Where none is found, the step is
 * shown whole, so a trace always leads from the input to the output.
 */
import { compose } from "../../fst/algebra/compose.js";
import { ignore } from "../../fst/algebra/products.js";
import { oneOf, sequence } from "../../fst/core/atoms.js";
import { isCopy } from "../../fst/core/labels.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { flagsOf } from "../../fst/flags/operations.js";
import { pathsOf, type SpelledPath } from "../../fst/paths/strings.js";
import { build } from "../../fst/unbuilt/machine.js";
import type { Lexicon, Part } from "../../rules/origins.js";
import type { TextPolicy } from "../../text/policy.js";
import { isVisible, type Move, moveAlong } from "./changes.js";
import type { LexiconEntry } from "./explanation.js";
import { Forward, type Passage } from "./forward.js";
import { Journey } from "./journey.js";
import {
  BEGINNING,
  explore,
  lightestEnd,
  type Pair,
  pairBetween,
  PairWalk,
  pathTo,
  type Point,
  trailTo,
} from "./pair-walk.js";
import { filledIn, inSequence } from "./pieces.js";
import { placeAt, spell, withoutFlags } from "./places.js";
import type { TracedStep } from "./steps.js";

/** Structure that is nested more deeply is shown whole, which keeps the stack safe. */
const MAX_DEPTH = 300;

export function movesIn(passages: readonly Passage[], policy: TextPolicy): Move[] {
  return new Descent(policy).through(passages);
}

class Descent {
  private depth = 0;

  constructor(private readonly policy: TextPolicy) {}

  through(passages: readonly Passage[]): Move[] {
    return passages.flatMap(({ step, path }) => this.along(step, path));
  }

  private along(step: TracedStep, path: SpelledPath): Move[] {
    if (this.depth >= MAX_DEPTH) return [moveAlong(step, path)];
    this.depth++;
    const pair = { read: path.upper.filter(Boolean), written: path.lower.filter(Boolean) };
    const moves = this.into(step, pair);
    this.depth--;
    return moves ?? [moveAlong(step, path)];
  }

  private alongPair(step: TracedStep, pair: Pair): Move[] | undefined {
    const end = walkOf(step, pair).end();
    return end && this.along(step, pathTo(end, pair));
  }

  private into(step: TracedStep, pair: Pair): Move[] | undefined {
    const { origin } = step;
    if (step.passing.length > 0) {
      const own = new Set(flagsOf(step.written));
      const isSeen = (symbol: string): boolean => own.has(symbol) || !step.passing.includes(symbol);
      const seen = { read: pair.read.filter(isSeen), written: pair.written.filter(isSeen) };
      const hasOnlyOwn = !step.passing.some((flag) => own.has(flag));
      const moves = hasOnlyOwn ? this.cascade(step.steps, seen) : undefined;
      return moves ?? this.cascadeWithAnyFlags(step.steps, pair);
    }
    if (!origin || "rules" in origin || "inverseOf" in origin || "onlyRespells" in origin)
      return undefined;
    if ("steps" in origin || "within" in origin) return this.cascade(step.steps, pair);
    if ("sameAs" in origin) return this.cascadeWithAnyFlags(step.steps, pair);
    if ("lexicon" in origin) return entriesOf(step, origin.lexicon(), pair);
    if ("choices" in origin) return this.choice(step, origin.choices, !!origin.isRanked, pair);
    if ("host" in origin)
      return this.substitution(
        step.part(origin.host),
        origin.symbol,
        step.part(origin.filler),
        pair,
      );
    const parts = "pieces" in origin ? origin.pieces : [origin.repeated];
    return this.pieces(step, parts, "repeated" in origin, pair);
  }

  private cascade(steps: readonly TracedStep[], { read, written }: Pair): Move[] | undefined {
    const forward = new Forward(steps, sequence(read));
    const passages = forward.fatalStep ? undefined : forward.passagesTo(written);
    return passages && this.through(passages);
  }

  /** For steps whose flags are not those that the pair has. */
  private cascadeWithAnyFlags(steps: readonly TracedStep[], pair: Pair): Move[] | undefined {
    const flags = steps.flatMap(({ written }) => flagsOf(written));
    const wanted = ignore(sequence(withoutFlags(pair.written)), oneOf(flags));
    for (const forward of new Journey(steps, withoutFlags(pair.read), this.policy).attempts()) {
      const [form] = forward.fatalStep ? [] : pathsOf(compose(forward.forms, wanted));
      const passages = form && forward.passagesTo(form.upper.filter(Boolean));
      if (passages) return this.through(passages);
    }
    return undefined;
  }

  private choice(
    whole: TracedStep,
    choices: readonly Part[],
    isRanked: boolean,
    pair: Pair,
  ): Move[] | undefined {
    const found = choices.flatMap((choice) => {
      const step = whole.part(choice);
      const end = walkOf(step, pair).end();
      return end ? [{ step, end }] : [];
    });
    const [first] = isRanked ? found : found.sort((a, b) => a.end.weight - b.end.weight);
    return first && this.along(first.step, pathTo(first.end, pair));
  }

  /** A point's state counts the pieces behind it. */
  private pieces(
    whole: TracedStep,
    parts: readonly Part[],
    repeats: boolean,
    pair: Pair,
  ): Move[] | undefined {
    const steps = parts.map((part) => whole.part(part));
    const points = explore(BEGINNING, (previous) => {
      const state = repeats ? 0 : previous.state + 1;
      const step = steps.at(previous.state);
      const ends = step ? walkOf(step, pair).endsFrom(previous) : [];
      return ends.map(({ read, written, weight }) => ({ state, read, written, weight, previous }));
    });
    const end = lightestEnd(
      points.filter(({ state }) => repeats || state === steps.length),
      pair,
    );
    if (!end) return undefined;
    const trail = trailTo(end);
    const pieces = trail.slice(1).map((point, at) => {
      const piece = pairBetween(pair, trail[at], point);
      return { ...piece, moves: this.alongPair(steps[trail[at].state], piece) ?? [] };
    });
    const moves = inSequence(pieces);
    // Nameless bits of one expression say no more than the expression does.
    const isTelling = (move: Move): boolean =>
      isVisible(move)
        ? move.step.name !== whole.name || !!move.step.ruleSet || !!move.entries
        : flagsAmong(move.path.upper, undefined).length > 0;
    return moves.some(isTelling) ? moves : undefined;
  }

  private substitution(
    host: TracedStep,
    symbol: string,
    filler: TracedStep,
    pair: Pair,
  ): Move[] | undefined {
    const { alphabet, labels } = build(host.written);
    const isSlot = labels.map((label) => isCopy(label) && label.upper === alphabet.classOf(symbol));
    const end = walkOf(host, pair).end((point, label) =>
      isSlot[label] ? walkOf(filler, pair).endsFrom(point) : [],
    );
    if (!end) return undefined;
    const trail = trailTo(end);
    const stretches = trail
      .slice(1)
      .map((point, at) => ({ ...pairBetween(pair, trail[at], point), isSlot: !!point.isLeap }));
    const withSlots = (side: keyof Pair): string[] =>
      stretches.flatMap((stretch) => (stretch.isSlot ? [symbol] : stretch[side]));
    const hostMoves = this.alongPair(host, {
      read: withSlots("read"),
      written: withSlots("written"),
    });
    const fillings = stretches.filter((stretch) => stretch.isSlot).map(({ read }) => read);
    const pieces = stretches.map((stretch) =>
      stretch.isSlot
        ? { ...stretch, moves: this.alongPair(filler, stretch) ?? [] }
        : { read: stretch.written, written: stretch.written, moves: [] },
    );
    return (
      hostMoves && [
        ...hostMoves.map((move) => filledIn(move, symbol, fillings)),
        ...inSequence(pieces),
      ]
    );
  }
}

function walkOf({ written, isTurned }: TracedStep, pair: Pair): PairWalk {
  return new PairWalk(build(written), isTurned, pair);
}

function entriesOf(step: TracedStep, lexicon: Lexicon, pair: Pair): Move[] | undefined {
  const end = new PairWalk(lexicon.paths, step.isTurned, pair).end();
  if (!end) return undefined;
  const entries: LexiconEntry[] = [];
  let [joint, found]: [Point, ReturnType<Lexicon["entryOf"]>] = [BEGINNING, undefined];
  for (const point of trailTo(end)) {
    if (point.arc !== undefined) found ??= lexicon.entryOf(point.arc);
    if (!found || !lexicon.isJoint(point.state)) continue;
    const { read, written } = pairBetween(pair, joint, point);
    const [readFlags, writtenFlags] = [read, written].map((side) => flagsAmong(side, undefined));
    entries.push({
      lexicon: found.lexicon,
      ...placeAt(found.span),
      before: spell(read),
      after: spell(written),
      flags: [...readFlags, ...writtenFlags.filter((flag) => !readFlags.includes(flag))],
    });
    [joint, found] = [point, undefined];
  }
  return [{ ...moveAlong(step, pathTo(end, pair)), replacements: [], entries }];
}
