/**
 * Whether two machines give the same outputs for every input, and if not, where they differ.
 *
 * Each machine becomes a relation from typed to printed characters, and the algebra tries to prove
 * the two equal. Failing that, inputs are looked up in both: the proofs' suspects, and all short
 * ones. A difference is only ever reported for an input that was looked up. Each proof, and the
 * search, has a bound on its work.
 */
import { atLeast, checkOptions, checkValue } from "../../base/checks.js";
import { compose } from "../../fst/algebra/compose.js";
import { languageOf } from "../../fst/algebra/projection.js";
import { union } from "../../fst/algebra/rational.js";
import { sequence } from "../../fst/core/atoms.js";
import { type Fst, isWeighted } from "../../fst/core/fst.js";
import { samePaths } from "../../fst/decide/decide.js";
import { pathsOf } from "../../fst/paths/strings.js";
import { type Direction, DIRECTION, type LookupResult } from "../../lookup/options.js";
import { MACHINE, Transducer } from "../../machine/transducer.js";
import { type Input, Prover } from "./proofs.js";
import { accentProbes, Reading, typedRelations } from "./typed-relation.js";

/** The settings of `diff`. */
export interface DiffOptions {
  /** `down`, the default, reads the upper side and writes the lower. */
  readonly direction?: Direction | undefined;
  /** The most inputs to try where nothing can be proved. The default is 20,000. */
  readonly maxInputs?: number | undefined;
}

/** What `diff` finds: a proof, an input with the outputs of each machine, or how far it searched. */
export type Difference =
  | { readonly verdict: "equivalent" }
  | {
      readonly verdict: "different";
      readonly input: string;
      readonly first: LookupResult;
      readonly second: LookupResult;
      /** Whether no shorter input tells them apart. */
      readonly isShortest: boolean;
    }
  | {
      readonly verdict: "undecided";
      /** They agree on all inputs up to this many characters that are made of `characters`. */
      readonly searchedLength: number;
      /** Two for each set of characters that neither machine tells apart. */
      readonly characters: string[];
      readonly inputsTried: number;
      /** Whether they are proved to give the same strings, so that only weights could differ. */
      readonly sameStrings: boolean;
    };

const DEFAULT_MAX_INPUTS = 20_000;
const OUTPUTS_COMPARED = 50;
/** Long inputs with many outputs use the search up sooner. */
const CHARACTERS_PER_INPUT = 100;
const EQUIVALENT = { verdict: "equivalent" } as const;

/** Proves that two machines give the same outputs for every input, or looks for an input that tells them apart. */
export function diff(first: Transducer, second: Transducer, options: DiffOptions = {}): Difference {
  for (const machine of [first, second]) checkValue("a machine", machine, MACHINE);
  checkOptions(options, { direction: DIRECTION, maxInputs: atLeast(0) });
  const direction = options.direction ?? "down";
  const readings = [new Reading(first, direction), new Reading(second, direction)] as const;
  if (readings[0].isJustLike(readings[1])) return EQUIVALENT;

  const comparison = new Comparison([first, second], typedRelations(...readings), direction);
  const result = comparison.verdict(options.maxInputs ?? DEFAULT_MAX_INPUTS);
  const toBeat = result.verdict === "different" ? Array.from(result.input).length : Infinity;
  const accented = [...new Set(readings.flatMap(accentProbes))]
    .map((input) => Array.from(input))
    .sort((a, b) => a.length - b.length)
    .find((input) => input.length < toBeat && comparison.differsOn(input));
  return accented ? comparison.differenceOn(accented, false) : result;
}

class Comparison {
  private readonly prover: Prover;
  private readonly isWeighted: boolean;
  /** Whether the weights of some input's outputs were too many to compare. */
  private hasSkippedWeights = false;
  private charactersCompared = 0;

  constructor(
    private readonly machines: readonly [Transducer, Transducer],
    private readonly relations: readonly [Fst, Fst],
    private readonly direction: Direction,
  ) {
    this.prover = new Prover(...relations);
    this.isWeighted = relations.some(isWeighted);
  }

