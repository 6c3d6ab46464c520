/** Functions that change or add to the case and diacritics of a machine's letters. */
import { MachineBuilder } from "../../../fst/build/machine-builder.js";
import { FIRST_NAMED_CLASS, singlingOut } from "../../../fst/core/alphabet.js";
import { spelledOut } from "../../../fst/core/arcs.js";
import { sequence } from "../../../fst/core/atoms.js";
import type { Fst } from "../../../fst/core/fst.js";
import { NOT_FINAL } from "../../../fst/core/graph.js";
import { overAlphabet } from "../../../fst/core/harmonize.js";
import { isCopy } from "../../../fst/core/labels.js";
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

function respell(machine: Fst, variants: Variants, side: string, isInitialOnly: boolean): Fst {
  const sides = {
    upper: ["both", "input", "upper"].includes(side),
    lower: ["both", "output", "lower"].includes(side),
  };
  if (!sides.upper && !sides.lower)
    throw invalid("$proj must be input, upper, output, lower or both");
  // Naming the new letters first keeps them among those that `.` matches.
  const added = machine.alphabet.symbols().filter(isCharacter).flatMap(variants).filter(Boolean);
  const { alphabet, labels, graph } = spelledOut(
    overAlphabet(machine, singlingOut(added, machine.alphabet)),
  );
  const out = new MachineBuilder();
  for (const name of alphabet.symbols()) out.classOf(name);
  const choices = (id: number, applies: boolean): number[] => {
    const name = alphabet.named[id][0];
    const isLetter = id >= FIRST_NAMED_CLASS && isCharacter(name) && machine.alphabet.has(name);
    return applies && isLetter ? variants(name).map((one) => out.classOf(one)) : [id];
  };
  // A state has a copy for each set of sides whose first symbol has gone by.
  const states = [[0, 0]];
  const numbers = new Map([[0, 0]]);
  for (const [number, [state, begun]] of states.entries()) {
    if (graph.finalWeight[state] !== NOT_FINAL) out.arcs.setFinal(number, graph.finalWeight[state]);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const label = labels[graph.label[arc]];
      const nowBegun = isInitialOnly ? begun | (label.upper ? 1 : 0) | (label.lower ? 2 : 0) : 0;
      const key = 4 * graph.target[arc] + nowBegun;
      let next = numbers.get(key);
      if (next === undefined) {
        numbers.set(key, (next = out.arcs.addState()));
        states.push([graph.target[arc], nowBegun]);
      }
      const [onUpper, onLower] = [sides.upper && !(begun & 1), sides.lower && !(begun & 2)];
      for (const above of choices(label.upper, onUpper)) {
        // An acceptor stays an acceptor.
        for (const below of isCopy(label) && onUpper && onLower
          ? [above]
          : choices(label.lower, onLower))
          out.arcs.addArc(number, out.labels.id(above, below, label.weight, label.differs), next);
      }
    }
  }
  return out.build();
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
