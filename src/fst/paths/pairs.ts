/**
 * The distinct pairs of strings of a machine. Classes are spelled out only as far as the list is
 * read, and paths that align the same strings differently merge as soon as they meet.
 *
 * Flags are built into the states where that is cheap, so that the search never enters a path that
 * they block. In a real analyser it takes millions of states, and they are tested on the way instead.
 */
import { attemptWithin } from "../../base/budget/speculation.js";
import { PairTable } from "../../base/collections/interning.js";
import { EPSILON, FIRST_NAMED_CLASS, OTHER } from "../core/alphabet.js";
import { nameOfClass } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { isCopy } from "../core/labels.js";
import { type Members, membersOf } from "../core/members.js";
import { FlagSettings } from "../flags/flags.js";
import { type FlagHandling, withFlagsHandled, withRealFlags } from "../flags/operations.js";
import { EMPTY_PREFIX, PathSearch, type Spelling, stepsByPair } from "./paths.js";

/** Two strings that a machine relates. */
export interface StringPair {
  readonly upper: string;
  readonly lower: string;
  /** That of the lightest path with these strings. */
  readonly weight: number;
}

const STATES_WORTH_BUILDING = 50_000;

/** Lightest first, and then with the fewest arcs. `unknown` is written for a symbol with no name. */
export function stringPairsOf(
  fst: Fst,
  handling: FlagHandling,
  unknown: string,
): Generator<StringPair, void> {
  const handled = attemptWithin(STATES_WORTH_BUILDING, () => withFlagsHandled(fst, handling));
  const { real, flagOf } = withRealFlags(handled ?? fst, handling);
  const { alphabet, labels, graph } = real;
  const isHidden = (id: number): boolean => id === EPSILON || (!!flagOf[id] && !handling.shows);
  const names = alphabet.named.map((symbols, id): Members => {
    if (isHidden(id)) return [""];
    if (id >= FIRST_NAMED_CLASS) return membersOf(alphabet, id);
    return membersOf(alphabet, id, [
      nameOfClass(alphabet, id, { epsilon: "", other: unknown }),
      ...symbols,
    ]);
  });
  const steps = stepsByPair(labels).map((step, id) => ({
    ...step,
    length: isHidden(labels[id].upper) && isHidden(labels[id].lower) ? 0 : 1,
  }));
  const search = new PathSearch(graph, steps);

  // A prefix is a pair of texts and a setting of the flags.
  const [prefixes, pairs, texts] = [new PairTable(), new PairTable(), new Texts()];
  const settings = new FlagSettings(flagOf);
  const start = [pairs.intern(EMPTY_TEXT, EMPTY_TEXT), 0];
  const partsOf = (prefix: number): number[] =>
    prefix === EMPTY_PREFIX ? start : [prefixes.first(prefix), prefixes.second(prefix)];
  const spelling: Spelling = {
    choiceCount(token) {
      const label = labels[token];
      return names[label.upper].length * (isCopy(label) ? 1 : names[label.lower].length);
    },
    extend(prefix, token, choice) {
      const label = labels[token];
      const [uppers, lowers] = [names[label.upper], names[label.lower]];
      const read = isCopy(label) ? choice : Math.floor(choice / lowers.length);
      const written = choice % lowers.length;
      // Two unknown symbols can differ, though they are written alike.
      const isUnknown = label.upper === OTHER && read === 0;
      if (label.differs && read === written && !isUnknown) return undefined;
      const [pair, before] = partsOf(prefix);
      const after =
        handling.obeys && flagOf[label.upper] ? settings.after(before, label.upper) : before;
      if (after < 0) return undefined;
      const upper = texts.append(pairs.first(pair), uppers.at(read) ?? "");
      const lower = texts.append(pairs.second(pair), lowers.at(written) ?? "");
      return prefixes.intern(pairs.intern(upper, lower), after);
    },
  };
  return (function* () {
    const given = new Set<number>();
    for (const { prefix, weight } of search.spelledBy(spelling)) {
      const [pair] = partsOf(prefix);
      if (given.has(pair)) continue;
      given.add(pair);
      yield {
        upper: texts.spell(pairs.first(pair)),
        lower: texts.spell(pairs.second(pair)),
        weight,
      };
    }
  })();
}

const EMPTY_TEXT = -1;

/** Numbers texts, each as a shorter one and a code unit, so that it is no matter how they were cut. */
class Texts {
  private readonly table = new PairTable();

  append(id: number, text: string): number {
    for (let at = 0; at < text.length; at++) id = this.table.intern(id, text.charCodeAt(at));
    return id;
  }

  spell(id: number): string {
    let text = "";
    for (; id !== EMPTY_TEXT; id = this.table.first(id))
      text = String.fromCharCode(this.table.second(id)) + text;
    return text;
  }
}
