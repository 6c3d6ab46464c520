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
/** With more states than this for each one met of the lexicon, a product is mostly guesses. */
const MULTIPLIED = 10;
/** The states made from the right for each one from the left, which has already done badly. */
const BACKWARD_SHARE = 8;

/** The rules read the lexicon's lower side with their own `side`. */
export function composeIntersect(lexicon: Fst, rules: RuleSet, side: Side): Fst {
  return rules.intersection.use((intersection) => {
    const forward = new Product(lexicon, rules, side, intersection);
    let backward: Backward | undefined;
    for (let size = Math.min(FIRST_STAGE, stateLimit() / BACKWARD_SHARE); ; size *= 2) {
      const product = forward.advanceTo(size);
      if (product) return finishTrim(product.alphabet, product.labels, product.graph);
      if (size <= MULTIPLIED * forward.statesMet) continue;
      backward ??= new Backward(lexicon, rules, side);
      const result = backward.advanceTo(BACKWARD_SHARE * size);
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
