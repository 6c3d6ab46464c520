/** How the results of operators come from their operands, for `explain`. */
import { origins, type Part, type Structure } from "../../rules/origins.js";
import { leniently } from "../../rules/structures.js";
import type { BinaryOperator } from "./syntax.js";

export function structureOf(operator: BinaryOperator, a: Part, b: Part): Structure | undefined {
  if (operator === ".P." || operator === ".p.") return { choices: [a, b], isRanked: true };
  if (operator === "&")
    return { choices: [origins.has(a.machine) || !origins.has(b.machine) ? a : b] };
  if (operator === ".O.") return leniently(a, b);
  const keepsPairs = ["-", ".-u.", ".-l.", ".r-glc.", ".glc."].includes(operator);
  return keepsPairs ? { choices: [a] } : undefined;
}
