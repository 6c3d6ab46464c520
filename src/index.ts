// The public interface. Whatever is exported here stays for good.
export { compile, type CompileOptions, runScript } from "./compile.js";
export { Transducer } from "./transducer.js";
export type { Dialect } from "./fst/dialect.js";
export type {
  Direction,
  LookupOptions,
  LookupResult,
  Normalization,
  Output,
} from "./lookup/options.js";

export {
  type Diagnostic,
  type ErrorKind,
  RulecError,
  type Source,
  type Span,
} from "./fst/errors.js";
export { formatDiagnostic, positionOf } from "./fst/diagnostics.js";
export { type Budget, withBudget } from "./fst/budget.js";

export { readMachine, type ReadMachineOptions, writeMachine } from "./files.js";
export { writeModule } from "./module/write-module.js";
export type { Format } from "./formats/index.js";
export type { ReadOptions, WriteOptions } from "./formats/options.js";

export {
  buildUbt,
  type Candidates,
  compileRules,
  glc,
  type PreferenceOptions,
  rglc,
  type RuleSpec,
} from "./stages.js";
export type { ContextOperator } from "./rules/rule.js";
export { type Constraint, mirror } from "./constraints/constraint.js";
export { type ConstraintDefinition, defineConstraint } from "./define-constraint.js";
export { CompileCache } from "./xfst/cache.js";
export { explain, type ExplainOptions } from "./tools/explain.js";
export type * from "./tools/explanation.js";
export { formatExplanation } from "./tools/format-explanation.js";
export { type Case, parseCases } from "./tools/cases.js";
export { runCases, type TestReport } from "./tools/run-cases.js";
export { diff, type Difference, type DiffOptions } from "./tools/diff.js";
export { obligatory } from "./constraints/obligatory.js";
export { epenthesis } from "./constraints/epenthesis.js";
export {
  leftmost,
  longest,
  longestFromRight,
  rightmost,
  shortest,
  shortestFromRight,
} from "./constraints/directed.js";
