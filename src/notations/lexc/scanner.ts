/** Cuts a lexc file into its declarations and entries. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { matchAt } from "../../text/patterns.js";
import { isPassable } from "../shared/passable.js";
import { type Reader, warnOfConflict } from "../shared/warnings.js";
import { arrangeFields, dropUnended, type Field, hashComment } from "./fields.js";

export interface Entry {
  /** `upper:lower`, or the span of a regular expression; an entry may have neither. */
  readonly form: Field | undefined;
  readonly regex: Span | undefined;
  readonly continuation: Field;
  readonly gloss: Field | undefined;
  readonly span: Span;
}

export interface LexcReader extends Reader {
  multicharSymbol(field: Field): void;
  /** Reads the expression that starts at `start`, and returns the offset after its semicolon. */
  definition(name: Field, start: number): number;
  lexicon(name: Field): void;
  entry(entry: Entry): void;
}

/** Between declarations any space will do. */
const GAP = /(?:[\s\u200b]+|![^\n]*)*/y;
const WORD = /(?:%[^]|[^\s!%;])+/y;
/** In an entry, as in the peers, other spaces than these are letters. */
const ENTRY_GAP = /(?:[ \t-\r\ufeff]+|![^\n]*)*/y;
const FIELD = /(?:%[^]|[^ \t-\r!;%"]|"(?![^"\n]*"\s*;))+/y;
const GLOSS = /"[^"\n]*"(?=(?:\s|![^\n]*\n)*;)/y;
const KEYWORD =
  /(?:LEXICON|Lexicon(?=[^\S\n]+[^\s;]+[^\S\n]*(?:!|\n))|Multichar_Symbols|MULTICHAR_SYMBOLS|Alphabets|ALPHABETS|Definitions|DEFINITIONS|Declarations|DECLARATIONS|NOFLAGS|NoFlags|END)(?=\s|!|$)(?![^\S\n]*;)/y;
const SYNONYMS: Readonly<Record<string, string>> = {
  ALPHABETS: "MULTICHAR_SYMBOLS",
  DECLARATIONS: "DEFINITIONS",
};
const HASH_COMMENT = /#+ ?\p{L}{3,}(?: \p{L}|[^\S\n]*\n)/uy;
const ENTRY_ON_LINE = /(?:%.|[^\n!=%])*;/y;
const DEFINITION = /([^\s=!]+)\s*=/y;
const REGEX_PART = /%[^]|@chars[ \t]*"(?:\\.|[^"\\\n])*"|"[^"\n]*"|\{[^}\n]*\}|![^\n]*|[^]/y;

export function looksLikeLexc({ name, text }: Source): boolean {
  if (/\.(lexc|lex)$/i.test(name)) return true;
  const keyword = matchAt(KEYWORD, text, matchAt(GAP, text, 0)?.[0].length ?? 0)?.[0];
  return keyword !== undefined && keyword !== "END" && /^\s*LEXICON\s/im.test(text);
}

/** A later file of a lexicon may go on with the entries of the one before, and is then a `fragment`. */
export function scanLexc(source: Source, reader: LexcReader, isFragment = false): void {
  new Scanner(source, reader, isFragment ? "LEXICON" : "").run();
}

class Scanner {
  private at = 0;

  constructor(
    private readonly source: Source,
    private readonly reader: LexcReader,
    private section: string,
  ) {}

  run(): void {
    const { recoverFrom } = this.reader;
    for (;;) {
      tick(WORK_PER_ITEM);
      this.skip(this.section === "LEXICON" ? ENTRY_GAP : GAP);
      const start = this.at;
      try {
        if (start >= this.source.text.length || !this.readItem()) return;
      } catch (error) {
        if (!recoverFrom || !isPassable(error)) throw error;
        recoverFrom(error);
        this.skipFaulty(start);
      }
    }
  }

