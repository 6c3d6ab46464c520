/** Cuts one regular expression into tokens, up to its semicolon. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import { withoutEscapes } from "../shared/escapes.js";
import { warnOfConflict } from "../shared/warnings.js";
import { Holes } from "./holes.js";
import { isEdgeAsComment, strayHint } from "./misread.js";
import type { Notation } from "./notation.js";
import { readQuoted } from "./quoted.js";
import type { Token } from "./token.js";
import { typographyHint } from "./typography.js";
import { NUMERAL } from "./weight.js";

/** Whitespace and comments between commands. */
const GAP = /(?:[\s\u200b]+|[#!][^\n\r]*)*/y;
/**
 * To foma and HFST, only these separate symbols. A stray byte-order mark is never meant as one, and
 * with no dialect chosen neither is a no-break space, which editors and web pages slip in.
 */
const PLAIN_SPACES = String.raw` \t-\r\ufeff`;
const SPACES = String.raw`${PLAIN_SPACES}\u00a0\u202f`;
const gapOf = (spaces: string): RegExp =>
  new RegExp(String.raw`(?:[${spaces}]+|[#!][^\n\r]*)*`, "y");
const GAPS = { chosen: gapOf(PLAIN_SPACES), default: gapOf(SPACES) };
const UNUSUAL_SPACE = new RegExp(String.raw`(?<!%)(?![${PLAIN_SPACES}])[\s\u200b]`);

const OPERATOR =
  /\.#\.|\.\.\.|\.r-glc\.|\.glc\.|\.m>\.|\.<m\.|\.[oOxPp]\.|\.[-|][ul]\.|\.\/\.|\.\]|\.[ul12irf]|\[\.(?!#\.|\.\.)|\|\|\|?|\\\\\\?|\/\/\/?|\/\\\/|\\\/|\/\.(?![#\]])|\$\?|\$\.(?!#\.)|<>|=>|,,|_+|[[\]()|&\-~\\$*+/:<>,?`]/y;
const SPELLINGS: Readonly<Record<string, string>> = {
  ".1": ".u",
  ".2": ".l",
  ".|u.": ".P.",
  ".|l.": ".p.",
};
const WEIGHT = new RegExp(`::[ \\t]*(${NUMERAL.source})`, "y");
const POWER =
  /\^[ \t]*([<>][ \t]*\d+|\d+(?:,\d+(?![^\s\])|&*+;]))?|\{[ \t]*\d+[ \t]*,[ \t]*\d+[ \t]*\})/y;
const FILE = /@(bin|txt|stxt|re|pl|att|lexc|twolc|table)?[ \t]*(?=")/y;
const CHARS = /@chars[ \t]*"((?:\\.|[^"\\\n\r])*)("?)/y;
const BUILT_IN = /_[a-z]+(?=\()/y;

/** foma's mathematical spellings. HFST reads them as ordinary characters. */
const MATHEMATICAL: Readonly<Record<string, string>> = {
  "∘": ".o.",
  "¬": "~",
  "∪": "|",
  "∩": "&",
  "∥": "<>",
  "×": ".x.",
  "⁻¹": ".i",
  "₁": ".u",
  "₂": ".l",
  Σ: "?",
  ε: "0",
  "∅": "∅",
};
const MATHEMATICAL_OPERATOR = /[∘¬∪∩∥×₁₂∅]|⁻¹|[Σε](?![\p{L}\p{N}\p{M}%])/uy;
/** With no dialect chosen, the ones that no alphabet needs are operators where an operand follows. */
const LIKELY_OPERATOR = /[∘¬∪∩](?=\s*[^\s|\];,)])/y;

