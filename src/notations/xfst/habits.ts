/** Spots what people bring from textbooks and regular expressions, in the tokens of one expression. */
import type { Diagnostic, Source } from "../../base/errors.js";
import { CONTEXT_TAPES } from "../../rules/rule.js";
import type { Notation } from "./notation.js";
import type { Token } from "./token.js";

export interface Slip extends Diagnostic {
  /** Whether it is the likely cause, if the expression does not parse. */
  readonly breaksSyntax?: boolean;
}

/** A token among its neighbours. */
class Site {
  constructor(
    readonly tokens: readonly Token[],
    readonly at: number,
    readonly source: Source,
    readonly notation: Notation,
  ) {}

  near(offset: number): Token | undefined {
    return this.tokens[this.at + offset];
  }

  /** The operator or arrow at a distance, or "". */
  operator(offset: number): string {
    const token = this.near(offset);
    return token?.kind === "operator" || token?.kind === "arrow" ? token.text : "";
  }

  /** The bare word at a distance, unless it names a definition. */
  literal(offset: number): string | undefined {
    const token = this.near(offset);
    const isBare = token?.kind === "word" && token.end - token.start === token.text.length;
    return isBare && !this.notation.isDefined(token.text) ? token.text : undefined;
  }

  isOperand(offset: number): boolean {
    const kind = this.near(offset)?.kind;
    return ["word", "quoted", "braced", "chars", "value"].includes(kind ?? "");
  }

  touches(offset: number): boolean {
    return this.near(offset - 1)?.end === this.near(offset)?.start;
  }

  /** The operators from here to the end of the rule. */
  ahead(): string[] {
    const rest = this.tokens.slice(this.at + 1, this.at + 200);
    const end = rest.findIndex(({ kind, text }) => kind === "arrow" || /^(\.o\.|,,)$/.test(text));
    return rest
      .slice(0, end < 0 ? undefined : end)
      .flatMap((one) => (one.kind === "operator" ? one.text : []));
  }

  /** The last arrow or context operator of this rule before here. */
  behind(): Token | undefined {
    const token = this.tokens
      .slice(Math.max(0, this.at - 200), this.at)
      .findLast(
        ({ kind, text }) =>
          kind === "arrow" ||
          (kind === "operator" && (text in CONTEXT_TAPES || /^(\.o\.|=>)$/.test(text))),
      );
    return token?.text === ".o." ? undefined : token;
  }

  slip(message: string, hint: string, from = 0, to = 0): Slip {
    const [start, end] = [this.near(from)?.start ?? 0, this.near(to)?.end ?? 0];
    return { message, hint, span: { source: this.source, start, end } };
  }
}

type Check = (site: Site, token: Token) => Slip | undefined;

const RULE_FORM = "a rule is written a -> b || LEFT _ RIGHT";

const CHECKS: Readonly<Record<string, Check | undefined>> = {
  ">": arrowOfHistory,
  "=>": (site) =>
    site.ahead().includes("_") && !site.ahead().some((one) => one === "/" || one === "||")
      ? undefined
      : {
          ...site.slip("=> restricts a language, and replaces nothing", RULE_FORM),
          breaksSyntax: true,
        },
  "/": (site) =>
    site.behind()?.kind === "arrow" &&
    site.ahead().find((one) => one === "_" || one in CONTEXT_TAPES) === "_"
      ? {
          ...site.slip(
            '/ means "ignoring", and does not start a context',
            `write || in its place: ${RULE_FORM}`,
          ),
          breaksSyntax: true,
        }
      : undefined,
  _: (site) =>
    site.behind()?.kind === "arrow"
      ? { ...site.slip("this context has no || before it", RULE_FORM), breaksSyntax: true }
      : undefined,
  "+": (site) =>
    site.operator(-1) === "[" && site.literal(1) && site.touches(1)
      ? {
          ...site.slip(
            "there are no features, only symbols",
            `define the set, as in: define Voiced [b | d | g] ; or for a tag, write "+${site.literal(1)}"`,
            0,
            1,
          ),
          breaksSyntax: true,
        }
      : undefined,
  "-": dash,
  "\\": backslashAsClass,
  "0": zeroAmongDigits,
  "∅": zeroSign,
  $: (site) =>
    site.behind() && (site.near(1)?.kind === "end" || [",", "]", ".o."].includes(site.operator(1)))
      ? {
          ...site.slip(
            '$ means "contains", and is not the end of the word',
            "the edge of the word is written .#.",
          ),
          breaksSyntax: true,
        }
      : undefined,
};

export function slipsIn(tokens: readonly Token[], source: Source, notation: Notation): Slip[] {
  const slips: Slip[] = [];
  tokens.forEach((token, at) => {
    const { kind, text } = token;
    const check =
      kind === "operator"
        ? CHECKS[text]
        : kind === "braced"
          ? bracesAsSet
          : kind === "word" && /^[Ø∅⌀]$/.test(text) && zeroSign;
    const slip = check && check(new Site(tokens, at, source, notation), token);
    if (slip) slips.push(slip);
  });
  return slips;
}

function arrowOfHistory(site: Site): Slip | undefined {
  const hasContext = site.ahead().includes("_") && !site.behind();
  const leadsToText =
    site.literal(1) ?? (site.operator(1) === "0" || site.near(1)?.kind === "braced");
  if (!hasContext && !leadsToText && site.operator(-1) !== "-") return undefined;
  const hint = `${RULE_FORM}; to mean "follows", write B < A for A > B`;
  return {
    ...site.slip('> means "follows", and is not the arrow of a rule', hint),
    breaksSyntax: true,
  };
}

