/** Lookup in all the machines of a file. As in the peers, each cuts its input and obeys its flags alone. */
import { chosenLimit } from "../base/budget/limit.js";
import { RulecError } from "../base/errors.js";
import { composeMany } from "../fst/algebra/compose-many.js";
import { priorityUnion } from "../fst/algebra/derived.js";
import { union } from "../fst/algebra/rational.js";
import type { Fst } from "../fst/core/fst.js";
import { withFlagsHandled } from "../fst/flags/operations.js";
import { build, type Joining, type Machine, putOff, type Several } from "../fst/unbuilt/machine.js";
import { clustersOf } from "../text/letters.js";
import { flagHandlingOf, type TextPolicy } from "../text/policy.js";
import { engineFor } from "./engine-for.js";
import { type Engine, type Findings, findWord } from "./engine.js";
import { type Branch, merged } from "./merged.js";
import type { Alignment, Direction, Edit } from "./options.js";
import { select, tieBreakFor } from "./select.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** One machine for several. Whatever is not lookup sees them joined symbol by symbol. */
export function joinMachines(
  members: readonly Machine[],
  joining: Joining,
  policy: TextPolicy,
): Several {
  const join = (): Fst => {
    const plain = members.map((member) => withFlagsHandled(build(member), flagHandlingOf(policy)));
    if (joining === "chain") return composeMany(plain);
    return joining === "union"
      ? union(plain)
      : plain.reduce((a, b) => priorityUnion(a, b, "upper"));
  };
  return {
    kind: "several",
    members,
    joining,
    engine: (direction, reading) =>
      new JointLookup(
        members.map((member) => engineFor(member, direction, reading)),
        joining,
        direction,
      ),
    ...putOff(join, chosenLimit.value),
  };
}

export class JointLookup implements Engine {
  /** In the order in which a word meets them. */
  private readonly engines: readonly Engine[];

  /** `engines` are in the file's order. Upward, a word meets a chain from its end. */
  constructor(
    engines: readonly Engine[],
    private readonly joining: Joining,
    direction: Direction,
  ) {
    this.engines = joining === "chain" && direction === "up" ? engines.toReversed() : engines;
  }

  find(bytes: Uint8Array, start: number, end: number): Findings {
    const branches = this.branchesOf(decoder.decode(bytes.subarray(start, end)));
    const outputs = merged(branches);
    return {
      isEmpty: branches.length === 0,
      listed: undefined,
      collect: (options) => select(outputs, options),
      outputs: () => outputs,
      align: (word) => this.alignmentOf(word, outputs.best(tieBreakFor(outputs))?.output),
    };
  }

  cut(word: string): string[] {
    return (this.joining === "chain" ? this.engines[0] : this.firstToAnswer(word)).cut(word);
  }

  private firstToAnswer(word: string): Engine {
    return this.engines.find((engine) => !findWord(engine, word).isEmpty) ?? this.engines[0];
  }

  /** None of them is empty. */
  private branchesOf(word: string): Branch[] {
    const { engines, joining } = this;
    if (joining === "union") return engines.flatMap((engine) => branchOf(engine, word));
    if (joining === "first") return branchOf(this.firstToAnswer(word), word);
    let branches = branchOf(engines[0], word);
    for (const engine of engines.slice(1)) {
      const { outputs, weights, truncated } = select(merged(branches), {});
      if (truncated)
        throw new RulecError(
          "limit",
          `a machine of the chain has too many outputs for ${JSON.stringify(word.slice(0, 40))} to pass them on`,
        );
      branches = outputs.flatMap((form, at) => branchOf(engine, form, weights[at]));
    }
    return branches;
  }

  /** A chain passes on only text, so nothing finer than one edit is known of it. */
  private alignmentOf(word: string, output: string | undefined): Alignment | undefined {
    if (output === undefined) return undefined;
    const engines = this.joining === "chain" ? [] : this.engines;
    const own = engines.map((engine) => findWord(engine, word).align(word));
    return own.find((one) => one?.output === output) ?? { output, edits: oneEdit(word, output) };
  }
}

function branchOf(engine: Engine, word: string, weight = 0): Branch[] {
  const found = findWord(engine, word);
  return found.isEmpty ? [] : [{ outputs: found.outputs(), weight }];
}

/** All that differs, between a common start and a common end. */
function oneEdit(word: string, output: string): Edit[] {
  const [before, after] = [clustersOf(word), clustersOf(output)];
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  const same = before.findIndex((cluster, at) => cluster !== after[at]);
  const start = before.slice(0, same < 0 ? before.length : same).join("").length;
  return word === output
    ? []
    : [{ start, end: before.join("").length, text: after.join("").slice(start) }];
}
