/** The one place where the playground compiles. */
import { checkProject, type ProjectOptions } from "../../src/authoring/check.js";
import { withBudget } from "../../src/base/budget/budget.js";
import { noTransducer } from "../../src/formats/rulec/open.js";
import { RulecError, type Transducer } from "../../src/index.js";
import { compileFsa } from "../../src/notations/fsa/compile.js";
import { compileKleene } from "../../src/notations/kleene/index.js";
import { CompileCache } from "../../src/notations/shared/cache.js";
import { lazinessOf } from "../../src/notations/shared/options.js";
import { stepsOf } from "../../src/tools/explain/steps.js";
import { EXAMPLE_FILES } from "../examples.js";
import { fileAt, sourceOf, sourcesAmong } from "../files.js";
import { type Compilation, type Grammar, isSameGrammar, type MachineSummary } from "../protocol.js";
import { placedProblem } from "./problems.js";

/** Far below the command's limit, as a tab has less memory. */
const MAX_STATES = 2_000_000;
const MAX_PRINTED = 20_000;
const MAX_PROBLEMS = 200;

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

function compileAfresh({ files, dialect, syntax: chosen }: Grammar): Compiled {
  const started = performance.now();
  const read = new Set<string | undefined>();
  let printed = "";
  const options: ProjectOptions = {
    dialect,
    cache,
    isLazyIfLarge: true,
    maxStates: MAX_STATES,
    needsMachine: true,
    readFile(path) {
      const file = fileAt(files, path);
      read.add(file?.name);
      return file?.content ?? EXAMPLE_FILES.get(path);
    },
    // Only compiling shows that a file is read under a computed name.
    isRead: (name) => read.has(name),
    print(output) {
      if (printed.length < MAX_PRINTED) printed += output;
    },
    compileOther({ syntax, text, fileName = "" }, given) {
      if (syntax === "pmatch") throw noTransducer(fileName);
      return (syntax === "kleene" ? compileKleene : compileFsa)(text, given);
    },
  };
  const sources = sourcesAmong(files).map((file) => sourceOf(file, chosen));
  const { machine, diagnostics } = withBudget({ maxStates: MAX_STATES }, () =>
    checkProject(sources, { ...options, laziness: lazinessOf(options) }),
  );
  let summary: MachineSummary | undefined;
  try {
    summary = machine && summarize(machine);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    diagnostics.push(error);
  }
  const problems = diagnostics
    .sort((a, b) => Number(b instanceof RulecError) - Number(a instanceof RulecError))
    .slice(0, MAX_PROBLEMS)
    .map((one) => placedProblem(one, files));
  if (printed.length > MAX_PRINTED) printed = `${printed.slice(0, MAX_PRINTED)}…`;
  const milliseconds = performance.now() - started;
  return { machine, report: { machine: summary, problems, printed, milliseconds } };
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
