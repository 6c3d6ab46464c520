/** How a message speaks of one step of a cascade. */
import { isTooLarge } from "../base/budget/limit.js";
import { placeOf } from "../base/diagnostics.js";
import { RulecError } from "../base/errors.js";
import type { Joiner } from "../fst/algebra/compose-many.js";
import { definedAs, type Part } from "./origins.js";

/** Makes a size error say which of `parts` was being composed. */
export function namingSteps(parts: readonly Part[]): Joiner {
  return (step, join) => {
    try {
      return join();
    } catch (error) {
      if (!isTooLarge(error)) throw error;
      const { kind, message, span, hint } = error as RulecError;
      const where = `step ${step + 1} of ${parts.length}${nameOf(parts[step])}`;
      throw new RulecError(kind, `${message}, to compose ${where}`, { span, hint });
    }
  };
}

function nameOf({ machine, span, name = definedAs.get(machine) }: Part): string {
  const place = span && (span.end > 0 ? placeOf(span) : span.source.name);
  const known = [name, place].filter(Boolean);
  return known.length > 0 ? ` (${known.join(", ")})` : "";
}
