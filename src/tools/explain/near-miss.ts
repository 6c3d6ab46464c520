/** Finds what two-level rules keep a word from becoming, by sending it through without them. */
import { twoLevel } from "../../lookup/unbuilt/two-level.js";
import type { TextPolicy } from "../../text/policy.js";
import { splitterOf } from "../../text/tokenizer.js";
import { changesIn } from "./changes.js";
import { movesIn } from "./descend.js";
import type { NearMiss } from "./explanation.js";
import { firstForms, formsSpelling } from "./forms.js";
import { Journey } from "./journey.js";
import { spell } from "./places.js";
import { TracedStep } from "./steps.js";
import { alignmentAt } from "./two-level.js";

/** The way to `form`, or with none to any output, on which the rules have least to object to. */
export function nearMiss(
  steps: readonly TracedStep[],
  symbols: readonly string[],
  policy: TextPolicy,
  form?: string,
): NearMiss | undefined {
  const misses = steps.flatMap(({ twoLevel: machine, place }, at): NearMiss[] => {
    if (!machine) return [];
    const { rules, side, maxStates } = machine;
    const before = new Journey(steps.slice(0, at), symbols, policy, steps).loose;
    if (before.fatalStep) return [];
    const [lexical] = firstForms(before.forms, 1).values();
    const fromLexical = (surface?: string[]): NearMiss => {
      const alignment = alignmentAt(machine, place, lexical, surface);
      const nearest = form ?? spell(alignment.pairs.map((pair) => pair.surface));
      return {
        form: nearest,
        changes: changesIn(movesIn(before.passagesTo(lexical) ?? [], policy)),
        step: place,
        ...alignment,
      };
    };
    if (form === undefined && side === "upper") return [fromLexical()];

    const { loose } = new Journey(
      steps.with(at, steps[at].withMachine(twoLevel(rules.withoutRules, side, maxStates))),
      symbols,
      policy,
    );
    const ends =
      form === undefined ? firstForms(loose.forms) : formsSpelling(loose.forms, [form], policy);
    if (loose.fatalStep || ends.size === 0) {
      const isLast = at === steps.length - 1 && side === "upper";
      return isLast ? [fromLexical(splitterOf(rules.symbols, policy)(form ?? ""))] : [];
    }
    return [...ends].flatMap(([text, end]) => {
      const passages = loose.passagesTo(end);
      if (!passages) return [];
      const { upper, lower } = passages[at].path;
      const changes = changesIn(movesIn(passages.slice(0, at), policy));
      return { form: text, changes, step: place, ...alignmentAt(machine, place, upper, lower) };
    });
  });
  return misses
    .filter(({ objections }) => objections.length > 0)
    .sort((a, b) => a.objections.length - b.objections.length)[0];
}
