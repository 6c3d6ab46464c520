/** The commands that add weights to the arcs of the top of the stack. */
import { reweight } from "../../../fst/algebra/reweight.js";
import { readAdditions } from "../hfst-lists.js";
import { NUMERAL, weightIn } from "../weight.js";
import type { CommandTable, Invocation } from "./command.js";
import { oldSymbol } from "./substitution.js";

export const WEIGHT_COMMANDS: CommandTable = {
  "reweight symbol"(call) {
    const symbol = oldSymbol(call, call.argument("a symbol"));
    const weight = weightIn(call.take(new RegExp(NUMERAL, "y"))?.[0] ?? "");
    if (weight === undefined) throw call.error("expected a weight to add");
    add(call, new Map([[symbol, weight]]));
  },
  "reweight from"(call) {
    const { session } = call;
    add(call, readAdditions(session.readSource(call.path())));
  },
};

function add(call: Invocation, additions: ReadonlyMap<string, number>): void {
  call.replace(
    1,
    ([fst]) => reweight(call.session.accents.spelledAs([...additions.keys()], fst), additions),
    (choices) => ({ choices }),
  );
}
