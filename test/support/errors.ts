import { RulecError } from "../../src/index.js";

/** The RulecError that `action` throws. Anything else fails the test. */
export function errorOf(action: () => unknown): RulecError {
  try {
    action();
  } catch (error) {
    if (error instanceof RulecError) return error;
    throw error;
  }
  throw new Error("expected an error, but there was none");
}

export function blamedText({
  span,
}: Pick<RulecError, "span"> | { span?: RulecError["span"] }): string | undefined {
  return span?.source.text.slice(span.start, span.end);
}
