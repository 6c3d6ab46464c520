/** The commands that rearrange the stack, or replace machines on it. The top is the first operand. */
import { oneOf, sequence } from "../../fst/atoms.js";
import { ambiguousStrings } from "../../fst/ambiguity.js";
import { compose } from "../../fst/compose.js";
import { subtractOnSide } from "../../fst/derived.js";
import { eliminateFlags, twoSidedFlags } from "../../fst/flag-operations.js";
import { parseFlag } from "../../fst/flags.js";
import type { Fst } from "../../fst/fst.js";
import type { Side } from "../../fst/labels.js";
import { crossProduct, ignore, intersect, shuffle, subtract } from "../../fst/products.js";
import { concat, optional, plus, star, union } from "../../fst/rational.js";
import { closeAlphabet, compactAlphabet, labelMachine, letterMachine } from "../../fst/reshape.js";
import {
  singlingOut,
  spliceArcs,
  substituteMachine,
  substituteSymbol,
} from "../../fst/substitute.js";
import { shortestPaths } from "../../fst/shortest.js";
import { overAlphabet } from "../../fst/harmonize.js";
import { EPSILON } from "../../fst/alphabet.js";
import { derivedFrom } from "../../rules/origins.js";
import { compileReplace } from "../compile-replace.js";
import { UNARY } from "../operators.js";
import type { CommandTable, Handler, Invocation } from "./command.js";
import { definedMachine } from "./definitions.js";

const onTop =
  (change: (fst: Fst) => Fst): Handler =>
  (call) =>
    call.replace(1, ([fst]) => change(fst));
const onTopTwo =
  (combine: (a: Fst, b: Fst) => Fst): Handler =>
  (call) =>
    call.replace(2, ([a, b]) => combine(a, b));
const onAll =
  (combine: (machines: Fst[], call: Invocation) => Fst): Handler =>
  (call) =>
    call.replace(Math.max(1, call.session.stack.length), (machines) => combine(machines, call));

export const STACK_COMMANDS: CommandTable = {
  "pop stack, pop"(call) {
    call.top();
    call.session.stack.pop();
  },
  "clear stack, clear": ({ session }) => (session.stack.length = 0),
  "turn stack, turn": ({ session }) => session.stack.reverse(),
  "rotate stack, rotate"({ session: { stack, dialect } }) {
    if (dialect !== "foma") stack.reverse();
    else if (stack.length > 1)
      [stack[0], stack[stack.length - 1]] = [stack[stack.length - 1], stack[0]];
  },

  "union net, union, disjunct": onAll((machines) => union(machines)),
  "concatenate net, concatenate": onAll((machines) => concat(machines)),
  "intersect net, intersect, conjunct net, conjunct": onAll((machines) =>
    machines.reduce(intersect),
  ),
  "shuffle net, shuffle": onAll((machines) => machines.reduce(shuffle)),
  "compose net, compose": onAll((machines, { session, span }) =>
    session.cascade(machines.map((fst) => ({ fst, span }))),
  ),
  "minus net, minus, subtract": onTopTwo(subtract),
  "crossproduct net, crossproduct": onTopTwo(crossProduct),
  "ignore net, ignore": onTopTwo(ignore),

  "invert net, invert": onTop(UNARY[".i"]),
  "reverse net, reverse": onTop(UNARY[".r"]),
  "negate net, negate": onTop(UNARY["~"]),
  "upper-side net, upper-side": onTop(UNARY[".u"]),
  "lower-side net, lower-side": onTop(UNARY[".l"]),
  "zero-plus net, zero-plus": onTop(star),
  "one-plus net, one-plus": onTop(plus),
  "optional net, optional": onTop(optional),
  "letter machine": onTop(letterMachine),
  "label net": onTop(labelMachine),
  "sigma net": onTop((fst) => oneOf(fst.alphabet.symbols())),
  "close sigma": onTop(closeAlphabet),
  "compact sigma": onTop(compactAlphabet),
  "ambiguous upper": onTop(ambiguousStrings),
  "extract ambiguous": onTop((fst) => compose(ambiguousStrings(fst), fst)),
  "extract unambiguous": onTop((fst) => subtractOnSide(fst, ambiguousStrings(fst), "upper")),
  // Every machine is kept minimal, trim and sorted, and none of these changes a relation.
  [`minimize net, minimize, minimise net, minimise, determinize net, determinize, determinise net, determinise,
    prune net, prune, sort net, sort, sort in, sort out, complete net, complete, epsilon-remove net,
    epsilon-remove, cleanup net, lookup-optimize, lookup-optimise, remove-optimization`]: (call) =>
    call.top(),
  "name net, name"(call) {
    call.top();
    call.word("a name");
  },

  "shortest-path net, shortest-path, n-best"(call) {
    const count = Number(call.take(/\d+/y)?.[0] ?? 1);
    call.replace(1, ([fst]) => shortestPaths(fst, count));
  },

  "eliminate flags": onTop(UNARY[".f"]),
  "eliminate flag": eliminateFeatures,
  "twosided flag-diacritics, tfd": onTop((fst) => derivedFrom(fst, twoSidedFlags(fst), "sameAs")),
  "compile-replace upper": (call) => compileReplaceOn(call, "upper"),
  "compile-replace lower": (call) => compileReplaceOn(call, "lower"),

  "substitute symbol"(call) {
    const replacements = wordsBeforeFor(call).filter((name) => name !== "NOTHING");
    const old = substituted(call);
    call.replace(1, ([fst]) => substituteSymbol(fst, old, replacements));
  },
  "substitute defined"(call) {
    const replacement = definedMachine(call, wordsBeforeFor(call).join(" "));
    const old = substituted(call);
    call.replace(1, ([fst]) => substituteMachine(fst, old, replacement));
  },
  "substitute label": substituteLabel,
};

