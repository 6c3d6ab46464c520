/** Colours twolc by its tokens alone. */
import { StreamLanguage } from "@codemirror/language";

const KEYWORD =
  /^(?:Alphabet|Diacritics|Rule-variables|Sets|Definitions|Rules|where|in|and|matched|mixed|freely|except)(?=[\s;(]|$)/;
const WORD = /^(?:%.|[^\s*+/\\="$?|&^{}[\]():;_!%~-])+/u;

/** Tried in order. */
const TOKENS: readonly (readonly [RegExp, string])[] = [
  [/^!.*/, "comment"],
  [/^"[^"]*"?/, "string"],
  [KEYWORD, "keyword"],
  [/^(?:\/?<==?>?|==?>|_)/, "operator"],
  [/^(?:\.#\.|\?|\^\d+(?:,\d+)?)/, "atom"],
];

export const twolc = StreamLanguage.define<{ names: readonly string[] }>({
  name: "twolc",
  languageData: { commentTokens: { line: "!" } },
  startState: () => ({ names: [] }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
    if (!stream.match(WORD)) {
      stream.next();
      return "punctuation";
    }
    const word = stream.current();
    if (stream.match(/^\s*(?:=(?![=>])|in\s)/, false)) state.names = [...state.names, word];
    if (word === "0") return "atom";
    return state.names.includes(word) ? "variableName" : null;
  },
});
