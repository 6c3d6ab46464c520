/** A machine as the steps that its grammar wrote, in the order in which a word meets them. */
import type { Span } from "../../base/errors.js";
import { ignore } from "../../fst/algebra/products.js";
import { oneOf } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { flagsOf, passedBy, withoutAnyWildcardFlags } from "../../fst/flags/operations.js";
import { invertMachine } from "../../fst/unbuilt/compose.js";
import { build, graphsOf, type Machine, type TwoLevel } from "../../fst/unbuilt/machine.js";
import type { Direction } from "../../lookup/options.js";
import { flagsTestedBy, Oriented } from "../../lookup/oriented.js";
import type { Transducer } from "../../machine/transducer.js";
import {
  definedAs,
  type FlatStep,
  flattenSteps,
  type Origin,
  origins,
  type Part,
  whereWritten,
} from "../../rules/origins.js";
import { buildUbt, type Stage } from "../../rules/pipeline.js";
import type { Rule } from "../../rules/rule.js";
import type { TextPolicy } from "../../text/policy.js";
import type { Place } from "./explanation.js";
import { placeAt } from "./places.js";

export interface TracedRules {
  readonly rules: readonly Rule[];
  /** Whether the word meets the rules from their lower side. */
  readonly isTurned: boolean;
}

/** A machine as a word meets it. What is costly about it is worked out when first asked for. */
export class TracedStep {
  readonly origin: Origin | undefined;
  readonly ruleSet: TracedRules | undefined;
  private readonly parts = new Map<Part, TracedStep>();
  private turned: Machine | undefined;
  private tested: string[] | undefined;
  private inner: TracedStep[] | undefined;
  private knownPlace: Place | undefined;

  constructor(
    readonly written: Machine,
    /** Whether the word meets `written` from its lower side. */
    readonly isTurned: boolean,
    private readonly span: Span,
    /** Its own, or else that of the definition around it. */
    readonly name: string | undefined,
    /** The flags of other steps, which pass this one by. */
    readonly passing: readonly string[] = [],
    /** Whether the flags that it names pass the other steps by, and so never meet its `?`. */
    private readonly isBlindToOwnFlags = false,
  ) {
    const origin = (this.origin = origins.get(written));
    this.ruleSet = origin && "rules" in origin ? { rules: origin.rules, isTurned } : undefined;
  }

  get place(): Place {
    const { origin, written, span } = this;
    const own = origin && "rules" in origin ? origin.span : whereWritten.get(written);
    return (this.knownPlace ??= placeAt(own ?? span, this.name));
  }

  /** It reads its upper side. */
  get machine(): Machine {
    if (this.turned) return this.turned;
    const { passing } = this;
    const machine = this.isTurned ? invertMachine(this.written) : this.written;
    if (passing.length === 0) return (this.turned = machine);
    const fst = build(machine);
    return (this.turned = passedBy(
      passing,
      this.isBlindToOwnFlags ? withoutAnyWildcardFlags(fst, undefined) : fst,
    ));
  }

  get twoLevel(): TwoLevel | undefined {
    if (this.written.kind !== "two-level") return undefined;
    return this.machine.kind === "two-level" ? this.machine : undefined;
  }

  /** The flags that it has arcs for on the side that it reads. */
  testedFlags(policy: TextPolicy): string[] {
    if (flagsOf(this.written).length === 0) return [];
    return (this.tested ??= flagsTestedBy(
      new Oriented(graphsOf(this.machine)[0], "upper", policy),
    ));
  }

  /** A step in the same place that does something else. */
  withMachine(machine: Machine): TracedStep {
    return new TracedStep(machine, false, this.span, this.name);
  }

  /** One of the machines that it was made of. */
  part(part: Part): TracedStep {
    let step = this.parts.get(part);
    if (!step) {
      const { machine, isInverted } = withoutInversions(part.machine);
      const name = part.name ?? definedAs.get(part.machine) ?? definedAs.get(machine) ?? this.name;
      step = new TracedStep(machine, this.isTurned !== isInverted, part.span ?? this.span, name);
      this.parts.set(part, step);
    }
    return step;
  }

