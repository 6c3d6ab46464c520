/** The commands that list a machine's strings. */
import { project } from "../../../fst/algebra/projection.js";
import type { Fst } from "../../../fst/core/fst.js";
import type { Side } from "../../../fst/core/labels.js";
import { withFlagsHandled } from "../../../fst/flags/operations.js";
import { pathsOf, randomPaths, type SpelledPath } from "../../../fst/paths/strings.js";
import { build } from "../../../fst/unbuilt/machine.js";
import { MAX_OUTPUTS_IF_INFINITE } from "../../../lookup/options.js";
import { flagHandlingOf } from "../../../text/policy.js";
import { type CommandTable, type Handler, Invocation } from "./command.js";
import { namedOrTop } from "./definitions.js";
import { weightShower } from "./variables.js";

type View = Side | "words" | "pairs";
const RANDOM_WORDS = 15;
/** A finite list can still be astronomically long. */
const MAX_WORDS = 1_000_000;

const listing =
  (view: View, isRandom = false): Handler =>
  (call) => {
    const machine = namedOrTop(call);
    const count = call.take(/\d+/y)?.[0];
    call.output(() =>
      listWords(
        call,
        build(machine),
        view,
        isRandom,
        count === undefined ? undefined : Number(count),
      ),
    );
  };

export const LISTING_COMMANDS: CommandTable = {
  "print words, words": listing("words"),
  "print pairs, pairs": listing("pairs"),
  "print upper-words, upper-words": listing("upper"),
  "print lower-words, lower-words": listing("lower"),
  "print random-words, random-words": listing("words", true),
  "print random-pairs, random-pairs": listing("pairs", true),
  "print random-upper, random-upper": listing("upper", true),
  "print random-lower, random-lower": listing("lower", true),
};

function* listWords(
  call: Invocation,
  machine: Fst,
  view: View,
  isRandom: boolean,
  count: number | undefined,
): Generator<string> {
  const { session } = call;
  const { settings, dialect } = session;
  const obeyed = (fst: Fst): Fst =>
    withFlagsHandled(fst, { ...flagHandlingOf(session.policy), invents: false });
  // Flags are tested on the upper side. HFST takes the side first, and so tests those of that side.
  const fst =
    view === "words" || view === "pairs"
      ? obeyed(machine)
      : dialect === "foma"
        ? project(obeyed(machine), view)
        : obeyed(project(machine, view));
  const paths = isRandom ? randomPaths(fst) : pathsOf(fst);
  const showWeight = weightShower(session, fst);
  let left =
    count ?? (isRandom ? RANDOM_WORDS : paths.isInfinite ? MAX_OUTPUTS_IF_INFINITE : MAX_WORDS);
  for (const path of paths) {
    if (left-- === 0) {
      const message = `the list of words is cut off${paths.isInfinite ? ": there are infinitely many" : ""}`;
      if (count === undefined && !isRandom)
        call.session.warn({ message, span: call.span, hint: "give a count after the command" });
      return;
    }
    yield formatPath(path, view, settings["print-space"] ? " " : "") + showWeight(path.weight);
  }
}

function formatPath({ upper, lower }: SpelledPath, view: View, separator: string): string {
  const join = (symbols: readonly string[]): string => symbols.filter(Boolean).join(separator);
  if (view === "pairs") return `${join(upper)}\t${join(lower)}`;
  return join(
    upper.map((symbol, at) =>
      symbol === lower[at] ? symbol : `${symbol || "0"}:${lower[at] || "0"}`,
    ),
  );
}
