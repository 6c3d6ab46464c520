/** The plain kinds of lexicon: a word on each line, spelled in characters or in spaced symbols. */
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { RulecError, type Source } from "../../base/errors.js";
import { TrieBuilder, wordList } from "../../fst/build/word-list.js";
import type { Fst } from "../../fst/core/fst.js";
import { samePaths } from "../../fst/decide/decide.js";
import { sheetReading } from "../../text/sheet.js";
import { warnOfConflict } from "../shared/warnings.js";
import type { LexcHost } from "./compile.js";

/** `@txt` and `@stxt` in an expression, and the commands `read text` and `read spaced-text`. */
const KINDS = ["txt", "stxt", "text", "spaced-text"] as const;
type Kind = (typeof KINDS)[number];

/** In HFST's commands, a colon pairs two symbols and a backslash escapes a character. */
const HFST_PAIRS = {
  text: /(\\.|.)(?::(\\.|[^:]))?/gu,
  "spaced-text": /((?:\\.|[^ \t])(?:\\.|[^ \t:])*)(?::((?:\\.|[^ \t])+))?/gu,
};

export function isWordListKind(kind: string): kind is Kind {
  return KINDS.includes(kind as Kind);
}

export function readWordList(kind: Kind, source: Source, host: LexcHost): Fst {
  if (sheetReading(source.text))
    throw new RulecError("file", `${source.name} is a workbook, and not a list of words`, {
      hint: "read two of its columns with @table, or save it as text",
    });
  const list = new WordList(source, host);
  return kind === "txt" || kind === "text" ? list.words(kind) : list.spacedWords(kind);
}

class WordList {
  constructor(
    private readonly source: Source,
    private readonly host: LexcHost,
  ) {}

  words(kind: "txt" | "text"): Fst {
    const { host } = this;
    const text = this.withoutPadding();
    this.warnAt(
      /(?<=^|\n)\n/,
      "an empty line is skipped here and in foma, but is the empty word in HFST",
    );
    const lines = this.linesOf(text);
    const pairing = /[^\n]:[^\n]|\\/;
    if (kind === "text")
      this.warnAt(pairing, "this is a character here and in foma, but pairs or escapes in HFST");
    const charactersOf = (word: string): string[] => host.orthography.characters(word);
    if (kind === "text" && host.dialect === "hfst" && pairing.test(text))
      return this.hfstPairs(lines, HFST_PAIRS.text);
    return wordList(/[^\0-\u007f]/.test(text) ? mapLazily(lines, charactersOf) : lines);
  }

  /** foma pairs each two lines, and ends an entry at an empty one. HFST has a word on each line. */
  spacedWords(kind: "stxt" | "spaced-text"): Fst {
    const { source, host } = this;
    const inFoma = (): Fst => this.pairedLines();
    const inHfst = (): Fst =>
      kind === "stxt"
        ? wordList(this.linesOf(source.text).map((line) => this.symbolsOf(line)))
        : this.hfstPairs(this.linesOf(source.text), HFST_PAIRS[kind]);
    if (host.dialect) return host.dialect === "foma" ? inFoma() : inHfst();
    const isForFoma = /\S\s*\n\s*\n\s*\S/.test(source.text);
    const [chosen, other] = isForFoma ? [inFoma(), inHfst()] : [inHfst(), inFoma()];
    if (!samePaths(chosen, other))
      this.warnAt(
        /\S/,
        isForFoma
          ? "each two lines are a pair here and in foma, but two words in HFST"
          : "each line is a word here and in HFST, but foma pairs each two lines and reads 0 as nothing",
      );
    return chosen;
  }

  private linesOf(text: string): string[] {
    const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
    return this.host.dialect === "hfst" ? lines : lines.filter((line) => line !== "");
  }

  private symbolsOf(line: string): string[] {
    tick(WORK_PER_ITEM);
    return line.match(/[^ \t]+/g) ?? [];
  }

  private hfstPairs(lines: readonly string[], pair: RegExp): Fst {
    const trie = new TrieBuilder();
    const symbolOf = (spelled: string): string =>
      spelled === "@0@" ? "" : spelled.replace(/\\(.)/gu, "$1");
    for (const line of lines) {
      const pairs = [...line.matchAll(pair)];
      const [upper, lower] = [1, 2].map((side) =>
        pairs.map((match) => symbolOf(match[side] ?? match[1])),
      );
      trie.arcs.setFinal(trie.extendByPair(0, upper, lower), 0);
    }
    return trie.build();
  }

  private pairedLines(): Fst {
    const trie = new TrieBuilder();
    let pending: string[][] = [];
    for (const line of [...this.source.text.split("\n"), ""]) {
      const symbols = this.symbolsOf(line).map((name) =>
        name === "0" ? "" : name === "%0" ? "0" : name,
      );
      if (symbols.length > 0) pending.push(symbols);
      if (pending.length === 0 || (pending.length === 1 && symbols.length > 0)) continue;
      trie.arcs.setFinal(trie.extendByPair(0, pending[0], pending[1] ?? pending[0]), 0);
      pending = [];
    }
    return trie.build();
  }

  /** Spaces after a word are seldom meant, but the peers count them as part of it. */
  private withoutPadding(): string {
    const { source, host } = this;
    const padding = /(?<=\S)[^\S\n]+$/gm;
    const start = source.text.search(padding);
    if (start < 0) return source.text;
    const message = `spaces at the ends of lines are ${host.dialect ? "part of the words, as" : "ignored here, but part of the words"} in foma and HFST`;
    host.warn({ message, span: { source, start, end: start + 1 } });
    return host.dialect ? source.text : source.text.replace(padding, "");
  }

  private warnAt(pattern: RegExp, message: string): void {
    const { source } = this;
    const start = source.text.search(pattern);
    if (start >= 0) warnOfConflict(this.host, message, { source, start, end: start + 1 }, message);
  }
}

function* mapLazily<T, U>(items: Iterable<T>, change: (item: T) => U): Generator<U> {
  for (const item of items) yield change(item);
}
