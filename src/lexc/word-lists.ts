/** The two plain kinds of lexicon: `read text` and `read spaced-text`. */
import type { Source } from "../fst/errors.js";
import type { Fst } from "../fst/fst.js";
import { TrieBuilder, wordList } from "../fst/word-list.js";
import type { Orthography } from "../lookup/orthography.js";

/** One word on each line, with a symbol for each character. Empty lines are skipped. */
export function readText(source: Source, orthography: Orthography): Fst {
  const lines = source.text.split("\n").filter((line) => line !== "");
  return wordList(
    /[^\0-\u007f]/.test(source.text) ? charactersOfEach(lines, source, orthography) : lines,
  );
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