function dash(site: Site): Slip | undefined {
  if (site.near(1)?.kind === "arrow" && site.touches(1))
    return { ...site.slip("this arrow has a dash too many", RULE_FORM, 0, 1), breaksSyntax: true };
  const [left, right] = [-1, 1].map((side) =>
    site.operator(side) === "0" ? "0" : site.literal(side),
  );
  if (!left || !right || !site.touches(0) || !site.touches(1)) return undefined;
  const [first, last] = [[...left].at(-1) ?? "", [...right][0]];
  const isRange =
    first < last &&
    left.length <= 2 &&
    right.length <= 2 &&
    [/^\p{Ll}+$/u, /^\p{Lu}+$/u, /^\d+$/].some((kind) => kind.test(first + last));
  if (!isRange)
    return site.slip(
      "- subtracts here, and is no hyphen",
      `write {${left}-${right}}, or %- for the hyphen alone`,
    );
  const [from, to] = [first, last].map((one) => one.codePointAt(0) ?? 0);
  const members = Array.from({ length: Math.min(to - from + 1, 40) }, (_, at) =>
    String.fromCodePoint(from + at),
  );
  const listed = [...members.map(asSymbol), ...(to - from < 40 ? [] : ["…"])].join("|");
  return site.slip(
    `${first}-${last} subtracts ${last} from ${first}, and is no range`,
    `list the symbols: [${listed}], or write @chars"${first}-${last}"`,
  );
}

/** `\s` alone is a fine context, so a letter is only doubted where it is repeated or replaced. */
function backslashAsClass(site: Site): Slip | undefined {
  const [letter = "", after] = [site.literal(1), site.near(2)];
  if (!site.touches(1) || !after) return undefined;
  const isProperty =
    /^[pP]$/.test(letter) &&
    after.kind === "braced" &&
    site.touches(2) &&
    /^[A-Z]|=/.test(after.text);
  const isShorthand =
    /^[dswDSW]$/.test(letter) &&
    ((site.touches(2) && site.operator(2) === "+") || after.kind === "arrow");
  if (!isProperty && !isShorthand) return undefined;
  const written = `\\${letter}${isProperty ? `{${after.text}}` : ""}`;
  const rest = isProperty ? `, and then the string ${after.text}` : "";
  return site.slip(
    `${written} is any symbol but ${letter}${rest}`,
    `for JavaScript's class, write @chars"${written}"; to mean this, write \\[${letter}]`,
    0,
    isProperty ? 2 : 1,
  );
}

function zeroAmongDigits(site: Site): Slip | undefined {
  const isDigit = (token: Token | undefined): boolean =>
    token?.kind === "word" && /^[1-9]$/.test(token.text);
  const isInList = [-1, 1].some(
    (side) =>
      isDigit(site.near(side)) || (site.operator(side) === "|" && isDigit(site.near(2 * side))),
  );
  const isInTable = [-1, 1].some((side) => {
    const beside = site.near(side);
    if (beside?.kind !== "arrow" && site.operator(side) !== ":") return false;
    const start = Math.max(0, site.at - 100);
    const others = site.tokens.slice(start, site.at + 100);
    return (
      others.filter(
        (one, at) => isDigit(one) && site.tokens[start + at + side]?.text === beside?.text,
      ).length > 1
    );
  });
  // Who writes the digit rightly elsewhere means the empty string here.
  if (
    !(isInList || isInTable) ||
    site.tokens.some(({ kind, text }) => kind !== "operator" && text === "0")
  )
    return undefined;
  return site.slip(
    "0 is the empty string, not the digit",
    'write the digit as %0 or "0"; for nothing, write []',
  );
}

function zeroSign(site: Site, { text }: Token): Slip | undefined {
  const isBeside = (side: number): boolean =>
    (site.near(side)?.kind === "arrow" || site.operator(side) === ":") && !site.isOperand(-side);
  const isLetter = text === "Ø" && /[øÆÅ]/.test(site.source.text);
  if (isLetter || !(isBeside(-1) || isBeside(1)) || site.notation.isDefined(text)) return undefined;
  const inserts = site.near(1)?.kind === "arrow";
  const hint = `${inserts ? "to insert, write [..] in its place" : "write the empty string as 0"}; to mean the symbol, write "${text}"`;
  return site.slip(`${text} is not the empty string`, hint);
}

function bracesAsSet(site: Site, { text }: Token): Slip | undefined {
  if (!/[, ]/.test(text)) return undefined;
  if (
    /^\d+,\d+$/.test(text) &&
    site.at > 0 &&
    site.touches(0) &&
    !/[|[:(>]/.test(site.operator(-1))
  )
    return site.slip(`{${text}} is a string, not a count`, `a count is written ^{${text}}`);
  const items = text.trim().split(text.includes(",") ? /\s*,\s*/ : / +/);
  const isMember = (item: string): boolean =>
    (text.includes(",") ? /^(?:(?:\p{L}\p{M}*){1,3}|[\d#])$/u : /^\p{L}\p{M}*$/u).test(item) ||
    site.notation.isDefined(item);
  if (items.length < (text.includes(",") ? 2 : 3) || !items.every(isMember)) return undefined;
  const members = items.map((item) => (site.notation.isDefined(item) ? item : asSymbol(item)));
  return site.slip(
    `{${text}} is one string of ${[...text].length} symbols, not a set`,
    `a set is written [${members.join(" | ")}]; to mean the string, split it in two: {${text.slice(0, items[0].length)}} {${text.slice(items[0].length)}}`,
  );
}

function asSymbol(text: string): string {
  if (text === "#") return ".#.";
  return text === "0" ? "%0" : [...text].length > 1 ? `{${text}}` : text;
}
