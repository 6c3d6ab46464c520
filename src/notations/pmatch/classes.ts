/** pmatch's own sets of characters. Its letters are those of ASCII and Latin-1 alone. */
import { OTHER } from "../../fst/core/alphabet.js";
import { oneOf, oneWithin } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";

const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞ";
const LOWER = `${UPPER.toLowerCase()}ß`;
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~¡«´»¿";
const WHITESPACE = " \t\n\r\u00a0\u2008\u2009\u2028\u2029";

export const CLASSES: ReadonlyMap<string, Fst> = new Map(
  Object.entries({
    Alpha: UPPER + LOWER,
    UppercaseAlpha: UPPER,
    LowercaseAlpha: LOWER,
    Num: "0123456789",
    Punct: PUNCTUATION,
    Whitespace: WHITESPACE,
  }).map(([name, characters]) => [name, oneOf([...characters])]),
);

export const SEPARATOR = oneOf([...PUNCTUATION, ...WHITESPACE]);

/** `Lst`: any one of the symbols that a machine names. */
export function listOf({ alphabet, labels }: Fst): Fst {
  const used = new Set(labels.flatMap(({ upper, lower }) => [upper, lower]));
  used.delete(OTHER);
  return oneWithin(
    alphabet.ranges.filter((range) => used.has(range[2])),
    [...used].flatMap((id) => alphabet.named[id]),
  );
}
