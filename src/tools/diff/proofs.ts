import { attemptWithin } from "../../base/budget/speculation.js";
import { compose } from "../../fst/algebra/compose.js";
import { intersect, subtract } from "../../fst/algebra/products.js";
import { invert, languageOf, withoutWeights } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { OTHER, reservedSymbol } from "../../fst/core/alphabet.js";
import { ANY_STRING, oneOf, sequence } from "../../fst/core/atoms.js";
import { type Fst, isWeighted } from "../../fst/core/fst.js";
import { harmonize } from "../../fst/core/harmonize.js";
import { samePaths } from "../../fst/decide/decide.js";
import {
  firstDisagreement,
  type Representatives,
  representativesOf,
} from "../../fst/decide/disagreement.js";
import { hasBoundedDelay, synchronize } from "../../fst/decide/synchronize.js";
import { firstWeightDisagreement } from "../../fst/decide/weight-disagreement.js";
import { pathsOf } from "../../fst/paths/strings.js";
/**
 * What the algebra can tell of two relations over one alphabet. In general their equality is
 * undecidable, so each method may give up, and a suspect is only an input worth looking up.
 */

/** An input, as its characters. */
export type Input = readonly string[];

export interface Findings {
  /** Whether every input is proved to have the same strings in both. */
  readonly sameStrings: boolean;
  /** Whether their weights are proved the same too. */
  readonly sameWeights: boolean;
  /** No input that is shorter than the first of these has different strings, if `isFirstShortest`. */
  readonly suspects: readonly Input[];
  readonly isFirstShortest: boolean;
}

/** A method that needs more states than this gives way to the next. */
const MAX_SYNCHRONIZED_STATES = 3_000_000;
const MAX_SEARCHED_STATES = 1_000_000;
const MAX_RANGE_STATES = 100_000;
const UNKNOWN_CHARACTERS = "xqzjkw#§¤¶†‡";

export class Prover {
  /** Two characters for each set that neither relation tells apart. */
  readonly representatives: Representatives;

  constructor(
    private readonly a: Fst,
    private readonly b: Fst,
  ) {
    this.representatives = representativesOf(a.alphabet, unknownCharacters(a));
  }

  findings(): Findings {
    const { a, b } = this;
    if (samePaths(a, b))
      return { sameStrings: true, sameWeights: true, suspects: [], isFirstShortest: false };
    const [plainA, plainB] = [a, b].map(withoutWeights);
    if (samePaths(plainA, plainB)) return this.byWeights(a, b);
    return this.bySynchronizing() ?? this.byFunctions(plainA, plainB);
  }

  /** The strings of `language` that are spelled in representatives. */
  represented(language: Fst): Fst {
    return intersect(language, star(oneOf(this.representatives.flat().filter(Boolean))));
  }

  /** Decides the question for finite machines, and others whose sides keep in step. */
  private bySynchronizing(): Findings | undefined {
    if (!hasBoundedDelay(this.a) || !hasBoundedDelay(this.b)) return undefined;
    const [a, b] = [this.a, this.b].map((fst) =>
      attemptWithin(MAX_SYNCHRONIZED_STATES, () => synchronize(fst)),
    );
    if (!a || !b) return undefined;
    const [plainA, plainB] = [a, b].map(withoutWeights);
    if (samePaths(plainA, plainB)) return this.byWeights(a, b);
    const suspects = this.shortestUpper(symmetricDifference(plainA, plainB));
    return { sameStrings: false, sameWeights: false, suspects, isFirstShortest: true };
  }

  /** For machines that have the same paths, weights aside. */
  private byWeights(a: Fst, b: Fst): Findings {
    const found = attemptWithin(MAX_SEARCHED_STATES, () => ({
      path: firstWeightDisagreement(a, b),
    }));
    const suspects = found?.path ? this.shortestUpper(found.path) : [];
    return {
      sameStrings: true,
      sameWeights: !!found && !found.path,
      suspects,
      isFirstShortest: false,
    };
  }

  /** Decides it where one machine gives each input one output, or each output one input. */
  private byFunctions(a: Fst, b: Fst): Findings {
    const inOneDomain = this.shortestUpper(
      symmetricDifference(languageOf(a, "upper"), languageOf(b, "upper")),
    );
    const twoOutputs = this.withTwoOutputs(...harmonize(a, b));
    const suspects = [...inOneDomain, ...(twoOutputs ?? [])].sort((x, y) => x.length - y.length);
    const conclude = (sameStrings: boolean, more: Input[] = []): Findings => ({
      sameStrings,
      sameWeights: sameStrings && !isWeighted(this.a) && !isWeighted(this.b),
      suspects: sameStrings ? [] : [...suspects, ...more],
      isFirstShortest: twoOutputs !== undefined,
    });
    if (inOneDomain.length > 0 || twoOutputs?.length === 0)
      return conclude(inOneDomain.length === 0);
    // The lower side of a cascade can be far larger than the cascade, so it is only attempted.
    const inOneRange = attemptWithin(MAX_RANGE_STATES, () =>
      this.shortestUpper(symmetricDifference(languageOf(a, "lower"), languageOf(b, "lower"))),
    );
    if (inOneRange?.length === 0)
      return conclude(this.withTwoOutputs(...harmonize(invert(a), invert(b)))?.length === 0);
    return conclude(
      false,
      (inOneRange ?? []).flatMap((output) =>
        this.shortestUpper(compose(union([a, b]), sequence(output))),
      ),
    );
  }

  /** A shortest input to which the two can give different outputs, or none; nothing if the search gives up. */
  private withTwoOutputs(a: Fst, b: Fst): Input[] | undefined {
    const representatives = representativesOf(a.alphabet, this.representatives[OTHER]);
    const allowance = MAX_SEARCHED_STATES + 2 * (a.graph.stateCount + b.graph.stateCount);
    return attemptWithin(allowance, () => {
      const input = firstDisagreement(a, b, representatives);
      return input ? [input] : [];
    });
  }

  /** One shortest upper string, or none. */
  private shortestUpper(fst: Fst): Input[] {
    const [path] = pathsOf(languageOf(compose(this.represented(ANY_STRING), fst), "upper"));
    return path ? [path.upper] : [];
  }
}

function symmetricDifference(a: Fst, b: Fst): Fst {
  return union([subtract(a, b), subtract(b, a)]);
}

function unknownCharacters({ alphabet }: Fst): string[] {
  // With ranges, all that can be typed is in some class, and an unknown symbol is only written.
  if (alphabet.hasRanges) return ["x", "y"].map(reservedSymbol);
  const unknown = Array.from(UNKNOWN_CHARACTERS).filter((character) => !alphabet.has(character));
  for (let code = 0xe000; unknown.length < 2; code++)
    if (!alphabet.has(String.fromCharCode(code))) unknown.push(String.fromCharCode(code));
  return unknown.slice(0, 2);
}
