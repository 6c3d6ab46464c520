/** Warnings of words that were meant as names, and are read as symbols or never read at all. */
import { groupBy } from "../../base/collections/arrays.js";
import type { Diagnostic } from "../../base/errors.js";
import { clustersOf } from "../../text/letters.js";
import { Redefinitions } from "../shared/redefinitions.js";
import { similarName } from "../shared/similar.js";
import { expressionsOf, type Names, wordsOf } from "./names.js";
import type { GrammarText, RuleText, Word } from "./syntax.js";

/** A set or a definition, and the words of its body. */
interface Entry {
  readonly name: Word;
  readonly words: readonly Word[];
}

/** Each search for a similar name reads all the names. */
const MAX_WORDS_DOUBTED = 200;

export function nameSlips(grammar: GrammarText, names: Names): Diagnostic[] {
  const sets = grammar.sets.map(({ name, members }) => ({ name, words: members }));
  const definitions = grammar.definitions.map(({ name, body }) => ({ name, words: wordsOf(body) }));
  const entries = [...sets, ...definitions];
  return [
    ...earlyNames(entries),
    ...lostEntries(sets),
    ...lostEntries(definitions),
    ...unknownNames(grammar, entries, names),
  ];
}

function earlyNames(entries: readonly Entry[]): Diagnostic[] {
  const definedAt = new Map(entries.map(({ name }, at) => [name.text, at] as const).reverse());
  const early = entries.flatMap(({ words }, at) =>
    // A single letter is more likely the symbol, whatever is named after it later.
    words.filter(({ text }) => text.length > 1 && (definedAt.get(text) ?? -1) >= at),
  );
  return firstOfEach(early).map(({ text, span }) => ({
    message: `${text} is used before its definition, so it is a symbol here`,
    span,
    hint: "move its definition up",
  }));
}

function lostEntries(entries: readonly Entry[]): Diagnostic[] {
  const redefinitions = new Redefinitions();
  return entries.flatMap(({ name, words }) => {
    for (const { text } of words) redefinitions.use(text);
    return redefinitions.define(name.text, name.span) ?? [];
  });
}

/** Words of several letters that name nothing, and that the Alphabet does not declare. */
function unknownNames(grammar: GrammarText, entries: readonly Entry[], names: Names): Diagnostic[] {
  const defined = new Set(entries.map(({ name }) => name.text));
  const declared = new Set(
    [...grammar.alphabet.flatMap(wordsOf), ...grammar.diacritics].map((word) =>
      names.symbolOf(word),
    ),
  );
  const isUnknown = (word: Word): boolean =>
    /^\p{L}./u.test(word.text) && !defined.has(word.text) && !declared.has(names.symbolOf(word));
  const scopes = [
    ...entries.map(({ words }) => ({ words, variables: new Set<string>() })),
    ...grammar.rules.map(scopeOf),
  ];
  const uses = scopes.flatMap(({ words, variables }) =>
    words
      .filter((word) => isUnknown(word) && !variables.has(word.text))
      .map((word) => ({ ...word, variables })),
  );
  return firstOfEach(uses)
    .slice(0, MAX_WORDS_DOUBTED)
    .flatMap(({ text, span, variables }) => {
      const hint = doubtAbout(text, [...variables, ...defined], declared);
      return hint ? { message: `${text} is read as one multi-character symbol`, span, hint } : [];
    });
}

function scopeOf(rule: RuleText): { words: Word[]; variables: Set<string> } {
  const variables = rule.blocks.flatMap((block) => block.variables);
  return {
    words: [...expressionsOf(rule).flatMap(wordsOf), ...variables.flatMap(({ values }) => values)],
    variables: new Set(variables.map(({ name }) => name.text)),
  };
}

function doubtAbout(
  word: string,
  names: readonly string[],
  declared: ReadonlySet<string>,
): string | undefined {
  const letters = clustersOf(word);
  if (letters.length < 2) return undefined;
  const otherwise = "mean the symbol, add it to the Alphabet";
  const similar = similarName(word, names);
  if (similar) return `did you mean ${similar}? To ${otherwise}`;
  if (/^\p{Lu}\p{L}/u.test(word)) return `nothing of that name is defined; to ${otherwise}`;
  if (!letters.every((letter) => /^\p{L}/u.test(letter) && declared.has(letter))) return undefined;
  return `for its letters, write ${letters.join(" ")}; to ${otherwise}`;
}

function firstOfEach<Use extends Word>(uses: readonly Use[]): Use[] {
  return groupBy(uses, ({ text }) => text).map(([first]) => first);
}
