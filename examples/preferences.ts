/** Two arrows that neither foma nor HFST has. */
import { type Constraint, defineConstraint, leftmost, longest, obligatory } from "rulec";

/** A replacement loses to a match of the same stretch by a rule that is written earlier. */
export const ruleOrder = defineConstraint("rule order", {
  rival: "Pieces Mark OpenLater Inside Close EndMark Anything",
});

/**
 * A match that is left alone must overlap a longer replacement, or an equally long one that starts
 * no later. A finite-state machine cannot compare unbounded lengths, hence `maxLength`.
 */
export function longestFirst(maxLength: number): Constraint {
  const ofLength = (length: number): string => `
    [Anything Mark Symbol [NonSymbol* Symbol]^${length - 1} EndMark Anything]
    - Covers(Mark, Symbol^>${length - 1}) - Covers(EndMark, Symbol^>${length})`;
  return defineConstraint("longest first", {
    rival: `define Covers(M, Length) $[Open [Length / [Output | Mark | EndMark] & $M] Close] ;
      regex ${Array.from({ length: maxLength }, (_, at) => `[${ofLength(at + 1)}]`).join(" | ")} ;`,
  });
}

export const arrows = {
  "@1->": [obligatory, leftmost, longest, ruleOrder],
  "@@->": [obligatory, longestFirst(6)],
};
