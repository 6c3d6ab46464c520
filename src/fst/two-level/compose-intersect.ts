/**
 * Composes a lexicon with the intersection of two-level rules, as `hfst-compose-intersect` does.
 *
 * A rule whose trigger lies ahead has to guess, and the guesses of many rules multiply. Most languages
 * have their triggers in suffixes, so a product that multiplies is also made from the right, by turns,
 * and the first to end counts. Where both directions guess, each looks ahead (`product.ts`).
 */
import { stateLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { reverse } from "../algebra/rational.js";
import type { Fst } from "../core/fst.js";
import type { Side } from "../core/labels.js";
import { finishTrim } from "../reduce/finish.js";
import { Product } from "./product.js";
import type { RuleSet } from "./rule-set.js";

/** Making so many states takes about as long as reversing the rules of a language. */
const FIRST_STAGE = 50_000;
/** A product that will be so many times as large as the lexicon is mostly guesses. */
const MULTIPLIED = 10;
/** The states made from the right for each one from the left, by whether their forecast is the better. */
const [SHARE_IF_BETTER, SHARE_IF_WORSE] = [8, 1 / 2];

/** The rules read the lexicon's lower side with their own `side`. */
export function composeIntersect(lexicon: Fst, rules: RuleSet, side: Side): Fst {
  return rules.intersection.use((intersection) => {
    const forward = new Product(lexicon, rules, side, intersection);
    let backward: Backward | undefined;
    for (let size = Math.min(FIRST_STAGE, stateLimit() / SHARE_IF_BETTER); ; size *= 2) {
      const product = forward.advanceTo(size);
      if (product) return finishTrim(product.alphabet, product.labels, product.graph);
      if (forward.forecast <= MULTIPLIED * lexicon.graph.stateCount) continue;
      backward ??= new Backward(lexicon, rules, side);
      let result = backward.advanceTo(SHARE_IF_WORSE * size);
      if (backward.forecast < forward.forecast) result = backward.advanceTo(SHARE_IF_BETTER * size);
      if (result) return result;
    }
  });
}

/** The product of the mirror images. It gives up for good when it passes the limit. */
class Backward {
  private product: Product | undefined;

  constructor(lexicon: Fst, { reversed }: RuleSet, side: Side) {
    this.product =
      reversed &&
      attemptWithin(
        Infinity,
        () => new Product(reverse(lexicon), reversed, side, reversed.newIntersection()),
      );
  }

  /** Infinite once it has ended or given up. */
  get forecast(): number {
    return this.product?.forecast ?? Infinity;
  }

  advanceTo(size: number): Fst | undefined {
    const { product } = this;
    this.product = undefined;
    return attemptWithin(Infinity, () => {
      const mirrored = product?.advanceTo(size);
      if (!mirrored) this.product = product;
      return mirrored && reverse(mirrored);
    });
  }
}
