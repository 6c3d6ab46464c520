/** Operations that know what flag diacritics mean. */
import { EPSILON, FIRST_NAMED_CLASS, OTHER } from "./alphabet.js";
import { compose, composePast } from "./compose.js";
import { type Flag, FlagSettings, isFlag, parseFlag } from "./flags.js";
import { finish, type Fst } from "./fst.js";
import { follow, GraphBuilder } from "./graph.js";
import { overAlphabet } from "./harmonize.js";
import { isCopy, type Label, LabelTable, opposite, type Side } from "./labels.js";
import { pairGraph } from "./products.js";
import { splitLabels } from "./projection.js";
import { forget, singlingOut } from "./substitute.js";

/** The machine with a class for each flag, and the flag of each class. */
function withLoneFlags(fst: Fst): { fine: Fst; flagOf: (Flag | undefined)[] } {
  const fine = overAlphabet(fst, singlingOut(fst.alphabet.symbols().filter(isFlag), fst.alphabet));
  const flagOf = fine.alphabet.members.map((symbols, id) =>
    id < FIRST_NAMED_CLASS ? undefined : parseFlag(symbols[0]),
  );
  return { fine, flagOf };
}

/** Builds the tests of one feature, or of all, into the states, and removes its flags. */
export function eliminateFlags(fst: Fst, feature?: string): Fst {
  const flags = fst.alphabet.symbols().flatMap((symbol) => parseFlag(symbol) ?? []);
  const features = feature === undefined ? flags.map((flag) => flag.feature) : [feature];
  // Features that are compared with each other must go together; others are cheaper one by one.
  if (feature === undefined && flags.some((flag) => flag.operation === "E"))
    return eliminate(fst, features);
  return [...new Set(features)].reduce((rest, one) => eliminate(rest, [one]), fst);
}

/** The relation that downward lookup computes: flags are obeyed on the upper side, and hidden on both. */
export function withFlagsObeyed(fst: Fst): Fst {
  const features = fst.alphabet.symbols().flatMap((symbol) => parseFlag(symbol)?.feature ?? []);
  if (features.length === 0) return fst;
  const { fine, flagOf } = withLoneFlags(fst);
  const flagClasses = new Set(flagOf.flatMap((flag, id) => (flag ? [id] : [])));
  return eliminate(withoutWildcardFlags(fine, flagClasses), features, false);
}

function eliminate(fst: Fst, features: readonly string[], obeysLower = true): Fst {
  const { fine, flagOf: anyFlagOf } = withLoneFlags(fst);
  const { alphabet, labels, graph } = fine;
  const flagOf = anyFlagOf.map((flag) =>
    flag && features.includes(flag.feature) ? flag : undefined,
  );
  const settings = new FlagSettings(flagOf);
  const table = new LabelTable();
  const erase = (id: number): number => (flagOf[id] ? EPSILON : id);
  const erased = labels.map((label) =>
    table.idOf({ ...label, upper: erase(label.upper), lower: erase(label.lower) }),
  );
  const result = pairGraph((state, setting, add) => {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { upper, lower } = labels[graph.label[arc]];
      let next = flagOf[upper] ? settings.after(setting, upper) : setting;
      if (obeysLower && next >= 0 && lower !== upper && flagOf[lower])
        next = settings.after(next, lower);
      if (next >= 0) add(erased[graph.label[arc]], graph.target[arc], next);
    }
    return graph.finalWeight[state];
  });
  const gone = alphabet.members.filter((_, id) => flagOf[id]).flat();
  return forget(finish(alphabet, table.labels, result), gone);
}

/** Composes as if the flags of each machine were epsilon to the other. They all stay in the result. */
export function composePastFlags(first: Fst, second: Fst): Fst {
  const flags = [first, second].flatMap((fst) => fst.alphabet.symbols().filter(isFlag));
  if (flags.length === 0) return compose(first, second);
  const alphabet = singlingOut(flags, first.alphabet, second.alphabet);
  const flagClasses = new Set(flags.map((flag) => alphabet.classOf(flag)));
  const [a, b] = [overAlphabet(first, alphabet), overAlphabet(second, alphabet)];
  return composePast(a, withoutWildcardFlags(b, flagClasses), flagClasses);
}

/** Drops the arcs that read a flag only because `?` covers it: alone, they would make flags up. */
function withoutWildcardFlags(fst: Fst, flagClasses: ReadonlySet<number>): Fst {
  const { graph } = fst;
  const wildcardOf = wildcardLabels(fst.labels, "upper", (id) => flagClasses.has(id));
  const out = new GraphBuilder();
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const wildcard = wildcardOf[graph.label[arc]];
      if (wildcard === 0 || follow(graph, state, wildcard) !== graph.target[arc]) {
        out.addArc(graph.label[arc], graph.target[arc]);
      }
    }
    out.endState(graph.finalWeight[state]);
  }
  return { ...fst, graph: out.build() };
}

/** For each label with a flag on `side`, the label that has `?` in its place; otherwise 0. */
export function wildcardLabels(
  labels: readonly Label[],
  side: Side,
  isFlagClass: (id: number) => boolean,
): Int32Array {
  const effectOf = (label: Label): string =>
    `${isCopy(label) ? "copy" : label[opposite(side)]} ${label.weight}`;
  const wildcards = new Map<string, number>();
  labels.forEach((label, id) => {
    if (label[side] === OTHER) wildcards.set(effectOf(label), id);
  });
  return Int32Array.from(labels, (label) =>
    isFlagClass(label[side]) ? (wildcards.get(effectOf(label)) ?? 0) : 0,
  );
}

/** Gives each flag an arc of its own, with the flag on both sides, so that lookup obeys it both ways. */
export function twoSidedFlags(fst: Fst): Fst {
  const { fine, flagOf } = withLoneFlags(fst);
  return splitLabels(fine, (label) => {
    const { upper, lower, weight } = label;
    if (upper === lower || !(flagOf[upper] ?? flagOf[lower])) return [label];
    return [
      { upper, lower: flagOf[upper] ? upper : EPSILON, differs: false, weight },
      { upper: flagOf[lower] ? lower : EPSILON, lower, differs: false, weight: 0 },
    ];
  });
}
