/** How the results of operators come from their operands, for `explain`. */
import type { Span } from "../../base/errors.js";
import { termComplement } from "../../fst/algebra/derived.js";
import { invert } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { oneOf, stringPair } from "../../fst/core/atoms.js";
import { isAcceptor } from "../../fst/core/fst.js";
import { graphsOf } from "../../fst/unbuilt/machine.js";
import { origins, type Part, type Structure } from "../../rules/origins.js";
import type { BinaryOperator } from "./syntax.js";

export function structureOf(operator: BinaryOperator, a: Part, b: Part): Structure | undefined {
  if (operator === ".P." || operator === ".p.") return { choices: [a, b], isRanked: true };
  if (operator === "&")
    return { choices: [origins.has(a.machine) || !origins.has(b.machine) ? a : b] };
  if (operator === ".O." && !graphsOf(b.machine).every(isAcceptor)) return { within: [a, b] };
  const keepsPairs = ["-", ".-u.", ".-l.", ".O.", ".r-glc.", ".glc."].includes(operator);
  return keepsPairs ? { choices: [a] } : undefined;
}

/** Substituting a symbol is like putting it back in the input, and replacing it in the output. */
export function renaming(
  part: Part,
  replacements: ReadonlyMap<string, readonly string[]>,
  span: Span,
): Structure | undefined {
  if (!origins.has(part.machine)) return undefined;
  const changes = [...replacements].flatMap(([old, names]) =>
    names.map((name) => stringPair([old], name === "" ? [] : [name])),
  );
  const fst = star(union([...changes, termComplement(oneOf([...replacements.keys()]))]));
  return { within: [{ machine: invert(fst), span }, part, { machine: fst, span }] };
}
