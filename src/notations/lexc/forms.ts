/** Cuts the `upper:lower` of an entry into symbols. */
import type { Source, Span } from "../../base/errors.js";
import { isFlag } from "../../fst/flags/flags.js";
import { clusterAt } from "../../text/letters.js";
import type { Orthography } from "../../text/orthography.js";
import { matchAt } from "../../text/patterns.js";
import { similarName } from "../shared/similar.js";
import { type Reader, warnOfConflict } from "../shared/warnings.js";
import { type Field, spanOfField } from "./fields.js";

/** Stands for an escaped character while a form is cut, so that it has no special meaning. */
const [LITERAL_ZERO, LITERAL_COLON] = ["\ud800", "\ud801"];
const FLAG = /@[PNRDCUE]\.[^@]+@/y;
/** HFST's own names for the empty string and the digit. */
const HFST_NAME = /@(?:0|_EPSILON_SYMBOL_|ZERO)@/y;

const TAG = /\+(?:[A-Za-z]|\d[A-Za-z])[A-Za-z\d]*|<[A-Za-z][\w-]*>/y;
export const HINTS_GIVEN = 10;

const FIRST_HEBREW_MARK = 0x591;

/** Latin, Greek, Cyrillic and Armenian characters that are no marks. */
function standsAlone(code: number): boolean {
  return (
    code < 0x300 || (code >= 0x370 && code < 0x483) || (code >= 0x48a && code < FIRST_HEBREW_MARK)
  );
}

export class FormReader {
  /** The declared symbols by their first code unit, longest first. */
  private readonly declared = new Map<number, { lengths: number[]; symbols: Set<string> }>();

  /** Each flag that a form has, and where it first stands. */
  readonly flags = new Map<string, Field>();
  private readonly doubtedTags = new Set<string>();
  private form: Field = { text: "", start: 0 };
  /** What follows the form's colon. */
  private surface = "";

  constructor(
    private readonly source: Source,
    private readonly orthography: Orthography,
    private readonly reader: Reader,
  ) {}

  declare(symbol: string): void {
    if (symbol === "0") return;
    // Another file of the lexicon may have been saved in another form.
    const forms = this.orthography.equatesSpellings ? ["NFC", "NFD"] : [];
    for (const spelling of new Set([symbol, ...forms.map((form) => symbol.normalize(form))]))
      this.enter(spelling);
  }

  private enter(symbol: string): void {
    const group = this.declared.get(symbol.charCodeAt(0)) ?? { lengths: [], symbols: new Set() };
    this.declared.set(symbol.charCodeAt(0), group);
    group.symbols.add(symbol);
    if (!group.lengths.includes(symbol.length))
      group.lengths = [...group.lengths, symbol.length].sort((a, b) => b - a);
  }

  /** The symbols of each side that the form has. "" is epsilon. */
  sides(form: Field): string[][] {
    this.form = form;
    const marked = form.text.includes("%")
      ? form.text.replace(/%([^])/g, (_, character: string) =>
          character === "0" ? LITERAL_ZERO : character === ":" ? LITERAL_COLON : character,
        )
      : form.text;
    const sides = marked.split(":");
    if (sides.length > 2) {
      this.reader.warn({
        message: "only the first colon of a form divides it, as in foma; HFST refuses others",
        span: this.span,
        hint: "write the symbol as %:",
      });
      sides.push(sides.splice(1).join(":"));
    }
    const texts = marked === form.text ? sides : sides.map(restore);
    this.surface = texts[1] ?? "";
    return sides.map((side, at) => this.symbols(side, texts[at], at === 0));
  }

  private get span(): Span {
    return spanOfField(this.source, this.form);
  }

  /** `marked` and `text` differ only in the stand-ins. */
  private symbols(marked: string, text: string, isUpper: boolean): string[] {
    const symbols: string[] = [];
    for (let at = 0; at < text.length;) {
      const declared = this.declaredAt(marked, text, at);
      if (isUpper && (text[at] === "+" || text[at] === "<")) this.checkTag(text, at, declared);
      if (declared?.[0] === "@" && !this.flags.has(declared) && isFlag(declared))
        this.flags.set(declared, { text: declared, start: this.partSpelling(declared).start });
      const special =
        declared === undefined && text[at] === "@" ? this.hfstNameAt(marked, at) : undefined;
      if (special !== undefined) {
        symbols.push(special === "@ZERO@" ? "0" : "");
        at += special.length;
      } else if (declared !== undefined) {
        symbols.push(declared);
        at += declared.length;
      } else if (
        standsAlone(text.charCodeAt(at)) &&
        (at + 1 === text.length || standsAlone(text.charCodeAt(at + 1)))
      ) {
        symbols.push(marked[at] === "0" ? "" : text[at]);
        at++;
      } else {
        const letter = this.letterAt(text, at);
        symbols.push(marked[at] === "0" && letter === "0" ? "" : letter);
        at += letter.length;
      }
    }
    return symbols;
  }

