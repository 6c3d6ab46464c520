/** How the results of two operations come from their operands, for `explain`. */
import type { Span } from "../base/errors.js";
import { termComplement } from "../fst/algebra/derived.js";
import { invert } from "../fst/algebra/projection.js";
import { star, union } from "../fst/algebra/rational.js";
import { oneOf, stringPair } from "../fst/core/atoms.js";
import { isAcceptor } from "../fst/core/fst.js";
import { graphsOf } from "../fst/unbuilt/machine.js";
import { origins, type Part, type Structure } from "./origins.js";

/** In a lenient composition, a filter that is a language only chooses among the pairs of `part`. */
export function leniently(part: Part, filter: Part): Structure {
  return graphsOf(filter.machine).every(isAcceptor)
    ? { choices: [part] }
    : { within: [part, filter] };
}

/** Substituting a symbol is like putting it back in the input, and replacing it in the output. */
export function renaming(
  part: Part,
  replacements: ReadonlyMap<string, readonly string[]>,
  span: Span | undefined,
): Structure | undefined {
  if (!origins.has(part.machine)) return undefined;
  const changes = [...replacements].flatMap(([old, names]) =>
    names.map((name) => stringPair([old], name === "" ? [] : [name])),
  );
  const fst = star(union([...changes, termComplement(oneOf([...replacements.keys()]))]));
  return { within: [{ machine: invert(fst), span }, part, { machine: fst, span }] };
}