  /** Returns whether the file goes on. */
  private readItem(): boolean {
    const { reader, section } = this;
    let keyword = this.keyword();
    // A word list may well have the entry `END # ;`.
    if (section === "LEXICON" && keyword && !/^lexicon$/i.test(keyword) && this.peek(ENTRY_ON_LINE))
      keyword = undefined;
    if (keyword === "END") {
      if (this.endsFile()) return false;
      this.at += keyword.length;
    } else if (keyword !== undefined) {
      this.section = SYNONYMS[keyword.toUpperCase()] ?? keyword.toUpperCase();
      this.at += keyword.length;
      if (this.section === "LEXICON") reader.lexicon(this.take(WORD, "the name of the lexicon"));
    } else if (section === "LEXICON") this.entry();
    else if (section === "MULTICHAR_SYMBOLS") {
      if (this.peek(HASH_COMMENT)) reader.warn(hashComment(this.spanAt(this.at)));
      reader.multicharSymbol(this.take(/(?:%[^]|[^\s!%])+/y, "a symbol"));
    } else if (this.source.text[this.at] === "#") {
      const problem = hashComment(this.spanAt(this.at));
      throw new RulecError("syntax", problem.message, problem);
    } else if (section === "NOFLAGS") this.take(/[^\s!]+/y, "a name");
    else if (section === "DEFINITIONS") {
      const { text, start } = this.take(DEFINITION, "a definition such as: Vowel = a | e ;");
      this.at = reader.definition({ text: text.slice(0, -1).trim(), start }, this.at);
    } else throw this.error("expected Multichar_Symbols, Definitions or LEXICON", this.at);
    return true;
  }

  /** Goes on after the item at `start`, however much of it has been read. */
  private skipFaulty(start: number): void {
    const { text } = this.source;
    if (this.at > start && text[this.at - 1] === ";") return;
    if (text[start] === "#") return this.skip(/.*/y);
    for (let part; (part = this.peek(REGEX_PART)) !== undefined;) {
      this.at += part.length;
      if (part === ";" ? this.section !== "" : part === "\n" && this.keyword()) return;
    }
  }

  private keyword(): string | undefined {
    // Testing the first letter spares most entries the pattern.
    return "LMADNE".includes(this.source.text[this.at]) ? this.peek(KEYWORD) : undefined;
  }

  /** foma does not know `END`, and reads on. */
  private endsFile(): boolean {
    const { source, reader, at } = this;
    if (!/^(?:%.|[^!%\n])*;/m.test(source.text.slice(at))) return true;
    warnOfConflict(
      reader,
      "END",
      { source, start: at, end: at + "END".length },
      "the file ends here, as in HFST, but foma reads on",
    );
    return reader.dialect !== "foma";
  }

  private entry(): void {
    const { source, reader } = this;
    const { text } = source;
    const start = this.at;
    const regex = text[start] === "<" ? this.regex() : undefined;
    const fields: Field[] = [];
    let gloss: Field | undefined;
    for (this.skip(ENTRY_GAP); text[this.at] !== ";"; this.skip(ENTRY_GAP)) {
      // The first field is no keyword, or this would not have been taken for an entry.
      const startsSection =
        this.at > start && text[this.at - 1] === "\n" && this.keyword() !== undefined;
      if (this.at >= text.length || startsSection)
        return dropUnended(fields, regex, source, reader);
      if (fields.length > 0 && text[this.at] === '"' && this.peek(GLOSS))
        gloss = this.take(GLOSS, "a gloss");
      else fields.push(this.take(FIELD, "an entry", ENTRY_GAP));
    }
    const { form, continuation } = arrangeFields(fields, regex !== undefined, source, reader);
    if (!continuation)
      throw this.error("this entry needs a continuation", this.at, "write # to end the word");
    this.at++;
    const span = { source, start: regex ? start : (form ?? continuation).start, end: this.at };
    reader.entry({ form, regex, continuation, gloss, span });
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

  private skip(gap: RegExp): void {
    gap.lastIndex = this.at;
    gap.test(this.source.text);
    this.at = gap.lastIndex;
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.source.text)
      ? this.source.text.slice(this.at, pattern.lastIndex)
      : undefined;
  }

  private take(pattern: RegExp, what: string, gap = GAP): Field {
    this.skip(gap);
    const start = this.at;
    const text = this.peek(pattern);
    if (text === undefined) throw this.error(`expected ${what}`, start);
    this.at += text.length;
    return { text, start };
  }

  private error(message: string, at: number, hint?: string): RulecError {
    return new RulecError("syntax", message, { span: this.spanAt(at), hint });
  }

  private spanAt(start: number): Span {
    return { source: this.source, start, end: start + 1 };
  }
}
