import { expect, test } from "vitest";
import { compileKleene } from "../../../src/notations/kleene/index.js";
import { parseRestriction, parseRuleSet } from "../../reference/parse.js";
import {
  meaningOf,
  type Regex,
  type Rule,
  rulesOf,
  type Side,
  SIDES,
} from "../../reference/syntax.js";
import { conformanceRows } from "../../support/conformance.js";

function render(regex: Regex): string {
  switch (regex.kind) {
    case "symbol":
      return regex.symbol;
    case "empty":
      return '""';
    case "any":
      return ".";
    case "edge":
      return "#";
    case "star":
      return `(${render(regex.body)}*)`;
    case "plus":
      return `(${render(regex.body)}+)`;
    case "optional":
      return `(${render(regex.body)}?)`;
    case "complement":
      return `(~${render(regex.body)})`;
    case "except":
      return `(. - ${render(regex.body)})`;
    case "concat":
      return `(${render(regex.left)} ${render(regex.right)})`;
    case "union":
      return `(${render(regex.left)} | ${render(regex.right)})`;
    case "pair":
      return `(${render(regex.upper)}:${render(regex.lower)})`;
    case "weighted":
      return `(${render(regex.body)} < ${regex.weight}>)`;
  }
}

function renderRule({ centre, arrow, optional, operator, contexts }: Rule): string {
  const { directed, inverted } = meaningOf(arrow);
  const names = directed?.from === "left" ? ["{max}", "{min}"] : ["{xam}", "{nim}"];
  const preference = directed ? names[Number(directed.prefers === "shortest")] : "";
  const input = render(centre.kind === "transducer" ? centre.relation : centre.upper);
  const output =
    centre.kind === "markup"
      ? `${render(centre.before)} ~~~ ${render(centre.after)}`
      : centre.kind === "replace"
        ? render(centre.lower)
        : "";
  const mark = optional ? "?" : "";
  const mapping = inverted
    ? `${output} <-${mark}${preference} ${input}`
    : `${input} ${preference}->${mark} ${output}`;
  // A context on one tape is a two-level context with anything on the other.
  const onTapes = (regex: Regex, tapes: readonly Side[]): string => {
    const text = render(regex);
    const pairs = tapes.length === 2 ? text : tapes[0] === "upper" ? `${text}:.*` : `.*:${text}`;
    return inverted ? `$^invert(${pairs})` : pairs;
  };
  const places = contexts.map(({ left, right }) =>
    operator === "||"
      ? `${render(left)} _ ${render(right)}`
      : `${onTapes(left, SIDES[operator].left)} _2_ ${onTapes(right, SIDES[operator].right)}`,
  );
  return places.length > 0 ? `${mapping} / ${places.join(" || ")}` : mapping;
}

function inKleene(rule: string): string | undefined {
  if (rule.includes("<->")) return undefined;
  if (!rule.includes("=>"))
    return `$^parallel(${rulesOf(parseRuleSet(rule)).map(renderRule).join(", ")})`;
  const { body, contexts } = parseRestriction(rule);
  return `${render(body)} => ${contexts.map(({ left, right }) => `${render(left)} _ ${render(right)}`).join(" || ")}`;
}

test("the conformance rules give the same outputs in Kleene's notation", () => {
  const wrong: string[] = [];
  let checked = 0;
  for (const { rule, direction, cases } of conformanceRows("rules")) {
    const text = inKleene(rule);
    if (!text) continue;
    const machine = compileKleene(text);
    checked++;
    const agrees = Object.entries(cases).every(
      ([word, outputs]) =>
        machine.lookup(word, { direction, limit: 100_000 }).outputs.toSorted().join() ===
        outputs.toSorted().join(),
    );
    if (!agrees) wrong.push(`${rule}  as  ${text}`);
  }
  expect(wrong).toEqual([]);
  expect(checked).toBeGreaterThan(1300);
}, 60_000);
