/** The commands that rearrange the stack, or replace machines on it. The top is the first operand. */
import { compose } from "../../../fst/algebra/compose.js";
import { subtractOnSide } from "../../../fst/algebra/derived.js";
import { shuffle } from "../../../fst/algebra/products.js";
import { concat, optional, plus, star, union } from "../../../fst/algebra/rational.js";
import { OTHER } from "../../../fst/core/alphabet.js";
import { ANY_SYMBOL, oneWithin } from "../../../fst/core/atoms.js";
import { type Fst, usesClass } from "../../../fst/core/fst.js";
import type { Side } from "../../../fst/core/labels.js";
import { ambiguousStrings } from "../../../fst/decide/ambiguity.js";
import { parseFlag } from "../../../fst/flags/flags.js";
import { eliminateFlags, twoSidedFlags } from "../../../fst/flags/operations.js";
import { shortestPaths } from "../../../fst/paths/shortest.js";
import {
  closeAlphabet,
  compactAlphabet,
  labelMachine,
  letterMachine,
} from "../../../fst/reshape/reshape.js";
import { build } from "../../../fst/unbuilt/machine.js";
import { derivedFrom } from "../../../rules/origins.js";
import { warnOfConflict } from "../../shared/warnings.js";
import { compileReplace } from "../compile-replace.js";
import { applyBinary, applyUnary, type Use } from "../operators.js";
import { structureOf } from "../structure.js";
import type { BinaryOperator, UnaryOperator } from "../syntax.js";
import type { CommandTable, Handler, Invocation, Structurer } from "./command.js";

const onTop =
  (change: (fst: Fst, use: Use) => Fst, structure?: Structurer): Handler =>
  (call) =>
    call.replace(1, ([fst]) => change(fst, call.use), structure);
const onTopAs =
  (operator: UnaryOperator): Handler =>
  (call) =>
    call.replaceUnbuilt(1, ([machine]) => applyUnary(operator, machine, call.use));
const onTopTwo =
  (operator: BinaryOperator): Handler =>
  (call) =>
    call.replaceUnbuilt(
      2,
      ([a, b]) => applyBinary(operator, a, b, call.use),
      ([a, b]) => structureOf(operator, a, b),
    );
const onAll =
  (combine: (machines: Fst[], call: Invocation) => Fst, structure?: Structurer): Handler =>
  (call) =>
    call.replace(
      Math.max(1, call.session.stack.length),
      (machines) => combine(machines, call),
      structure,
    );
const asChoices: Structurer = (choices) => ({ choices });
const asRepeated: Structurer = ([repeated]) => ({ repeated });

