/**
 * A left context is tested at the start of its scope, but its flags act where it is written. So it is
 * taken apart into the rows of flags that its paths have, each with the strings that go with it.
 */
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, intersect, subtract } from "../../fst/algebra/products.js";
import { languageOf, project } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { substituteSymbols } from "../../fst/algebra/substitute.js";
import { ANY_SYMBOL, EDGE, EMPTY_STRING, oneOf, sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { withFlagsHandled } from "../../fst/flags/operations.js";
import { stringPairsOf } from "../../fst/paths/pairs.js";

const MAX_ROWS = 32;
const AS_WRITTEN = { dialect: "hfst", obeys: false, shows: true, invents: false } as const;

/** Nothing if the machine has no flags, or as many rows of them as a lexicon has. */
export function flagRowsOf(machine: Fst): { flags: Fst; strings: Fst }[] | undefined {
  const names = flagsAmong(machine.alphabet.symbols(), "hfst");
  if (names.length === 0) return undefined;
  const read = withFlagsHandled(project(machine, "upper"), AS_WRITTEN);
  const other = union([subtract(ANY_SYMBOL, oneOf(names)), EDGE]);
  const toFlags = star(union([oneOf(names), crossProduct(other, EMPTY_STRING)]));
  const rows: Fst[] = [];
  for (const { upper } of stringPairsOf(
    languageOf(compose(read, toFlags), "lower"),
    AS_WRITTEN,
    "?",
  ))
    if (rows.push(sequence(upper.match(/@[^@]+@/g) ?? [])) > MAX_ROWS) return undefined;
  const erasing = new Map(names.map((name) => [name, [""]]));
  return rows.map((flags) => {
    const having = intersect(read, project(compose(toFlags, flags), "upper"));
    return { flags, strings: substituteSymbols(having, erasing) };
  });
}
