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
import { invert, languageOf, project, withoutWeights } from "../../fst/algebra/projection.js";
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

export const UNARY: Record<UnaryOperator, (fst: Fst, use: Use) => Fst> = {
  "~": (fst, use) => complement(asLanguage("~", fst, use)),
  "\\": (fst, use) => termComplement(asLanguage("\\", fst, use)),
  $: (fst) => contains(withoutWeights(fst)),
  "$.": containsOne,
  "$?": containsAtMostOne,
  ".u": (fst) => project(fst, "upper"),
  ".l": (fst) => project(fst, "lower"),
  ".i": (fst) => derivedFrom(fst, invert(fst), "inverseOf"),
  ".r": reverse,
  ".f": (fst, { notation }) => derivedFrom(fst, eliminateFlags(fst, notation.dialect), "sameAs"),
};

export const BINARY: Record<BinaryOperator, (a: Fst, b: Fst, use: Use) => Fst> = {
  ".o.": compose,
  ".O.": lenientCompose,
  ".x.": cross,
  ":": cross,
  ".r-glc.": (a, b, use) => checkedPreference(a, b, "upper", rglc(a, b), use),
  ".glc.": (a, b, use) => checkedPreference(a, b, "lower", glc(a, b), use),
  ".m>.": (a, b, { notation }) => merge(a, b, notation.lists),
  ".<m.": (a, b, { notation }) => merge(b, a, notation.lists),
  "<": precedes,
  ">": (a, b) => precedes(b, a),
  "<>": shuffle,
  "|": (a, b) => union([a, b]),
  "&": (a, b, use) => comparing(intersect, a, b, use),
  "-": (a, b, use) => comparing(subtract, a, b, use),
  ".P.": (a, b) => priorityUnion(a, b, "upper"),
  ".p.": (a, b) => priorityUnion(a, b, "lower"),
  ".-u.": (a, b) => subtractOnSide(a, b, "upper"),
  ".-l.": (a, b) => subtractOnSide(a, b, "lower"),
  "/": (a, b) => ignore(a, b),
  "./.": (a, b) => ignore(a, b, "inside"),
  "/.": ignoreWithCleanEdges,
  "\\\\\\": leftQuotient,
  "///": rightQuotient,
  "/\\/": interleavingQuotient,
};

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
  const [blindA, blindB] = blindToOthersFlags([a, b], dialect);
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
