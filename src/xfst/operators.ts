/** What each operator of the notation does to machines. */
import { compose } from "../fst/compose.js";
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
} from "../fst/derived.js";
import { eliminateFlags } from "../fst/flag-operations.js";
import type { Fst } from "../fst/fst.js";
import { complement, crossProduct, ignore, intersect, shuffle, subtract } from "../fst/products.js";
import { invert, project } from "../fst/projection.js";
import { reverse, union } from "../fst/rational.js";
import { glc, rglc } from "../rglc/rglc.js";
import { derivedFrom } from "../rules/origins.js";
import type { BinaryOperator, UnaryOperator } from "./syntax.js";

export const UNARY: Record<UnaryOperator, (fst: Fst) => Fst> = {
  "~": complement,
  "\\": termComplement,
  $: contains,
  "$.": containsOne,
  "$?": containsAtMostOne,
  ".u": (fst) => project(fst, "upper"),
  ".l": (fst) => project(fst, "lower"),
  ".i": (fst) => derivedFrom(fst, invert(fst), "inverseOf"),
  ".r": reverse,
  ".f": (fst) => derivedFrom(fst, eliminateFlags(fst), "sameAs"),
};

export const BINARY: Record<BinaryOperator, (a: Fst, b: Fst) => Fst> = {
  ".o.": compose,
  ".O.": lenientCompose,
  ".x.": crossProduct,
  ":": crossProduct,
  ".r-glc.": rglc,
  ".glc.": glc,
  "<": precedes,
  ">": (a, b) => precedes(b, a),
  "<>": shuffle,
  "|": (a, b) => union([a, b]),
  "&": intersect,
  "-": subtract,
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
