/** What each operator of the notation does to machines. */
import type { Span } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import {
  contains,
  containsAtMostOne,
  containsOne,
  ignoreWithCleanEdges,
  interleavingQuotient,
  leftQuotient,
  lenientCompose,
  precedes,
  priorityUnion,
  rightQuotient,
  subtractOnSide,
  termComplement,
} from "../../fst/algebra/derived.js";
import {
  complement,
  crossProduct,
  ignore,
  intersect,
  shuffle,
  subtract,
} from "../../fst/algebra/products.js";
import { languageOf, project, withoutWeights } from "../../fst/algebra/projection.js";
import { reverse, union } from "../../fst/algebra/rational.js";
import { weightOf } from "../../fst/core/atoms.js";
import { type Fst, isAcceptor } from "../../fst/core/fst.js";
import type { Side } from "../../fst/core/labels.js";
import { samePaths } from "../../fst/decide/decide.js";
import {
  blindToOthersFlags,
  eliminateFlags,
  withFlagsHandled,
} from "../../fst/flags/operations.js";
import { composeMachines, invertMachine } from "../../fst/unbuilt/compose.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { glc, rglc, selfDefeat } from "../../rglc/rglc.js";
import { type Arrow, ARROWS } from "../../rules/arrows.js";
import { derivedFrom } from "../../rules/origins.js";
import { compileRules } from "../../rules/pipeline.js";
import { warnOfConflict } from "../shared/warnings.js";
import { merge } from "./merge.js";
import type { Notation } from "./notation.js";
import type { BinaryOperator, UnaryOperator } from "./syntax.js";

/** Where an operator is used: some mean one thing in foma and another in HFST, and some can misfire. */
export interface Use {
  readonly notation: Notation;
  readonly span: Span;
}

type Unary = (machine: Machine, use: Use) => Machine;
type Binary = (a: Machine, b: Machine, use: Use) => Fst;

/** Most operators need their operands built. */
const onBuilt =
  (operation: (fst: Fst, use: Use) => Fst): Unary =>
  (machine, use) =>
    operation(build(machine), use);
const onBothBuilt =
  (operation: (a: Fst, b: Fst, use: Use) => Fst): Binary =>
  (a, b, use) =>
    operation(build(a), build(b), use);

const UNARY: Record<UnaryOperator, Unary> = {
  "~": onBuilt((fst, use) => complement(asLanguage("~", fst, use))),
  "\\": onBuilt((fst, use) => termComplement(asLanguage("\\", fst, use))),
  $: onBuilt((fst) => contains(withoutWeights(fst))),
  "$.": onBuilt(containsOne),
  "$?": onBuilt(containsAtMostOne),
  ".u": onBuilt((fst) => project(fst, "upper")),
  ".l": onBuilt((fst) => project(fst, "lower")),
  ".i": (machine) => derivedFrom(machine, invertMachine(machine), "inverseOf"),
  ".r": onBuilt(reverse),
  ".f": (machine, { notation }) =>
    derivedFrom(machine, eliminateFlags(build(machine), notation.dialect), "sameAs"),
};

const BINARY: Record<BinaryOperator, Binary> = {
  ".o.": composeMachines,
  ".O.": (a, b) => lenientCompose(build(a), b),
  ".x.": onBothBuilt(cross),
  ":": onBothBuilt(cross),
  ".r-glc.": onBothBuilt((a, b, use) => checkedPreference(a, b, "upper", rglc(a, b), use)),
  ".glc.": onBothBuilt((a, b, use) => checkedPreference(a, b, "lower", glc(a, b), use)),
  ".m>.": onBothBuilt((a, b, { notation }) => merge(a, b, notation.lists)),
  ".<m.": onBothBuilt((a, b, { notation }) => merge(b, a, notation.lists)),
  "<": onBothBuilt(precedes),
  ">": onBothBuilt((a, b) => precedes(b, a)),
  "<>": onBothBuilt(shuffle),
  "|": onBothBuilt((a, b) => union([a, b])),
  "&": onBothBuilt((a, b, use) => comparing(intersect, a, b, use)),
  "-": onBothBuilt((a, b, use) => comparing(subtract, a, b, use)),
  ".P.": (a, b) => priorityUnion(build(a), b, "upper"),
  ".p.": (a, b) => priorityUnion(build(a), b, "lower"),
  ".-u.": (a, b) => subtractOnSide(a, build(b), "upper"),
  ".-l.": (a, b) => subtractOnSide(a, build(b), "lower"),
  "/": onBothBuilt((a, b) => ignore(a, b)),
  "./.": onBothBuilt((a, b) => ignore(a, b, "inside")),
  "/.": onBothBuilt(ignoreWithCleanEdges),
  "\\\\\\": onBothBuilt(leftQuotient),
  "///": onBothBuilt(rightQuotient),
  "/\\/": onBothBuilt(interleavingQuotient),
};