  /** Its steps, looking through any rearranging of its flags. What is no cascade is one step. */
  get steps(): TracedStep[] {
    const { origin } = this;
    if (this.inner) return this.inner;
    if (origin && "sameAs" in origin)
      return (this.inner = this.part({ machine: origin.sameAs }).steps);
    if (origin && "within" in origin) return (this.inner = this.cascade(origin.within, false));
    if (origin && "steps" in origin)
      return (this.inner = this.cascade(origin.steps, origin.passesFlags ?? false));
    const { written, isTurned, span, name, passing } = this;
    return (this.inner = [
      passing.length > 0 ? new TracedStep(written, isTurned, span, name) : this,
    ]);
  }

  private cascade(parts: readonly Part[], passesFlags: boolean): TracedStep[] {
    const flat = flattenSteps(parts, passesFlags);
    const flags = flat.map(({ machine }) => (passesFlags ? flagsOf(machine) : []));
    const steps = flat.map(({ machine, isInverted, span = this.span, name, passing: own }, at) => {
      // Two-level rules let the flags that they do not know pass in any case.
      const passing =
        machine.kind === "two-level" ? [] : (own ?? [...new Set(flags.toSpliced(at, 1).flat())]);
      const isTurned = this.isTurned !== isInverted;
      return new TracedStep(
        machine,
        isTurned,
        span,
        name ?? definedAs.get(machine) ?? this.name,
        passing,
        passesFlags,
      );
    });
    return this.isTurned ? steps.reverse() : steps;
  }
}

function withoutInversions(machine: Machine, isInverted = false): FlatStep {
  const origin = origins.get(machine);
  return origin && "inverseOf" in origin
    ? withoutInversions(origin.inverseOf, !isInverted)
    : { machine, isInverted };
}

const known = new WeakMap<Transducer, Partial<Record<Direction, TracedStep[]>>>();
const ubts = new WeakMap<readonly Rule[], Stage>();

export function stepsOf(machine: Transducer, direction: Direction): TracedStep[] {
  const cached = known.get(machine) ?? {};
  known.set(machine, cached);
  return (cached[direction] ??= wholeOf(machine, direction).steps);
}

function wholeOf({ core, grammar }: Transducer, direction: Direction): TracedStep {
  const source = grammar?.source ?? { name: "<machine>", text: "" };
  const { machine, isInverted } = withoutInversions(core);
  const own = [...(grammar?.definitions ?? [])].find(([, defined]) => defined === machine)?.[0];
  // The name of the whole cascade would tell none of its steps apart.
  const name = "steps" in (origins.get(machine) ?? {}) ? undefined : own;
  const span = { source, start: 0, end: source.text.includes("\n") ? 0 : source.text.length };
  return new TracedStep(machine, isInverted !== (direction === "up"), span, name);
}

/** One rule of a step, which may have several. */
export function placeOfRule(step: TracedStep, { span }: Rule): Place {
  return span && step.ruleSet?.rules.length !== 1 ? placeAt(span, step.name) : step.place;
}

/** The rules' UBT, with brackets for each rule. */
export function ubtOf({ rules }: TracedRules): Stage {
  const stage = ubts.get(rules) ?? buildUbt(rules, true);
  ubts.set(rules, stage);
  return stage;
}

/** Whether the rules look for matches in what the step writes, not in what it reads. */
export function matchesOutput(ruleSet: TracedRules): boolean {
  return ruleSet.isTurned !== ubtOf(ruleSet).plan.isInverted;
}

/** `words`, with the flags that the steps test let in anywhere, since nobody types them. */
export function withFlagsLetIn(words: Fst, steps: readonly TracedStep[], policy: TextPolicy): Fst {
  const tested = steps.flatMap((step) => step.testedFlags(policy));
  return tested.length > 0 ? ignore(words, oneOf(tested)) : words;
}
