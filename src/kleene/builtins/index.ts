/** Kleene's predefined functions, by their names with sigils. */
import type { Builtin } from "../values.js";
import { LIST_FUNCTIONS } from "./lists.js";
import { MACHINE_FUNCTIONS } from "./machines.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ...MACHINE_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
]);
