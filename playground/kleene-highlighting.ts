/** Colours Kleene by its tokens alone. */
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

const STATEMENT =
  /^(?:print(?:ln)?|if|elsif|else|while|until|for(?:each)?|return|break|continue|assert|require|source|test|draw|writeXml|delete|export|external)\b/;

/** Tried in order. */
const TOKENS: readonly (readonly [RegExp, string | null])[] = [
  [/^\/\/.*/, "comment"],
  [/^\\./, null],
  [/^"(?:\\.|[^"\\])*"?|^'(?:\\.|[^'\\])*'?|^\[(?:\\.|[^\]\\])*\]?/, "string"],
  [/^(?:[$#]@?\^?|\^|\$>)[\p{L}_][\p{L}\p{N}_]*!?/u, "variableName"],
  [/^<\s*-?[\d.]+>|^[.#]/, "atom"],
  [/^_o_|^∘/, "keyword"],
  [/^\{(?:max|min|xam|nim)\}|^(?:->\??|<-\??|=>|~~~|_2_|[_/→←])/, "operator"],
  [/^[\p{L}\p{N}]/u, null],
];

const language = StreamLanguage.define<{ inComment: boolean }>({
  name: "kleene",
  languageData: { commentTokens: { line: "//" } },
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.eatSpace()) return null;
    if (/(?:^|[;{}])\s*$/.test(stream.string.slice(0, stream.pos)) && stream.match(STATEMENT))
      return "keyword";
    for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
    stream.next();
    return "punctuation";
  },
});

const CLASSES = tagHighlighter([
  { tag: [tags.comment, tags.punctuation], class: "code-comment" },
  { tag: tags.keyword, class: "code-keyword" },
  { tag: tags.operator, class: "code-operator" },
  { tag: tags.variableName, class: "code-definition" },
  { tag: tags.string, class: "code-string" },
  { tag: tags.atom, class: "code-atom" },
]);

export const kleene = [language, syntaxHighlighting(CLASSES)];
