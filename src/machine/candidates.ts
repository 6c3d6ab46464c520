/** A stage of the method, as the library offers it. */
import { checkValue, TEXT } from "../base/checks.js";
import { CONSTRAINT, type Constraint } from "../constraints/constraint.js";
import { cutsOfWord, formatCut, letterStrings, readCut } from "../rules/listing.js";
import * as pipeline from "../rules/pipeline.js";
import {
  advance,
  constrainFurther,
  constraintsCalled,
  type PartialStage,
} from "../rules/staged.js";
import { writtenCuts } from "../rules/written-cuts.js";
import type { TextPolicy } from "../text/policy.js";
import { splitterOf } from "../text/tokenizer.js";
import { Transducer } from "./transducer.js";

/** The bracketed cuts that are still in the running. */
export class Candidates {
  readonly #stage: PartialStage;
  readonly #policy: TextPolicy;
  readonly #called: readonly Constraint[];

  /** @internal */
  constructor(
    stage: PartialStage,
    policy: TextPolicy = {},
    called: readonly Constraint[] = constraintsCalled(stage),
  ) {
    this.#stage = stage;
    this.#policy = policy;
    this.#called = called;
  }

  /** The constraints that the rules' arrows call for, in order. */
  get constraints(): Constraint[] {
    return [...this.#called];
  }

  /**
   * Applies a constraint by r-glc, to the rules whose arrows list it or else to them all. What is left
   * is what an arrow of the constraints so far would leave.
   */
  constrain(constraint: Constraint): Candidates {
    checkValue("the constraint", constraint, CONSTRAINT);
    return new Candidates(constrainFurther(this.#stage, constraint), this.#policy, this.#called);
  }

  /** The cuts of `word`, shortest first, written like `a ⟨aa:x⟩ a`. There may be no last. */
  *cuts(word: string): Generator<string, void> {
    checkValue("a word", word, TEXT);
    const { letters } = this.#stage.ubt;
    const symbols = splitterOf(letters.alphabet.symbols(), this.#policy)(word);
    for (const string of letterStrings(cutsOfWord(this.#stage, symbols), letters)) {
      yield formatCut(readCut(string, letters, symbols), symbols);
    }
  }

  /**
   * The acceptor of all the cuts, which are written like `a ⟨ a → x a → ∅ ⟩ a`. Its `?` covers none of
   * those four marks, and a mark that the rules use themselves gets a prime, as in `⟨′`.
   */
  toTransducer(): Transducer {
    return new Transducer(writtenCuts(this.#stage), this.#policy);
  }

  removeBrackets(): Transducer {
    return new Transducer(pipeline.removeBrackets(advance(this.#stage)), this.#policy);
  }
}
