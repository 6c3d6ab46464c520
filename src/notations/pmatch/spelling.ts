/** The tokens that pmatch spells otherwise than xfst. */
import { RulecError, type Source } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import { type Spelling, type Token, unescaped } from "../xfst/index.js";

const GAP = /(?:[ \t-\r\ufeff]+|![^\n\r]*)*/y;
const BRACED = /\{((?:\\.|[^}\n\r])+)\}/y;
const QUOTED = /"((?:\\.|[^"\\\n\r])*)"/y;
const RANGE =
  /^(\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|[^\\])-(\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|[^\\])$/u;
const METHOD = /\.t(?:ag)?(?=\()/y;
const LEFT_OUT =
  /(?:Capture|Like|Unlike|Counter|AnyCase|OptUpCase|OptDownCase|Sigma|Explode|Implode|Lit|Interpolate|Uncompose|\.with)(?=\()|@vec/y;
/** A lone `_` is the place of a rule's match. */
const NAME_WITH_UNDERSCORE = /(?=_*[\p{L}\p{N}])[\p{L}\p{M}\p{N}]*_[\p{L}\p{M}\p{N}_]*/uy;

export const SPELLING: Spelling = { gap: GAP, tokenAt };

export function skipGap(text: string, at: number): number {
  return at + (matchAt(GAP, text, at)?.[0].length ?? 0);
}

function tokenAt(source: Source, start: number): Token | undefined {
  const { text } = source;
  const token = (kind: Token["kind"], spelled: string, value: string): Token => ({
    kind,
    text: value,
    start,
    end: start + spelled.length,
  });
  const leftOut = matchAt(LEFT_OUT, text, start)?.[0];
  if (leftOut)
    throw new RulecError("invalid", `${leftOut} is not supported`, {
      span: { source, start, end: start + leftOut.length },
      hint: "docs/pmatch.md lists what is",
    });
  if (text[start] === "#") return token("operator", "#", ".#.");
  let match = matchAt(BRACED, text, start);
  if (match) return token("braced", match[0], match[1].replace(/\\([\\}])/g, "$1"));
  if ((match = matchAt(METHOD, text, start))) return token("method", match[0], match[0]);
  if ((match = matchAt(NAME_WITH_UNDERSCORE, text, start)))
    return token("word", match[0], match[0]);
  if (!(match = matchAt(QUOTED, text, start))) return undefined;

  const span = { source, start, end: start + match[0].length };
  const symbol = unescaped(match[1]);
  if (/\p{Cs}/u.test(symbol))
    throw new RulecError("syntax", "this escape is not a Unicode character", { span });
  if (!RANGE.test(match[1])) return token("quoted", match[0], symbol);
  const [first, , last] = Array.from(symbol, (one) => one.codePointAt(0) ?? 0);
  if (first > last) throw new RulecError("syntax", "this range runs backwards", { span });
  return token("chars", match[0], `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`);
}
