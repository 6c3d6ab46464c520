import { composeMany } from "../../fst/algebra/compose-many.js";
import { compose } from "../../fst/algebra/compose.js";
import { subtract } from "../../fst/algebra/products.js";
import { invert, mapLabels } from "../../fst/algebra/projection.js";
import { star, union } from "../../fst/algebra/rational.js";
import { EPSILON, OTHER, singlingOut } from "../../fst/core/alphabet.js";
import { ANY_SYMBOL, oneOf, oneWithin, stringPair } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { harmonize, overAlphabet } from "../../fst/core/harmonize.js";
import { membersOf } from "../../fst/core/members.js";
import { ALL_CHARACTERS } from "../../fst/core/ranges.js";
import { samePaths } from "../../fst/decide/decide.js";
import { flagsAmong, isFlag } from "../../fst/flags/flags.js";
import {
  type FlagHandling,
  flagOfEachClass,
  withFlagsHandled,
} from "../../fst/flags/operations.js";
import { pathsThroughLabels } from "../../fst/paths/strings.js";
import { letterMachine } from "../../fst/reshape/reshape.js";
import type { Direction } from "../../lookup/options.js";
import { Oriented } from "../../lookup/oriented.js";
import { fstOf, Transducer } from "../../machine/transducer.js";
import { type Arrow, ARROWS } from "../../rules/arrows.js";
import { compileRules } from "../../rules/pipeline.js";
import { attaches, clustersOf, isOneCharacter } from "../../text/letters.js";
import { flagHandlingOf } from "../../text/policy.js";
import { splitterOf } from "../../text/tokenizer.js";
/**
 * Machines as lookup shows them: relations from typed characters to printed ones, with the input cut
 * into symbols, accents respelled and flags obeyed. Two of those can be compared by the algebra.
 */

/** A machine, seen from the side that is read. */
export class Reading {
  readonly fst: Fst;
  /** The symbols by which input is cut. */
  readonly symbols: readonly string[];
  private readonly split: (word: string) => string[];

  constructor(
    readonly machine: Transducer,
    direction: Direction,
  ) {
    this.fst = direction === "down" ? fstOf(machine) : invert(fstOf(machine));
    const symbols = new Oriented(this.fst, "upper", machine.policy).inputSymbols();
    this.symbols = [...symbols.keys()];
    this.split = splitterOf(this.symbols, machine.policy);
  }

  /** Whether the two are bound to give the same: they have the same paths, symbols and settings. */
  isJustLike(other: Reading): boolean {
    const traitsOf = ({ symbols, machine: { policy } }: Reading): string =>
      JSON.stringify([symbols.toSorted(), flagHandlingOf(policy), policy.normalize ?? "auto"]);
    return traitsOf(this) === traitsOf(other) && samePaths(this.fst, other.fst);
  }

  respell(cluster: string): string {
    return this.split(cluster).join("");
  }

  /** From characters, as the grammar spells them, to characters. */
  onCharacters(): Fst {
    const handling = flagHandlingOf(this.machine.policy);
    const handled = withFlagsHandled(this.fst, handling);
    const fst = handling.shows ? withUntypedFlags(handled, handling) : handled;
    const isLong = (symbol: string): boolean => !isOneCharacter(symbol);
    const long = fst.alphabet.symbols().filter(isLong);
    if (long.length === 0) return fst;
    const typeable = star(subtract(ANY_SYMBOL, oneOf(long)));
    const cutting = longestFirst(
      this.symbols.filter(isLong).map((symbol) => stringPair(Array.from(symbol), [symbol])),
    );
    return letterMachine(compose(compose(typeable, cutting), fst));
  }
}

