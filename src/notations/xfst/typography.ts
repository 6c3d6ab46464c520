/** Hints for what word processors and papers put in place of the notation's plain characters. */

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^[“„].+[”“]$|^[“„]\p{L}/u, 'these are typographic quotes; write plain ones, as in "a"'],
  [/^‘.+’$/u, 'these are typographic quotes; symbols are quoted with plain double ones, as in "a"'],
  [/(?<!%)[→⟶➔➝]/u, 'the arrow of a rule is written ->; to mean the symbol, write "→"'],
  [/(?<!%)[←⟵]/u, 'the left arrow of a rule is written <-; to mean the symbol, write "←"'],
  [/(?<!%)[↔⟷]/u, 'the two-way arrow is written <->; to mean the symbol, write "↔"'],
  [/(?<!%)[⇒⟹]/u, 'restriction is written =>; to mean the symbol, write "⇒"'],
];

/** These are common symbols too, so they are pointed out only on a line that does not parse. */
const HINTS_AFTER_ERROR: readonly (readonly [RegExp, string])[] = [
  [
    /[–—−‑]\s?>|<\s?[–—−‑]/u,
    "this arrow has a typographic dash; write it with a plain hyphen, as in ->",
  ],
  [/(?<!["%])[“”„](?!")/u, 'this line has typographic quotes; write plain ones, as in "a"'],
  [/[→⟶]/u, "the arrow of a rule is written ->"],
  [/[‖∥]/u, "the context operator is written ||"],
  [/(?<!["%])…/u, "markup is written with three full stops, ..."],
];

export function typographyHint(word: string): string | undefined {
  return /[^\0-\u007f]/.test(word) ? HINTS.find(([pattern]) => pattern.test(word))?.[1] : undefined;
}

export function typographyHintForLine(line: string): string | undefined {
  return HINTS_AFTER_ERROR.find(([pattern]) => pattern.test(line))?.[1];
}