export const STACK_COMMANDS: CommandTable = {
  "pop stack, pop"(call) {
    call.top();
    call.session.stack.pop();
  },
  "clear stack, clear": ({ session }) => (session.stack.length = 0),
  "turn stack, turn": ({ session }) => session.stack.reverse(),
  "rotate stack, rotate"({ session, span }) {
    const { stack } = session;
    if (stack.length > 3)
      warnOfConflict(
        session,
        "rotate",
        span,
        "this reverses the stack here, but foma swaps its top and bottom",
      );
    if (session.dialect !== "foma") stack.reverse();
    else if (stack.length > 1)
      [stack[0], stack[stack.length - 1]] = [stack[stack.length - 1], stack[0]];
  },

  "union net, union, disjunct": onAll(
    (machines, { session }) => union(session.accents.joined(machines)),
    asChoices,
  ),
  "concatenate net, concatenate": onAll(
    (machines, { session }) => concat(session.accents.joined(machines)),
    (pieces) => ({ pieces }),
  ),
  "intersect net, intersect, conjunct net, conjunct": onAll(
    (machines, { use }) => machines.reduce((a, b) => applyBinary("&", a, b, use)),
    asChoices,
  ),
  "shuffle net, shuffle": onAll((machines) => machines.reduce(shuffle)),
  "compose net, compose"(call) {
    const { session, span } = call;
    call.replaceUnbuilt(Math.max(1, session.stack.length), (machines) =>
      session.cascade(machines.map((machine) => ({ machine, span }))),
    );
  },
  "minus net, minus, subtract": onTopTwo("-"),
  "crossproduct net, crossproduct": onTopTwo(".x."),
  "ignore net, ignore": onTopTwo("/"),

  "invert net, invert": onTopAs(".i"),
  "reverse net, reverse": onTopAs(".r"),
  "negate net, negate": onTopAs("~"),
  "upper-side net, upper-side": onTopAs(".u"),
  "lower-side net, lower-side": onTopAs(".l"),
  "zero-plus net, zero-plus": onTop(star, asRepeated),
  "one-plus net, one-plus": onTop(plus, asRepeated),
  "optional net, optional": onTop(optional, asRepeated),
  "letter machine": onTop(letterMachine),
  "label net": onTop(labelMachine),
  "sigma net": takeAlphabet,
  "close sigma": onTop(closeAlphabet, asChoices),
  "compact sigma": onTop(compactAlphabet, asChoices),
  "ambiguous upper": onTop(ambiguousStrings),
  "extract ambiguous": onTop((fst) => compose(ambiguousStrings(fst), fst)),
  "extract unambiguous": onTop((fst) => subtractOnSide(fst, ambiguousStrings(fst), "upper")),
  // Every machine is kept minimal, trim and sorted, and none of these changes a relation.
  [`minimize net, minimize, minimise net, minimise, determinize net, determinize, determinise net, determinise,
    prune net, prune, sort net, sort, sort in, sort out, complete net, complete, epsilon-remove net,
    epsilon-remove, cleanup net, lookup-optimize, lookup-optimise, remove-optimization`]: (call) =>
    call.top(),
  "name net, name": (call) => call.session.names.set(call.top(), call.word("a name")),

  "shortest-path net, shortest-path, n-best"(call) {
    const count = Number(call.take(/\d+/y)?.[0] ?? 1);
    call.replace(1, ([fst]) => shortestPaths(fst, count), asChoices);
  },

  "eliminate flags": onTopAs(".f"),
  "eliminate flag": eliminateFeatures,
  "twosided flag-diacritics, tfd": (call) =>
    rearrangeFlags(call, (fst) => twoSidedFlags(fst, call.session.dialect)),
  "compile-replace upper": (call) => compileReplaceOn(call, "upper"),
  "compile-replace lower": (call) => compileReplaceOn(call, "lower"),
};

function takeAlphabet(call: Invocation): void {
  const { session, span } = call;
  const { alphabet } = build(call.top());
  const symbols = oneWithin(alphabet.ranges, alphabet.symbols());
  warnOfConflict(
    session,
    "sigma net",
    span,
    "the machine stays on the stack here, but foma replaces it, and counts ? among its symbols",
  );
  if (session.dialect !== "foma") session.stack.push(symbols);
  else call.replace(1, ([fst]) => (usesClass(fst, OTHER) ? union([symbols, ANY_SYMBOL]) : symbols));
}

function rearrangeFlags(call: Invocation, change: (fst: Fst) => Fst): void {
  call.replaceUnbuilt(1, ([machine]) => derivedFrom(machine, change(build(machine)), "sameAs"));
}

function eliminateFeatures(call: Invocation): void {
  do {
    const feature = call.word("the name of a feature");
    if (
      !build(call.top())
        .alphabet.symbols()
        .some((symbol) => parseFlag(symbol, call.session.dialect)?.feature === feature)
    ) {
      call.session.warn({
        message: `this machine has no flag with the feature ${feature}`,
        span: call.span,
      });
    }
    rearrangeFlags(call, (fst) => eliminateFlags(fst, call.session.dialect, feature));
  } while (!call.atLineEnd);
}

function compileReplaceOn(call: Invocation, side: Side): void {
  const { session } = call;
  const compileSymbols = (symbols: readonly string[]): Fst => {
    const text = symbols.join(session.settings.retokenize ? "" : " ");
    return build(session.compile({ name: `<compile-replace ${side}>`, text }, 0).machine);
  };
  call.replace(1, ([fst]) => compileReplace(fst, side, compileSymbols));
}
