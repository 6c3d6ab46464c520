/** Random regular expressions over a, b and c, as text. */

import fc from "fast-check";
import { weighted } from "../reference/arbitrary-regexes.js";

type Texts = fc.Arbitrary<string>;

/** A template whose holes are arbitraries. */
export function text(fixed: TemplateStringsArray, ...holes: Texts[]): Texts {
  return fc.tuple(...holes).map((parts) => String.raw({ raw: fixed }, ...parts));
}

export const letter = fc.constantFrom("a", "b", "c");
export const count = fc.constantFrom("1", "2", "3");

const single = weighted([6, letter], [1, fc.constant("?")], [1, text`[\\${letter}]`]);

/** Grows expressions from leaves by the operators that apply to languages and relations alike. */
function grown(leaf: Texts, depth: number): Texts {
  if (depth === 0) return leaf;
  const inner = grown(leaf, depth - 1);
  return weighted(
    [3, leaf],
    [3, text`[${inner} ${inner}]`],
    [4, text`[${inner} | ${inner}]`],
    [1, text`[${inner}*]`],
    [1, text`[${inner}+]`],
    [1, text`(${inner})`],
  );
}

export const symbolPair = weighted(
  [6, text`${letter}:${letter}`],
  [1, text`${letter}:0`],
  [1, text`0:${letter}`],
  [1, text`?:${letter}`],
  [1, text`${letter}:?`],
);

// Every operand is a symbol or is bracketed, so that it can stand next to any operator.
export const language = grown(single, 2);
export const namedLanguage = grown(letter, 2);
export const relation = grown(weighted([1, single], [2, text`[${symbolPair}]`]), 2);

/** Operands joined by infix operators, with no brackets to say which binds first. */
function chain(operand: Texts, infixes: string[]): Texts {
  const link = text`${fc.constantFrom(...infixes)} ${operand}`;
  const links = fc.array(link, { minLength: 2, maxLength: 3 }).map((all) => all.join(" "));
  return text`${operand} ${links}`;
}

const perhaps = (...operators: string[]) =>
  weighted([2, fc.constant("")], [1, fc.constantFrom(...operators)]);

// The space keeps "$ ?" and "$ ." from being read as one operator.
const prefix = perhaps("~", "\\", "$ ", "$. ", "$? ", "~$ ");
const languageTerm = text`${prefix}${letter}${perhaps("*", "+", "^2", ".r")}`;
const relationTerm = text`${fc.oneof(letter, symbolPair)}${perhaps("*", "+", ".i", ".u", ".l")}`;
const plainChain = chain(letter, ["", "|", "|", "-"]);

export const UNBRACKETED: Record<string, Texts> = {
  "prefix and postfix operators": text`${prefix}${letter}${fc.constantFrom("*", "+", "^2")} ${languageTerm}`,
  "operators on languages": chain(languageTerm, ["", "", "|", "|", "&", "-", "/", "<", ">"]),
  "operators on relations": chain(relationTerm, ["", "|", "|", ".P.", ".p.", ".o.", ".O."]),
  "a cross product among other operators": text`${plainChain} .x. ${plainChain} ${fc.oneof(
    fc.constant(""),
    text`.o. ${relationTerm} | ${relationTerm}`,
  )}`,
};
