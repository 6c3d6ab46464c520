/** The one place where the playground compiles. */
import { withBudget } from "../../src/base/budget/budget.js";
import { fileOf, placeOf, positionOf } from "../../src/base/diagnostics.js";
import { noTransducer } from "../../src/formats/rulec/open.js";
import { compile, type Diagnostic, RulecError, type Transducer } from "../../src/index.js";
import { readMachine } from "../../src/machine/files.js";
import { cascadeOf } from "../../src/machine/cascade-of.js";
import { compileFsa } from "../../src/notations/fsa/compile.js";
import { compileKleene } from "../../src/notations/kleene/index.js";
import { stepsOfFiles } from "../../src/notations/project.js";
import { CompileCache } from "../../src/notations/shared/cache.js";
import { type HostOptions, lazinessOf } from "../../src/notations/shared/options.js";
import { stepsOf } from "../../src/tools/explain/steps.js";
import { compileTwolc } from "../../src/twolc.js";
import { EXAMPLE_FILES } from "../examples.js";
import { fileAt, type ProjectFile, sourceOf, sourcesAmong, UNNAMED } from "../files.js";
import {
  type Compilation,
  type Grammar,
  isSameGrammar,
  type MachineSummary,
  type Problem,
} from "../protocol.js";

/** Far below the command's limit, as a tab has less memory. */
const MAX_STATES = 2_000_000;
const MAX_PRINTED = 20_000;

const COMPILERS = {
  xfst: compile,
  kleene: compileKleene,
  twolc: compileTwolc,
  fsa: compileFsa,
  pmatch: (_: string, { fileName = "" }: HostOptions): never => {
    throw noTransducer(fileName);
  },
};

interface Compiled {
  readonly machine: Transducer | undefined;
  readonly report: Compilation;
}

let latest: { grammar: Grammar; compiled: Compiled } | undefined;
const cache = new CompileCache();

/** Compiles only if the grammar is not the one last asked for. */
export function compiled(grammar: Grammar): Compiled {
  if (!latest || !isSameGrammar(latest.grammar, grammar))
    latest = { grammar, compiled: compileAfresh(grammar) };
  return latest.compiled;
}

function compileAfresh(grammar: Grammar): Compiled {
  const { files, dialect } = grammar;
  const started = performance.now();
  const problems: Problem[] = [];
  let printed = "";
  let machine: Transducer | undefined;
  let summary: MachineSummary | undefined;
  const options: HostOptions = {
    dialect,
    cache,
    isLazyIfLarge: true,
    maxStates: MAX_STATES,
    readFile: (path) => fileAt(files, path)?.content ?? EXAMPLE_FILES.get(path),
    print: (output) => {
      if (printed.length < MAX_PRINTED) printed += output;
    },
    onWarning: (warning) => problems.push(problemOf(warning, "warning", files)),
  };
  try {
    machine = withBudget({ maxStates: MAX_STATES }, () => machineOf(grammar, options));
    summary = summarize(machine);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    problems.unshift(problemOf(error, "error", files));
  }
  if (printed.length > MAX_PRINTED) printed = `${printed.slice(0, MAX_PRINTED)}…`;
  const milliseconds = performance.now() - started;
  return { machine, report: { machine: summary, problems, printed, milliseconds } };
}

function machineOf({ files, syntax: chosen }: Grammar, given: HostOptions): Transducer {
  const read = new Set<string | undefined>();
  const readFile: HostOptions["readFile"] = (path) => {
    read.add(fileAt(files, path)?.name);
    return given.readFile?.(path);
  };
  const sources = sourcesAmong(files).map((file) => sourceOf(file, chosen));
  const machines = stepsOfFiles(sources, { ...given, readFile }).flatMap(({ file, options }) => {
    // Only compiling shows that a file is read under a computed name.
    if (read.has(file.fileName)) return [];
    return "text" in file
      ? COMPILERS[file.syntax](file.text, { ...options, fileName: file.fileName })
      : readMachine(file.bytes, { ...options, fileName: file.fileName });
  });
  return machines.length === 1
    ? machines[0]
    : cascadeOf(machines, {
        laziness: lazinessOf(given),
        onWarning: given.onWarning,
        isPassed: (step) => !!step.grammar?.isPassedByFlags,
      });
}

function summarize(machine: Transducer): MachineSummary {
  const steps = stepsOf(machine, "down");
  const rules = steps.flatMap(({ ruleSet, name }) => (ruleSet && name !== undefined ? [name] : []));
  const { core } = machine;
  return {
    size:
      core.kind === "two-level"
        ? { twoLevelRules: new Set(core.rules.rules.map(({ name }) => name)).size }
        : core.kind === "cascade"
          ? { steps: steps.length }
          : { states: machine.stateCount, arcs: machine.arcCount },
    isWeighted: machine.isWeighted(),
    rules: [...new Set(rules)],
  };
}

function problemOf(
  { message, hint, span }: Diagnostic,
  severity: Problem["severity"],
  files: readonly ProjectFile[],
): Problem {
  const problem = { severity, message, hint };
  const file = span && fileAt(files, fileOf(span).name);
  if (!file || typeof file.content !== "string")
    return { ...problem, range: undefined, place: span && placeOf(span) };
  // By line and column, since text before a cached command may have changed in length.
  const { line, column } = positionOf(span);
  const lines = file.content.split("\n", line);
  const from = [
    ...lines.slice(0, -1),
    [...(lines.at(-1) ?? "")].slice(0, column - 1).join(""),
  ].join("\n").length;
  return {
    ...problem,
    range: { file: file.name, from, to: from + span.end - span.start },
    place: file.name === UNNAMED ? `line ${line}` : `${file.name}:${line}`,
  };
}
