/** From the syntax of replace rules to the notation-free rules that the compiler takes. */
import { BOUNDARY } from "../fst/alphabet.js";
import { EMPTY_STRING } from "../fst/atoms.js";
import { blaming } from "../fst/errors.js";
import { type Fst, isAcceptor, isWeighted, usesClass } from "../fst/fst.js";
import { crossProduct } from "../fst/products.js";
import { invert } from "../fst/projection.js";
import type { Arrow } from "../rules/arrows.js";
import {
  CONTEXT_TAPES,
  contextSide,
  markupCentre,
  matchesEmpty,
  type Rule,
  swapTapes,
  type Tapes,
} from "../rules/rule.js";
import type { Context, ContextSide } from "../ubt/types.js";
import { type Notation, warnOfConflict } from "./notation.js";
import type { Expression, MappingSyntax, RuleGroupSyntax } from "./syntax.js";

export type Evaluate = (expression: Expression) => Fst;

export function evaluateRules(
  groups: readonly RuleGroupSyntax[],
  evaluate: Evaluate,
  notation: Notation,
): Rule[] {
  const isFoma = notation.dialect === "foma";
  return groups.flatMap((group) => {
    const tapes = CONTEXT_TAPES[group.operator ?? "||"];
    const contexts: Context[] = group.contexts.map(({ left, right }) => ({
      left: evaluateSide(left, tapes.left, evaluate, notation),
      right: evaluateSide(right, tapes.right, evaluate, notation),
    }));
    // foma's context operators name the sides of the finished machine, whichever way the arrow points.
    const leftArrowContexts = isFoma ? contexts.map(swapTapes) : contexts;

    return group.mappings.map((mapping): Rule => {
      const { span } = mapping;
      const arrow = notation.arrows.get(mapping.arrow) as Arrow;
      const pointsLeft = arrow.matches === "lower";
      const centre = evaluateCentre(mapping, pointsLeft, evaluate, notation);
      // Beside other rules, one that changes nothing keeps them off its matches.
      if (
        groups.length === 1 &&
        group.mappings.length === 1 &&
        !mapping.right &&
        isAcceptor(centre) &&
        !isWeighted(centre)
      ) {
        notation.warn({
          message: "this rule changes nothing",
          span,
          hint: "to delete, write -> 0",
        });
      }
      const isDotted =
        (pointsLeft ? (mapping.right ?? mapping.left) : mapping.left)?.kind === "dotted";
      const isBareEmpty = !isDotted && matchesEmpty(centre);
      if (isBareEmpty) {
        warnOfConflict(
          notation,
          "empty match",
          span,
          "an empty match is replaced once here, as with [..], but any number of times in foma",
        );
      }
      if (pointsLeft && contexts.length > 0 && group.operator !== "|||") {
        warnOfConflict(
          notation,
          "left arrow",
          span,
          "foma reads the contexts of a left arrow on the other side",
        );
      }
      return {
        centre,
        arrow,
        contexts: pointsLeft ? leftArrowContexts : contexts,
        insertsFreely: isFoma && isBareEmpty,
        span,
      };
    });
  });
}

function evaluateSide(
  expression: Expression | undefined,
  tapes: Tapes,
  evaluate: Evaluate,
  notation: Notation,
): ContextSide {
  return expression
    ? {
        ...blaming(expression.span, () =>
          contextSide(evaluateContext(expression, evaluate, notation), tapes),
        ),
        span: expression.span,
      }
    : {};
}

export function evaluateContext(
  expression: Expression,
  evaluate: Evaluate,
  notation: Notation,
): Fst {
  const fst = evaluate(expression);
  if (isWeighted(fst))
    notation.warn({ message: "a weight in a context is ignored", span: expression.span });
  return fst;
}

/** The centre with the matched strings on its upper side. */
function evaluateCentre(
  mapping: MappingSyntax,
  pointsLeft: boolean,
  evaluate: Evaluate,
  notation: Notation,
): Fst {
  const { left, right, span } = mapping;
  const [matched, written] = pointsLeft ? [right, left] : [left, right];
  const orEmpty = (side: Expression | undefined): Fst => (side ? evaluate(side) : EMPTY_STRING);
  // `T <-` and `A <- L ... R` spell out the finished machine's pairs, so their lower side is matched.
  if (!matched || matched.kind === "markup") {
    const fst = evaluate(written as Expression);
    return invert(
      matched ? markupCentre(fst, orEmpty(matched.before), orEmpty(matched.after)) : fst,
    );
  }
  const fst = evaluate(matched);
  if (usesClass(fst, BOUNDARY))
    notation.warn({
      message: ".#. matches only in a context, not in what a rule replaces",
      span: matched.span,
    });
  if (written?.kind === "markup")
    return markupCentre(fst, orEmpty(written.before), orEmpty(written.after));
  if (!written) {
    return pointsLeft ? invert(fst) : fst;
  }
  const replacement = evaluate(written);
  if (!isAcceptor(fst) || !isAcceptor(replacement)) {
    const message = "one side of this rule is a transducer, of which only one side is used";
    notation.warn({
      message,
      span,
      hint: "a transducer-style rule has nothing after its arrow: T -> || L _ R",
    });
  }
  return pointsLeft ? invert(crossProduct(replacement, fst)) : crossProduct(fst, replacement);
}
