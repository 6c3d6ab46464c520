/** From the syntax of replace rules to the notation-free rules that the compiler takes. */
import { blaming, type Span } from "../../base/errors.js";
import { invert, project } from "../../fst/algebra/projection.js";
import { BOUNDARY } from "../../fst/core/alphabet.js";
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import { type Fst, isAcceptor, isWeighted, usesClass } from "../../fst/core/fst.js";
import type { Arrow } from "../../rules/arrows.js";
import {
  CONTEXT_TAPES,
  contextSide,
  type Mapping,
  markingUp,
  matchesEmpty,
  replacing,
  type Rule,
  sideOf,
  swapTapes,
  type Tapes,
  turned,
} from "../../rules/rule.js";
import type { Context, ContextSide } from "../../ubt/types.js";
import { CHOOSE_A_DIALECT, warnOfConflict } from "../shared/warnings.js";
import { Linter } from "./lint.js";
import type { Notation } from "./notation.js";
import type { Expression, MappingSyntax, MarkupSyntax, RuleGroupSyntax } from "./syntax.js";

export type Evaluate = (expression: Expression) => Fst;

export function evaluateRules(
  groups: readonly RuleGroupSyntax[],
  evaluate: Evaluate,
  notation: Notation & { readonly linter: Linter },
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
      const meaning = evaluateMapping(mapping, pointsLeft, evaluate, notation);
      const { centre } = meaning;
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
      const isBareEmpty = !isDotted && matchesEmpty(sideOf(meaning, "upper"));
      if (isBareEmpty && !notation.dialect) {
        const message =
          "an empty match is replaced once here, as with [..], but any number of times in foma";
        notation.linter.suspect({ message, span, hint: CHOOSE_A_DIALECT }, "empty match");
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
        ...meaning,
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
  if (!expression) return {};
  const { span } = expression;
  const fst = evaluateContext(expression, evaluate, notation);
  const context =
    tapes !== "both" && notation.dialect === "foma" ? lowerSideOf(fst, notation, span) : fst;
  return { ...blaming(span, () => contextSide(context, tapes)), span };
}

/** What foma makes of a transducer where a language belongs. */
function lowerSideOf(fst: Fst, notation: Notation, span: Span): Fst {
  if (isAcceptor(fst)) return fst;
  notation.warn({
    message: "this transducer stands for its lower side, as in foma",
    span,
    hint: "choose a side with .u or .l",
  });
  return project(fst, "lower");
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

/** With the matched strings on its upper side. */
function evaluateMapping(
  mapping: MappingSyntax,
  pointsLeft: boolean,
  evaluate: Evaluate,
  notation: Notation,
): Mapping {
  const { left, right, span } = mapping;
  const [matched, written] = pointsLeft ? [right, left] : [left, right];
  const orEmpty = (side: Expression | undefined): Fst => (side ? evaluate(side) : EMPTY_STRING);
  const markUp = (fst: Fst, place: Span, { before, after }: MarkupSyntax): Mapping => {
    if (!isAcceptor(fst))
      warnOfConflict(
        notation,
        "marked transducer",
        place,
        "this transducer is applied here, but foma marks up its lower side",
      );
    const marked = notation.dialect === "foma" ? lowerSideOf(fst, notation, place) : fst;
    return markingUp(marked, orEmpty(before), orEmpty(after));
  };
  // `T <-` and `A <- L ... R` spell out the finished machine's pairs, so their lower side is matched.
  if (!matched || matched.kind === "markup") {
    const fst = evaluate(written as Expression);
    return turned(matched ? markUp(fst, (written as Expression).span, matched) : { centre: fst });
  }
  const fst = evaluate(matched);
  if (usesClass(fst, BOUNDARY))
    notation.warn({
      message: ".#. matches only in a context, not in what a rule replaces",
      span: matched.span,
    });
  if (written?.kind === "markup") return markUp(fst, matched.span, written);
  if (!written) return { centre: pointsLeft ? invert(fst) : fst };
  const replacement = evaluate(written);
  if (!isAcceptor(fst) || !isAcceptor(replacement)) {
    const message = "one side of this rule is a transducer, of which only one side is used";
    notation.warn({
      message,
      span,
      hint: "a transducer-style rule has nothing after its arrow: T -> || L _ R",
    });
  }
  return pointsLeft ? turned(replacing(replacement, fst)) : replacing(fst, replacement);
}
