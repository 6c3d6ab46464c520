/** Replace rules and restrictions as formulas. `undefined` means that there is none. */
import type { Dialect } from "../../base/dialect.js";
import { isAcceptor, isEmpty } from "../../fst/core/fst.js";
import { RIGHT_FORMS } from "../../rules/arrows.js";
import { matchesEmpty } from "../../rules/rule.js";
import type { Expression, ExpressionOf, MappingSyntax, RuleGroupSyntax } from "../xfst/index.js";
import { cutsTerm } from "./cuts.js";
import { type Parts, without } from "./parts.js";
import { set } from "./prelude.js";

/**
 * The macros that find the bracketings which each arrow rejects. These formulas bracket only the upper
 * string, so they suit directed and transducer-style rules; those of `cuts.ts` code both strings.
 */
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

export function rulesTerm(
  groups: readonly RuleGroupSyntax[],
  parts: Parts,
  dialect: Dialect | undefined,
): string | undefined {
  const pointLeft = groups.every(({ mappings }) =>
    mappings.every(({ arrow, left }) => left && RIGHT_FORMS.has(arrow)),
  );
  const termOf = (rules: readonly RuleGroupSyntax[]): string | undefined =>
    upperContextsTerm(rules, parts) ?? cutsTerm(rules, parts, dialect === "foma");
  if (!pointLeft) return termOf(groups);
  // foma reads a left arrow's contexts on the side that it writes.
  if (dialect === "foma" && groups.some(({ contexts }) => contexts.length > 0)) return undefined;
  const turned = groups.map((group) => ({ ...group, mappings: group.mappings.map(turnRight) }));
  const term = termOf(turned);
  return term && `inverse(${term})`;
}

function turnRight({ span, left, arrow, right }: MappingSyntax): MappingSyntax {
  return { span, left: right, arrow: RIGHT_FORMS.get(arrow) as string, right: left };
}

function upperContextsTerm(groups: readonly RuleGroupSyntax[], parts: Parts): string | undefined {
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
  const good = without("fsa_bracketed", [...dispreferred, ...misplaced], parts);
  const term = `fsa_replace(${set(matches)}, ${good})`;
  return isMirrored ? `reverse(${term})` : term;
}

function centreTerm({ left, right }: MappingSyntax, parts: Parts): string | undefined {
  if (!left || left.kind === "markup") return undefined;
  const matched = parts.machine(left);
  if (!matched || matchesEmpty(matched)) return undefined;
  // FSA's cross product is of languages alone.
  const written = right && right.kind !== "markup" ? parts.machine(right) : undefined;
  if (written && !(isAcceptor(matched) && isAcceptor(written))) return undefined;
  if (right?.kind === "markup" && !isAcceptor(matched)) return undefined;
  // The formulas find a rule's matches in its centre, and with nothing to write that is empty.
  const inserts = right?.kind === "markup" ? [right.before, right.after] : [];
  const outputs = [written, ...inserts.map((side) => side && parts.machine(side))];
  if (outputs.some((fst) => fst && isEmpty(fst))) return undefined;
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
