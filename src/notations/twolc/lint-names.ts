/** Warnings of words that were meant as names, and are read as symbols. */
import type { TwolcHost } from "./host.js";
import { wordsOf } from "./names.js";
import type { GrammarText } from "./syntax.js";

export function warnOfEarlyNames({ sets, definitions }: GrammarText, host: TwolcHost): void {
  const entries = [
    ...sets.map(({ name, members }) => ({ name, words: members })),
    ...definitions.map(({ name, body }) => ({ name, words: wordsOf(body) })),
  ];
  const definedAt = new Map(entries.map(({ name }, at) => [name.text, at] as const).reverse());
  entries.forEach(({ words }, at) => {
    for (const word of words) {
      // A single letter is more likely the symbol, whatever is named after it later.
      if (word.text.length < 2 || (definedAt.get(word.text) ?? -1) < at) continue;
      const message = `${word.text} is used before its definition, so it is a symbol here`;
      host.warn({ message, span: word.span, hint: "move its definition up" }, message);
    }
  });
}