function eliminateFeatures(call: Invocation): void {
  do {
    const feature = call.word("the name of a feature");
    if (
      !call
        .top()
        .alphabet.symbols()
        .some((symbol) => parseFlag(symbol)?.feature === feature)
    ) {
      call.session.warn({
        message: `this machine has no flag with the feature ${feature}`,
        span: call.span,
      });
    }
    call.replace(1, ([fst]) => derivedFrom(fst, eliminateFlags(fst, feature), "sameAs"));
  } while (!call.atLineEnd);
}

function compileReplaceOn(call: Invocation, side: Side): void {
  const compileText = (text: string): Fst =>
    call.session.compile({ name: `<compile-replace ${side}>`, text }, 0).fst;
  call.replace(1, ([fst]) => compileReplace(fst, side, compileText));
}

function wordsBeforeFor(call: Invocation): string[] {
  const words = [call.word("a replacement")];
  while (!call.take(/for\s/y)) words.push(call.word("for"));
  return words;
}

function substituted(call: Invocation): string {
  const old = call.word("the symbol to replace");
  if (!call.top().alphabet.has(old))
    call.session.warn({ message: `this machine has no symbol ${old}`, span: call.span });
  return old;
}

function substituteLabel(call: Invocation): void {
  const pairOf = (label: string): string[] => {
    const [upper, lower = upper] = label
      .split(/(?<=.):(?=.)/)
      .map((name) => (name === "0" ? "" : name));
    return [upper, lower];
  };
  const machineOf = (name: string): Fst => sequence(name === "" ? [] : [name]);
  const replacement = union(
    wordsBeforeFor(call)
      .map(pairOf)
      .map(([upper, lower]) => crossProduct(machineOf(upper), machineOf(lower))),
  );
  const old = pairOf(call.word("the label to replace"));
  call.replace(1, ([fst]) => {
    const fine = overAlphabet(fst, singlingOut(old.filter(Boolean), fst.alphabet));
    const [upper, lower] = old.map((name) => (name === "" ? EPSILON : fine.alphabet.classOf(name)));
    return spliceArcs(fine, (label) =>
      label.upper === upper && label.lower === lower ? replacement : undefined,
    );
  });
}
