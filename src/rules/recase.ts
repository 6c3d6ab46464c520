/**
 * Changes the case of a machine's strings. Each symbol that changes gets a class of its own and the
 * rest stay together, so `?` or a range costs as its cased characters do: about 3,000 at most.
 */
import { groupBy } from "../base/collections/arrays.js";
import { RulecError } from "../base/errors.js";
import { invert } from "../fst/algebra/projection.js";
import {
  Alphabet,
  BOUNDARY,
  commonRefinement,
  OTHER,
  singlingOut,
  subclassesIn,
} from "../fst/core/alphabet.js";
import { oneWithin } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";
import { ArcList } from "../fst/core/graph.js";
import { overAlphabet } from "../fst/core/harmonize.js";
import { isCopy, type Label, LabelTable, type Side } from "../fst/core/labels.js";
import { charactersIn } from "../fst/core/ranges.js";
import { finish } from "../fst/reduce/finish.js";
import { type Change, reletter } from "../fst/reshape/reletter.js";
import { build, type Machine } from "../fst/unbuilt/machine.js";
import {
  BEFORE_CASED,
  type Casing,
  isTag,
  SIGMA_CONTEXTS,
  toAny,
  toLower,
  toLowerWithNoSigma,
  toTitle,
  toUpper,
} from "../text/case.js";
import { rangesMatching } from "../text/classes/matching.js";
import { composed } from "../text/letters.js";
import type { Orthography } from "../text/orthography.js";
import { origins, type Part, type Structure } from "./origins.js";

/** The most labels that one label may be split into. */
const MAX_PAIRS = 250_000;

const BOTH: readonly Side[] = ["upper", "lower"];

const CASE_FUNCTIONS = {
  _upcase: [toUpper, BOTH],
  _downcase: [toLower, BOTH],
  _capitalize: [toTitle, BOTH],
  _anycase: [toAny, BOTH],
  _toupper: [toUpper, ["lower"]],
  _tolower: [toLower, ["lower"]],
} as const satisfies Record<string, readonly [Casing, readonly Side[]]>;

export type CaseFunction = keyof typeof CASE_FUNCTIONS;

export const CASE_FUNCTION_NAMES = /* @__PURE__ */ Object.keys(CASE_FUNCTIONS);

export function isCaseFunction(name: string): name is CaseFunction {
  return Object.hasOwn(CASE_FUNCTIONS, name);
}

export function recase(name: CaseFunction, machine: Machine, orthography: Orthography): Fst {
  const [casing, sides] = CASE_FUNCTIONS[name];
  return recased(build(machine), casing, sides, orthography);
}

/** For `explain`, the result is `part` between steps that only change case. */
export function recasing(
  name: CaseFunction,
  part: Part,
  orthography: Orthography,
): Structure | undefined {
  if (!origins.has(part.machine)) return undefined;
  const [casing, sides] = CASE_FUNCTIONS[name];
  const fst = build(part.machine);
  const stepOn = (side: Side): Part => {
    const machine = recased(anyStringOver(fst, side), casing, ["lower"], orthography);
    return { machine: side === "upper" ? invert(machine) : machine, span: part.span, name };
  };
  const before = sides === BOTH ? [stepOn("upper")] : [];
  return { within: [...before, part, stepOn("lower")] };
}

export function recased(
  fst: Fst,
  given: Casing,
  sides: readonly Side[],
  orthography: Orthography,
): Fst {
  const used = new Set(fst.labels.flatMap((label) => sides.map((side) => label[side])));
  const hasUnnamed = used.has(OTHER) || fst.alphabet.hasRanges;
  const symbols = [
    ...fst.alphabet.symbols(),
    ...(hasUnnamed ? withOtherCase(orthography) : []),
  ].filter((symbol) => used.has(fst.alphabet.classOf(symbol)) && !isTag(symbol));
  const hasSigma = symbols.some((symbol) => symbol.includes("\u03a3"));
  const casing = given === toLower && !hasSigma ? toLowerWithNoSigma : given;
  // What was one symbol by the grammar's choice stays one. Otherwise each letter is one.
  const rowOf = (symbol: string, text: string): string[] =>
    orthography.characters(symbol).length > 1 ? [text] : orthography.characters(text);
  const written = new Map<string, string[]>();
  for (const symbol of symbols) {
    const texts = [0, 1].flatMap((phase) => casing(symbol, phase).flatMap(([, ...some]) => some));
    const letters = texts.flatMap((text) => (text === symbol ? [] : rowOf(symbol, text)));
    if (letters.length > 0) written.set(symbol, letters);
  }
  const kinds = [
    namedByKind(fst.alphabet, casing),
    ...(hasUnnamed && casing === toLower ? SIGMA_CONTEXTS.map(alphabetOf) : []),
  ];
  const alphabet = singlingOut([...written].flat(2), commonRefinement([fst.alphabet, ...kinds]));
  refuseTooManyPairs(fst, alphabet);
  const changes = (id: number, phase: number): Change[] => {
    const symbol = id === OTHER ? "" : alphabet.oneIn(id);
    if (id === BOUNDARY || isTag(symbol)) return [{ phase, rows: [[id]] }];
    return casing(symbol, phase).map(([next, ...texts]) => ({
      phase: next,
      rows: Array.from(new Set(written.has(symbol) ? texts : [symbol]), (text) =>
        text === symbol ? [id] : rowOf(symbol, text).map((one) => alphabet.classOf(one)),
      ),
    }));
  };
  return reletter(overAlphabet(fst, alphabet), { changes, unfinished: BEFORE_CASED }, sides);
}

/** An arc such as `?:?` would need a label for each of millions of pairs of letters. */
function refuseTooManyPairs(fst: Fst, alphabet: Alphabet): void {
  const parts = subclassesIn(alphabet, fst.alphabet);
  const isTooWide = (label: Label): boolean =>
    !isCopy(label) && parts(label.upper).length * parts(label.lower).length > MAX_PAIRS;
  if (fst.labels.some(isTooWide))
    throw new RulecError("invalid", "this pairs too many letters with each other to be recased", {
      hint: "recase the two sides first, and pair them afterwards",
    });
}

/** Where spellings are equated, text reaches `?` and ranges in its composed form. */
function withOtherCase({ equatesSpellings }: Orthography): string[] {
  const all = [...charactersIn(rangesMatching("\\p{CWCM}", "u"))];
  return equatesSpellings ? all.filter((character) => composed(character) === character) : all;
}

/** The symbols of each class lead from phase to phase alike. */
function namedByKind(alphabet: Alphabet, casing: Casing): Alphabet {
  const kindOf = (symbol: string): string =>
    isTag(symbol) ? "tag" : [0, 1, 2].map((phase) => casing(symbol, phase)[0]?.[0]).join();
  return Alphabet.of(groupBy(alphabet.symbols(), kindOf));
}

function alphabetOf(property: string): Alphabet {
  return oneWithin(rangesMatching(property, "u")).alphabet;
}

/** Every string of the symbols on one side of a machine. */
function anyStringOver({ alphabet, labels }: Fst, side: Side): Fst {
  const [table, out] = [new LabelTable(), new ArcList()];
  for (const { [side]: id } of labels) out.addArc(0, table.id(id, id), 0);
  out.setFinal(0, 0);
  return finish(alphabet, table.labels, out.build());
}
