/**
 * Checks a table of inputs against their expected outputs. The verdicts come from plain lookup,
 * and only a failure is explained. All the inputs also go through the cascade at once, to find the
 * rules that none of them exercises.
 */
import { checkOptions, checkValue, listOf, RECORD, TEXT } from "../../base/checks.js";
import { sameItems } from "../../base/collections/arrays.js";
import { type Direction, DIRECTION } from "../../lookup/options.js";
import { MACHINE, type Transducer } from "../../machine/transducer.js";
import { comparable } from "../../text/policy.js";
import { explain } from "../explain/explain.js";
import type { Explanation, Place } from "../explain/explanation.js";
import { stepsOf } from "../explain/steps.js";
import type { Case } from "./cases.js";
import { unexercisedRules } from "./unexercised.js";

/** How many cases passed and failed, and why each failure came about. */
export interface TestReport {
  readonly passed: number;
  readonly failed: number;
  readonly failures: (Case & {
    readonly actual: string[];
    /** In a paradigm test, the outputs that should not be there. */
    readonly unwanted?: string[];
    /** In a paradigm test, the outputs that it forbids by name. */
    readonly forbidden?: string[];
    readonly explanation: Explanation;
  })[];
  /** The rules of the cascade that replace nothing in any case. */
  readonly unexercised: Place[];
}

/** Checks that each input has exactly the expected outputs. */
export function runCases(
  machine: Transducer,
  cases: readonly Case[],
  options: { readonly direction?: Direction | undefined } = {},
): TestReport {
  checkValue("the machine", machine, MACHINE);
  checkValue("the cases", cases, listOf(RECORD));
  for (const { input, expected } of cases) {
    checkValue("a case's input", input, TEXT);
    checkValue("a case's expected outputs", expected, listOf(TEXT));
  }
  checkOptions(options, { direction: DIRECTION });
  const direction = options.direction ?? "down";
  const spelled = (outputs: readonly string[]): string[] =>
    [...new Set(outputs.map((output) => comparable(output, machine.policy)))].sort();
  const hasTwoLevelRules = stepsOf(machine, direction).some((step) => step.twoLevel);
  const failures = cases.flatMap((one) => {
    const { outputs: actual, truncated } = machine.lookup(one.input, {
      direction,
      limit: one.expected.length + 20,
    });
    const passes =
      (!truncated && sameItems(spelled(actual), spelled(one.expected))) ||
      (one.mayFail && actual.length === 0);
    if (passes) return [];
    const missing = spelled(one.expected).find((form) => !spelled(actual).includes(form));
    const expect = hasTwoLevelRules ? missing : undefined;
    return [{ ...one, actual, explanation: explain(machine, one.input, { direction, expect }) }];
  });
  const unexercised = unexercisedRules(
    machine,
    cases.map(({ input }) => input),
    direction,
  );
  return { passed: cases.length - failures.length, failed: failures.length, failures, unexercised };
}
