/**
 * lexc. Each lexicon is a trie of its entries, joined to the lexicons that they continue in; the
 * whole is then determinised and minimised once.
 */
import { fileOf, positionOf } from "../../base/diagnostics.js";
import type { Dialect } from "../../base/dialect.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../../base/errors.js";
import { embed } from "../../fst/algebra/substitute.js";
import { TrieBuilder } from "../../fst/build/word-list.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { EPSILON_LABEL } from "../../fst/core/graph.js";
import { graphOver } from "../../fst/core/harmonize.js";
import { withoutTwins } from "../../fst/reduce/twins.js";
import { type Structure, writtenAt } from "../../rules/origins.js";
import type { Orthography } from "../../text/orthography.js";
import { similarName } from "../shared/similar.js";
import type { Reader } from "../shared/warnings.js";
import { EntryList } from "./entries.js";
import { type Field, hashComment, spanOfField } from "./fields.js";
import { FormReader, HINTS_GIVEN, unescape } from "./forms.js";
import { type Entry, type LexcReader, scanLexc } from "./scanner.js";

/** What lexc borrows from the script that reads it. */
export interface LexcHost extends Reader {
  readonly orthography: Orthography;
  /** Compiles the expression that starts a span, and says where its semicolon ends. */
  compileRegex(span: Span, definitions: ReadonlyMap<string, Fst>): { fst: Fst; end: number };
  /** Told of each declared symbol. */
  declare(symbol: string, span: Span): void;
  /** Told of each flag that an entry has. */
  useFlag(flag: string, span: Span): void;
  built(result: Fst, structure: Structure): Fst;
}

interface Lexicon {
  readonly state: number;
  definedAt?: Field;
  firstUse?: Field;
}

const END_OF_WORD = "#";

export function compileLexc(source: Source, host: LexcHost): Fst {
  const builder = new LexiconBuilder(source, host);
  scanLexc(source, builder);
  return builder.build();
}

class LexiconBuilder implements LexcReader {
  private readonly trie = new TrieBuilder();
  private readonly forms: FormReader;
  private readonly definitions = new Map<string, Fst>();
  private readonly lexicons = new Map<string, Lexicon>();
  /** These wait for the alphabet to be complete, since their `?` covers all of it. */
  private readonly regexEntries: {
    from: number;
    label: number;
    fst: Fst;
    to: number;
    span: Span;
  }[] = [];
  private readonly entries: EntryList;
  /** Forms that end their line, which a continuation with no semicolon also does. */
  private readonly formsAlone: Field[] = [];
  private first: Lexicon | undefined;
  private current = 0;
  readonly dialect: Dialect | undefined;

  constructor(
    private readonly source: Source,
    private readonly host: LexcHost,
  ) {
    this.dialect = host.dialect;
    this.entries = new EntryList(source);
    this.forms = new FormReader(source, host.orthography, host);
    this.trie.arcs.setFinal(this.named(END_OF_WORD).state, 0);
  }

  warn(diagnostic: Diagnostic, topic?: string): void {
    this.host.warn(diagnostic, topic);
  }

  multicharSymbol(field: Field): void {
    this.forms.declare(unescape(field.text));
    this.host.declare(unescape(field.text), this.spanOf(field));
  }

  definition(name: string, start: number): number {
    const { source } = this;
    const { fst, end } = this.host.compileRegex(
      { source, start, end: source.text.length },
      this.definitions,
    );
    this.definitions.set(unescape(name), fst);
    return end;
  }

  lexicon(name: Field): void {
    const lexicon = this.named(name.text);
    if (lexicon.definedAt) {
      const earlier = this.spanOf(lexicon.definedAt);
      const place = `${positionOf(earlier).line}${this.source.parts ? ` of ${fileOf(earlier).name}` : ""}`;
      this.warn({
        message: `LEXICON ${name.text} is also on line ${place}; the two are joined, as in foma, though HFST refuses them`,
        span: this.spanOf(name),
        hint: "move the entries together, or rename one",
      });
    }
    lexicon.definedAt ??= name;
    this.first ??= lexicon;
    this.current = lexicon.state;
  }

