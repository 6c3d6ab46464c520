/** Undirected rules as a language of cuts, which can read lower contexts and insert. */
import { isAcceptor } from "../../fst/core/fst.js";
import { CONTEXT_TAPES, matchesEmpty } from "../../rules/rule.js";
import type { Expression, RuleGroupSyntax } from "../xfst/index.js";
import { type Parts, without } from "./parts.js";
import { set } from "./prelude.js";

const TAGS = { upper: "'2'", lower: "'3'" };

export function cutsTerm(
  groups: readonly RuleGroupSyntax[],
  parts: Parts,
  insertsFreely: boolean,
): string | undefined {
  const lower = (side: Expression | undefined): string =>
    side ? `fsa_tagged(${parts.term(side)}, ${TAGS.lower})` : "[]";
  const isLanguage = (side: Expression | undefined): boolean => {
    const fst = side && parts.machine(side);
    return !fst || isAcceptor(fst);
  };
  const pieces: string[] = [];
  const faults: string[] = [];
  for (const { mappings, operator = "||", contexts } of groups) {
    const tapes = CONTEXT_TAPES[operator];
    if (tapes.left === "both" || tapes.right === "both") return undefined;
    for (const { left, arrow, right } of mappings) {
      if ((arrow !== "->" && arrow !== "(->)") || !left || left.kind === "markup" || !right)
        return undefined;
      const matched = parts.machine(left);
      const sides = right.kind === "markup" ? [right.before, right.after] : [right];
      if (!matched || ![left, ...sides].every(isLanguage)) return undefined;
      const inserts = matchesEmpty(matched);
      if (inserts && insertsFreely && left.kind !== "dotted") return undefined;
      const upper = parts.term(left);
      const inner =
        right.kind === "markup"
          ? `${lower(right.before)}, fsa_coded(${upper}), ${lower(right.after)}`
          : `fsa_tagged(${upper}, ${TAGS.upper}), ${lower(right)}`;
      for (const context of contexts.length > 0 ? contexts : [undefined]) {
        const [ending, starting] = [parts.context(context?.left), parts.context(context?.right)];
        if (!ending || !starting) return undefined;
        const before = parts.share(`fsa_ending(${TAGS[tapes.left]}, ${ending})`);
        const after = parts.share(`fsa_starting(${TAGS[tapes.right]}, ${starting})`);
        const bracket = `'<${pieces.length}'`;
        pieces.push(`[fsa_mark(${bracket}), ${inner}, fsa_close]`);
        faults.push(
          `fsa_unlicensed_left(${bracket}, ${before})`,
          `fsa_unlicensed_right(${bracket}, ${after})`,
        );
        if (arrow === "->") faults.push(`fsa_copied(${upper}, ${before}, ${after})`);
        if (arrow === "->" && inserts) faults.push(`fsa_not_inserted(${before}, ${after})`);
      }
    }
  }
  return `fsa_relation(${without(`fsa_cuts(${set(pieces)})`, faults, parts)})`;
}
