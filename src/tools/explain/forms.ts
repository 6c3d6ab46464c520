/** Picks single forms, as symbols, out of a language of them. */
import { compose } from "../../fst/algebra/compose.js";
import { crossProduct, subtract } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, oneOf, sequence, stringPair, symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { isFlag } from "../../fst/flags/flags.js";
import { pathsOf } from "../../fst/paths/strings.js";
import { flagHandlingOf, type TextPolicy } from "../../text/policy.js";
import { spell } from "./places.js";

export const FORMS_SHOWN = 5;
/** Flags can make endless variants of one form, so the search for others is bounded. */
const FORMS_TRIED = 2000;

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
  const printed = (symbol: string): string =>
    isFlag(symbol, dialect) && !shows ? "" : symbol.normalize("NFD");
  // Copied text comes out as it was typed, so the spellings are compared in one form.
  const spelling = star(
    union([
      unknown,
      crossProduct(unknown, symbol("?")),
      ...known.map((one) => stringPair([one], [...printed(one)])),
    ]),
  );
  return new Map(
    wanted.flatMap((output) => {
      const spellers = project(compose(spelling, sequence([...output.normalize("NFD")])), "upper");
      const [path] = pathsOf(compose(forms, spellers));
      return path ? [[output, path.upper] as const] : [];
    }),
  );
}

/** The symbols of the first few forms, by their text. */
export function firstForms(forms: Fst): Map<string, string[]> {
  const picked = new Map<string, string[]>();
  let tried = 0;
  for (const { upper } of pathsOf(forms)) {
    if (!picked.has(spell(upper))) picked.set(spell(upper), upper);
    if (picked.size >= FORMS_SHOWN || ++tried >= FORMS_TRIED) break;
  }
  return picked;
}
