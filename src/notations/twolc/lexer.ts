import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import type { Reader } from "../shared/warnings.js";

export interface Token {
  /** Keywords and signs are of their own kind. */
  readonly kind: string;
  readonly text: string;
  readonly span: Span;
}

const GAP = /[ \t\r\n\ufeff]+|![^\n]*/y;
const NAME = /"[^"\n]*"/y;
const SIGN =
  /<==?>?|\/<==?|==?>|\$\.(?!#\.)|\^ *\d+(?:,\d+)?|Rule-variables|[*+/\\=$?|&{}[\]():;_~-]/y;
const WORD = /(?:%[^\n]|[^ \t\r\n*+/\\="$?|&^{}[\]():;_!%~-])+/y;
export const KEYWORD =
  /^(?:Alphabet|Diacritics|Sets|Definitions|Rules|where|in|and|matched|mixed|freely|except)$/;
const STRAYS: Readonly<Record<string, [message: string, hint: string]>> = {
  '"': ["this rule name is not closed on its line", 'write the symbol as %"'],
  "^": ["^ needs a count, as in a^2 or a^2,3", "write the symbol as %^"],
  "%": ["% needs a character after it", "write the symbol as %%"],
};

/** The last token is of the kind "end". One that has been reported as an error is a "stray". */
export function tokensOf(source: Source, reader: Reader): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let isInCentre = false;
  for (let at = 0; at < text.length;) {
    tick(WORK_PER_ITEM);
    const take = (pattern: RegExp, kind?: string): Token | undefined => {
      const found = matchAt(pattern, text, at)?.[0];
      if (found === undefined) return undefined;
      const span = { source, start: at, end: (at += found.length) };
      return { kind: kind ?? found, text: found, span };
    };
    if (take(GAP)) continue;
    // Elsewhere, < and > are letters.
    const bracket: Token | undefined =
      tokens.at(-1)?.kind === "name" ? take(/<\[/y) : isInCentre ? take(/\]>/y) : undefined;
    if (bracket) isInCentre = bracket.kind === "<[";
    const token = bracket ?? take(NAME, "name") ?? take(SIGN) ?? take(WORD, "word");
    if (!token) {
      const [message, hint] = STRAYS[text[at]];
      const span = { source, start: at, end: ++at };
      const error = new RulecError("syntax", message, { span, hint });
      if (!reader.recoverFrom) throw error;
      reader.recoverFrom(error);
      tokens.push({ kind: "stray", text: text[span.start], span });
      continue;
    }
    if (token.kind === "word") checkWord(token, reader);
    const kind = token.text[0] === "^" ? "^" : KEYWORD.test(token.text) ? token.text : token.kind;
    tokens.push({ ...token, kind });
  }
  const end = tokens.at(-1)?.span.end ?? 0;
  return [...tokens, { kind: "end", text: "", span: { source, start: end, end } }];
}

function checkWord({ text, span }: Token, reader: Reader): void {
  if (/(?<!%)<$/.test(text) && span.source.text[span.end] === "=")
    reader.warn({
      message: `the < belongs to the symbol ${text}, not to the arrow`,
      span,
      hint: "put a space before the arrow",
    });
  if (/(?<!%)[\s\u200b]/.test(text)) {
    const message = `an invisible space is ${text.length > 1 ? "part of this symbol" : "a symbol here"}`;
    reader.warn({ message, span, hint: "type a plain space, or put % before this one" }, message);
  }
}