const COMPARING = new Set<UnaryOperator>(["~", "\\", "$", "$.", "$?"]);
const JOINING = new Set<BinaryOperator>([".x.", ":", "|", "<>", "/", "./."]);

export function applyUnary(operator: UnaryOperator, machine: Machine, use: Use): Machine {
  const [operand] = COMPARING.has(operator) ? use.notation.accents.compared([machine]) : [machine];
  return UNARY[operator](operand, use);
}

export function applyBinary(operator: BinaryOperator, a: Machine, b: Machine, use: Use): Fst {
  const { accents } = use.notation;
  const [first, second] = JOINING.has(operator) ? accents.joined([a, b]) : accents.compared([a, b]);
  return BINARY[operator](first, second, use);
}

/** `$::w A`: the strings that contain `A`, weighing `w` for each place at which a match starts. */
export function weightedContainment(fst: Fst, weight: number): Fst {
  const contexts = [{ left: {}, right: { upper: languageOf(fst, "upper") } }];
  const counting = compileRules([
    { centre: weightOf(weight), arrow: ARROWS.get("->") as Arrow, contexts },
  ]);
  return compose(counting, contains(withoutWeights(fst)));
}

function asLanguage(operator: string, fst: Fst, { notation, span }: Use): Fst {
  if (isAcceptor(fst)) return fst;
  const hint = "take one side with .u or .l; for a pair that starts with \\a, write [\\a]:b";
  notation.warn({
    message: `${operator} is meant for a language, but this is a transducer`,
    span,
    hint,
  });
  return notation.dialect === "foma" ? project(fst, "upper") : fst;
}

/** Only foma crosses with a transducer. */
function cross(a: Fst, b: Fst, { notation, span }: Use): Fst {
  if (isAcceptor(b)) return crossProduct(a, b);
  const message = "this is a transducer, so only its upper side is crossed, as in foma";
  notation.warn({ message, span, hint: "choose a side with .u or .l" });
  return crossProduct(a, project(b, "upper"));
}

function checkedPreference(a: Fst, b: Fst, side: Side, result: Fst, { notation, span }: Use): Fst {
  const message = selfDefeat(a, b, side, result);
  if (message)
    notation.warn({
      message,
      span,
      hint: "a preference should relate a string only to worse ones",
    });
  return result;
}

/** In HFST, `?` covers a flag only in composition. */
function comparing(
  operation: (a: Fst, b: Fst) => Fst,
  a: Fst,
  b: Fst,
  { notation, span }: Use,
): Fst {
  const { dialect } = notation;
  if (dialect === "foma") return operation(a, b);
  const [blindA, blindB] = blindToOthersFlags([a, b], dialect).map(build);
  const inHfst = operation(blindA, blindB);
  if (dialect === "hfst" || (blindA === a && blindB === b)) return inHfst;
  const result = operation(a, b);
  if (!samePaths(asLookedUp(result), asLookedUp(inHfst)))
    warnOfConflict(
      notation,
      "flags and ?",
      span,
      "? covers flag diacritics here and in foma, but not in HFST",
    );
  return result;
}

/** Without the flags that only `?` stands for, which make no difference to any word. */
function asLookedUp(fst: Fst): Fst {
  return withFlagsHandled(fst, { dialect: undefined, obeys: false, shows: true, invents: false });
}
