/** Finds a rule that a flag keeps from applying, by trying it on some words with and without theirs. */
import { attemptWithin } from "../base/budget/speculation.js";
import type { Diagnostic } from "../base/errors.js";
import { subtract } from "../fst/algebra/products.js";
import { languageOf } from "../fst/algebra/projection.js";
import { wordList } from "../fst/build/word-list.js";
import { OTHER } from "../fst/core/alphabet.js";
import { type Fst, isAcceptor, usesClass } from "../fst/core/fst.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import { flagsAmong } from "../fst/flags/flags.js";
import { withFlagsErased } from "../fst/flags/operations.js";
import { wordsWriting } from "../fst/paths/samples.js";
import { pathsOf } from "../fst/paths/strings.js";
import { composeMachines } from "../fst/unbuilt/compose.js";
import { graphsOf, isExplorable } from "../fst/unbuilt/machine.js";
import { flattenSteps, hasFlags, origins, type Part } from "./origins.js";
import { machineOfStep } from "./passing-flags.js";

const WORDS_TRIED = 200;
const MAX_STATES = 50_000;

/** `remedy` says how to let flags pass, where these steps are composed. */
export function flagsInTheWay(parts: readonly Part[], remedy: string): Diagnostic | undefined {
  const [{ machine: source }, ...later] = parts;
  if (source.kind !== "built" || !hasFlags(source) || startsWithAnything(source)) return undefined;
  const steps = flattenSteps(later);
  if (!steps.some(mayBeHindered)) return undefined;
  return attemptWithin(MAX_STATES, () => {
    let words = flaggedWordsOf(source);
    for (const step of steps.slice(0, steps.findLastIndex(mayBeHindered) + 1)) {
      const { machine, isInverted } = step;
      if (isInverted || machine.kind === "lazy rule" || !hasFlags(words)) return undefined;
      const after = languageOf(composeMachines(words, machineOfStep(step)), "lower");
      if (mayBeHindered(step)) {
        const unhindered = languageOf(composeMachines(withFlagsErased(words), machine), "lower");
        const [missing] = pathsOf(subtract(unhindered, withFlagsErased(after)));
        if (missing) return hindrance(step, missing.upper.join(""), remedy);
      }
      words = after;
    }
    return undefined;
  });
}

/** As a rule does. A lexicon may have a `?` too, in an entry of its own. */
function startsWithAnything({ labels, graph }: Fst): boolean {
  const first = graph.label.subarray(graph.firstArc[0], graph.firstArc[1]);
  return graph.finalWeight[0] !== NOT_FINAL && first.some((label) => labels[label].upper === OTHER);
}

/** A machine from a file is taken for a rule if it rewrites and has a `?`. */
function mayBeHindered({ machine, passing }: Part): boolean {
  // A rule that names a flag was written with flags in mind.
  if (passing || isExplorable(machine) || hasFlags(machine)) return false;
  return graphsOf(machine).some((graph) => usesClass(graph, OTHER) && !isAcceptor(graph));
}

function hindrance({ machine, span }: Part, form: string, remedy: string): Diagnostic {
  const origin = origins.get(machine);
  const place = origin && "rules" in origin ? origin.span : span;
  const file = place?.end === 0 ? place.source.name : undefined;
  return {
    message: `a flag diacritic keeps ${file ?? "this rule"} from applying, so ${form} does not come out of it`,
    span: file === undefined ? place : undefined,
    hint: `to let rules see past flags, ${remedy}`,
  };
}

function flaggedWordsOf(fst: Fst): Fst {
  const written = new Set(fst.labels.map((label) => label.lower));
  const flags = flagsAmong(fst.alphabet.symbols(), undefined).filter((flag) =>
    written.has(fst.alphabet.classOf(flag)),
  );
  return wordList(flags.flatMap(wordsWriting(fst, Math.ceil(WORDS_TRIED / flags.length))));
}
