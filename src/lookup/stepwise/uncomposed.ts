/** A cascade that is not composed, and the parts of its composition that a few inputs need. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { knowingSymbolsOf } from "../../fst/algebra/compose-many.js";
import { compose } from "../../fst/algebra/compose.js";
import { concat, union } from "../../fst/algebra/rational.js";
import { type Alphabet, FIRST_NAMED_CLASS, OTHER, singlingOut } from "../../fst/core/alphabet.js";
import { oneWithin, sequence, symbol } from "../../fst/core/atoms.js";
import type { Fst, LabelledGraph } from "../../fst/core/fst.js";
import { GraphBuilder, NOT_FINAL } from "../../fst/core/graph.js";
import { jointAlphabet, overAlphabet } from "../../fst/core/harmonize.js";
import { LabelTable } from "../../fst/core/labels.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { finish } from "../../fst/reduce/finish.js";
import { composeInTurn } from "../../fst/unbuilt/compose.js";
import { graphsOf, type Steps } from "../../fst/unbuilt/machine.js";

/** Neighbouring steps are composed ahead of time while that takes no more states than this. */
const SMALL_GROUP = 1000;

export class UncomposedCascade {
  /** For each step of each branch, its graph or its outline. */
  readonly outlines: readonly (readonly LabelledGraph[])[];
  readonly alphabet: Alphabet;
  private readonly groups: readonly Steps[];

  /** Each step reads its upper side. */
  constructor(branches: readonly Steps[]) {
    this.outlines = branches.map((steps) => steps.flatMap(graphsOf));
    const joint = jointAlphabet(this.outlines.flat());
    this.alphabet = singlingOut(flagsAmong(joint.symbols(), undefined), joint);
    this.groups = branches.map((steps) =>
      groupSmallSteps(steps).map((group) =>
        group.kind === "built" ? overAlphabet(group, this.alphabet) : group,
      ),
    );
  }

  /** The part of the composition that reads the strings of `inputs`. */
  after(inputs: Fst): Fst {
    const parts = this.groups.map((groups) => composeInTurn(inputs, groups));
    return knowingSymbolsOf(this.outlines.flat(), union(parts));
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
