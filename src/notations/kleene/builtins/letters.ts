/** Functions that change or add to the case and diacritics of a machine's letters. */
import { EPSILON, FIRST_NAMED_CLASS, singlingOut } from "../../../fst/core/alphabet.js";
import { spelledOut } from "../../../fst/core/arcs.js";
import { sequence } from "../../../fst/core/atoms.js";
import type { Fst } from "../../../fst/core/fst.js";
import { overAlphabet } from "../../../fst/core/harmonize.js";
import type { Side } from "../../../fst/core/labels.js";
import { type Change, reletter } from "../../../fst/reshape/reletter.js";
import type { FsmValue } from "../values.js";
import { type Entry, fsm, inBothForms, invalid, symbolsOf } from "./define.js";

type Variants = (letter: string) => string[];

const isCharacter = (name: string): boolean => Array.from(name).length === 1;
// An arc holds one character, so a letter like ß, whose capital is two, stays as it is.
const ifCharacter = (changed: string, letter: string): string =>
  isCharacter(changed) ? changed : letter;
const upper: Variants = (letter) => [ifCharacter(letter.toUpperCase(), letter)];
const lower: Variants = (letter) => [ifCharacter(letter.toLowerCase(), letter)];
const bare: Variants = (letter) => {
  const base = letter.normalize("NFD").replace(/\p{M}/gu, "");
  return [base === "" ? "" : ifCharacter(base, letter)];
};
const adding =
  (...all: Variants[]): Variants =>
  (letter) => [letter, ...all.flatMap((one) => one(letter))];

const SIDES = new Map<string, Side[]>([
  ["input", ["upper"]],
  ["upper", ["upper"]],
  ["output", ["lower"]],
  ["lower", ["lower"]],
  ["both", ["upper", "lower"]],
]);

function respell(machine: Fst, variants: Variants, side: string, isInitialOnly: boolean): Fst {
  const sides = SIDES.get(side);
  if (!sides) throw invalid("$proj must be input, upper, output, lower or both");
  // Naming the new letters first keeps them among those that `.` matches.
  const added = machine.alphabet.symbols().filter(isCharacter).flatMap(variants).filter(Boolean);
  const fst = spelledOut(overAlphabet(machine, singlingOut(added, machine.alphabet)));
  const { alphabet } = fst;
  const classOf = (name: string): number => (name === "" ? EPSILON : alphabet.classOf(name));
  // In phase 1 the first symbol has gone by.
  const changes = (id: number, phase: number): Change[] => {
    const name = alphabet.named[id][0];
    const isLetter = id >= FIRST_NAMED_CLASS && isCharacter(name) && machine.alphabet.has(name);
    const ids = phase === 0 && isLetter ? variants(name).map(classOf) : [id];
    return [{ phase: Number(isInitialOnly), rows: ids.map((one) => [one]) }];
  };
  return reletter(fst, { changes }, sides);
}

const respelling = (names: string, variants: Variants, isInitialOnly = false): Entry[] =>
  inBothForms(
    names,
    (fst, side: FsmValue) =>
      respell(fst, variants, symbolsOf(side, "$proj").join(""), isInitialOnly),
    [["$proj", fsm(sequence(Array.from("both")))]],
  );

export const LETTER_FUNCTIONS: readonly Entry[] = [
  ...["", "init_"].flatMap((init) => [
    ...respelling(`$^${init}uc`, upper, init !== ""),
    ...respelling(`$^${init}lc`, lower, init !== ""),
    ...respelling(`$^opt_${init}uc`, adding(upper), init !== ""),
    ...respelling(`$^opt_${init}lc`, adding(lower), init !== ""),
    ...respelling(`$^opt_${init}ci $^${init}ci`, adding(upper, lower), init !== ""),
  ]),
  ...respelling("$^opt_di $^di", adding(bare)),
];
