/** Machines that are built only if something looks inside them. Lookup does without. */
import { keepBudget, type KeptBudget } from "../../base/budget/budget.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import type { Diagnostic } from "../../base/errors.js";
import type { Alphabet } from "../core/alphabet.js";
import type { Fst } from "../core/fst.js";
import { arcCount, type Graph, relabel, renumberLabels } from "../core/graph.js";
import {
  isDeterministic,
  renumberNearlySorted,
  sortArcs,
  sortIfDeterministic,
} from "../core/label-set.js";
import { type Label, sortLabels } from "../core/labels.js";
import { withoutDeadStates } from "../core/trim.js";
import { finish } from "../reduce/finish.js";
import { removeSilentWeights } from "../reduce/silent-weights.js";

/** What a machine that is not built yet will be made of. */
type Ingredients =
  | { readonly steps: readonly Fst[] }
  /** Sorted and free of epsilons, but perhaps not trim, deterministic or minimal. */
  | { readonly unfinished: Fst }
  /** For two-level rules: a small machine that has their symbols on the same sides. */
  | { readonly outline: Fst }
  /** The machines of one file. */
  | { readonly members: readonly Fst[]; readonly joining: Joining };

export type Joining = "chain" | "union" | "first";
export type Makings = Ingredients & { readonly withinBudget: KeptBudget };

/** Two-level rules, or a lazy replace rule: a machine that is composed and inverted without being built. */
export interface Intersecting {
  readonly outline: Fst;
  /** Whether flags that it does not know pass it by. */
  readonly letsFlagsPass?: boolean;
  after(first: Fst): Fst;
  inverse(): Fst;
  /** Warnings about composing `first` with it. */
  doubtsAbout(first: Fst): Diagnostic[];
}

export const intersectings = new WeakMap<Fst, Intersecting>();

const pending = new WeakMap<Fst, Makings>();

export function makingsOf(fst: Fst): Makings | undefined {
  return pending.get(fst);
}

/** The machines that stand for `fst` without building it: as a rule, just itself. */
export function partsOf(fst: Fst): readonly Fst[] {
  const makings = pending.get(fst);
  if (!makings) return [fst];
  if ("unfinished" in makings) return [makings.unfinished];
  if ("outline" in makings) return [makings.outline];
  return ("steps" in makings ? makings.steps : makings.members).flatMap(partsOf);
}

/** Determinising is put off once it needs this many states for each state and arc that was given. */
const MAX_GROWTH = 2;
const ALWAYS_AFFORDABLE = 10_000;

/** Like `finish`, for a graph that may be far smaller than its deterministic form. */
export function finishIfCheap(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  // A deterministic graph cannot grow, and needs no copy to fall back on.
  if (isDeterministic(graph, labels.length)) return finish(alphabet, labels, graph);
  const finishCopy = (): Fst => finishCopyOf(alphabet, labels, graph);
  const allowance = ALWAYS_AFFORDABLE + MAX_GROWTH * (graph.stateCount + arcCount(graph));
  const finished = attemptWithin(allowance, finishCopy);
  if (finished) return finished;
  const plain = removeSilentWeights(labels, withoutDeadStates(graph));
  const { sorted, rank } = sortLabels(plain.labels);
  renumberLabels(plain.graph, rank);
  sortArcs(plain.graph);
  const unfinished = { alphabet, labels: sorted, graph: plain.graph };
  return defer({ unfinished }, finishCopy);
}

/** Below this many arcs, finishing takes no time that anyone would notice. */
const WORTH_PUTTING_OFF = 20_000;

/** Like `finishIfCheap`, for a graph that was made for lookup, and is most likely wanted only for that. */
export function finishLater(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  if (arcCount(graph) < WORTH_PUTTING_OFF) return finishIfCheap(alphabet, labels, graph);
  const { sorted, rank } = sortLabels(labels);
  if (!renumberNearlySorted(graph, rank) && !sortIfDeterministic(graph, sorted.length))
    return finishIfCheap(alphabet, sorted, graph);
  return defer({ unfinished: { alphabet, labels: sorted, graph } }, () =>
    finishCopyOf(alphabet, sorted, graph),
  );
}

function finishCopyOf(alphabet: Alphabet, labels: readonly Label[], graph: Graph): Fst {
  return finish(
    alphabet,
    labels,
    relabel(
      graph,
      labels.map((_, id) => [id]),
    ),
  );
}

export function defer(ingredients: Ingredients, build: () => Fst): Fst {
  const makings = { ...ingredients, withinBudget: keepBudget() };
  let built: Fst | undefined;
  const force = (): Fst => {
    built ??= makings.withinBudget(build);
    pending.delete(deferred);
    return built;
  };
  const deferred: Fst = {
    get alphabet() {
      return force().alphabet;
    },
    get labels() {
      return force().labels;
    },
    get graph() {
      return force().graph;
    },
  };
  pending.set(deferred, makings);
  return deferred;
}
