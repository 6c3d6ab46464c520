/** Colours xfst by its tokens alone; what they mean is for the compiler to say. */
import { StreamLanguage } from "@codemirror/language";

const COMMAND =
  /^(?:def(?:ine)?|regex|read|source|print|echo|set|apply|push|pop|clear|save|load|write|test|assert|substitute|eliminate|undefine|LEXICON|Multichar_Symbols|Definitions)(?=\s|$)/;
const WORD = /^(?:%.|[^\s!"#$%&()*+,\-./:;<=>?@[\\\]^_`{|}~])+/u;

/** Tried in order. */
const TOKENS: readonly (readonly [RegExp, string])[] = [
  [/^\.#\./, "atom"],
  [/^@chars\s*"(?:\\.|[^"\\])*"?/, "atom"],
  [/^[#!].*/, "comment"],
  [/^"(?:\\.|[^"\\])*"?|^\{[^}]*\}?/, "string"],
  [/^::-?[\d.]+|^\^(?:[<>]?\d+|\{\d+,\d+\})/, "atom"],
  [/^(?:\[\.\.\]|\.\.\.|\?)/, "atom"],
  [/^\.(?:[oOxPp]|-[ul]|r-glc|glc)\./, "keyword"],
  [/^(?:\(@?->@?\)|\(<-\)|<->|@?->@?|<-@?|@>|>@|=>|\|\||\/\/|\\\\|\\\/|,,|_)/, "operator"],
];

export const xfst = StreamLanguage.define<{ namesNext: boolean; names: readonly string[] }>({
  name: "xfst",
  languageData: { commentTokens: { line: "#" } },
  startState: () => ({ namesNext: false, names: [] }),
  token(stream, state) {
    if (stream.eatSpace()) return null;
    const startsCommand = /(?:^|;)\s*$/.test(stream.string.slice(0, stream.pos));
    if (startsCommand && stream.match(COMMAND)) {
      state.namesNext = stream.current().startsWith("def");
      return "keyword";
    }
    for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
    if (!stream.match(WORD)) {
      stream.next();
      return "punctuation";
    }
    const word = stream.current();
    if (state.namesNext) state.names = [...state.names, word];
    state.namesNext = false;
    if (word === "0") return "atom";
    return state.names.includes(word) ? "variableName" : null;
  },
});
