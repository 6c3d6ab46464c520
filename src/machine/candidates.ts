/** A stage of the method, as the library offers it. */
import { withinBudget } from "../base/budget/budget.js";
import { checkValue, TEXT } from "../base/checks.js";
import { CONSTRAINT, type Constraint } from "../constraints/constraint.js";
import type { Fst } from "../fst/core/fst.js";
import { cutsOfWord, formatCut, letterStrings, readCut } from "../rules/listing.js";
import * as pipeline from "../rules/pipeline.js";
import {
  advance,
  constrainFurther,
  constraintsCalled,
  type PartialStage,
} from "../rules/staged.js";
import { writtenCuts } from "../rules/written-cuts.js";
import { splitterOf } from "../text/tokenizer.js";
import { policyOf, type RuleOptions } from "./rule-options.js";
import { Transducer } from "./transducer.js";

/** The bracketed cuts that are still in the running. Each step is bound by the options of `buildUbt`. */
export class Candidates {
  readonly #stage: PartialStage;
  readonly #options: RuleOptions;
  readonly #called: readonly Constraint[];

  /** @internal */
  constructor(
    stage: PartialStage,
    options: RuleOptions,
    called: readonly Constraint[] = constraintsCalled(stage),
  ) {
    this.#stage = stage;
    this.#options = options;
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
    const stage = withinBudget(this.#options, () => constrainFurther(this.#stage, constraint));
    return new Candidates(stage, this.#options, this.#called);
  }

  /** The cuts of `word`, shortest first, written like `a ⟨aa:x⟩ a`. There may be no last. */
  *cuts(word: string): Generator<string, void> {
    checkValue("a word", word, TEXT);
    const { letters } = this.#stage.ubt;
    const symbols = splitterOf(letters.alphabet.symbols(), policyOf(this.#options))(word);
    for (const string of letterStrings(cutsOfWord(this.#stage, symbols), letters)) {
      yield formatCut(readCut(string, letters, symbols), symbols);
    }
  }

  /**
   * The acceptor of all the cuts, which are written like `a ⟨ a → x a → ∅ ⟩ a`. Its `?` covers none of
   * those four marks, and a mark that the rules use themselves gets a prime, as in `⟨′`.
   */
  toTransducer(): Transducer {
    return this.#machine(() => writtenCuts(this.#stage));
  }

  /** The transducer of the cuts that are left. */
  removeBrackets(): Transducer {
    return this.#machine(() => pipeline.removeBrackets(advance(this.#stage)));
  }

  #machine(make: () => Fst): Transducer {
    return new Transducer(withinBudget(this.#options, make), policyOf(this.#options));
  }
}
