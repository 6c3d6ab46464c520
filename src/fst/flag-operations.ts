/** Operations that know what flag diacritics mean. */
import { EPSILON, FIRST_NAMED_CLASS } from "./alphabet.js";
import { type Flag, FlagSettings, isFlag, parseFlag } from "./flags.js";
import { finish, type Fst } from "./fst.js";
import { overAlphabet } from "./harmonize.js";
import { LabelTable } from "./labels.js";
import { pairGraph } from "./products.js";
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

function eliminate(fst: Fst, features: readonly string[]): Fst {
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
      if (next >= 0 && lower !== upper && flagOf[lower]) next = settings.after(next, lower);
      if (next >= 0) add(erased[graph.label[arc]], graph.target[arc], next);
    }
    return graph.finalWeight[state];
  });
  const gone = alphabet.members.filter((_, id) => flagOf[id]).flat();
  return forget(finish(alphabet, table.labels, result), gone);
}