const RESERVED = String.raw`${PLAIN_SPACES}!"$%&()*+,\-./:;<>@[\\\]^_\`{|}~#`;
const WORDS = {
  foma: new RegExp(String.raw`(?:%[^]|[^${RESERVED}∘¬∪∩∥×₁₂⁻∅])+`, "y"),
  hfst: new RegExp(String.raw`(?:%[^]|[^${RESERVED}?]|#(?=[^${RESERVED}?]))+`, "y"),
  default: new RegExp(
    String.raw`(?:%[^]|[^${RESERVED}${SPACES}?∘∪∩]|#(?=[^${RESERVED}${SPACES}?]))+|[∘∪∩]`,
    "y",
  ),
};
const NAME_WITH_UNDERSCORES = new RegExp(String.raw`[^${RESERVED}?]+(?:_+[^${RESERVED}?]+)+`, "y");
/** A no-break space that is the whole of an alternative is meant as a symbol. */
const SPACE_AS_SYMBOL = /[ \t]*([\u00a0\u202f])[ \t]*(?=[|\]])/y;

const STATEMENT = /^(?:define|def|regex|read|source|echo|save|print|apply|clear)$/;
const STATEMENT_START = /(?:(?<=(?:^|\n)[^\S\n]*)[a-z]+|define|regex)[^\S\n]+[^\s|;\])&:-]/y;

const COMMENT_ON_LINE = /([ \t]*)#(?!#)([^\n]*)/y;
const QUANTIFIER = /(?<=\(\s*)[∀∃]\s*\p{L}+\s*\)/uy;

const arrowPatterns = new WeakMap<object, RegExp>();

export function skipGap(text: string, at: number, gap = GAP): number {
  gap.lastIndex = at;
  gap.test(text);
  return gap.lastIndex;
}

/** The last token is the `end`: a semicolon, or nothing at the end of the text. */
export function tokenize(source: Source, from: number, notation: Notation): Token[] {
  const lexer = new Lexer(source, notation);
  const tokens: Token[] = [];
  for (let at = from; tokens.at(-1)?.kind !== "end";) {
    tick(WORK_PER_ITEM);
    const token = lexer.tokenAfter(at, tokens);
    if (token) tokens.push(token);
    at = token ? token.end : skipGap(lexer.text, at, lexer.gap) + 1;
  }
  return tokens;
}

class Lexer {
  readonly gap: RegExp;
  /** The source's text, with a template's values blanked out. */
  readonly text: string;
  private readonly arrows: RegExp;
  private readonly holes: Holes | undefined;

  constructor(
    private readonly source: Source,
    private readonly notation: Notation,
  ) {
    let arrows = arrowPatterns.get(notation.arrows);
    if (!arrows) {
      const spellings = [...notation.arrows.keys()].sort((a, b) => b.length - a.length);
      arrows = new RegExp(spellings.map((one) => one.replace(/[^\w\s]/g, "\\$&")).join("|"), "y");
      arrowPatterns.set(notation.arrows, arrows);
    }
    this.arrows = arrows;
    this.holes = notation.holes && new Holes(source, notation.holes);
    this.text = this.holes?.blanked ?? source.text;
    this.gap = notation.spelling?.gap ?? GAPS[notation.dialect ? "chosen" : "default"];
  }

  /** The next token, or nothing for a character that is passed over. */
  tokenAfter(at: number, tokens: readonly Token[]): Token | undefined {
    const token = this.scan(at, tokens);
    if (token) this.holes?.refuseWithin(token);
    return token;
  }

