/** Colours lexc by its tokens alone. */
import { StreamLanguage } from "@codemirror/language";

/** Tried in order. */
const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^!.*/, "comment"],
  [/^(?:LEXICON|Multichar_Symbols|Definitions|END)(?=\s|$)/, "keyword"],
  [/^"[^"]*"/, "string"],
  [/^(?:%.|[^\s;!%:])+(?=\s*(?:"[^"]*"\s*)?;)/, "variableName"],
  [/^@[A-Z]\.[^@\s]+@/, "atom"],
  [/^[:;]/, "punctuation"],
  [/^(?:%.|[^\s;!%:@])+|^./, null],
];

export const lexc = StreamLanguage.define({
  name: "lexc",
  languageData: { commentTokens: { line: "!" } },
  token(stream) {
    if (stream.eatSpace()) return null;
    const isHeading = /^\s*LEXICON\s+$/.test(stream.string.slice(0, stream.pos));
    const style = TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null;
    return isHeading ? "variableName" : style;
  },
});
