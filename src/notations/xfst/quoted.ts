import { RulecError, type Source } from "../../base/errors.js";
import { warnOfConflict } from "../shared/warnings.js";
import type { Notation } from "./notation.js";

/** foma knows only `\uXXXX`, and takes any other backslash as it stands. */
const FOMA_ESCAPE = /\\u[0-9a-fA-F]{4}/g;
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|x[0-9a-fA-F]{2}|[0-3][0-7]{2}|[^])/g;
const REGEXP_CLASS = /^(\\[dswDSW]|\\[pP]\{[^}]+\})[+*]?$/;
const CONTROLS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Reads the quoted symbol at `start`. In both peers a quote always ends it, so `"\"` is a backslash. */
export function readQuoted(
  source: Source,
  start: number,
  notation: Notation,
): { text: string; end: number } {
  const close = source.text.indexOf('"', start + 1);
  const spelled = source.text.slice(start + 1, close);
  if (close < 0 || (/[\n\r]/.test(spelled) && notation.dialect !== "foma")) {
    throw new RulecError("syntax", "this quote is not closed on its line", {
      span: { source, start, end: start + 1 },
      hint: 'the symbol " is written %"',
    });
  }
  const span = { source, start, end: close + 1 };
  if (!spelled.includes("\\")) return { text: spelled, end: span.end };
  const inFoma = spelled.replace(FOMA_ESCAPE, unescape);
  const text = notation.dialect === "foma" ? inFoma : unescaped(spelled);
  const regExpClass = REGEXP_CLASS.exec(spelled)?.[1];
  if (regExpClass && notation.dialect !== "foma") {
    notation.warn({
      message: `"${spelled}" is the symbol ${text}, and no class of characters`,
      span,
      hint: `for JavaScript's class, write @chars"${regExpClass}"`,
    });
  } else if (text !== inFoma) {
    warnOfConflict(
      notation,
      "escape",
      span,
      "this is an escape here, but foma reads a backslash and a letter",
    );
  }
  if (/\p{Cs}/u.test(text))
    throw new RulecError("syntax", "this escape is not a Unicode character", { span });
  return { text, end: span.end };
}

/** What the inside of quotes means to HFST. An escape that is no character gives a lone surrogate. */
export function unescaped(spelled: string): string {
  return spelled.replace(ESCAPE, unescape);
}

function unescape(escape: string): string {
  if (escape.length === 2) return CONTROLS[escape[1]] ?? escape[1];
  const code = /\d/.test(escape[1]) ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
  return code > 0x10ffff ? "\ud800" : String.fromCodePoint(code);
}
