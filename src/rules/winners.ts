import { RulecError } from "../base/errors.js";
import type { Constraint } from "../constraints/constraint.js";
import { subtract } from "../fst/algebra/products.js";
import { languageOf } from "../fst/algebra/projection.js";
import type { Graph } from "../fst/core/graph.js";
import { pathsOf } from "../fst/paths/strings.js";
import type { Letters } from "../ubt/letters.js";
import { unbracket } from "../ubt/unbracket.js";

/** A preference chooses among a word's cuts. If it leaves none, it is no strict order. */
export function checkWinnersRemain(
  constraint: Constraint,
  before: Graph,
  after: Graph,
  letters: Letters,
): void {
  const [had, have] = [before, after].map((cuts) => languageOf(unbracket(cuts, letters), "upper"));
  const [lost] = pathsOf(subtract(had, have));
  if (!lost) return;
  throw new RulecError(
    "invalid",
    `under ${constraint.name}, every cut of "${lost.upper.join("")}" is beaten, by itself or by another`,
    {
      hint: "relate a cut only to worse ones, or use forbid",
    },
  );
}
