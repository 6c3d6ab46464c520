/** Why a cut copies a stretch that one of its rules could have matched. */
import { languageOf } from "../../fst/algebra/projection.js";
import { reverse } from "../../fst/algebra/rational.js";
import { BOUNDARY } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { follow, NO_STATE, NOT_FINAL } from "../../fst/core/graph.js";
import { type Cut, lowerSymbols } from "../../rules/listing.js";
import { sideOf } from "../../rules/rule.js";
import type { Context, ContextSide } from "../../ubt/types.js";
import type { LeftAlone } from "./explanation.js";
import { spell, textAt } from "./places.js";
import { placeOfRule, type TracedRules, type TracedStep } from "./steps.js";

const MAX_SHOWN = 20;

export function matchesLeftAlone(
  step: TracedStep,
  { rules }: TracedRules,
  symbols: readonly string[],
  cut: Cut,
): LeftAlone[] {
  const found: LeftAlone[] = [];
  const languages = rules.map((rule) => languageOf(sideOf(rule, "upper"), "upper"));
  for (let start = 0; start <= symbols.length && found.length < MAX_SHOWN; start++) {
    if (cut.some((one) => one.start <= start && start < one.end)) continue;
    const copied = symbols.slice(start, cut.find((one) => one.start > start)?.start);
    rules.forEach((rule, at) => {
      // Of the matches that start at one place, the longest speaks for all.
      const length = acceptedPrefixes(languages[at], copied).at(-1);
      if (
        length === undefined ||
        (length === 0 && cut.some((one) => one.start === start && one.end === start))
      )
        return;
      const failures = rule.contexts.map((context) =>
        failingSides(context, symbols, cut, start, start + length),
      );
      const contexts = failures.every((sides) => sides.left ?? sides.right) ? failures : [];
      // An empty match is everywhere, so it is shown only where a context half holds.
      const isNearMiss = rule.contexts.some(
        ({ left, right }, index) =>
          left.span && right.span && !(failures[index].left && failures[index].right),
      );
      if (length === 0 && !isNearMiss) return;
      const offset = spell(symbols.slice(0, start)).length;
      const text = spell(symbols.slice(start, start + length));
      found.push({
        start: offset,
        end: offset + text.length,
        text,
        rule: placeOfRule(step, rule),
        contexts,
      });
    });
  }
  return found;
}

function failingSides(
  { left, right }: Context,
  symbols: readonly string[],
  cut: Cut,
  start: number,
  end: number,
): LeftAlone["contexts"][number] {
  const holds = (
    side: ContextSide,
    upper: string[],
    lower: string[],
    turn: (fst: Fst) => Fst,
  ): boolean =>
    (!side.upper || acceptedPrefixes(turn(side.upper), upper, true).length > 0) &&
    (!side.lower || acceptedPrefixes(turn(side.lower), lower, true).length > 0);
  const leftHolds = holds(
    left,
    symbols.slice(0, start).reverse(),
    lowerSymbols(cut, symbols, 0, start).reverse(),
    reverse,
  );
  const rightHolds = holds(
    right,
    symbols.slice(end),
    lowerSymbols(cut, symbols, end),
    (fst) => fst,
  );
  const written = ({ span }: ContextSide): string => (span ? textAt(span) : "…");
  return {
    ...(!leftHolds && { left: written(left) }),
    ...(!rightHolds && { right: written(right) }),
  };
}

/** The lengths of the prefixes of `symbols` that are in a language; the edge may count as one more. */
function acceptedPrefixes(fst: Fst, symbols: readonly string[], thenEdge = false): number[] {
  const { alphabet, labels, graph } = languageOf(fst, "upper");
  const lengths: number[] = [];
  for (let length = 0, state = 0; state !== NO_STATE; length++) {
    if (graph.finalWeight[state] !== NOT_FINAL) lengths.push(length);
    if (length >= symbols.length + Number(thenEdge)) break;
    const id = length < symbols.length ? alphabet.classOf(symbols[length]) : BOUNDARY;
    state = follow(
      graph,
      state,
      labels.findIndex((label) => label.upper === id),
    );
  }
  return lengths;
}
