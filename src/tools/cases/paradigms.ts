/**
 * Judges paradigms as GiellaLT's `morph-test.py --ignore-extra-analyses` does. Within a group, an
 * analysis must generate just its forms, and a form must have its analyses but may have others.
 * A `~` before either the analysis or the form forbids the pair.
 */
import { positionOf } from "../../base/diagnostics.js";
import type { Diagnostic, Span } from "../../base/errors.js";
import type { Direction } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import { comparable } from "../../text/policy.js";
import { explain } from "../explain/explain.js";
import type { TestReport } from "./run-cases.js";

export type Task = "generate" | "analyse";

/** An analysis and its forms, each with any `~` that was written before it. */
export interface Paradigm {
  readonly analysis: string;
  readonly forms: readonly string[];
  readonly span: Span;
}

export type Group = readonly Paradigm[];

export interface Paradigms {
  readonly groups: readonly Group[];
  readonly tasks: readonly Task[];
  /** The paths of the machines that the file names. */
  readonly config: Partial<Record<Task, { readonly text: string; readonly span: Span }>>;
}

/** A machine, and the direction in which it does its task. */
export interface Performer {
  readonly task: Task;
  readonly machine: Transducer;
  readonly direction: Direction;
}

interface ParadigmCase {
  readonly input: string;
  readonly expected: Set<string>;
  readonly forbidden: Set<string>;
  readonly span: Span;
}

interface Failure extends Omit<TestReport["failures"][number], "explanation"> {
  readonly line: number;
  readonly truncated: boolean;
  readonly missing: string | undefined;
  readonly performer: Performer;
}

/** How many outputs beyond the expected ones are listed. Any others are sought from their own side. */
const MAX_EXTRA_OUTPUTS: Record<Task, number> = { generate: 20, analyse: 100 };
const OPPOSITE: Record<Direction, Direction> = { down: "up", up: "down" };

/** The ending of a name may ask for only one of the tasks. */
export function tasksMarked(name: string): Task[] {
  if (/\.gen$/i.test(name)) return ["generate"];
  return /\.(ana|speller)$/i.test(name) ? ["analyse"] : ["generate", "analyse"];
}

/**
 * The side of the machine that knows more of the analyses is taken for theirs. In a tie, the machine
 * does the task that it was `meantFor` downward.
 */
export function directionFor(
  task: Task,
  machine: Transducer,
  meantFor: Task,
  groups: readonly Group[],
): Direction {
  const analyses = [...new Set(groups.flat().map(({ analysis }) => withoutTilde(analysis)))];
  const knownFrom = (direction: Direction): number =>
    analyses.filter((one) => machine.lookup(one, { direction, limit: 1 }).outputs.length > 0)
      .length;
  const usual = meantFor === "generate" ? "down" : "up";
  const generating = knownFrom(OPPOSITE[usual]) > knownFrom(usual) ? OPPOSITE[usual] : usual;
  return task === "generate" ? generating : OPPOSITE[generating];
}

/** A trace costs far more than a verdict, so only the first `maxTraces` failures get one. */
export function runParadigms(
  groups: readonly Group[],
  performers: readonly Performer[],
  maxTraces: number,
  onWarning: (warning: Diagnostic) => void,
): TestReport {
  const verdicts = performers.flatMap((performer) =>
    groups
      .flatMap((group) => casesOf(group, performer.task))
      .map((one) => failureOf(one, performer, onWarning)),
  );
  const failures = verdicts
    .filter((failure) => failure !== undefined)
    .sort((one, other) => one.line - other.line)
    .map(({ performer: { machine, direction }, missing, truncated, ...failure }, at) => {
      const { input, actual: outputs } = failure;
      const explanation =
        at < maxTraces
          ? explain(machine, input, { direction, expect: missing })
          : { input, direction, outputs, truncated, derivations: [] };
      return { ...failure, explanation };
    });
  return {
    passed: verdicts.length - failures.length,
    failed: failures.length,
    failures,
    unexercised: [],
  };
}

function withoutTilde(text: string): string {
  return text.replace(/^~+/, "");
}

/** A case for each input as it is written, so `form` and `~form` are two. */
function casesOf(group: Group, task: Task): ParadigmCase[] {
  const cases = new Map<string, ParadigmCase>();
  for (const { analysis, forms, span } of group) {
    const rows: [string, readonly string[]][] =
      task === "generate" ? [[analysis, forms]] : forms.map((form) => [form, [analysis]]);
    for (const [input, outputs] of rows) {
      const one = cases.get(input) ?? {
        input: withoutTilde(input),
        expected: new Set(),
        forbidden: new Set(),
        span,
      };
      cases.set(input, one);
      for (const output of outputs) {
        const isExpected = input.startsWith("~") === output.startsWith("~");
        (isExpected ? one.expected : one.forbidden).add(withoutTilde(output));
      }
    }
  }
  return [...cases.values()];
}

function failureOf(
  { input, span, ...wishes }: ParadigmCase,
  performer: Performer,
  onWarning: (warning: Diagnostic) => void,
): Failure | undefined {
  const { task, machine, direction } = performer;
  const [expected, forbidden] = [[...wishes.expected], [...wishes.forbidden]];
  const spelled = (text: string): string => comparable(text.trim(), machine.policy);
  const limit = expected.length + MAX_EXTRA_OUTPUTS[task];
  const { outputs: actual, truncated } = machine.lookup(input, { direction, limit });
  // Files may expect what hfst-lookup prints when there is no output.
  const printed = actual.length > 0 ? actual.map((output) => output.trim()) : [`${input}+?`];
  const found = new Set(printed.map(spelled));
  const givesInput = (output: string): boolean =>
    machine
      .lookup(output, { direction: OPPOSITE[direction] })
      .outputs.some((one) => spelled(one) === spelled(input));
  const occurs = (output: string): boolean =>
    found.has(spelled(output)) || (truncated && givesInput(output));

  const wanted = new Set(expected.map(spelled));
  const missing = expected.find((output) => !occurs(output));
  const extra = task === "generate" ? actual.filter((output) => !wanted.has(spelled(output))) : [];
  const broken = forbidden.filter(occurs);
  if (missing !== undefined || extra.length > 0 || broken.length > 0)
    return {
      input,
      expected,
      line: positionOf(span).line,
      actual,
      unwanted: [...new Set([...broken, ...extra])],
      forbidden,
      truncated,
      missing,
      performer,
    };

  const exact = new Set(printed);
  const isRespelled =
    (actual.length > 0 &&
      expected.length > 0 &&
      machine.engine(direction).cut(input).join("") !== input) ||
    expected.some((output) => found.has(spelled(output)) && !exact.has(output.trim()));
  if (isRespelled)
    onWarning({
      message: "this passes only because composed and decomposed accents are taken as equal",
      span,
      hint: "with --normalize none it fails, as it does with hfst-lookup",
    });
  return undefined;
}
