import { compile, type RuleSpec } from "../../src/index.js";

/** `match -> replacement operator left _ right`, from the texts of its parts. */
export function ruleOf(
  match: string,
  replacement: string,
  left = "0",
  right = "0",
  more: Partial<RuleSpec> = {},
): RuleSpec {
  const contexts = [{ left: compile(left), right: compile(right) }];
  return { match: compile(match), replacement: compile(replacement), contexts, ...more };
}
