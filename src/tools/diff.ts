/** Whether two machines give the same outputs for every input, and if not, where they differ. */
import { ANY_SYMBOL, oneOf, sequence, stringPair } from "../fst/atoms.js";
import { attemptWithin } from "../fst/budget.js";
import { compose } from "../fst/compose.js";
import { samePaths } from "../fst/decide.js";
import { firstDisagreement, type Representatives, representativesOf } from "../fst/disagreement.js";
import { withFlagsObeyed } from "../fst/flag-operations.js";
import { type Fst, isWeighted } from "../fst/fst.js";
import { harmonize } from "../fst/harmonize.js";
import { intersect, subtract } from "../fst/products.js";
import { invert, languageOf, withoutWeights } from "../fst/projection.js";
import { star, union } from "../fst/rational.js";
import { letterMachine } from "../fst/reshape.js";
import { pathsOf } from "../fst/strings.js";
import type { Direction, LookupResult } from "../lookup/options.js";
import { type Arrow, ARROWS } from "../rules/arrows.js";
import { compileRules } from "../rules/pipeline.js";
import { Transducer } from "../transducer.js";

export interface DiffOptions {
  readonly direction?: Direction | undefined;
  /** The most inputs to try where nothing can be proved. The default is 20,000. */
  readonly maxInputs?: number | undefined;
}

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

const OUTPUTS_COMPARED = 50;
/** Long inputs with many outputs use the search up sooner. */
const CHARACTERS_PER_INPUT = 100;
const MAX_RANGE_STATES = 100_000;
const UNKNOWN_CHARACTERS = "xqzjkw#§¤¶†‡";

export function diff(first: Transducer, second: Transducer, options: DiffOptions = {}): Difference {
  const { direction = "down", maxInputs = 20_000 } = options;
  const [a, b] = harmonize(onCharacters(first, direction), onCharacters(second, direction));
  if (samePaths(a, b)) return { verdict: "equivalent" };
  const representatives = representativesOf(a.alphabet, unknownCharacters(a));
  const [domainA, domainB] = [languageOf(a, "upper"), languageOf(b, "upper")];
  const comparison = new Comparison(a, b, representatives);
  const different = (input: string[], isShortest: boolean): Difference => {
    const [resultA, resultB] = [first, second].map((one) =>
      one.lookup(input.join(""), { direction, limit: OUTPUTS_COMPARED }),
    );
    return {
      verdict: "different",
      input: input.join(""),
      first: resultA,
      second: resultB,
      isShortest,
    };
  };

  // No input shorter than both of these can have different strings.
  const inOneDomain = comparison.shortestIn(symmetricDifference(domainA, domainB));
  const twoOutputs = firstDisagreement(a, b, representatives);
  const [suspect] = [inOneDomain, twoOutputs]
    .filter((input) => input !== undefined)
    .sort((x, y) => x.length - y.length);
  const hasWeights = isWeighted(a) || isWeighted(b);
  if (!hasWeights && suspect && comparison.differsOn(suspect)) return different(suspect, true);
  // The lower side of a cascade can be far larger than the cascade, so it is only attempted.
  const rangeGap =
    suspect &&
    attemptWithin(MAX_RANGE_STATES, () =>
      symmetricDifference(languageOf(a, "lower"), languageOf(b, "lower")),
    );
  const inOneRange = rangeGap && comparison.shortestIn(rangeGap);
  const sameStrings =
    !suspect ||
    samePaths(withoutWeights(a), withoutWeights(b)) ||
    (!inOneDomain &&
      rangeGap !== undefined &&
      !inOneRange &&
      !firstDisagreement(invert(a), invert(b), representatives));
  if (!hasWeights && sameStrings) return { verdict: "equivalent" };

  const domain = union([domainA, domainB]);
  const tried = comparison.restricted(domain);
  let [inputsTried, length, isExhausted] = [0, 0, true];
  for (const { upper } of pathsOf(tried)) {
    if (comparison.differsOn(upper)) return different(upper, true);
    length = upper.length;
    isExhausted =
      ++inputsTried < maxInputs && comparison.characters < CHARACTERS_PER_INPUT * maxInputs;
    if (!isExhausted) break;
  }
  if (isExhausted && !comparison.sawTruncatedWeights && samePaths(tried, domain))
    return { verdict: "equivalent" };
  const forOutput =
    inOneRange &&
    comparison.shortestIn(languageOf(compose(union([a, b]), sequence(inOneRange)), "upper"));
  const further = [inOneDomain, twoOutputs, forOutput].find(
    (input) => input && comparison.differsOn(input),
  );
  if (further) return different(further, false);
  const characters = representatives
    .flat()
    .filter((one) => one !== "" && tried.alphabet.has(one))
    .sort();
  return {
    verdict: "undecided",
    searchedLength: isExhausted ? length : length - 1,
    characters,
    inputsTried,
    sameStrings,
  };
}

