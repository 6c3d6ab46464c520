import { type Budget, BUDGET_CHECKS } from "../base/budget/budget.js";
import { among } from "../base/checks.js";
import { type Dialect, DIALECTS } from "../base/dialect.js";
import { type Normalization, NORMALIZATIONS, type TextPolicy } from "../text/policy.js";

/** The limits and text settings that every way of compiling takes. */
export interface RuleOptions extends Budget {
  /** Whose reading to follow where foma and HFST differ. With none, conflicts draw warnings. */
  readonly dialect?: Dialect | undefined;
  /** How accents are matched. By default, composed and decomposed spellings are the same. */
  readonly normalize?: Normalization | undefined;
}

/** @internal */
export const RULE_CHECKS = {
  dialect: among(DIALECTS),
  normalize: among(NORMALIZATIONS),
  ...BUDGET_CHECKS,
};

/** @internal */
export function policyOf({ dialect, normalize }: RuleOptions): TextPolicy {
  return { dialect, normalize };
}