  verdict(maxInputs: number): Difference {
    const { sameStrings, sameWeights, suspects, isFirstShortest } = this.prover.findings();
    if (sameWeights) return EQUIVALENT;
    const witness = suspects.find((input) => this.differsOn(input));
    // A shorter input may have the same strings at other weights.
    if (witness && witness === suspects[0] && isFirstShortest && !this.isWeighted)
      return this.differenceOn(witness, true);
    const searched = this.search(maxInputs, sameStrings);
    return witness && searched.verdict !== "different"
      ? this.differenceOn(witness, false)
      : searched;
  }

  /** Looks up what either machine accepts, shortest first. */
  private search(maxInputs: number, sameStrings: boolean): Difference {
    const domain = union(this.relations.map((fst) => languageOf(fst, "upper")));
    const inputs = this.prover.represented(domain);
    const characters = this.prover.representatives
      .flat()
      .filter((one) => inputs.alphabet.has(one))
      .sort();
    let [inputsTried, length] = [0, 0];
    for (const { upper } of pathsOf(inputs)) {
      if (this.differsOn(upper)) return this.differenceOn(upper, true);
      length = upper.length;
      if (++inputsTried >= maxInputs || this.charactersCompared >= CHARACTERS_PER_INPUT * maxInputs)
        return {
          verdict: "undecided",
          searchedLength: length - 1,
          characters,
          inputsTried,
          sameStrings,
        };
    }
    if (!this.hasSkippedWeights && samePaths(inputs, domain)) return EQUIVALENT;
    return { verdict: "undecided", searchedLength: length, characters, inputsTried, sameStrings };
  }

  differsOn(input: Input): boolean {
    const results = this.resultsOf(input);
    const [a, b] = results;
    this.charactersCompared += a.outputs.join().length + input.length;
    const isIncomplete = ({ outputs, truncated }: LookupResult): boolean =>
      truncated || outputs.some((output) => output.includes("?"));
    if (!results.some(isIncomplete)) return JSON.stringify(a) !== JSON.stringify(b);
    // A list that is cut off, or has `?` in it, does not say enough; the languages of outputs do.
    this.hasSkippedWeights ||= this.isWeighted;
    const [outputsA, outputsB] = this.relations.map((fst) =>
      languageOf(compose(sequence(input), fst), "lower"),
    );
    return !samePaths(outputsA, outputsB) || lacksOutputOf(a, b) || lacksOutputOf(b, a);
  }

  differenceOn(input: Input, isShortest: boolean): Difference {
    const [first, second] = this.resultsOf(input);
    return { verdict: "different", input: input.join(""), first, second, isShortest };
  }

  private resultsOf(input: Input): LookupResult[] {
    const options = { direction: this.direction, limit: OUTPUTS_COMPARED };
    return this.machines.map((machine) => machine.lookup(input.join(""), options));
  }
}

/** Whether `list` is sure to lack an output of `other`, though it may be cut off or say `?`. */
function lacksOutputOf(list: LookupResult, other: LookupResult): boolean {
  // Outputs are found lightest and then shortest first, in one form of their accents or the other.
  const lastWeight = list.truncated ? (list.weights.at(-1) as number) : Infinity;
  const lengths = list.outputs.map((output, at) =>
    list.weights[at] === lastWeight ? [...output.normalize("NFC")].length : 0,
  );
  const coversUnknown = list.outputs.some((output) => output.includes("?"));
  return other.outputs.some((output, at) => {
    const weight = other.weights[at];
    const listed = list.outputs.indexOf(output);
    if (listed >= 0) return list.weights[listed] !== weight;
    if (coversUnknown) return weight < list.weights[0];
    return (
      weight < lastWeight ||
      (weight === lastWeight && [...output.normalize("NFD")].length < Math.max(...lengths))
    );
  });
}
