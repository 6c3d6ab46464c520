/** A few of the shortest words whose paths go through one entry of a lexicon. */
import TinyQueue from "tinyqueue";
import { NOT_FINAL } from "../fst/core/graph.js";
import { predecessorsOf } from "../fst/core/trim.js";
import { FlagSettings, parseFlag } from "../fst/flags/flags.js";
import { stepsFrom, stepsToFinal } from "../fst/paths/strings.js";
import type { Lexicon } from "../rules/origins.js";

/** Flags may rule out so many paths that the search has to give up. */
const MAX_STEPS = 100_000;

export interface Word {
  readonly upper: string;
  readonly lower: string;
}

interface Path extends Word {
  readonly state: number;
  readonly setting: number;
  readonly hasPassed: boolean;
  /** Steps still needed count for more than steps taken, so a path that is begun gets finished. */
  readonly cost: number;
  readonly length: number;
}

/** The arc that stands for the entry at an offset of a file, or -1. */
export function entryAt(
  lexicon: Lexicon,
  isFile: (name: string) => boolean,
  offset: number,
): number {
  let at: number | undefined;
  return lexicon.paths.graph.label.findIndex((_, arc) => {
    const span = lexicon.entryOf(arc)?.span;
    if (!span) return false;
    const { name, parts = [{ name, start: 0 }] } = span.source;
    at ??= offset + (parts.find((part) => isFile(part.name))?.start ?? Infinity);
    return span.start <= at && at <= span.end;
  });
}

export function wordsThrough({ paths }: Lexicon, entry: number, count: number): Word[] {
  const { alphabet, labels, graph } = paths;
  const { firstArc, stateCount } = graph;
  const before = predecessorsOf(graph);
  const toEnd = stepsToFinal(graph, before);
  const entryStart = firstArc.findIndex((first) => first > entry) - 1;
  const toEntry = stepsFrom([entryStart], before.first, before.source, stateCount);
  const symbols = alphabet.named.map((_, id) => (id === 0 ? "" : alphabet.oneIn(id) || "?"));
  const flags = symbols.map((symbol) => parseFlag(symbol));
  const settings = new FlagSettings(flags);
  const textOf = (id: number): string => (flags[id] ? "" : symbols[id]);

  const start = {
    upper: "",
    lower: "",
    state: 0,
    setting: 0,
    hasPassed: false,
    cost: 0,
    length: 0,
  };
  const queue = new TinyQueue<Path>([start], (a, b) => a.cost - b.cost);
  const visits = new Map<string, number>();
  const words = new Map<string, Word>();
  for (
    let path, steps = 0;
    steps < MAX_STEPS && words.size < count && (path = queue.pop());
    steps++
  ) {
    const { state, upper, lower } = path;
    const key = `${state} ${path.setting} ${path.hasPassed}`;
    const visit = (visits.get(key) ?? 0) + 1;
    visits.set(key, visit);
    // One way to the entry is enough, and the ways on from it make the words differ.
    if (visit > (path.hasPassed ? 2 * count : 2)) continue;
    if (path.hasPassed && graph.finalWeight[state] !== NOT_FINAL)
      words.set(`${upper}\t${lower}`, { upper, lower });
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const [label, target] = [labels[graph.label[arc]], graph.target[arc]];
      const hasPassed = path.hasPassed || arc === entry;
      const tested = flags[label.upper] ? label.upper : label.lower;
      const setting = flags[tested] ? settings.after(path.setting, tested) : path.setting;
      const distance = (hasPassed ? toEnd : toEntry)[target];
      if (setting < 0 || distance === 0) continue;
      const left = hasPassed ? distance : distance + toEnd[graph.target[entry]];
      const length = path.length + 1;
      const texts = { upper: upper + textOf(label.upper), lower: lower + textOf(label.lower) };
      queue.push({ ...texts, state: target, setting, hasPassed, length, cost: length + 2 * left });
    }
  }
  return [...words.values()];
}
