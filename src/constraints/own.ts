/**
 * A user's constraint is one machine over stand-ins for the letters of a cut. Each rule set puts its
 * own brackets in their place. So whatever made the machine runs only once, and the machine is all
 * that the constraint is: its key is the machine, written out.
 */
import { RulecError } from "../base/errors.js";
import { intersect } from "../fst/algebra/products.js";
import { mapLabels, withoutWeights } from "../fst/algebra/projection.js";
import { Alphabet, BOUNDARY, commonRefinement, EPSILON, OTHER } from "../fst/core/alphabet.js";
import { type Fst, isAcceptor, isEmpty, usesClass } from "../fst/core/fst.js";
import { NOT_FINAL } from "../fst/core/graph.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isCopy } from "../fst/core/labels.js";
import { type BracketRole, OUTPUT_NAME, SYMBOL_NAME } from "../ubt/letters.js";
import { type Constraint, keysOf } from "./constraint.js";
import { Vocabulary } from "./vocabulary.js";

/** Where a rule set can have several brackets, there are two, so that "the same" is not "any". */
const OPENING = [
  "openEarlier",
  "openEarlier′",
  "openOwn",
  "openLater",
  "openLater′",
  "openOther",
  "openOther′",
];
const STAND_INS = [SYMBOL_NAME, OUTPUT_NAME, ...OPENING, "close", "close′", "mark", "endMark"];

function standInFor(role: BracketRole, bracket: number): string {
  const close = bracket === 0 ? "close" : "close′";
  return { open: OPENING[bracket], close, openRival: "mark", closeRival: "endMark" }[role];
}

/** The terms in which to write a machine for `ownConstraint`. */
export function standInTerms(): Vocabulary {
  const all = [...OPENING.keys()];
  const competing = all.slice(0, OPENING.indexOf("openOther"));
  return new Vocabulary({ own: [OPENING.indexOf("openOwn")], competing, all }, standInFor);
}

/** `hint` says what the user can write in place of a symbol that is no part of a cut. */
export function ownConstraint(
  name: string,
  form: Constraint["form"],
  machine: Fst,
  hint: string,
): Constraint {
  const unknown = usesClass(machine, BOUNDARY)
    ? ".#."
    : machine.alphabet.symbols().find((symbol) => !STAND_INS.includes(symbol));
  if (unknown !== undefined)
    throw new RulecError("invalid", `${unknown} is not a part of a cut`, { hint });
  if (machine.alphabet.hasRanges)
    throw new RulecError("invalid", "a class of characters is not a part of a cut", { hint });
  const fst = withinStandIns(withoutWeights(machine));
  checkForm(form, fst);
  const competing = ["openEarlier", "openOwn", "openLater"].map((one) => fst.alphabet.classOf(one));
  const tellsRulesApart = new Set(competing).size > 1;
  return {
    name,
    ...keysOf(`${form} ${tellsRulesApart} ${writtenOut(fst)}`),
    form,
    describe: (terms) => withLettersOf(terms, fst),
    isUserDefined: true,
    tellsRulesApart,
  };
}

/** The machine with a `?` that covers the stand-ins and nothing else. */
function withinStandIns(fst: Fst): Fst {
  const alphabet = commonRefinement([fst.alphabet, Alphabet.of([STAND_INS])]);
  return mapLabels(overAlphabet(fst, alphabet), (label) =>
    label.upper === OTHER || label.lower === OTHER ? [] : [label],
  );
}

function checkForm(form: Constraint["form"], fst: Fst): void {
  if (form !== "prefer" && !isAcceptor(fst)) {
    throw new RulecError("invalid", `${form} takes a language, not a transducer`, {
      hint: "use prefer for a relation between cuts",
    });
  }
  const unchanged = mapLabels(fst, (label) => (isCopy(label) ? [label] : []));
  if (form !== "forbid" && !isEmpty(intersect(unchanged, standInTerms().pieces))) {
    const hint =
      form === "rival"
        ? "every string must have both marks around a match"
        : "relate a cut only to worse ones, or use forbid";
    throw new RulecError(
      "invalid",
      "by this preference a cut beats itself, which would empty the machine",
      { hint },
    );
  }
}

/** Equal for machines with the same paths, however their states and classes are numbered. */
function writtenOut(fst: Fst): string {
  const { labels, graph } = overAlphabet(fst, Alphabet.of(STAND_INS.map((name) => [name])));
  const numbers = new Map([[0, 0]]);
  let text = "";
  for (const [state] of numbers) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { upper, lower } = labels[graph.label[arc]];
      if (!numbers.has(graph.target[arc])) numbers.set(graph.target[arc], numbers.size);
      text += `${upper}:${lower}>${numbers.get(graph.target[arc])} `;
    }
    text += graph.finalWeight[state] === NOT_FINAL ? ";" : ".";
  }
  return text;
}

/** Each class gets the letters that its stand-ins stand for, which may be one or none. */
function withLettersOf(terms: Vocabulary, fst: Fst): Fst {
  const lettersIn = (term: Fst): string[] => term.alphabet.symbols();
  const competing = lettersIn(terms.openCompeting);
  const letters: Partial<Record<string, string[]>> = {
    [SYMBOL_NAME]: [SYMBOL_NAME],
    [OUTPUT_NAME]: [OUTPUT_NAME],
    openEarlier: lettersIn(terms.openEarlier),
    openOwn: lettersIn(terms.openOwn),
    openLater: lettersIn(terms.openLater),
    openOther: lettersIn(terms.open).filter((letter) => !competing.includes(letter)),
    close: lettersIn(terms.close),
    mark: lettersIn(terms.openRival),
    endMark: lettersIn(terms.closeRival),
  };
  const members = fst.alphabet.named.map((names) => [
    ...new Set(names.flatMap((name) => letters[name] ?? [])),
  ]);
  return mapLabels({ ...fst, alphabet: new Alphabet(members, []) }, (label) => {
    const isFilled = (id: number): boolean =>
      id === EPSILON || members[id].length > Number(label.differs);
    return isFilled(label.upper) && isFilled(label.lower) ? [label] : [];
  });
}
