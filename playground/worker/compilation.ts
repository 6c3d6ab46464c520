/** The one place where the playground compiles. */
import { placeOf, positionOf } from "../../src/base/diagnostics.js";
import { twoLevelOf } from "../../src/fst/two-level/machine.js";
import { compile, type Diagnostic, RulecError, type Transducer } from "../../src/index.js";
import { compileKleene } from "../../src/notations/kleene/index.js";
import { stepsOf } from "../../src/tools/explain/steps.js";
import { compileTwolc } from "../../src/twolc.js";
import { EXAMPLE_FILES } from "../examples.js";
import {
  type Compilation,
  EDITOR_FILE,
  type Grammar,
  type MachineSummary,
  type Problem,
} from "../protocol.js";

/** Far below the command's limit, as a tab has less memory. */
const MAX_STATES = 500_000;
const MAX_PRINTED = 20_000;

interface Compiled {
  readonly machine: Transducer | undefined;
  readonly report: Compilation;
}

let latest: { key: string; compiled: Compiled } | undefined;

/** Compiles only if the grammar is not the one last asked for. */
export function compiled(grammar: Grammar): Compiled {
  const key = JSON.stringify(grammar);
  if (latest?.key !== key) latest = { key, compiled: compileAfresh(grammar) };
  return latest.compiled;
}

function compileAfresh({ text, syntax, ...options }: Grammar): Compiled {
  const started = performance.now();
  const problems: Problem[] = [];
  let printed = "";
  let machine: Transducer | undefined;
  let summary: MachineSummary | undefined;
  try {
    machine = { xfst: compile, kleene: compileKleene, twolc: compileTwolc }[syntax](text, {
      ...options,
      fileName: EDITOR_FILE,
      maxStates: MAX_STATES,
      readFile: (path) => EXAMPLE_FILES.get(path),
      print: (output) => {
        if (printed.length < MAX_PRINTED) printed += output;
      },
      onWarning: (warning) => problems.push(problemOf(warning, "warning")),
    });
    summary = summarize(machine);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    problems.unshift(problemOf(error, "error"));
  }
  if (printed.length > MAX_PRINTED) printed = `${printed.slice(0, MAX_PRINTED)}…`;
  const milliseconds = performance.now() - started;
  return { machine, report: { machine: summary, problems, printed, milliseconds } };
}

function summarize(machine: Transducer): MachineSummary {
  const rules = stepsOf(machine, "down").flatMap(({ ruleSet, place }) =>
    ruleSet && place.name !== undefined ? [place.name] : [],
  );
  const twoLevel = twoLevelOf(machine.fst)?.rules.rules;
  return {
    size: twoLevel
      ? { twoLevelRules: new Set(twoLevel.map(({ name }) => name)).size }
      : { states: machine.stateCount, arcs: machine.arcCount },
    isWeighted: machine.isWeighted(),
    rules: [...new Set(rules)],
  };
}

function problemOf({ message, hint, span }: Diagnostic, severity: Problem["severity"]): Problem {
  const problem = { severity, message, hint };
  return span?.source.name === EDITOR_FILE
    ? {
        ...problem,
        range: { from: span.start, to: span.end },
        place: `line ${positionOf(span).line}`,
      }
    : { ...problem, range: undefined, place: span && placeOf(span) };
}
