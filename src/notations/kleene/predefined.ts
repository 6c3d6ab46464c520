/** The outermost scope: constants, the plain predefined functions, and those that need the interpreter. */
import { RulecError } from "../../base/errors.js";
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import { integerOf } from "./arithmetic.js";
import { BUILTINS } from "./builtins/index.js";
import { ANY_LIST, INDEXES, invoke } from "./calls.js";
import { type Binding, fsmOf, type FunctionValue, Scope } from "./scope.js";
import { sigilOf } from "./syntax.js";
import type { BuiltinHost, NumberValue, Value } from "./values.js";

const SWITCHES = {
  Determinize: "#KLEENEdeterminize",
  Minimize: "#KLEENEminimize",
  Rmepsilon: "#KLEENErmepsilon",
};

const itemsOf = (list: Binding): Binding[] => ("items" in list ? [...list.items] : []);
const apply = (callee: Binding, ...args: Binding[]): Binding =>
  invoke((callee as FunctionValue).sigil, callee as FunctionValue, args) as Binding;

export function predefinedScope(host: BuiltinHost): Scope {
  const scope = new Scope();
  const define = (name: string, parameters: string[], run: FunctionValue["run"]): void =>
    scope.set(name, {
      type: "function",
      sigil: sigilOf(name),
      parameters: parameters.map((one) => ({ name: one })),
      run,
    });

  for (const [name, builtin] of BUILTINS) {
    const run: FunctionValue["run"] = (args) => builtin.run(args as Value[], host);
    scope.set(name, {
      type: "function",
      sigil: sigilOf(name),
      parameters: builtin.parameters,
      run,
    });
  }
  for (const name of ["$e", "$eps"]) scope.set(name, fsmOf(EMPTY_STRING));
  for (const name of ["#true", ...Object.values(SWITCHES)]) scope.set(name, integerOf(true));
  scope.set("#false", integerOf(false));
  for (const [setting, variables] of [
    ...Object.entries(SWITCHES).map(([one, variable]) => [one, [variable]] as const),
    ["Optimize", Object.values(SWITCHES)] as const,
  ]) {
    define(
      `^set${setting}`,
      ["#bool"],
      ([value]) => void variables.forEach((name) => scope.set(name, value)),
    );
  }

  define("#^size", [ANY_LIST], ([list]) => integerOf(itemsOf(list).length));
  define("#^isEmpty", [ANY_LIST], ([list]) => integerOf(itemsOf(list).length === 0));
  for (const [sigil, type] of [
    ["$", "fsmList"],
    ["#", "numberList"],
  ] as const) {
    const listOf = (items: Binding[]): Binding => ({ type, items }) as Binding;
    define(`${sigil}@^map`, [`${sigil}^mon`, `${sigil}@list`], ([callee, list]) =>
      listOf(itemsOf(list).map((item) => apply(callee, item))),
    );
    define(
      `${sigil}^foldLeft`,
      [`${sigil}^bin`, `${sigil}@list`, `${sigil}init`],
      ([callee, list, first]) =>
        itemsOf(list).reduce((left, right) => apply(callee, left, right), first),
    );
    define(`${sigil}^reduceLeft`, [`${sigil}^bin`, `${sigil}@list`], ([callee, list]) => {
      const items = itemsOf(list);
      if (items.length === 0)
        throw new RulecError("invalid", "an empty list cannot be reduced", {
          hint: "foldLeft takes a first value",
        });
      return items.reduce((left, right) => apply(callee, left, right));
    });
    define(`${sigil}@^getSlice`, [`${sigil}@list`, INDEXES], ([list, bounds]) =>
      listOf(slices(itemsOf(list), itemsOf(bounds) as NumberValue[])),
    );
  }
  return scope;
}

/** `bounds` has the start and then the end of each slice. */
function slices(items: readonly Binding[], bounds: readonly NumberValue[]): Binding[] {
  return bounds.flatMap(({ value: from }, at) => {
    if (at % 2 === 1) return [];
    const to = bounds[at + 1].value;
    if (
      !Number.isInteger(from) ||
      !Number.isInteger(to) ||
      from < 0 ||
      from > to ||
      to > items.length
    )
      throw new RulecError("invalid", `a list of ${items.length} has no slice ${from}:${to}`);
    return items.slice(from, to);
  });
}
