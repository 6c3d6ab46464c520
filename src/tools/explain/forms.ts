/** Picks single forms, as symbols, out of a language of them. */
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, ignore, subtract } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, oneOf, sequence, stringPair, symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagsAmong, isFlag } from "../../fst/flags/flags.js";
import { withFlagsErased } from "../../fst/flags/operations.js";
import { pathsOf } from "../../fst/paths/strings.js";
import { decomposition } from "../../text/letters.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { spell } from "./places.js";

export const FORMS_SHOWN = 5;

/** The symbols of each wanted output, in order. */
export function formsSpelling(
  forms: Fst,
  wanted: readonly string[],
  policy: TextPolicy,
): Map<string, string[]> {
  const { dialect, shows } = flagHandlingOf(policy);
  const known = [
    ...new Set([...forms.alphabet.symbols(), ...wanted.flatMap((output) => [...output])]),
  ];
  const unknown = subtract(ANY_SYMBOL, oneOf(known));
  const isHidden = (symbol: string): boolean => isFlag(symbol, dialect) && !shows;
  // Copied text comes out as it was typed, so the spellings are compared in one form.
  const spelling = star(
    union([
      unknown,
      crossProduct(unknown, symbol("?")),
      ...known.flatMap((one) =>
        decomposed(isHidden(one) ? "" : one).map((parts) => stringPair([one], parts)),
      ),
    ]),
  );
  return new Map(
    wanted.flatMap((output) => {
      const spellers = project(compose(spelling, union(decomposed(output).map(sequence))), "upper");
      const [path] = pathsOf(compose(forms, spellers));
      return path ? [[output, path.upper] as const] : [];
    }),
  );
}

/** With its marks in Unicode's order, and in their own. */
function decomposed(text: string): string[][] {
  return [decomposition(text), [...text].flatMap(decomposition)];
}

/** The symbols of the first few forms, by their text. */
export function firstForms(forms: Fst, count = FORMS_SHOWN): Map<string, string[]> {
  // Flags can make endless variants of one form, so the forms are told apart without them.
  const flags = flagsAmong(forms.alphabet.symbols(), undefined);
  const bare = withFlagsErased(forms);
  const picked = new Map<string, string[]>();
  let tried = 0;
  for (const { upper } of pathsOf(bare)) {
    const symbols = upper.filter(Boolean);
    const [path] =
      flags.length > 0 ? pathsOf(compose(forms, ignore(sequence(symbols), oneOf(flags)))) : [];
    if (!picked.has(spell(symbols))) picked.set(spell(symbols), path?.upper ?? symbols);
    if (++tried >= count) break;
  }
  return picked;
}
