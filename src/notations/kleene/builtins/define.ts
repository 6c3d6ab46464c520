/** What the tables of predefined functions are written with. */
import { RulecError } from "../../../base/errors.js";
import { onlyString } from "../../../fst/core/atoms.js";
import { type Fst, isAcceptor } from "../../../fst/core/fst.js";
import type { Builtin, FsmValue, NumberValue, Value } from "../values.js";

export type Entry = readonly [string, Builtin];
type Parameter = string | readonly [name: string, fallback: Value];

export const fsm = (fst: Fst): FsmValue => ({ type: "fsm", fst });
export const integer = (value: number): NumberValue => ({ type: "number", value, isInteger: true });
export const float = (value: number): NumberValue => ({ type: "number", value, isInteger: false });
export const invalid = (message: string): RulecError => new RulecError("invalid", message);

/** `names` are aliases, set apart by spaces. The interpreter has checked the arguments' types. */
export function define(
  names: string,
  parameters: readonly Parameter[],
  run: (...args: never[]) => Value,
): Entry[] {
  const builtin: Builtin = {
    parameters: parameters.map((one) =>
      typeof one === "string" ? { name: one } : { name: one[0], default: one[1] },
    ),
    run: (args) => run(...(args as never[])),
  };
  return names.split(" ").map((name) => [name, builtin]);
}

/** A function of a machine, and its `!` form, which changes its argument. */
export function inBothForms(
  names: string,
  change: (fst: Fst, ...rest: never[]) => Fst,
  rest: readonly Parameter[] = [],
): Entry[] {
  const parameters = ["$fst", ...rest];
  return [
    ...define(names, parameters, (box: FsmValue, ...args) => fsm(change(box.fst, ...args))),
    ...define(names.replace(/\S+/g, "$&!"), parameters, (box: FsmValue, ...args) => {
      box.fst = change(box.fst, ...args);
      return box;
    }),
  ];
}

export function symbolsOf({ fst }: FsmValue, parameter: string): string[] {
  const symbols = onlyString(fst);
  if (!symbols) throw invalid(`${parameter} must be a single string`);
  return symbols;
}

export function symbolOf(value: FsmValue, parameter: string): string {
  const symbols = symbolsOf(value, parameter);
  if (symbols.length !== 1) throw invalid(`${parameter} must be a single symbol`);
  return symbols[0];
}

export function acceptorOf({ fst }: FsmValue, parameter: string): Fst {
  if (!isAcceptor(fst)) throw invalid(`${parameter} must be an acceptor`);
  return fst;
}