/** Compares two machines over one alphabet on single inputs. */
class Comparison {
  /** Whether the weights of some input's outputs were too many to compare. */
  sawTruncatedWeights = false;
  /** How much has been compared. */
  characters = 0;
  private readonly machines: Transducer[];
  private readonly spelledLikeRepresentatives: Fst;

  constructor(a: Fst, b: Fst, representatives: Representatives) {
    this.machines = [a, b].map((fst) => new Transducer(fst, { normalize: "none" }));
    this.spelledLikeRepresentatives = star(oneOf(representatives.flat().filter(Boolean)));
  }

  restricted(language: Fst): Fst {
    return intersect(language, this.spelledLikeRepresentatives);
  }

  shortestIn(language: Fst): string[] | undefined {
    const [path] = pathsOf(this.restricted(language));
    return path?.upper;
  }

  differsOn(input: readonly string[]): boolean {
    const [x, y] = this.machines.map((machine) =>
      machine.lookup(input.join(""), { limit: OUTPUTS_COMPARED }),
    );
    this.characters += x.outputs.join().length + input.length;
    const hasUnknownOutput = [x, y].some(({ outputs }) =>
      outputs.some((output) => output.includes("?")),
    );
    if (!x.truncated && !y.truncated && !hasUnknownOutput)
      return JSON.stringify(x) !== JSON.stringify(y);
    // A list that is cut off, or has `?` in it, does not say enough; the languages of outputs do.
    this.sawTruncatedWeights ||= this.machines.some((machine) => machine.isWeighted());
    const [outputsA, outputsB] = this.machines.map(({ fst }) =>
      languageOf(compose(sequence(input), fst), "lower"),
    );
    return !samePaths(outputsA, outputsB) || x.weights.join() !== y.weights.join();
  }
}

function symmetricDifference(a: Fst, b: Fst): Fst {
  return union([subtract(a, b), subtract(b, a)]);
}

function unknownCharacters({ alphabet }: Fst): string[] {
  const unknown = Array.from(UNKNOWN_CHARACTERS).filter((character) => !alphabet.has(character));
  for (let code = 0xe000; unknown.length < 2; code++)
    if (!alphabet.has(String.fromCharCode(code))) unknown.push(String.fromCharCode(code));
  return unknown.slice(0, 2);
}

/** The relation between typed and printed text: symbols cut as lookup cuts them, and flags obeyed. */
function onCharacters(machine: Transducer, direction: Direction): Fst {
  const fst = withFlagsObeyed(direction === "down" ? machine.fst : invert(machine.fst));
  const isLong = (symbol: string): boolean => Array.from(symbol).length > 1;
  const long = fst.alphabet.symbols().filter(isLong);
  if (long.length === 0) return fst;
  const typeable = star(subtract(ANY_SYMBOL, oneOf(long)));
  const cutting = [...machine.engine(direction).symbols].filter(isLong).map((symbol) => ({
    centre: stringPair(Array.from(symbol), [symbol]),
    arrow: ARROWS.get("@->") as Arrow,
    contexts: [],
  }));
  return letterMachine(
    compose(cutting.length > 0 ? compose(typeable, compileRules(cutting)) : typeable, fst),
  );
}
