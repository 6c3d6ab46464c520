/**
 * How a grammar's text becomes symbols, so that a file means the same whether its accents were
 * saved composed or decomposed.
 */
import type { Source } from "../fst/errors.js";
import type { Normalization } from "./options.js";
import { clustersOf } from "./spelling.js";

const BEYOND_ASCII = /[^\0-\u007f]/;
/** A mark with no letter to sit on, or an escape: the ways to name a mark as a symbol of its own. */
const LONE_MARK = /(?<![\p{L}\p{M}])\p{M}|\\u([0-9a-fA-F]{4})/gu;

export class Orthography {
  private readonly loneMarks = new Set<string>();
  /** For each composed form, the spelling that came first. */
  private readonly firstSpelling = new Map<string, string>();
  private readonly respelled = new WeakMap<Source, Map<string, string>>();

  constructor(private readonly normalize: Normalization = "auto") {}

  /** The text of a file as it is to be read. */
  source(name: string, text: string): Source {
    const { normalize } = this;
    const source = {
      name,
      text:
        normalize === "nfc" || normalize === "nfd" ? text.normalize(normalize.toUpperCase()) : text,
    };
    if (BEYOND_ASCII.test(source.text) || source.text.includes("\\u")) {
      for (const [mark, code] of source.text.matchAll(LONE_MARK)) {
        this.loneMarks.add(code ? String.fromCharCode(parseInt(code, 16)) : mark);
      }
    }
    return source;
  }

  /**
   * One symbol for each character. A letter keeps the marks that compose with it, unless the
   * grammar has named one of them on its own.
   */
  characters(text: string, source: Source): string[] {
    if (this.normalize === "none" || !BEYOND_ASCII.test(text)) return Array.from(text);
    return clustersOf(text).flatMap((cluster) => {
      if (cluster.length === 1) return this.symbol(cluster, source);
      const parts = Array.from(cluster);
      let length = Math.min(parts.length, 4);
      const composes = (start: string[]): boolean =>
        Array.from(start.join("").normalize("NFC")).length === 1 &&
        !start.some((part) => this.loneMarks.has(part));
      while (length > 1 && !composes(parts.slice(0, length))) length--;
      return [this.symbol(parts.slice(0, length).join(""), source), ...parts.slice(length)];
    });
  }

  /** The spelling that the symbol had in an earlier file. A file that uses both means both. */
  symbol(name: string, source: Source): string {
    if (this.normalize !== "auto" || !BEYOND_ASCII.test(name)) return name;
    const known = this.respelled.get(source) ?? new Map<string, string>();
    this.respelled.set(source, known);
    let spelling = known.get(name);
    if (spelling === undefined) {
      const first = this.firstSpelling.get(name.normalize("NFC")) ?? name;
      this.firstSpelling.set(name.normalize("NFC"), first);
      spelling = first === name || source.text.includes(first) ? name : first;
      known.set(name, spelling);
    }
    return spelling;
  }
}