  entry({ form, regex, continuation, gloss, span }: Entry): void {
    const { trie } = this;
    const next = this.named(continuation.text);
    next.firstUse ??= continuation;
    const label = gloss ? trie.labels.id(EPSILON, EPSILON, this.weightOf(gloss)) : EPSILON_LABEL;
    if (regex) {
      const { fst } = this.host.compileRegex(regex, this.definitions);
      for (const symbol of fst.alphabet.symbols()) trie.classOf(symbol);
      this.regexEntries.push({ from: this.current, label, fst, to: next.state, span });
      return;
    }
    let state = this.current;
    if (form) {
      if (/[\n!]/.test(this.source.text[form.start + form.text.length])) {
        this.formsAlone.push(form);
        if (/^#\p{L}/u.test(form.text)) this.warn(hashComment(this.spanOf(form)));
      }
      const [upper, lower = upper] = this.forms.sides(form);
      state = trie.extendByPair(state, upper, lower);
    }
    trie.arcs.addArc(state, label, next.state);
    this.entries.add(this.current, state, label, next.state, span);
  }

  build(): Fst {
    const { trie, source, host } = this;
    const named = this.lexicons.get("Root");
    const root = named?.definedAt ? named : this.first;
    if (!root)
      throw new RulecError("syntax", "this file has no LEXICON", {
        span: { source, start: 0, end: 0 },
      });
    trie.arcs.addArc(0, EPSILON_LABEL, root.state);
    const meant =
      root === named
        ? undefined
        : this.lexicons.get(similarName("Root", this.lexicons.keys()) ?? "");
    if (meant?.definedAt && meant !== root && !meant.firstUse)
      host.warn({
        message: "there is no LEXICON Root, so words start in the first one",
        span: this.spanOf(meant.definedAt),
        hint: "did you mean Root?",
      });
    // A lexicon that nothing continues in is the likeliest to have been meant.
    const candidates = [...this.lexicons]
      .filter(([, lexicon]) => lexicon.definedAt && lexicon !== root)
      .sort(([, a], [, b]) => Number(!!a.firstUse) - Number(!!b.firstUse))
      .map(([name]) => name);
    let missingCount = 0;
    for (const [name, { state, definedAt, firstUse }] of this.lexicons) {
      if (definedAt || !firstUse || name === END_OF_WORD) continue;
      const ends = host.dialect === "foma";
      const message = `there is no LEXICON ${name}, so ${ends ? "words end here, as in foma" : "the entries that continue in it are lost"}`;
      // Only the first few warnings are shown, and comparing all names with all would be quadratic.
      const similar = ++missingCount <= HINTS_GIVEN ? similarName(name, candidates) : undefined;
      host.warn({
        message,
        span: this.spanOf(firstUse),
        hint: similar && `did you mean ${similar}?`,
      });
      if (ends) trie.arcs.setFinal(state, 0);
    }
    for (const form of this.formsAlone.filter(({ text }) => this.lexicons.has(text))) {
      host.warn({
        message: `${form.text} is read as letters here, not as a continuation`,
        span: this.spanOf(form),
        hint: "is a ; missing after it?",
      });
    }
    for (const [flag, form] of this.forms.flags) host.useFlag(flag, this.spanOf(form));
    const alphabet = trie.alphabet();
    for (const { from, label, fst, to, span } of this.regexEntries) {
      const start = embed(trie.arcs, trie.labels, graphOver(fst, alphabet, trie.labels), to);
      trie.arcs.addArc(from, label, start);
      this.entries.add(from, from, label, start, span);
    }
    const names = new Map(Array.from(this.lexicons, ([name, { state }]) => [state, name]));
    const lexicon = this.entries.lexiconOf(trie.arcs, alphabet, trie.labels.labels, names);
    // Most entries end alike, and merging their ends first leaves little to determinise.
    const fst = trie.build(withoutTwins(trie.arcs.build()));
    const heading = this.spanOf(root.definedAt as Field);
    const start = source.text.lastIndexOf("\n", heading.start) + 1;
    return writtenAt(host.built(fst, { lexicon }), { ...heading, start });
  }

  private named(name: string): Lexicon {
    const key = unescape(name);
    let lexicon = this.lexicons.get(key);
    if (!lexicon) this.lexicons.set(key, (lexicon = { state: this.trie.arcs.addState() }));
    return lexicon;
  }

  /** HFST writes an entry's weight in its gloss, as `"weight: 1.5"`. */
  private weightOf(gloss: Field): number {
    const written = /weight:\s*([^\s"]*)/.exec(gloss.text)?.[1];
    if (written === undefined) return 0;
    const weight = written === "" ? NaN : Number(written.replace(",", "."));
    if (!(Math.abs(weight) < 1e30))
      throw new RulecError("syntax", "this weight is not a number", { span: this.spanOf(gloss) });
    return weight;
  }

  private spanOf(field: Field): Span {
    return spanOfField(this.source, field);
  }
}
