/** One word's ways through a machine: to its first outputs, or to where it fails. */
import type { Direction } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import { comparable } from "../../text/policy.js";
import { changesIn, type Move } from "./changes.js";
import { movesIn } from "./descend.js";
import type { Explanation, Failure } from "./explanation.js";
import { failureOf } from "./failure.js";
import { firstForms, FORMS_SHOWN } from "./forms.js";
import { Journey } from "./journey.js";
import { nearMiss } from "./near-miss.js";
import { ruleTable } from "./rule-table.js";
import { matchesOutput, stepsOf, type TracedStep } from "./steps.js";

const OUTPUTS_LISTED = 20;

export class WordTrace {
  /** What the innermost steps did, on all the ways that are shown. */
  readonly moves: readonly Move[];
  private readonly symbols: readonly string[];
  private readonly journey: Journey;
  private readonly found: { readonly outputs: string[]; readonly truncated: boolean };
  private readonly ways: readonly { readonly output: string; readonly moves: Move[] }[];
  private readonly failure: Failure | undefined;

  constructor(
    private readonly machine: Transducer,
    private readonly word: string,
    private readonly direction: Direction,
  ) {
    const { policy } = machine;
    const { outputs } = (this.found = machine.lookup(word, { direction, limit: OUTPUTS_LISTED }));
    const symbols = (this.symbols = machine.engine(direction).cut(word));
    const journey = (this.journey = new Journey(stepsOf(machine, direction), symbols, policy));
    this.ways = outputs.slice(0, FORMS_SHOWN).flatMap((output) => {
      const passages = journey.wayTo(output);
      return passages ? [{ output, moves: movesIn(passages, policy) }] : [];
    });
    const ending = outputs.length > 0 ? undefined : failureOf(machine, direction, symbols, journey);
    this.failure = ending?.failure;
    this.moves = ending?.moves ?? this.ways.flatMap((way) => way.moves);
  }

  /** With the table of `tabled`, if that is a rule, and a verdict on the `expected` output. */
  explanation(tabled: TracedStep | undefined, expected: string | undefined): Explanation {
    const { word, direction, found, ways, failure } = this;
    const table = tabled && this.tableFor(tabled);
    return {
      input: word,
      direction,
      outputs: found.outputs,
      truncated: found.truncated,
      derivations: ways.map(({ output, moves }) => ({ output, changes: changesIn(moves) })),
      ...(failure && { failure }),
      ...this.verdictOn(expected),
      ...(table && { table }),
    };
  }

  /** With no form, any output will do. */
  private verdictOn(form: string | undefined): Pick<Explanation, "expected" | "nearMiss"> {
    const { machine, direction, symbols } = this;
    const isMet = form === undefined ? !this.failure : this.hasOutput(form);
    const miss = !isMet && nearMiss(stepsOf(machine, direction), symbols, machine.policy, form);
    const cause = miss ? { nearMiss: miss } : {};
    if (form === undefined) return cause;
    const sources = isMet || miss ? {} : { sources: this.sourcesOf(form) };
    return { expected: { form, isMet, ...sources }, ...cause };
  }

  private hasOutput(form: string): boolean {
    const { machine, word, direction } = this;
    const wanted = comparable(form, machine.policy);
    const { outputs } = machine.lookup(word, { direction });
    return outputs.some((output) => comparable(output, machine.policy) === wanted);
  }

  private sourcesOf(output: string): string[] {
    const direction = this.direction === "up" ? "down" : "up";
    return this.machine.lookup(output, { direction, limit: FORMS_SHOWN }).outputs;
  }

  private tableFor(step: TracedStep): Explanation["table"] {
    const { ruleSet } = step;
    if (!ruleSet) return undefined;
    const { loose } = this.journey;
    const path = this.moves.find((move) => move.step.written === step.written)?.path;
    const [stranded] = loose.fatalStep === step ? firstForms(loose.forms, 1).values() : [];
    const seen = stranded?.filter((symbol) => !step.passing.includes(symbol));
    const matched = matchesOutput(ruleSet) ? path?.lower : (path?.upper ?? seen);
    return matched && ruleTable(step, ruleSet, matched.filter(Boolean));
  }
}
