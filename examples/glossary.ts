/** Replaces the terms of a glossary that anyone may have written, in one pass over a text. */
import { compileRules, fst, type Transducer } from "rulec";

/** A hostile glossary can cost only so much, and its terms are matched exactly as they are spelled. */
const OPTIONS = { maxStates: 500_000, maxSeconds: 30, normalize: "none" } as const;

/** The longest term wins, and only where it stands between spaces or punctuation. */
export function glossary(terms: ReadonlyMap<string, string>): Transducer {
  const gap = fst`.#. | ${[..." \t\n.,;:!?"]}`;
  const rules = [...terms]
    .filter(([term]) => term !== "")
    .map(([match, replacement]) => ({
      match,
      replacement,
      arrow: "@->",
      contexts: [{ left: gap, right: gap }],
    }));
  return compileRules(rules, OPTIONS);
}
