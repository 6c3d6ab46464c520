/** What a program may give where a rule or an expression wants a machine. */
import { type Check, checkValue } from "../base/checks.js";
import { RulecError } from "../base/errors.js";
import { union } from "../fst/algebra/rational.js";
import { wordList } from "../fst/build/word-list.js";
import { sequence } from "../fst/core/atoms.js";
import type { Machine } from "../fst/unbuilt/machine.js";
import { builtAs, builtParts } from "../rules/origins.js";
import { charsOfRegExp } from "../text/classes/chars.js";
import type { Orthography } from "../text/orthography.js";
import { Transducer } from "./transducer.js";

/**
 * A `Transducer` stands for itself. A string is literal text, with a symbol for each character, and
 * needs no escaping. A RegExp of one character class is that class. An array or a set is
 * the union of its items.
 */
export type Value = Transducer | string | RegExp | readonly Value[] | ReadonlySet<Value>;

/** @internal */
export type Alternative = Transducer | string | RegExp;

const ALTERNATIVE: Check = {
  expected: "a Transducer, a string, a RegExp, or an array of them",
  accepts: (value) =>
    typeof value === "string" || value instanceof Transducer || value instanceof RegExp,
};
/** Beyond this, an array most likely holds itself. */
const MAX_DEPTH = 100;
const MAX_SHOWN = 24;

/** @internal The machines and texts that a value is the union of. Errors call it `name`. */
export function alternativesOf(value: Value, name: string): Alternative[] {
  const found: Alternative[] = [];
  const add = (item: unknown, path: string, depth: number): void => {
    if (Array.isArray(item) || item instanceof Set) {
      if (depth === MAX_DEPTH) throw new RulecError("limit", `${name} is nested too deeply`);
      let at = 0;
      for (const inner of item) add(inner, `${path}[${at++}]`, depth + 1);
      return;
    }
    checkValue(path, item, ALTERNATIVE);
    if (typeof item === "string" && /\p{Cs}/u.test(item))
      throw new RulecError(
        "invalid",
        `${path} has half of a surrogate pair, which is no character`,
      );
    found.push(item as Alternative);
  };
  add(value, name, 0);
  return found;
}

/** @internal The texts are spelled as they would be in braces. */
export function unionOf(alternatives: readonly Alternative[], orthography: Orthography): Machine {
  const words = alternatives
    .filter((one) => typeof one === "string")
    .map((text) => orthography.characters(orthography.normalized(text)));
  const choices = alternatives.flatMap((one) =>
    typeof one === "string"
      ? []
      : { machine: one instanceof RegExp ? charsOfRegExp(one) : one.core },
  );
  if (words.length > 0 || choices.length === 0)
    choices.push({ machine: words.length === 1 ? sequence(words[0]) : wordList(words) });
  return choices.length === 1
    ? choices[0].machine
    : builtAs(union(builtParts(choices)), { choices });
}

/** @internal The start of a value on one line, for errors and explanations. */
export function sketchOf(value: unknown): string {
  if (typeof value === "string") {
    const characters = Array.from(value.slice(0, 2 * MAX_SHOWN + 1));
    const shown = characters.slice(0, MAX_SHOWN).join("");
    return JSON.stringify(characters.length > MAX_SHOWN ? `${shown}…` : shown);
  }
  if (value instanceof RegExp) return value.source.length > MAX_SHOWN ? "/…/" : String(value);
  if (!Array.isArray(value) && !(value instanceof Set)) return "…";
  const [first, second, third] = value as Iterable<unknown>;
  const items = [first, second, third].filter((item) => item !== undefined);
  const shown = items.map((item, at) =>
    typeof item === "string" && at < 2 ? sketchOf(item) : "…",
  );
  return `[${shown.join(", ")}]`;
}
