/** `test` and `assert`. */
import { RulecError } from "../../../base/errors.js";
import { intersect, subtract } from "../../../fst/algebra/products.js";
import { languageOf } from "../../../fst/algebra/projection.js";
import { EPSILON, OTHER } from "../../../fst/core/alphabet.js";
import { withNamesApart, writesSeveral } from "../../../fst/core/arcs.js";
import { ANY_STRING } from "../../../fst/core/atoms.js";
import { type Fst, isEmpty } from "../../../fst/core/fst.js";
import type { Side } from "../../../fst/core/labels.js";
import { topologicalOrder } from "../../../fst/core/trim.js";
import { ambiguousStrings } from "../../../fst/decide/ambiguity.js";
import { equivalent, isFunctional } from "../../../fst/decide/decide.js";
import { isIdentity } from "../../../fst/decide/identity.js";
import { build } from "../../../fst/unbuilt/machine.js";
import type { CommandTable, Handler } from "./command.js";

const isUniversal =
  (side: Side) =>
  (fst: Fst): boolean =>
    isEmpty(subtract(ANY_STRING, languageOf(fst, side)));
const isBounded =
  (side: Side) =>
  (fst: Fst): boolean =>
    topologicalOrder(languageOf(fst, side).graph) !== undefined;

/** By name and short forms. Each takes a machine from the top for each parameter, or else them all. */
const TESTS: Readonly<Record<string, (...machines: Fst[]) => boolean | undefined>> = {
  "null tnu": isEmpty,
  "non-null tnn": (fst) => !isEmpty(fst),
  "identity identity ti": isIdentity,
  "functional functional tf": isFunctional,
  "unambiguous tunam": (fst) => isEmpty(ambiguousStrings(fst)),
  "sequential tseq": isSequential,
  "upper-universal upper-universal tuu": isUniversal("upper"),
  "lower-universal lower-universal tlu": isUniversal("lower"),
  "upper-bounded upper-bounded tub": isBounded("upper"),
  "lower-bounded lower-bounded tlb": isBounded("lower"),
  "equivalent equivalent equ te": equivalent,
  "overlap overlap": (...machines) => !isEmpty(machines.reduce(intersect)),
  "sublanguage sublanguage": (...machines) =>
    machines.slice(1).every((fst, at) => isEmpty(subtract(machines[at], fst))),
};

export const TESTING_COMMANDS: CommandTable = Object.fromEntries(
  Object.entries(TESTS).flatMap(([names, test]) => {
    const [name, ...short] = names.split(" ");
    return [
      [[`test ${name}`, ...short].join(", "), testing(test, false)],
      [`assert test ${name}`, testing(test, true)],
    ];
  }),
);

function testing(test: (...machines: Fst[]) => boolean | undefined, isAsserted: boolean): Handler {
  return (call) => {
    const { settings, options, stack, dialect } = call.session;
    const machines = call.peek(test.length || Math.max(2, stack.length));
    const mustHold = isAsserted || settings.assert;
    if (!mustHold && !options.print) return;
    const holds = test(...machines.map(build));
    options.print?.(
      holds === undefined
        ? "undecided: the paths differ, but the relations may not\n"
        : `${Number(holds)}${dialect === "hfst" ? "," : ""} (1 = TRUE, 0 = FALSE)\n`,
    );
    if (mustHold && !holds) throw new RulecError("check", "this test fails", { span: call.span });
  };
}

/** Whether the next input symbol always settles the next arc. */
function isSequential(machine: Fst): boolean {
  const { alphabet, labels, graph } = withNamesApart(machine);
  if (labels.some((label) => label.lower !== OTHER && writesSeveral(alphabet, label))) return false;
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state] + 1; arc < graph.firstArc[state + 1]; arc++) {
      const before = labels[graph.label[arc - 1]].upper;
      if (before === EPSILON || before === labels[graph.label[arc]].upper) return false;
    }
  }
  return true;
}
