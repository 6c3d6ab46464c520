/** What Kleene's variables hold, and the shape of its predefined functions. */
import type { Diagnostic, Source } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";

/** The fields are mutable because Kleene's destructive functions change a value in place. */
export interface FsmValue {
  readonly type: "fsm";
  fst: Fst;
}

export interface NumberValue {
  readonly type: "number";
  readonly value: number;
  readonly isInteger: boolean;
}

export type Value =
  | FsmValue
  | NumberValue
  | { readonly type: "fsmList"; items: FsmValue[] }
  | { readonly type: "numberList"; items: NumberValue[] };

/** What a predefined function may ask of the running program. */
export interface BuiltinHost {
  readSource(path: string): Source;
  warn(diagnostic: Diagnostic): void;
}

export interface Builtin {
  /** Each name has its sigil, which is its type, as in `$fst`, `#n`, `$@list` or `#@list`. */
  readonly parameters: readonly { readonly name: string; readonly default?: Value }[];
  /** Gets one value of the right type for each parameter. Errors need no span. */
  run(args: readonly Value[], host: BuiltinHost): Value | undefined;
}
