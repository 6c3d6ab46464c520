/** Cuts a lexc file into its declarations and entries. */
import { RulecError, type Source, type Span } from "../fst/errors.js";

/** A run of text between spaces, with its `%` escapes still in. */
export interface Field {
  readonly text: string;
  readonly start: number;
}

export interface Entry {
  /** `upper:lower`, or the span of a regular expression; an entry may have neither. */
  readonly form: Field | undefined;
  readonly regex: Span | undefined;
  readonly continuation: Field;
  readonly gloss: Field | undefined;
}

export interface LexcReader {
  multicharSymbol(field: Field): void;
  /** Reads the expression that starts at `start`, and returns the offset after its semicolon. */
  definition(name: string, start: number): number;
  lexicon(name: Field): void;
  entry(entry: Entry): void;
  /** Text that belongs to no entry. It may be a whole one that lacks its semicolon. */
  stray(problem: RulecError, isWholeEntry: boolean): void;
}

const GAP = /(?:[\s\u200b]+|![^\n]*)*/y;
const WORD = /(?:%[^]|[^\s!%])+/y;
/** In an entry, a no-break space may belong to the word. */
const FIELD = /(?:%[^]|[^\s!;%]|[\u00a0\u202f](?=[^\s!;"]))+/y;
const GLOSS = /"[^"\n]*"(?=(?:\s|![^\n]*\n)*;)/y;
const KEYWORD =
  /(?:LEXICON|Lexicon(?=[^\S\n]+[^\s;]+[^\S\n]*(?:!|\n))|Multichar_Symbols|MULTICHAR_SYMBOLS|Definitions|DEFINITIONS|NOFLAGS|END)(?=\s|!|$)(?![^\S\n]*;)/y;
const ENTRY_ON_LINE = /[^\n!=]*;/y;
const DEFINITION = /([^\s=!]+)\s*=/y;
const REGEX_PART = /%[^]|"[^"\n]*"|\{[^}\n]*\}|![^\n]*|[^]/y;

export function looksLikeLexc(text: string): boolean {
  const keyword = new Scanner({ name: "", text }).keyword();
  return keyword !== undefined && keyword !== "END" && /^\s*LEXICON\s/im.test(text);
}

export function scanLexc(source: Source, reader: LexcReader): void {
  new Scanner(source).run(reader);
}

class Scanner {
  private at = 0;

  constructor(private readonly source: Source) {}

  run(reader: LexcReader): void {
    let section = "";
    for (;;) {
      let keyword = this.keyword();
      // A word list may well have the entry `END # ;`.
      if (
        section === "LEXICON" &&
        keyword &&
        !/^lexicon$/i.test(keyword) &&
        this.peek(ENTRY_ON_LINE)
      )
        keyword = undefined;
      if (keyword === "END" || this.at >= this.source.text.length) return;
      if (keyword !== undefined) {
        section = keyword.toUpperCase();
        this.at += keyword.length;
        if (section === "LEXICON") reader.lexicon(this.take(WORD, "the name of the lexicon"));
      } else if (section === "LEXICON") this.entry(reader);
      else if (section === "MULTICHAR_SYMBOLS") reader.multicharSymbol(this.take(WORD, "a symbol"));
      else if (section === "NOFLAGS") this.take(WORD, "a name");
      else if (section === "DEFINITIONS") {
        const { text } = this.take(DEFINITION, "a definition such as: Vowel = a | e ;");
        this.at = reader.definition(text.slice(0, -1).trim(), this.at);
      } else throw this.error("expected Multichar_Symbols, Definitions or LEXICON", this.at);
    }
  }

  keyword(): string | undefined {
    this.skipGap();
    // Testing the first letter spares most entries the pattern.
    return "LMDNE".includes(this.source.text[this.at]) ? this.peek(KEYWORD) : undefined;
  }

  private entry(reader: LexcReader): void {
    const { text } = this.source;
    const start = this.at;
    const regex = text[start] === "<" ? this.regex() : undefined;
    let fields: Field[] = [];
    let gloss: Field | undefined;
    for (this.skipGap(); text[this.at] !== ";"; this.skipGap()) {
      const last = fields.at(-1);
      // The first field is no keyword, or this would not have been taken for an entry.
      const startsLexicon =
        this.at > start && text[this.at - 1] === "\n" && this.peek(KEYWORD) !== undefined;
      if (this.at >= text.length || startsLexicon)
        return reader.stray(this.missingSemicolon(last, start), fields.length > 1 || !!regex);
      if (last && text[this.at] === '"' && this.peek(GLOSS)) gloss = this.take(GLOSS, "a gloss");
      else fields.push(this.take(FIELD, "an entry"));
    }
    if (fields.length === 1 && !regex) fields = splitAtNoBreakSpace(fields[0]);
    if (fields.length > 2) fields = joinAtColon(fields);
    const most = regex ? 1 : 2;
    if (fields.length > most) {
      // foma keeps the last fields and drops the others in silence.
      const dropped = fields.splice(0, fields.length - most);
      const last = dropped[dropped.length - 1];
      if (text.slice(last.start, fields[0].start).includes("\n"))
        reader.stray(this.missingSemicolon(last, start), dropped.length > 1);
      else
        reader.stray(
          this.error(
            "an entry has a form, a continuation and a ;",
            last.start,
            "write a space within a form as % followed by the space",
          ),
          true,
        );
    }
    const continuation = fields.pop();
    if (!continuation)
      throw this.error("this entry needs a continuation", this.at, "write # to end the word");
    this.at++;
    reader.entry({ form: fields[0], regex, continuation, gloss });
  }

  /** The expression runs to the last bare `>` before the semicolon: arrows hold others. */
  private regex(): Span | undefined {
    const start = this.at + 1;
    let end = -1;
    for (
      let part = this.peek(REGEX_PART);
      part !== undefined && part !== ";";
      part = this.peek(REGEX_PART)
    ) {
      if (part === ">") end = this.at;
      this.at += part.length;
    }
    if (end < 0) throw this.error("this < is never closed", start - 1, "write the symbol as %<");
    this.at = end + 1;
    return { source: this.source, start, end };
  }

  private skipGap(): void {
    GAP.lastIndex = this.at;
    GAP.test(this.source.text);
    this.at = GAP.lastIndex;
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.source.text)
      ? this.source.text.slice(this.at, pattern.lastIndex)
      : undefined;
  }

  private take(pattern: RegExp, what: string): Field {
    this.skipGap();
    const start = this.at;
    const text = this.peek(pattern);
    if (text === undefined) throw this.error(`expected ${what}`, start);
    this.at += text.length;
    return { text, start };
  }

  private missingSemicolon(last: Field | undefined, start: number): RulecError {
    return this.error("a ; is missing here", last ? last.start + last.text.length : start);
  }

  private error(message: string, at: number, hint?: string): RulecError {
    return new RulecError("syntax", message, {
      span: { source: this.source, start: at, end: at + 1 },
      hint,
    });
  }
}

/** With no other space in the entry, the last no-break space separates form from continuation. */
function splitAtNoBreakSpace(field: Field): Field[] {
  const at = Math.max(field.text.lastIndexOf("\u00a0"), field.text.lastIndexOf("\u202f"));
  if (at < 1) return [field];
  return [
    { text: field.text.slice(0, at), start: field.start },
    { text: field.text.slice(at + 1), start: field.start + at + 1 },
  ];
}

/** `upper : lower` may be spaced. */
function joinAtColon(fields: readonly Field[]): Field[] {
  const joined: Field[] = [];
  fields.forEach((field, index) => {
    const last = joined.at(-1);
    const joins =
      last &&
      index < fields.length - 1 &&
      (/(?<!%):$/.test(last.text) || field.text.startsWith(":"));
    if (joins) joined[joined.length - 1] = { text: last.text + field.text, start: last.start };
    else joined.push(field);
  });
  return joined;
}