  private scan(at: number, tokens: readonly Token[]): Token | undefined {
    const { text } = this;
    const start = skipGap(text, at, this.gap);
    const borrowed = this.notation.spelling?.tokenAt(this.source, start);
    if (borrowed) return borrowed;
    const previous = tokens.at(-1);
    if (start > at + 1 || text[at] === "#") this.checkComment(at, start, tokens);
    if (start > at && previous?.kind === "operator" && "|[".includes(previous.text)) {
      const space = matchAt(SPACE_AS_SYMBOL, text, at);
      if (space && (previous.text === "|" || text[start] === "|"))
        return { kind: "quoted", text: space[1], start: at, end: start };
    }
    if (start > at && start < text.length)
      this.warnOfSpace(
        at,
        /^[^#!]*/.exec(text.slice(at, start))?.[0] ?? "",
        "a space here, but a symbol in foma and HFST",
      );
    const token = (kind: Token["kind"], spelled: string, value = spelled): Token => ({
      kind,
      text: value,
      start,
      end: start + spelled.length,
    });
    if (start >= text.length) return { kind: "end", text: "", start: at, end: at };
    const value = this.holes?.tokenAt(start);
    if (value) return value;
    const first = text[start];
    if (first === ";") return token("end", ";");
    if (first === '"')
      return { kind: "quoted", start, ...readQuoted(this.source, start, this.notation) };
    if (first === "{") return this.braced(start);

    if (first > "\u007f" && matchAt(QUANTIFIER, text, start))
      throw new RulecError("syntax", "foma's first-order logic is not supported", {
        span: this.span(start, start + 1),
        hint: "say the same with => or ~$",
      });

    let match = matchAt(this.arrows, text, start);
    if (match) return token("arrow", match[0]);
    if (first > "\u007f" && (match = this.mathematical(start))) {
      return token("operator", match[0], MATHEMATICAL[match[0]]);
    }
    if (first === ":" && (match = matchAt(WEIGHT, text, start)))
      return token("weight", match[0], match[1]);
    if (first === "^" && (match = matchAt(POWER, text, start)))
      return token("power", match[0], match[1]);
    if (first === "@" && (match = matchAt(CHARS, text, start))) return this.chars(match);
    if (first === "@" && (match = matchAt(FILE, text, start)))
      return token("file", match[0], match[1] ?? "bin");
    if (first === "_" && (match = matchAt(BUILT_IN, text, start))) {
      if (this.notation.isFunction(match[0])) return token("word", match[0]);
      // After a context operator, this is the place of the match and a symbol.
      if (!tokens.some(({ kind, text }) => kind === "arrow" || text === "=>"))
        throw new RulecError("syntax", `there is no built-in function ${match[0]}`, {
          span: this.span(start, start + match[0].length),
        });
    }
    const word = text.startsWith("=>", start) ? undefined : this.word(start);
    if (word) return word;
    if ((match = matchAt(OPERATOR, text, start))) {
      return token("operator", match[0], first === "_" ? "_" : (SPELLINGS[match[0]] ?? match[0]));
    }
    return this.stray(start);
  }

  /** `#` is the edge of the word in textbooks. */
  private checkComment(at: number, next: number, tokens: readonly Token[]): void {
    const { text } = this;
    const match = matchAt(COMMENT_ON_LINE, text, at);
    if (!match || !isEdgeAsComment(match[2], tokens)) return;
    const start = at + match[1].length;
    const slip = {
      message: "# starts a comment, so the rest of this line is left out",
      span: this.span(start, start + 1),
      hint: 'the edge of the word is written .#., and the symbol "#"; a comment can also start with !',
    };
    const runsOn = STATEMENT.test(matchAt(/[a-z]*/y, text, next)?.[0] ?? "");
    const last = tokens.findLast((token) => token.kind === "arrow" || token.text === "_");
    const lacksEnd = /^\s*\]/.test(match[2]) || (last?.text !== "_" && /[_\]]/.test(match[2]));
    if (runsOn || (lacksEnd && (next >= text.length || text[next] === ";")))
      throw new RulecError("syntax", slip.message, slip);
    this.notation.warn(slip);
  }

  private word(start: number): Token | undefined {
    const { text } = this;
    const { notation } = this;
    let spelled = matchAt(WORDS[notation.dialect ?? "default"], text, start)?.[0];
    if (spelled === undefined || spelled === "?") return undefined;
    if (/(?<!%)=$/.test(spelled) && text[start + spelled.length] === ">")
      spelled = spelled.slice(0, -1);
    if (text[start + spelled.length] === "_") {
      const name = matchAt(NAME_WITH_UNDERSCORES, text, start)?.[0];
      if (name && (notation.isDefined(name) || notation.isFunction(name))) spelled = name;
    }
    const end = start + spelled.length;
    const span = this.span(start, end);
    this.warnOfSpace(start, spelled, "a symbol or part of one, as in foma and HFST");
    if (spelled === "0") return { kind: "operator", text: "0", start, end };
    if (text[end] === "?" || text[start - 1] === "?") {
      warnOfConflict(
        notation,
        "?",
        span,
        "? is any symbol here, but foma reads it as part of the name it touches",
      );
    }
    const isZeroSign =
      spelled === "∅" && /(?:>|:)\s*∅|∅\s*[-:(@]/.test(text.slice(Math.max(0, start - 4), end + 4));
    if (MATHEMATICAL[spelled] && spelled.length <= 2 && !isZeroSign) {
      const message = `${spelled} is a symbol here, but an operator in foma; quote it to mean the symbol in both`;
      warnOfConflict(notation, "mathematical", span, message);
    }
    if (startsStatement(spelled, span) && !notation.isDefined(spelled)) {
      notation.warn({
        message: `${spelled} is read as a symbol here`,
        span,
        hint: "is a ; missing before it?",
      });
    }
    const hint = typographyHint(spelled);
    if (hint && !notation.isDefined(spelled))
      notation.warn({ message: `${spelled} is read as a symbol`, span, hint }, hint);
    return {
      kind: "word",
      text: withoutEscapes(spelled),
      start,
      end,
    };
  }

  private warnOfSpace(start: number, text: string, reading: string): void {
    const at = text.search(UNUSUAL_SPACE);
    if (at < 0) return;
    const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0");
    const hint = `type a plain space, or write "\\u${code}" to mean the symbol`;
    this.notation.warn(
      {
        message: `the invisible U+${code} is ${reading}`,
        span: this.span(start + at, start + at + 1),
        hint,
      },
      hint,
    );
  }

  private mathematical(start: number): RegExpExecArray | null {
    const { notation } = this;
    if (notation.dialect === "hfst") return null;
    const match = matchAt(
      notation.dialect ? MATHEMATICAL_OPERATOR : LIKELY_OPERATOR,
      this.text,
      start,
    );
    if (match) {
      const message = `${match[0]} is an operator here and in foma, but a symbol in HFST`;
      warnOfConflict(notation, "mathematical", this.span(start, start + 1), message);
    }
    return match;
  }

  /** Its backslashes are JavaScript's, but for the one that lets a quote in. */
  private chars({ 0: spelled, 1: inside, 2: close, index: start }: RegExpExecArray): Token {
    const end = start + spelled.length;
    if (!close)
      throw new RulecError("syntax", "this class is not closed on its line", {
        span: this.span(start, end),
        hint: 'in a class, a quote is written \\" and a backslash \\\\',
      });
    const text = inside.replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape));
    return { kind: "chars", text, start, end };
  }

  private braced(start: number): Token {
    const { text } = this;
    // The first character is never the end, so that `{}}` is a brace.
    const close = text.indexOf("}", text.startsWith("{}}", start) ? start + 2 : start + 1);
    const content = text.slice(start + 1, close);
    if (close < 0 || /[\n\r]/.test(content)) {
      throw new RulecError("syntax", "this { is not closed on its line", {
        span: this.span(start, start + 1),
      });
    }
    return { kind: "braced", text: content, start, end: close + 1 };
  }

  private stray(start: number): undefined {
    const character = this.text[start];
    const span = this.span(start, start + 1);
    const hint = strayHint(this.text, start);
    if (this.notation.dialect !== "foma" || !".@^}".includes(character)) {
      throw new RulecError("syntax", `unexpected ${character}`, { span, hint });
    }
    this.notation.warn({ message: `this ${character} is ignored, as foma ignores it`, span, hint });
    return undefined;
  }

  private span(start: number, end: number): Span {
    return { source: this.source, start, end };
  }
}

/** Whether a word in an expression looks like the next command, after a forgotten semicolon. */
export function startsStatement(word: string, { source, start }: Span): boolean {
  return STATEMENT.test(word) && !!matchAt(STATEMENT_START, source.text, start);
}