  private letterAt(text: string, at: number): string {
    return this.orthography.characters(clusterAt(text, at))[0];
  }

  /** A declared symbol cannot end within a letter, as `se` would in a decomposed `sé`. */
  private endsBetweenLetters(text: string, start: number, end: number): boolean {
    if (end === text.length || standsAlone(text.charCodeAt(end))) return true;
    while (start < end) start += this.letterAt(text, start).length;
    return start === end;
  }

  /** The part of the form that spells `text`, with its escapes, or else the whole form. */
  private partSpelling(text: string): Field {
    const { form } = this;
    const units = form.text.match(/%?[^]/g) ?? [];
    const at = units
      .map((unit) => unit.at(-1))
      .join("")
      .indexOf(text);
    if (at < 0) return form;
    const start = form.start + units.slice(0, at).join("").length;
    return { text: units.slice(at, at + text.length).join(""), start };
  }

  /** A tag that is not declared falls into letters, or into a shorter tag and letters. */
  private checkTag(text: string, at: number, declared = ""): void {
    // Most tags are declared, and end where the form does or the next one starts.
    if (declared && !/\w/.test(text[at + declared.length] ?? "")) return;
    // A plus that is declared by itself joins words.
    if (declared === "+") return;
    const tag = matchAt(TAG, text, at)?.[0];
    if (!tag || tag.length <= declared.length || this.doubtedTags.has(tag)) return;
    // What the surface spells too is text, as in Ctrl+Tab.
    if (this.surface.includes(tag)) return;
    this.doubtedTags.add(tag);
    const known =
      this.doubtedTags.size > HINTS_GIVEN ? [] : this.declared.get(tag.charCodeAt(0))?.symbols;
    const similar = similarName(tag, known ?? []);
    // Small letters after a plus are as often a morpheme.
    if (!similar && /^\+[a-z]/.test(tag)) return;
    this.reader.warn({
      message: `${tag} is not among the Multichar_Symbols, so it is read as ${declared && `${declared} and `}letters`,
      span: spanOfField(this.source, this.partSpelling(tag)),
      hint: `${similar ? `did you mean ${similar}? Otherwise ` : ""}add it to Multichar_Symbols, before the first LEXICON`,
    });
  }

  private declaredAt(marked: string, text: string, at: number): string | undefined {
    const group = this.declared.get(text.charCodeAt(at));
    for (const length of group?.lengths ?? []) {
      const symbol = text.slice(at, at + length);
      if (!group?.symbols.has(symbol) || !this.endsBetweenLetters(text, at, at + symbol.length))
        continue;
      if (this.keepsZeros(symbol, marked, at)) return symbol;
    }
    return text[at] === "@" ? this.undeclaredFlagAt(text, at) : undefined;
  }

  /** To foma a bare 0 is the empty string, even within a declared symbol. */
  private keepsZeros(symbol: string, marked: string, at: number): boolean {
    if (!symbol.includes("0") || !marked.slice(at, at + symbol.length).includes("0")) return true;
    const { reader, span } = this;
    warnOfConflict(
      reader,
      "zero in a symbol",
      span,
      `${symbol} is one symbol here and in HFST, but foma reads its 0 as nothing`,
    );
    if (reader.dialect !== "foma") return true;
    reader.warn(
      {
        message: `the 0 of ${symbol} is read as nothing, as in foma`,
        span,
        hint: "write it as %0",
      },
      symbol,
    );
    return false;
  }

  /** The peers read it as letters, which is never what was meant. */
  private undeclaredFlagAt(text: string, at: number): string | undefined {
    const flag = matchAt(FLAG, text, at)?.[0];
    if (flag === undefined || !isFlag(flag)) return undefined;
    const { reader, span } = this;
    const reading = reader.dialect
      ? "so it is read as letters"
      : "so foma and HFST would read it as letters";
    reader.warn(
      { message: `the flag ${flag} is not among the Multichar_Symbols, ${reading}`, span },
      flag,
    );
    return reader.dialect ? undefined : flag;
  }

  private hfstNameAt(marked: string, at: number): string | undefined {
    const name = this.reader.dialect === "foma" ? undefined : matchAt(HFST_NAME, marked, at)?.[0];
    if (name)
      warnOfConflict(
        this.reader,
        "special name",
        this.span,
        `${name} has a meaning here and in HFST, but is letters in foma`,
      );
    return name;
  }
}

function restore(marked: string): string {
  return marked.replace(/[\ud800\ud801](?![\udc00-\udfff])/g, (standIn) =>
    standIn === LITERAL_ZERO ? "0" : ":",
  );
}
