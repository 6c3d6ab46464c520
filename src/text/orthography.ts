/**
 * How a grammar's text becomes symbols, so that a file means the same whether its accents were
 * saved composed or decomposed.
 */
import type { Source } from "../base/errors.js";
import type { Normalization } from "./policy.js";
import { clustersOf, isOneCharacter } from "./spelling.js";

const BEYOND_ASCII = /[^\0-\u007f]/;
/** A mark with no letter to sit on, or an escape: the ways to name a mark as a symbol of its own. */
const LONE_MARK = /(?<![\p{L}\p{M}])\p{M}|\\u([0-9a-fA-F]{4})/gu;
/** Finding the lines that could have one takes a tenth of the time, in Latin, Greek or Cyrillic text. */
const UP_TO_LINE_END = /[^\0-[\]-\u02ff\u0370-\u0482\u048a-\u0590].*/g;

/** Hears of each question whose answer depends on the rest of the grammar, and how to ask it again. */
export type SpellingObserver = (
  question: string,
  isUnchanged: (later: Orthography) => boolean,
) => void;

export class Orthography {
  /** The last text that was read under each name. */
  private readonly sources = new Map<string, Source>();
  private readonly loneMarks = new Set<string>();
  /** For each composed form, the spelling that came first. */
  private readonly firstSpelling = new Map<string, string>();
  private readonly respelled = new WeakMap<Source, Map<string, string>>();

  constructor(
    private readonly normalize: Normalization = "auto",
    private readonly observe?: SpellingObserver,
  ) {}

  /** The text of a file as it is to be read. */
  source(name: string, text: string): Source {
    const source = { name, text: this.normalized(text) };
    if (this.sources.get(name)?.text !== source.text) this.noteLoneMarks(source.text);
    this.sources.set(name, source);
    return source;
  }

  normalized(text: string): string {
    const { normalize } = this;
    return normalize === "nfc" || normalize === "nfd"
      ? text.normalize(normalize.toUpperCase())
      : text;
  }

  private noteLoneMarks(text: string): void {
    for (const { 0: rest, index } of text.matchAll(UP_TO_LINE_END)) {
      // No mark stands before the match, so one more character shows whether the first has a letter.
      const stretch = text.slice(Math.max(0, index - 1), index + rest.length);
      for (const [mark, code] of stretch.matchAll(LONE_MARK))
        this.loneMarks.add(code ? String.fromCharCode(parseInt(code, 16)) : mark);
    }
  }

  /**
   * One symbol for each character. A letter keeps the marks that compose with it, unless the
   * grammar has named one of them on its own.
   */
  characters(text: string, source: Source): string[] {
    if (this.normalize === "none" || !BEYOND_ASCII.test(text)) return Array.from(text);
    return clustersOf(text).flatMap((cluster) =>
      cluster.length === 1 ? this.symbol(cluster, source) : this.lettersOf(cluster, source),
    );
  }

  private lettersOf(cluster: string, source: Source): string[] {
    const parts = Array.from(cluster);
    const loneIn = ({ loneMarks }: Orthography): string =>
      parts.filter((part) => loneMarks.has(part)).join("");
    const lone = loneIn(this);
    this.observe?.(`marks ${cluster}`, (later) => loneIn(later) === lone);
    const composes = (start: string[]): boolean =>
      isOneCharacter(start.join("").normalize("NFC")) && !start.some((part) => lone.includes(part));
    let length = Math.min(parts.length, 4);
    while (length > 1 && !composes(parts.slice(0, length))) length--;
    return [this.symbol(parts.slice(0, length).join(""), source), ...parts.slice(length)];
  }

  /** The spelling that the symbol had in an earlier file. A file that uses both means both. */
  symbol(name: string, place: Source): string {
    if (this.normalize !== "auto" || !BEYOND_ASCII.test(name)) return name;
    const source = this.sources.get(place.name) ?? place;
    const known = this.respelled.get(source) ?? new Map<string, string>();
    this.respelled.set(source, known);
    let spelling = known.get(name);
    if (spelling === undefined) {
      const first = this.firstSpelling.get(name.normalize("NFC")) ?? name;
      this.firstSpelling.set(name.normalize("NFC"), first);
      spelling = first === name || source.text.includes(first) ? name : first;
      known.set(name, spelling);
    }
    this.observe?.(
      `symbol ${name} ${source.name}`,
      (later) => later.symbol(name, source) === spelling,
    );
    return spelling;
  }
}
