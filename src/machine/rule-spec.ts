/** Rules that a program gives as data, checked and turned into the rules that the pipeline takes. */
import { checkOptions, checkValue, listOf, RECORD } from "../base/checks.js";
import { printable } from "../base/diagnostics.js";
import { blaming, RulecError, type Span } from "../base/errors.js";
import { type Constraint, CONSTRAINT } from "../constraints/constraint.js";
import { EMPTY_STRING } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";
import { build } from "../fst/unbuilt/machine.js";
import { Accents } from "../rules/accents/accents.js";
import { type Arrow, ARROWS } from "../rules/arrows.js";
import {
  CONTEXT_TAPES,
  type ContextOperator,
  contextSide,
  type Mapping,
  markingUp,
  replacing,
  type Rule,
} from "../rules/rule.js";
import { Orthography } from "../text/orthography.js";
import type { TextPolicy } from "../text/policy.js";
import { alternativesOf, sketchOf, unionOf, type Value } from "./values.js";

/** A replace rule as data. Wherever it takes a machine, a string is literal text. */
export interface RuleSpec {
  /** What is matched. With neither `replacement` nor `markup`, a transducer that also replaces. */
  readonly match: Value;
  /** What is written in its place. The empty string deletes. */
  readonly replacement?: Value;
  /** What is written around the match, which stays. */
  readonly markup?: { readonly before?: Value; readonly after?: Value };
  /** An arrow as it is written, such as `@->`, or a list of constraints. The default is `->`. */
  readonly arrow?: string | readonly Constraint[];
  /** The rule applies where any one of these holds, or everywhere if there are none. */
  readonly contexts?: readonly { readonly left?: Value; readonly right?: Value }[];
  /** The default is `||`. */
  readonly contextOperator?: ContextOperator;
}

/** @internal */
export interface RuleList {
  readonly rules: readonly Rule[];
  /** All of a text that sketches one rule on each line. */
  readonly span: Span;
}

/** @internal */
export function readRules(specs: readonly RuleSpec[], options: TextPolicy): RuleList {
  const orthography = new Orthography(options);
  checkValue("the rules", specs, listOf(RECORD));
  specs.forEach(checkShape);
  const lines = specs.map((spec) => orthography.normalized(sketchOfRule(spec)));
  const source = orthography.source("<rules>", lines.join("\n"));
  const reader = new RuleReader(orthography);
  let start = 0;
  const rules = specs.map((spec, at) => {
    const span = { source, start, end: start + lines[at].length };
    start = span.end + 1;
    return { ...blaming(span, () => reader.ruleOf(spec)), span };
  });
  return {
    rules: new Accents(options, source.text).rules(rules),
    span: { source, start: 0, end: source.text.length },
  };
}

function checkShape(spec: RuleSpec): void {
  checkOptions(spec, { markup: RECORD, contexts: listOf(RECORD) });
  if (typeof spec.arrow !== "string") checkOptions(spec, { arrow: listOf(CONSTRAINT) });
  const { arrow, contextOperator = "||" } = spec;
  if (typeof arrow === "string" && !ARROWS.has(arrow))
    throw new RulecError("invalid", `${JSON.stringify(arrow)} is not an arrow`);
  if (!Object.hasOwn(CONTEXT_TAPES, contextOperator))
    throw new RulecError("invalid", `${contextOperator} is not a context operator`);
  if (isGiven(spec.replacement) && spec.markup)
    throw new RulecError("invalid", "a rule has a replacement or markup, not both");
}

function sketchOfRule(spec: RuleSpec): string {
  const { match, replacement, markup, arrow = "->", contexts, contextOperator = "||" } = spec;
  const around = (left: unknown, middle: string, right: unknown): string =>
    [isGiven(left) && sketchOf(left), middle, isGiven(right) && sketchOf(right)]
      .filter(Boolean)
      .join(" ");
  const spelled =
    typeof arrow === "string" ? arrow : `-(${arrow.map(({ name }) => name).join(", ")})->`;
  const mapping = markup
    ? `${sketchOf(match)} ${spelled} ${around(markup.before, "...", markup.after)}`
    : around(match, spelled, replacement);
  const places = (contexts ?? []).map(({ left, right }) => around(left, "_", right));
  return printable(
    places.length > 0 ? `${mapping} ${contextOperator} ${places.join(", ")}` : mapping,
  );
}

class RuleReader {
  /** Equal values share a machine, and so contexts that are equal are recognised as such. */
  private readonly machines = new Map<Value, Fst>();

  constructor(private readonly orthography: Orthography) {}

  ruleOf(spec: RuleSpec): Rule {
    const { arrow = "->", contextOperator = "||" } = spec;
    const tapes = CONTEXT_TAPES[contextOperator];
    return {
      ...this.mappingOf(spec),
      arrow:
        typeof arrow === "string"
          ? (ARROWS.get(arrow) as Arrow)
          : { constraints: [...arrow], matches: "upper" },
      contexts: (spec.contexts ?? []).map(({ left, right }) => ({
        left: contextSide(this.optional(left, "left"), tapes.left),
        right: contextSide(this.optional(right, "right"), tapes.right),
      })),
    };
  }

  private mappingOf({ match, replacement, markup }: RuleSpec): Mapping {
    const matched = this.machineOf(match, "match");
    if (markup)
      return markingUp(
        matched,
        this.optional(markup.before, "before") ?? EMPTY_STRING,
        this.optional(markup.after, "after") ?? EMPTY_STRING,
      );
    const written = this.optional(replacement, "replacement");
    return written ? replacing(matched, written) : { centre: matched };
  }

  private optional(value: Value | undefined, name: string): Fst | undefined {
    return isGiven(value) ? this.machineOf(value, name) : undefined;
  }

  private machineOf(value: Value, name: string): Fst {
    const fst =
      this.machines.get(value) ?? build(unionOf(alternativesOf(value, name), this.orthography));
    this.machines.set(value, fst);
    return fst;
  }
}

function isGiven<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}