/** The two relations, over one alphabet. */
export function typedRelations(first: Reading, second: Reading): [Fst, Fst] {
  const disputed = accentedSpellings([first, second]).filter(
    (cluster) => first.respell(cluster) !== second.respell(cluster),
  );
  const [a, b] = [first, second].map((reading) => {
    if (disputed.length === 0) return reading.onCharacters();
    // Copied text comes out as it was typed, so the outputs are compared whatever their form.
    const decomposing = respelling(disputed, (cluster) => cluster.normalize("NFD"));
    return composeMany([
      respelling(disputed, (cluster) => reading.respell(cluster)),
      reading.onCharacters(),
      decomposing,
    ]);
  });
  if (!a.alphabet.hasRanges && !b.alphabet.hasRanges) return harmonize(a, b);
  // `?` also covers long symbols, and no class does, but those cannot be typed.
  const typed = star(oneWithin(ALL_CHARACTERS));
  return harmonize(compose(typed, a), compose(typed, b));
}

/** Each way to type an accented letter that one of the machines has, whole or in parts. */
function accentedSpellings(readings: readonly Reading[]): string[] {
  const clusters = new Set(readings.flatMap(({ symbols }) => symbols.flatMap(clustersOf)));
  const marks = [...clusters].filter(attaches);
  const composed = marks.flatMap((mark) =>
    [...clusters].map((base) => (base + mark).normalize("NFC")).filter(isOneCharacter),
  );
  const accented = [...clusters, ...composed].filter(
    (cluster) =>
      cluster.normalize("NFC") !== cluster.normalize("NFD") || cluster !== cluster.normalize("NFC"),
  );
  return [
    ...new Set(
      accented.flatMap((cluster) => [cluster, cluster.normalize("NFC"), cluster.normalize("NFD")]),
    ),
  ];
}

function respelling(clusters: readonly string[], respell: (cluster: string) => string): Fst {
  return longestFirst(
    clusters.map((cluster) => stringPair(Array.from(cluster), Array.from(respell(cluster)))),
  );
}

function longestFirst(pairs: readonly Fst[]): Fst {
  return compileRules([{ centre: union(pairs), arrow: ARROWS.get("@->") as Arrow, contexts: [] }]);
}

/** Flags that are shown are still not typed. */
function withUntypedFlags(fst: Fst, { dialect }: FlagHandling): Fst {
  const fine = overAlphabet(
    fst,
    singlingOut(flagsAmong(fst.alphabet.symbols(), dialect), fst.alphabet),
  );
  const flagOf = flagOfEachClass(fine.alphabet, dialect);
  return mapLabels(fine, (label) => [flagOf[label.upper] ? { ...label, upper: EPSILON } : label]);
}

const MAX_PROBED_LABELS = 2000;
/** Two characters that hardly a grammar knows, and a mark. */
const [STRANGE_LETTER, STRANGE_ACCENTED, MARK] = ["¤", "ḧ", "\u0331"];

/**
 * Inputs that try what the relations leave out: the form in which accents come out, letters that
 * neither machine knows, and marks that foma's dialect joins. Each takes one label of the machine.
 */
export function accentProbes({ fst, machine }: Reading): string[] {
  const { dialect } = flagHandlingOf(machine.policy);
  const { alphabet, labels } = fst;
  const typed = (label: number, unknown = STRANGE_LETTER): string => {
    const { upper } = labels[label];
    const isOpen =
      upper === OTHER || (alphabet.classOf(unknown) === upper && !alphabet.names(unknown));
    const symbol = isOpen ? unknown : (membersOf(alphabet, upper).at(0) ?? "");
    return isFlag(symbol, dialect) ? "" : symbol;
  };
  const marks = [MARK, ...alphabet.symbols().filter(attaches).slice(0, 8)];
  return pathsThroughLabels(fst.graph, MAX_PROBED_LABELS).flatMap(({ before, label, after }) => {
    const [start, end] = [before, after].map((path) => path.map((id) => typed(id)).join(""));
    const middles = [
      typed(label),
      typed(label, STRANGE_ACCENTED),
      ...marks.map((mark) => typed(label) + mark),
    ];
    const members = alphabet.named[labels[label].upper].filter(
      (symbol) => symbol.normalize("NFC") !== symbol.normalize("NFD"),
    );
    return [...middles, ...members.slice(0, 8)].flatMap((middle) =>
      ["NFC", "NFD"].map((form) => (start + middle + end).normalize(form)),
    );
  });
}
