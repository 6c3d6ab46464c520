/** A machine as the steps that its grammar wrote, in the order in which a word meets them. */
import { fileOf, positionOf } from "../../base/diagnostics.js";
import type { Span } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { ignore } from "../../fst/algebra/products.js";
import { invert } from "../../fst/algebra/projection.js";
import { oneOf } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { isFlag } from "../../fst/flags/flags.js";
import { composePastFlags } from "../../fst/flags/operations.js";
import { TwoLevel, twoLevelOf } from "../../fst/two-level/machine.js";
import type { Direction } from "../../lookup/options.js";
import { Oriented } from "../../lookup/oriented.js";
import type { Transducer } from "../../machine/transducer.js";
import { flattenSteps, origins } from "../../rules/origins.js";
import { buildUbt, type Stage } from "../../rules/pipeline.js";
import type { Rule } from "../../rules/rule.js";
import type { TextPolicy } from "../../text/policy.js";
import type { Place } from "./explanation.js";

const MAX_TEXT_LENGTH = 70;

export interface TracedStep {
  readonly place: Place;
  /** Turned, if need be, so that it reads its upper side. */
  readonly fst: Fst;
  readonly passesFlags: boolean;
  readonly ruleSet: RuleSet | undefined;
  readonly twoLevel: TwoLevel | undefined;
}

export interface RuleSet {
  readonly rules: readonly Rule[];
  /** Whether the word meets the rules from their lower side. */
  readonly isTurned: boolean;
}

const known = new WeakMap<Transducer, Partial<Record<Direction, TracedStep[]>>>();
const flagsTested = new WeakMap<TracedStep, string[]>();
const ubts = new WeakMap<readonly Rule[], Stage>();

export function stepsOf(machine: Transducer, direction: Direction): TracedStep[] {
  const cached = known.get(machine) ?? {};
  known.set(machine, cached);
  return (cached[direction] ??= traceSteps(machine, direction));
}

function traceSteps({ fst, grammar }: Transducer, direction: Direction): TracedStep[] {
  const source = grammar?.source ?? { name: "<machine>", text: "" };
  const name = [...(grammar?.definitions ?? [])].find(([, defined]) => defined === fst)?.[0];
  const isRules = "rules" in (origins.get(fst) ?? {});
  const span = { source, start: 0, end: source.text.includes("\n") ? 0 : source.text.length };
  const flat = flattenSteps([{ fst, span, name: isRules || !origins.has(fst) ? name : undefined }]);
  const steps = flat.map((step): TracedStep => {
    const origin = origins.get(step.fst);
    const written = origin && "rules" in origin ? origin : undefined;
    const isTurned = step.isInverted !== (direction === "up");
    const turned = isTurned ? invert(step.fst) : step.fst;
    return {
      twoLevel: twoLevelOf(turned),
      place: placeAt(written?.span ?? step.span, step.name),
      fst: turned,
      passesFlags: step.passesFlags,
      ruleSet: written && { rules: written.rules, isTurned },
    };
  });
  return direction === "up" ? steps.reverse() : steps;
}

export function placeAt(span: Span, name?: string): Place {
  return {
    ...(name !== undefined && { name }),
    file: fileOf(span).name,
    line: positionOf(span).line,
    text: textAt(span),
  };
}

/** One rule of a step, which may have several. */
export function placeOfRule(step: TracedStep, { span }: Rule): Place {
  return span && step.ruleSet?.rules.length !== 1 ? placeAt(span, step.place.name) : step.place;
}

export function textAt({ source, start, end }: Span): string {
  const text = Array.from(
    source.text.slice(start, Math.min(end, start + 1000)).replace(/\s+/g, " "),
  );
  return text.length > MAX_TEXT_LENGTH
    ? `${text.slice(0, MAX_TEXT_LENGTH - 1).join("")}…`
    : text.join("");
}

/** The rules' UBT, with brackets for each rule. */
export function ubtOf({ rules }: RuleSet): Stage {
  const stage = ubts.get(rules) ?? buildUbt(rules, true);
  ubts.set(rules, stage);
  return stage;
}

/** Whether the rules look for matches in what the step writes, not in what it reads. */
export function matchesOutput(ruleSet: RuleSet): boolean {
  return ruleSet.isTurned !== ubtOf(ruleSet).plan.isInverted;
}

export function applyStep(forms: Fst, step: TracedStep): Fst {
  return step.passesFlags ? composePastFlags(forms, step.fst, undefined) : compose(forms, step.fst);
}

/** `words`, with the flags that the steps test let in anywhere, since nobody types them. */
export function withFlagsLetIn(words: Fst, steps: readonly TracedStep[], policy: TextPolicy): Fst {
  const tested = steps.flatMap((step) => {
    const flags = flagsTested.get(step) ?? flagsTestedBy(step, policy);
    flagsTested.set(step, flags);
    return flags;
  });
  return tested.length > 0 ? ignore(words, oneOf(tested)) : words;
}

function flagsTestedBy({ fst, passesFlags, twoLevel }: TracedStep, policy: TextPolicy): string[] {
  const seen = twoLevel?.outline ?? fst;
  const hasFlags = !passesFlags && seen.alphabet.symbols().some((symbol) => isFlag(symbol));
  return hasFlags ? new Oriented(seen, "upper", policy).testedFlags() : [];
}

export function spell(symbols: readonly string[]): string {
  return symbols.filter((symbol) => !isFlag(symbol)).join("");
}
