/** How a message speaks of one step of a cascade. */
import { isTooLarge } from "../base/budget/limit.js";
import { building } from "../base/budget/task.js";
import { placeOf } from "../base/diagnostics.js";
import { RulecError, type Span } from "../base/errors.js";
import type { Joiner } from "../fst/algebra/compose-many.js";
import { definedAs, onlyRespells, type Part } from "./origins.js";

/** Makes a size error, and a report of progress, say which of `parts` was being composed. */
export function namingSteps(parts: readonly Part[]): Joiner {
  const written = parts.filter((part) => !onlyRespells(part.machine));
  return (step, join) => {
    if (onlyRespells(parts[step].machine)) return join();
    const [number, count] = [written.indexOf(parts[step]) + 1, written.length];
    const { machine, span, name = definedAs.get(machine) } = parts[step];
    try {
      return building({ span, step: { number, count, name } }, join);
    } catch (error) {
      if (!isTooLarge(error)) throw error;
      const { kind, message, ...details } = error as RulecError;
      const where = `step ${number} of ${count}${nameOf(name, span)}`;
      throw new RulecError(kind, `${message}, to compose ${where}`, details);
    }
  };
}

function nameOf(name: string | undefined, span: Span | undefined): string {
  const place = span && (span.end > 0 ? placeOf(span) : span.source.name);
  const known = [name, place].filter(Boolean);
  return known.length > 0 ? ` (${known.join(", ")})` : "";
}
