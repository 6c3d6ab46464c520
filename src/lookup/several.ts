/** Lookup in all the machines of a file. As in the peers, each cuts its input and obeys its flags alone. */
import { MinHeap } from "../base/collections/heap.js";
import { RulecError } from "../base/errors.js";
import { composeCascade } from "../fst/algebra/cascade.js";
import { defer, type Joining } from "../fst/algebra/deferred.js";
import { priorityUnion } from "../fst/algebra/derived.js";
import { union } from "../fst/algebra/rational.js";
import type { Fst } from "../fst/core/fst.js";
import { withFlagsHandled } from "../fst/flags/operations.js";
import { roundWeight } from "../fst/paths/paths.js";
import { flagHandlingOf, type TextPolicy } from "../text/policy.js";
import { clustersOf } from "../text/spelling.js";
import type { Outputs } from "./lattice.js";
import { afterFinding, type Engine, type Found, select } from "./lookup.js";
import type { Alignment, Direction, Edit, LookupOptions, LookupResult, Output } from "./options.js";
import { Readback } from "./readback.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** One machine for several. Whatever is not lookup sees them joined symbol by symbol. */
export function joinMachines(members: readonly Fst[], joining: Joining, policy: TextPolicy): Fst {
  return defer({ members, joining }, () => {
    const plain = members.map((fst) => withFlagsHandled(fst, flagHandlingOf(policy)));
    if (joining === "chain") return composeCascade(plain);
    return joining === "union"
      ? union(plain)
      : plain.reduce((a, b) => priorityUnion(a, b, "upper"));
  });
}

/** Outputs, with a weight that is to be added to each. */
interface Branch {
  readonly outputs: Outputs;
  readonly weight: number;
}

export class JointLookup implements Engine {
  private found = merged([]);

  private readonly engines: readonly Engine[];

  /** `engines` are in the file's order. Upward, a word meets a chain from its end. */
  constructor(
    engines: readonly Engine[],
    private readonly joining: Joining,
    direction: Direction,
  ) {
    this.engines = joining === "chain" && direction === "up" ? engines.toReversed() : engines;
  }

  /** Never needed, since `find` does not say "one". */
  get readback(): Readback {
    return this.engines[0].readback;
  }

  find(bytes: Uint8Array, start: number, end: number): Found {
    this.found = merged(this.branchesOf(decoder.decode(bytes.subarray(start, end))));
    return "several";
  }

  cut(word: string): string[] {
    const engines = this.joining === "chain" ? this.engines.slice(0, 1) : this.engines;
    return (engines.find((engine) => answers(engine, word)) ?? engines[0]).cut(word);
  }

  collect(options: LookupOptions): LookupResult {
    return select(this.found, this.found.isInfinite, options);
  }

  outputs(): Outputs {
    return this.found;
  }

  /** A chain passes on only text, so nothing finer than one edit is known of it. */
  align(word: string): Alignment | undefined {
    const [output] = this.collect({ limit: 1 }).outputs;
    if (output === undefined) return undefined;
    const engines = this.joining === "chain" ? [] : this.engines;
    const own = engines.map((engine) => afterFinding(engine, word).align(word));
    return own.find((one) => one?.output === output) ?? { output, edits: oneEdit(word, output) };
  }

  private branchesOf(word: string): Branch[] {
    const { engines, joining } = this;
    const branch = (engine: Engine, form: string, weight = 0): Branch => ({
      outputs: afterFinding(engine, form).outputs(),
      weight,
    });
    if (joining === "union") return engines.map((engine) => branch(engine, word));
    if (joining === "first")
      return [branch(engines.find((engine) => answers(engine, word)) ?? engines[0], word)];
    return engines.slice(1).reduce(
      (branches, engine) => {
        const forms = merged(branches);
        const { outputs, weights, truncated } = select(forms, forms.isInfinite, {});
        if (truncated)
          throw new RulecError(
            "limit",
            `a machine of the chain has too many outputs for ${JSON.stringify(word.slice(0, 40))} to pass them on`,
          );
        return outputs.map((form, at) => branch(engine, form, weights[at]));
      },
      [branch(engines[0], word)],
    );
  }
}

function answers(engine: Engine, word: string): boolean {
  return afterFinding(engine, word).collect({ limit: 1 }).outputs.length > 0;
}

/** The distinct outputs of all the branches, lightest and then shortest first. */
function merged(branches: readonly Branch[]): Outputs {
  return {
    isInfinite: branches.some(({ outputs }) => outputs.isInfinite),
    *[Symbol.iterator]() {
      const heads = new MinHeap<Output & { advance(): void }>(
        (a, b) => a.weight - b.weight || a.output.length - b.output.length,
      );
      for (const { outputs, weight } of branches) {
        const rest = outputs[Symbol.iterator]();
        const advance = (): void => {
          const { value } = rest.next();
          if (value)
            heads.push({
              output: value.output,
              weight: roundWeight(value.weight + weight),
              advance,
            });
        };
        advance();
      }
      const seen = new Set<string>();
      for (let head = heads.pop(); head; head = heads.pop()) {
        if (seen.size < seen.add(head.output).size)
          yield { output: head.output, weight: head.weight };
        head.advance();
      }
    },
  };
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
