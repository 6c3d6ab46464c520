/** Why a word has no output: the step that it dies at, how far it gets, or the flags that clash. */
import { sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { build, isExplorable } from "../../fst/unbuilt/machine.js";
import { Lookup } from "../../lookup/lookup.js";
import type { Direction } from "../../lookup/options.js";
import { Oriented } from "../../lookup/oriented.js";
import type { Transducer } from "../../machine/transducer.js";
import type { TextPolicy } from "../../text/policy.js";
import { changesIn, type Move } from "./changes.js";
import { clashIn } from "./clash.js";
import { movesIn } from "./descend.js";
import type { Clash, Failure, Furthest } from "./explanation.js";
import { firstForms, formsSpelling } from "./forms.js";
import { Forward } from "./forward.js";
import { furthestIn } from "./furthest.js";
import { Journey } from "./journey.js";
import { spell } from "./places.js";
import { type TracedStep, withFlagsLetIn } from "./steps.js";

/** How many machines within the fatal step are tried for a closer cause. */
const MAX_TRIES = 200;

interface Ending {
  readonly fatalStep: TracedStep | undefined;
  readonly forms: Fst;
  readonly moves: readonly Move[];
  readonly clash?: Clash;
}

export function failureOf(
  machine: Transducer,
  direction: Direction,
  symbols: readonly string[],
  { loose, strict }: Journey,
): { failure: Failure; moves: readonly Move[] } {
  const { policy } = machine;
  let ending = endingOf(loose, strict, policy, { left: MAX_TRIES });
  // The word got through only on flags that `?` let pass, and lookup makes none up.
  if (!ending.fatalStep && !ending.clash) {
    const bare = new Forward(loose.steps, sequence(symbols));
    ending = endingOf(bare, bare, policy, { left: MAX_TRIES });
  }
  const { fatalStep, forms, moves, clash } = ending;
  const isPastLexicon = moves.some((move) => move.entries);
  const furthest =
    fatalStep && !isPastLexicon ? furthestOf(machine, direction, symbols, loose) : undefined;
  const failure = {
    ...(fatalStep && { step: fatalStep.place }),
    forms: [...firstForms(forms).keys()],
    changes: changesIn(moves),
    ...(clash && { clash }),
    ...(furthest && { furthest }),
  };
  return { failure, moves };
}

function endingOf(
  loose: Forward,
  strict: Forward | undefined,
  policy: TextPolicy,
  tries: { left: number },
): Ending {
  const { fatalStep } = loose;
  const blocked = fatalStep ? undefined : clashIn(loose, policy);
  if (blocked) return { fatalStep, forms: loose.forms, ...blocked };
  const forward = (fatalStep && strict?.fatalStep === fatalStep && strict) || loose;
  const movesTo = (form: readonly string[] = []): Move[] =>
    movesIn(forward.passagesTo(form) ?? [], policy);
  const inner = fatalStep && endingWithin(fatalStep, forward.forms, policy, tries);
  const [form] = firstForms(forward.forms, 1).values();
  if (!inner) return { fatalStep, forms: forward.forms, moves: movesTo(form) };
  const entered = inner.moves.at(0)?.before;
  const [same] = entered ? formsSpelling(forward.forms, [spell(entered)], policy).values() : [];
  return { ...inner, moves: [...movesTo(same ?? form), ...inner.moves] };
}

/** The most telling ending in the cascades that a step consists of, if any gets past a first step. */
function endingWithin(
  step: TracedStep,
  forms: Fst,
  policy: TextPolicy,
  tries: { left: number },
): Ending | undefined {
  const { origin } = step;
  if (!origin || tries.left-- <= 0) return undefined;
  if ("choices" in origin) {
    const endings = origin.choices.flatMap(
      (choice) => endingWithin(step.part(choice), forms, policy, tries) ?? [],
    );
    const worth = ({ clash, moves }: Ending): number =>
      (clash ? 4 : 0) + (moves.some((move) => move.entries) ? 2 : 0);
    const [best] = endings.sort((a, b) => worth(b) - worth(a));
    // Of many cascades that all reject the word, none is the cause.
    return endings.length === 1 || (best && worth(best) > 0) ? best : undefined;
  }
  if (!("steps" in origin || "sameAs" in origin)) return undefined;
  const start = "sameAs" in origin ? withFlagsLetIn(forms, step.steps, policy) : forms;
  const loose = new Forward(step.steps, start);
  if (loose.survivedCount === 0) return undefined;
  const ending = endingOf(loose, loose.obeying(policy), policy, tries);
  return (ending.fatalStep ?? ending.clash) ? ending : undefined;
}

function furthestOf(
  machine: Transducer,
  direction: Direction,
  symbols: readonly string[],
  { steps, fatalStep }: Forward,
): Furthest | undefined {
  const { policy } = machine;
  const engine = machine.engine(direction);
  const first = fatalStep === steps[0] ? fatalStep.machine : undefined;
  const reader =
    engine instanceof Lookup
      ? engine.trace.machine
      : first && !isExplorable(first) && new Oriented(build(first), "upper", policy);
  const found = reader && furthestIn(reader, symbols);
  if (!found) return undefined;
  const journey = new Journey(steps, found.nearest, policy);
  const entries = changesIn(movesIn(journey.firstWay(), policy)).flatMap(
    (one) => one.entries ?? [],
  );
  return {
    prefix: symbols.slice(0, found.count).join(""),
    nearest: found.nearest.join(""),
    entries,
  };
}
