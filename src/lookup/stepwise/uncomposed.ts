/** A cascade that is not composed, and the parts of its composition that a few inputs need. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { knowingSymbolsOf } from "../../fst/algebra/compose-many.js";
import { compose } from "../../fst/algebra/compose.js";
import { concat } from "../../fst/algebra/rational.js";
import { type Alphabet, FIRST_NAMED_CLASS, OTHER, singlingOut } from "../../fst/core/alphabet.js";
import { oneWithin, sequence, symbol } from "../../fst/core/atoms.js";
import type { Fst, LabelledGraph } from "../../fst/core/fst.js";
import { GraphBuilder, NOT_FINAL } from "../../fst/core/graph.js";
import { jointAlphabet, overAlphabet } from "../../fst/core/harmonize.js";
import { LabelTable } from "../../fst/core/labels.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { finish } from "../../fst/reduce/finish.js";
import { composeInTurn } from "../../fst/unbuilt/compose.js";
import { type Cascade, graphsOf } from "../../fst/unbuilt/machine.js";

type Steps = Cascade["steps"];

/** Neighbouring steps are composed ahead of time while that takes no more states than this. */
const SMALL_GROUP = 1000;

export class UncomposedCascade {
  /** For each step, its graph or its outline. */
  readonly outlines: readonly LabelledGraph[];
  readonly alphabet: Alphabet;
  private readonly groups: Steps;

  /** Each step reads its upper side. */
  constructor(steps: Steps) {
    this.outlines = steps.flatMap(graphsOf);
    const joint = jointAlphabet(this.outlines);
    this.alphabet = singlingOut(flagsAmong(joint.symbols(), undefined), joint);
    this.groups = groupSmallSteps(steps).map((group) =>
      group.kind === "built" ? overAlphabet(group, this.alphabet) : group,
    );
  }

  /** The part of the composition that reads the strings of `inputs`. */
  after(inputs: Fst): Fst {
    return knowingSymbolsOf(this.outlines, composeInTurn(inputs, this.groups));
  }

  /** The string of `symbols`, in which a character that has no name stays in its class. */
  wordOf(symbols: readonly string[]): Fst {
    const { alphabet } = this;
    if (!alphabet.hasRanges) return sequence(symbols);
    return concat(
      symbols.map((one) =>
        alphabet.names(one) ? symbol(one) : oneWithin(alphabet.rangesOf(alphabet.classOf(one))),
      ),
    );
  }

  /**
   * The part of the composition that reads `symbols`, with any of `flags` between them. "" stands
   * for an unknown symbol, and a gap for any symbol at all.
   */
  partReading(symbols: readonly (string | undefined)[], flags: Iterable<string>): Fst {
    const { alphabet } = this;
    const table = new LabelTable();
    const out = new GraphBuilder();
    const everyClass = [OTHER, ...[...alphabet.named.keys()].slice(FIRST_NAMED_CLASS)];
    for (let at = 0; at <= symbols.length; at++) {
      for (const flag of flags)
        out.addArc(table.id(alphabet.classOf(flag), alphabet.classOf(flag)), at);
      const symbol = symbols[at];
      const classes =
        at === symbols.length ? [] : symbol === undefined ? everyClass : [alphabet.classOf(symbol)];
      for (const id of classes) out.addArc(table.id(id, id), at + 1);
      out.endState(at < symbols.length ? NOT_FINAL : 0);
    }
    return this.after(finish(alphabet, table.labels, out.build()));
  }
}

function groupSmallSteps([first, ...others]: Steps): Steps {
  const groups = [first];
  for (const step of others) {
    const last = groups[groups.length - 1];
    const areBuilt = last.kind === "built" && step.kind === "built";
    const joined = areBuilt && attemptWithin(SMALL_GROUP, () => compose(last, step));
    if (joined) groups[groups.length - 1] = joined;
    else groups.push(step);
  }
  return groups;
}
