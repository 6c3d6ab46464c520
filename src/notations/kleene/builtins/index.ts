/** Kleene's predefined functions, by their names with sigils. */
import { readXml } from "../../../formats/kleene-xml/reader.js";
import { equalSubstrings } from "../../../fst/reshape/equal-substrings.js";
import type { Builtin, FsmValue } from "../values.js";
import { acceptorOf, define, fsm, symbolsOf } from "./define.js";
import { LETTER_FUNCTIONS } from "./letters.js";
import { LIST_FUNCTIONS } from "./lists.js";
import { MACHINE_FUNCTIONS } from "./machines.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { STRUCTURE_FUNCTIONS } from "./structure.js";

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ...MACHINE_FUNCTIONS,
  ...LETTER_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...STRUCTURE_FUNCTIONS,
  ...define(
    "$^eq",
    ["$fst", "$left", "$right"],
    ({ fst }: FsmValue, left: FsmValue, right: FsmValue) =>
      fsm(equalSubstrings(fst, acceptorOf(left, "$left"), acceptorOf(right, "$right"), "$^eq")),
  ),
  [
    "$^readXml",
    {
      parameters: [{ name: "$filepath" }],
      run: ([path], host) =>
        fsm(readXml(host.readSource(symbolsOf(path as FsmValue, "$filepath").join("")))),
    },
  ],
]);
