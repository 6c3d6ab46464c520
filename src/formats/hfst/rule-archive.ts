/** The archives of `hfst-twolc`: a transducer for each rule, in which `@#@` is the edge of the word. */
import { chosenLimit } from "../../base/budget/limit.js";
import { MachineBuilder } from "../../fst/build/machine-builder.js";
import { EPSILON, OTHER } from "../../fst/core/alphabet.js";
import { nameOfClass, spelledOut } from "../../fst/core/arcs.js";
import { ANY_STRING } from "../../fst/core/atoms.js";
import { type Fst, isWeighted, type LabelledGraph } from "../../fst/core/fst.js";
import { relabel } from "../../fst/core/graph.js";
import { jointAlphabet, overAlphabet } from "../../fst/core/harmonize.js";
import { isCopy, type Label } from "../../fst/core/labels.js";
import { build, graphsOf, type Machine, type TwoLevel } from "../../fst/unbuilt/machine.js";
import {
  EDGE_LETTER,
  EDGE_PAIR,
  OTHER_LETTER,
  OTHER_PAIR,
  pairName,
  RuleSet,
  type SymbolPair,
} from "../../fst/two-level/rule-set.js";
import { twoLevel } from "../../lookup/unbuilt/two-level.js";
import type { Format, Loaded, Stored } from "../options.js";

const EDGE = "@#@";

/** The machines of a file as one machine, if they are two-level rules. */
export function rulesIn(loaded: readonly Loaded[]): TwoLevel | undefined {
  const hasEdge = ({ alphabet, labels }: LabelledGraph): boolean =>
    labels.some(({ upper, lower }) => lower === EPSILON && alphabet.named[upper].includes(EDGE));
  const isOpenPair = (label: Label): boolean =>
    !isCopy(label) && (label.upper === OTHER || label.lower === OTHER);
  if (!loaded.flatMap(({ fst }) => graphsOf(fst)).some(hasEdge)) return undefined;
  const stored = loaded.map(({ fst, name }) => ({ fst: build(fst), name }));
  if (stored.some(({ fst }) => isWeighted(fst) || fst.labels.some(isOpenPair))) return undefined;

  const alphabet = jointAlphabet(stored.map(({ fst }) => fst));
  const feasible = new Map<string, SymbolPair>();
  const rules = stored.map(({ fst, name }, at) => {
    const spelled = spelledOut(overAlphabet(fst, alphabet));
    const out = new MachineBuilder();
    const replacements = spelled.labels.map((label, id) => {
      const [upper, lower] = [label.upper, label.lower].map((side) =>
        nameOfClass(spelled.alphabet, side, { epsilon: "", other: "" }),
      );
      if (id === 0 || lower === EDGE) return [];
      const special = label.upper === OTHER ? OTHER_PAIR : upper === EDGE ? EDGE_PAIR : undefined;
      if (!special) feasible.set(pairName({ upper, lower }), { upper, lower });
      const pair = out.classOf(special ?? pairName({ upper, lower }));
      return [out.labels.id(pair, pair)];
    });
    const language = out.build(relabel(spelled.graph, replacements));
    return { name: name?.replace(/^"(.*)"$/s, "$1") ?? `rule ${at + 1}`, language, halves: [] };
  });
  // A symbol that is known but on no arc is refused, not copied.
  const used = new Set([
    EDGE,
    ...[...feasible.values()].flatMap((pair) => [pair.upper, pair.lower]),
  ]);
  const refused = alphabet.symbols().filter((symbol) => !used.has(symbol));
  const pairs = [...feasible.values(), ...refused.map((upper) => ({ upper, lower: upper }))];
  return twoLevel(new RuleSet(pairs, rules), "upper", chosenLimit.value);
}

/** What to store for a machine: its two-level rules one by one if it has them and the format can. */
export function asArchive(stored: Stored<Machine>, format: Format): Stored<Machine>[] {
  const machine = stored.fst;
  const holdsRules = format === "hfst" || format === "rulec";
  if (machine.kind !== "two-level" || machine.side !== "upper" || !holdsRules) return [stored];
  const { joined } = machine.rules;
  return (joined.length > 0 ? joined : [{ name: "no rules", language: ANY_STRING }]).map(
    ({ name, language }) => ({
      ...stored,
      name: `"${name}"`,
      fst: transducerOf(language, machine.rules),
    }),
  );
}

function transducerOf({ alphabet, labels, graph }: Fst, { names, pairs }: RuleSet): Fst {
  const out = new MachineBuilder();
  const labelsOfClass = alphabet.named.map((): number[] => []);
  for (let letter = OTHER_LETTER; letter < names.length; letter++) {
    const { upper, lower } = letter === EDGE_LETTER ? { upper: EDGE, lower: "" } : pairs[letter];
    labelsOfClass[alphabet.classOf(names[letter])].push(
      letter === OTHER_LETTER
        ? out.labels.id(OTHER, OTHER)
        : out.labels.id(out.classOf(upper), out.classOf(lower)),
    );
  }
  return out.build(
    relabel(
      graph,
      labels.map(({ upper }) => labelsOfClass[upper]),
    ),
  );
}
