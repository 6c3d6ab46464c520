/** How one machine reads a cluster, whichever of its equivalent spellings is typed. */
import {
  attaches,
  clustersOf,
  composed,
  decomposition,
  isOneCharacter,
  isTangled,
  type Knowledge,
  partsOf,
  tanglesAmong,
} from "./letters.js";

/** Piles of marks are no script's spelling, and their orders are too many to try. */
const MAX_PARTS = 6;
const MAX_KEPT = 50_000;

export class Spelling {
  /** Whether the machine has marks, and so might spell a cluster in more ways than one. */
  readonly hasOtherReadings: boolean;
  private readonly knowledge: Knowledge;
  /** The clusters that are read just as they are typed. */
  private readonly verbatim = new Set<string>();
  /** The symbols of one cluster, by the first of their parts. */
  private readonly byFirstPart = new Map<string, string[]>();
  private readonly readings = new Map<string, string[]>();

  /**
   * Symbols with the same class are one to the machine. Under `prefersTyped`, text that the machine
   * can read as it stands is left so.
   */
  constructor(
    private readonly symbols: ReadonlyMap<string, number>,
    private readonly prefersTyped: boolean,
  ) {
    const firstSpelling = new Map<string, string>();
    for (const symbol of symbols.keys()) {
      const clusters = clustersOf(symbol);
      if (prefersTyped) for (const cluster of clusters) this.verbatim.add(cluster);
      if (clusters.length > 1 || isTangled(symbol)) continue;
      const [part] = decomposition(symbol);
      this.byFirstPart.set(part, [...(this.byFirstPart.get(part) ?? []), symbol]);
      // A machine that tells two spellings of a letter apart gets the one that was typed.
      const twin = firstSpelling.get(composed(symbol)) ?? symbol;
      firstSpelling.set(composed(symbol), twin);
      if (symbols.get(twin) !== symbols.get(symbol)) this.verbatim.add(twin).add(symbol);
    }
    const entangled = new Set([...tanglesAmong([...symbols.keys()]).values()].flat());
    const names = (letter: string): boolean => firstSpelling.has(letter) || entangled.has(letter);
    this.hasOtherReadings = [...symbols.keys()].some(attaches);
    this.knowledge = { names, keeps: names, sees: names };
  }

  /** The texts that stand for a symbol in respelled input. */
  keysOf(symbol: string): string[] {
    if (isTangled(symbol)) return this.prefersTyped ? [symbol] : [];
    const key = clustersOf(symbol)
      .map((cluster) => this.canonical(cluster))
      .join("");
    return this.prefersTyped || this.verbatim.has(symbol) ? [symbol, key] : [key];
  }

  /** Its letters in their composed form, but for the marks that the machine has a use for. */
  respell(cluster: string): string {
    if (this.verbatim.has(cluster)) return cluster;
    const canonical = this.canonical(cluster);
    if (!this.prefersTyped) return canonical;
    const { symbols, knowledge } = this;
    const isKnown = (character: string): boolean => symbols.has(character);
    const isGain = Array.from(canonical).some(
      (part) => !cluster.includes(part) && (knowledge.names(part) || this.verbatim.has(part)),
    );
    return isGain && !Array.from(cluster).every(isKnown) ? canonical : cluster;
  }

  /** What `respell` gives, and then every other way to make the cluster of the machine's symbols. */
  readingsOf(cluster: string): readonly string[] {
    let readings = this.readings.get(cluster);
    if (!readings) {
      const parts = decomposition(cluster);
      const others = parts.length > 1 && parts.length <= MAX_PARTS ? this.waysToSpell(parts) : [];
      if (this.readings.size === MAX_KEPT) this.readings.clear();
      this.readings.set(cluster, (readings = [...new Set([this.respell(cluster), ...others])]));
    }
    return readings;
  }

  private canonical(cluster: string): string {
    if (isOneCharacter(cluster) && cluster < "\u00c0") return cluster;
    return Array.from(composed(cluster), (letter) => partsOf(letter, this.knowledge).join("")).join(
      "",
    );
  }

  private waysToSpell(parts: readonly string[]): string[] {
    if (parts.length === 0) return [""];
    const candidates = [...new Set(parts)].flatMap((part) => this.byFirstPart.get(part) ?? []);
    return candidates.flatMap((symbol) => {
      const rest = [...parts];
      for (const part of decomposition(symbol)) rest.splice(rest.indexOf(part), 1);
      if ((symbol + rest.join("")).normalize("NFD") !== parts.join("")) return [];
      return this.waysToSpell(rest).map((way) => this.keysOf(symbol)[0] + way);
    });
  }
}
