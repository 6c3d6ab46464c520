/**
 * lexc. Each lexicon is a trie of its entries, joined to the lexicons that they continue in; the
 * whole is then determinised and minimised once.
 */
import { building } from "../../base/budget/task.js";
import type { Dialect } from "../../base/dialect.js";
import { type Diagnostic, RulecError, type Source, type Span, startOf } from "../../base/errors.js";
import { embed } from "../../fst/algebra/substitute.js";
import { TrieBuilder } from "../../fst/build/word-list.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import { symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { EPSILON_LABEL } from "../../fst/core/graph.js";
import { graphOver } from "../../fst/core/harmonize.js";
import { withoutTwins } from "../../fst/reduce/twins.js";
import { type Structure, writtenAt } from "../../rules/origins.js";
import { NameMap } from "../../text/name-map.js";
import type { Orthography } from "../../text/orthography.js";
import { withoutEscapes } from "../shared/escapes.js";
import type { Reader } from "../shared/warnings.js";
import { EntryList } from "./entries.js";
import { type Field, spanOfField } from "./fields.js";
import { FormReader } from "./forms.js";
import { type Entry, type LexcReader, scanLexc } from "./scanner.js";
import { END_OF_WORD, Sublexicons } from "./sublexicons.js";

/** What lexc borrows from the script that reads it. */
export interface LexcHost extends Reader {
  readonly orthography: Orthography;
  /** Compiles the expression that starts a span, and says where its semicolon ends. */
  compileRegex(span: Span, definitions: ReadonlyMap<string, Fst>): { fst: Fst; end: number };
  /** Told of each declared symbol. */
  declare(symbol: string, span: Span): void;
  /** Told of each flag that an entry has. */
  useFlag(flag: string, span: Span): void;
  readonly linter: { defineName(name: string, span: Span): void };
  built(result: Fst, structure: Structure): Fst;
  noteDefined?(name: Span, machine: Fst): void;
}

export function compileLexc(source: Source, host: LexcHost): Fst {
  return building({ span: startOf(source) }, () => {
    const builder = new LexiconBuilder(source, host);
    scanLexc(source, builder);
    return builder.build();
  });
}

class LexiconBuilder implements LexcReader {
  private readonly trie = new TrieBuilder();
  private readonly forms: FormReader;
  private readonly definitions = new NameMap<Fst>();
  private readonly lexicons: Sublexicons;
  /** These wait for the alphabet to be complete, since their `?` covers all of it. */
  private readonly regexEntries: {
    from: number;
    label: number;
    fst: Fst;
    to: number;
    span: Span;
  }[] = [];
  private readonly entries: EntryList;
  private current = 0;
  readonly dialect: Dialect | undefined;
  readonly recoverFrom: Reader["recoverFrom"];

  constructor(
    private readonly source: Source,
    private readonly host: LexcHost,
  ) {
    this.dialect = host.dialect;
    this.recoverFrom = host.recoverFrom;
    this.entries = new EntryList(source);
    this.forms = new FormReader(source, host.orthography, host);
    this.lexicons = new Sublexicons(source, host, () => this.trie.arcs.addState());
    this.trie.arcs.setFinal(this.lexicons.named(END_OF_WORD).state, 0);
  }

  warn(diagnostic: Diagnostic, topic?: string): void {
    this.host.warn(diagnostic, topic);
  }

  multicharSymbol(field: Field): void {
    this.forms.declare(withoutEscapes(field.text));
    this.host.declare(withoutEscapes(field.text), this.spanOf(field));
  }

  definition(field: Field, start: number): number {
    const { source, host, definitions } = this;
    const name = withoutEscapes(field.text);
    // If it fails, its uses are then no further mistakes.
    if (host.recoverFrom && !definitions.has(name)) definitions.set(name, symbol(name));
    const { fst, end } = building({ name, span: { source, start, end: start } }, () =>
      host.compileRegex({ source, start, end: source.text.length }, definitions),
    );
    definitions.set(name, fst);
    host.noteDefined?.(this.spanOf(field), fst);
    host.linter.defineName(name, this.spanOf(field));
    return end;
  }

  lexicon(name: Field): void {
    this.current = this.lexicons.define(name).state;
  }

  entry({ form, regex, continuation, gloss, span }: Entry): void {
    const { trie } = this;
    const next = this.lexicons.use(continuation);
    const label = gloss ? trie.labels.id(EPSILON, EPSILON, this.weightOf(gloss)) : EPSILON_LABEL;
    if (regex) {
      const { fst } = this.host.compileRegex(regex, this.definitions);
      for (const name of fst.alphabet.symbols()) trie.classOf(name);
      this.regexEntries.push({ from: this.current, label, fst, to: next.state, span });
      return;
    }
    let state = this.current;
    if (form) {
      this.lexicons.noteForm(form);
      const [upper, lower = upper] = this.forms.sides(form);
      state = trie.extendByPair(state, upper, lower);
    }
    trie.arcs.addArc(state, label, next.state);
    this.entries.add(this.current, state, label, next.state, span);
  }

  build(): Fst {
    const { trie, source, host, lexicons } = this;
    const { root } = lexicons;
    if (!root)
      throw new RulecError("syntax", "this file has no LEXICON", {
        span: startOf(source),
      });
    trie.arcs.addArc(0, EPSILON_LABEL, root.state);
    lexicons.check();
    if (host.dialect === "foma")
      for (const { state } of lexicons.missing) trie.arcs.setFinal(state, 0);
    for (const [flag, form] of this.forms.flags) host.useFlag(flag, this.spanOf(form));
    const alphabet = trie.alphabet(this.regexEntries.map(({ fst }) => fst.alphabet));
    for (const { from, label, fst, to, span } of this.regexEntries) {
      const start = embed(trie.arcs, trie.labels, graphOver(fst, alphabet, trie.labels), to);
      trie.arcs.addArc(from, label, start);
      this.entries.add(from, from, label, start, span);
    }
    const names = new Map(lexicons.all.map(({ name, state }) => [state, name]));
    const lexicon = this.entries.lexiconOf(trie.arcs, alphabet, trie.labels.labels, names);
    // Most entries end alike, and merging their ends first leaves little to determinise.
    const fst = trie.build(withoutTwins(trie.arcs.build()), alphabet);
    const heading = this.spanOf(root.definedAt as Field);
    const start = source.text.lastIndexOf("\n", heading.start) + 1;
    return writtenAt(host.built(fst, { lexicon }), { ...heading, start });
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
