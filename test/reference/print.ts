/** From the syntax tree to xfst text, bracketed wherever tools might differ on precedence. */

import {
  type Context,
  type Group,
  type Mapping,
  meaningOf,
  type Regex,
  type Restriction,
  type RuleSet,
} from "./syntax.js";

const SELF_CONTAINED: Regex["kind"][] = ["symbol", "empty", "any", "optional", "union"];

function operand(regex: Regex): string {
  return SELF_CONTAINED.includes(regex.kind) ? printRegex(regex) : `[${printRegex(regex)}]`;
}

export function printRegex(regex: Regex): string {
  switch (regex.kind) {
    case "symbol":
      return regex.symbol;
    case "empty":
      return "0";
    case "any":
      return "?";
    case "edge":
      return ".#.";
    case "except":
      return `\\${operand(regex.body)}`;
    case "complement":
      return `[~${operand(regex.body)}]`;
    case "optional":
      return `(${printRegex(regex.body)})`;
    case "star":
      return `${operand(regex.body)}*`;
    case "plus":
      return `${operand(regex.body)}+`;
    case "concat":
      return `${printRegex(regex.left)} ${printRegex(regex.right)}`;
    case "union":
      return `[${printRegex(regex.left)} | ${printRegex(regex.right)}]`;
    case "pair":
      return `${operand(regex.upper)}:${operand(regex.lower)}`;
    case "weighted":
      return `${operand(regex.body)}::${regex.weight}`;
  }
}

const unlessEmpty = (regex: Regex) => (regex.kind === "empty" ? "" : printRegex(regex));
const spaced = (...parts: string[]) => parts.filter((part) => part !== "").join(" ");

function printMapping({ centre, arrow, optional }: Mapping): string {
  const sign = optional ? `(${arrow})` : arrow;
  if (centre.kind === "transducer") return spaced(printRegex(centre.relation), sign);
  const upper = printRegex(centre.upper);
  if (centre.kind === "markup")
    return spaced(upper, sign, unlessEmpty(centre.before), "...", unlessEmpty(centre.after));
  const matched = centre.dotted ? `[.${unlessEmpty(centre.upper)}.]` : upper;
  const written = printRegex(centre.lower);
  return meaningOf(arrow).inverted
    ? spaced(written, sign, matched)
    : spaced(matched, sign, written);
}

function printContexts(contexts: Context[]): string {
  return contexts
    .map(({ left, right }) => spaced(unlessEmpty(left), "_", unlessEmpty(right)))
    .join(" , ");
}

function printGroup({ mappings, operator, contexts }: Group): string {
  const head = mappings.map(printMapping).join(" , ");
  return contexts.length === 0 ? head : spaced(head, operator, printContexts(contexts));
}

export function printRuleSet(set: RuleSet): string {
  return set.map(printGroup).join(" ,, ");
}

export function printRestriction({ body, contexts }: Restriction): string {
  return spaced(printRegex(body), "=>", printContexts(contexts));
}
