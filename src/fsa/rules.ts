/** Replace rules and restrictions as formulas. `undefined` means that there is none. */
import type { Fst } from "../fst/fst.js";
import { matchesEmpty } from "../rules/rule.js";
import type { Expression, ExpressionOf, MappingSyntax } from "../xfst/syntax.js";
import { set } from "./prelude.js";

export interface Parts {
  term(expression: Expression): string;
  /** A context as a coded language, in which the edge is a mark. */
  context(expression: Expression | undefined): string | undefined;
  /** The machine that the compiler made of an expression. */
  machine(expression: Expression): Fst | undefined;
  share(term: string): string;
}

/** The macros that find the bracketings which each arrow rejects. */
const FAULTS = new Map([
  ["->", ["fsa_missed"]],
  ["(->)", []],
  ["@->", ["fsa_earlier", "fsa_longer"]],
  ["@>", ["fsa_earlier", "fsa_shorter"]],
]);
const MIRRORED = new Map([
  ["->@", "@->"],
  [">@", "@>"],
]);

export function rulesTerm({ groups }: ExpressionOf<"rules">, parts: Parts): string | undefined {
  const { arrow } = groups[0].mappings[0];
  const isMirrored = MIRRORED.has(arrow);
  const faults = FAULTS.get(MIRRORED.get(arrow) ?? arrow);
  if (!faults) return undefined;
  const mirror = (coded: string): string => `fsa_mirror(${coded})`;
  const matches: string[] = [];
  const misplaced: string[] = [];
  const dispreferred: string[] = [];
  for (const { mappings, operator = "||", contexts } of groups) {
    if (operator !== "||") return undefined;
    for (const mapping of mappings) {
      const written = mapping.arrow === arrow ? centreTerm(mapping, parts) : undefined;
      if (!written) return undefined;
      const centre = parts.share(isMirrored ? `reverse(${written})` : written);
      for (const context of contexts.length > 0 ? contexts : [undefined]) {
        const [left, right] = [parts.context(context?.left), parts.context(context?.right)];
        if (!left || !right) return undefined;
        const [before, after] = isMirrored ? [mirror(right), mirror(left)] : [left, right];
        const bracket = `'<${matches.length}'`;
        matches.push(`fsa_match(${bracket}, ${centre})`);
        misplaced.push(
          `fsa_wrong_left(${bracket}, ${before})`,
          `fsa_wrong_right(${bracket}, ${after})`,
        );
        for (const fault of faults) dispreferred.push(`${fault}(${centre}, ${before}, ${after})`);
      }
    }
  }
  // The union of the faults can be far larger than what is left after each.
  const good = [...dispreferred, ...misplaced].reduce(
    (rest, fault, at) => `(${at % 50 === 49 ? parts.share(rest) : rest}\n  - ${fault})`,
    "fsa_bracketed",
  );
  const term = `fsa_replace(${set(matches)}, ${good})`;
  return isMirrored ? `reverse(${term})` : term;
}

function centreTerm({ left, right }: MappingSyntax, parts: Parts): string | undefined {
  if (!left || left.kind === "markup") return undefined;
  const matched = parts.machine(left);
  if (!matched || matchesEmpty(matched)) return undefined;
  const upper = parts.term(left);
  if (!right) return upper;
  if (right.kind !== "markup") return `(${upper} x ${parts.term(right)})`;
  const inserted = (side: Expression | undefined): string =>
    side ? `([] x ${parts.term(side)})` : "[]";
  return `[${inserted(right.before)}, ${upper}, ${inserted(right.after)}]`;
}

export function restrictionTerm(
  { centre, contexts }: ExpressionOf<"restriction">,
  parts: Parts,
): string | undefined {
  const sides = contexts.map(({ left, right }) => [parts.context(left), parts.context(right)]);
  if (sides.flat().includes(undefined)) return undefined;
  const allowed = sides.map(([left, right]) => `fsa_allowed(${left}, ${right})`);
  return `fsa_restrict(${parts.term(centre)}, ${set(allowed)})`;
}
