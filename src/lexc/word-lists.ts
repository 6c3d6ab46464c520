/** The two plain kinds of lexicon: `read text` and `read spaced-text`. */
import type { Source } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import { TrieBuilder, wordList } from "../fst/word-list.js";
import type { Orthography } from "../lookup/orthography.js";
import type { LexcHost } from "./compile.js";

/** One word on each line, with a symbol for each character. Empty lines are skipped. */
export function readText(source: Source, host: LexcHost): Fst {
  const { orthography } = host;
  const lines = withoutPadding(source, host)
    .split("\n")
    .filter((line) => line !== "");
  return wordList(
    /[^\0-\u007f]/.test(source.text) ? charactersOfEach(lines, source, orthography) : lines,
  );
}

/** Spaces after a word are seldom meant, but foma counts them as part of it. */
function withoutPadding(source: Source, host: LexcHost): string {
  const padding = /(?<=\S)[^\S\n]+$/gm;
  const start = source.text.search(padding);
  if (start < 0) return source.text;
  const keeps = host.dialect === "foma";
  const message = `spaces at the ends of lines are ${keeps ? "part of the words, as in foma" : "ignored"}`;
  host.warn({ message, span: { source, start, end: start + 1 } });
  return keeps ? source.text : source.text.replace(padding, "");
}

function* charactersOfEach(
  lines: readonly string[],
  source: Source,
  orthography: Orthography,
): Generator<string[]> {
  for (const line of lines) yield orthography.characters(line, source);
}

/** Symbols between spaces. Empty lines separate entries: a word, or an upper line and a lower. */
export function readSpacedText(source: Source, orthography: Orthography): Fst {
  const trie = new TrieBuilder();
  const symbolsOf = (line: string): string[] =>
    (line.match(/\S+/g) ?? []).map((name) =>
      name === "0" ? "" : name === "%0" ? "0" : orthography.symbol(name, source),
    );
  let pending: string[][] = [];
  const endEntry = (): void => {
    if (pending.length > 0)
      trie.arcs.setFinal(trie.extendByPair(0, pending[0], pending[1] ?? pending[0]), 0);
    pending = [];
  };
  for (const line of source.text.split("\n")) {
    const symbols = symbolsOf(line);
    if (symbols.length > 0) pending.push(symbols);
    if (symbols.length === 0 || pending.length === 2) endEntry();
  }
  endEntry();
  return trie.build();
}
