/**
 * Compiling, applying, saving and examining machines.
 * @module rulec
 */

// Whatever is exported here stays for good.
export { compile, runScript } from "./notations/xfst/index.js";
export { fst, type FstTag } from "./notations/xfst/index.js";
export type { Value } from "./machine/values.js";
export type { CompileOptions, ExpressionOptions } from "./notations/shared/options.js";
export { Transducer } from "./machine/transducer.js";
export type {
  ArcSide,
  CodePointRange,
  GraphArc,
  GraphSpec,
  MachineGraph,
  SymbolSet,
} from "./machine/graph/types.js";
export type { StringPair } from "./fst/paths/pairs.js";
export type { Dialect } from "./base/dialect.js";
export type {
  Alignment,
  Direction,
  Edit,
  LookupOptions,
  LookupResult,
  Output,
} from "./lookup/options.js";
export type { Token, TokenOptions } from "./lookup/scan/scanner.js";
export { type FilterOptions, filterStream } from "./lookup/filter-stream.js";
export type { Normalization, TextPolicy } from "./text/policy.js";

export {
  type Diagnostic,
  type ErrorKind,
  RulecError,
  type Source,
  type Span,
} from "./base/errors.js";
export { formatDiagnostic, positionOf } from "./base/diagnostics.js";
export { type Budget, withBudget } from "./base/budget/budget.js";
export type { Progress } from "./base/budget/progress.js";

export { readMachine, type ReadMachineOptions, writeMachine } from "./machine/files.js";
export { writeModule } from "./machine/files.js";
export type { Format } from "./formats/index.js";
export type { ReadOptions, WriteOptions } from "./formats/options.js";

export { buildUbt, compileRules, glc, type PreferenceOptions, rglc } from "./machine/stages.js";
export type { RuleSpec } from "./machine/rule-spec.js";
export type { RuleOptions } from "./machine/rule-options.js";
export type { Candidates } from "./machine/candidates.js";
export type { ContextOperator } from "./rules/rule.js";
export { type Constraint, mirror } from "./constraints/constraint.js";
export {
  buildConstraint,
  type ConstraintFunctions,
  type CutParts,
} from "./machine/build-constraint.js";
export { type ConstraintDefinition, defineConstraint } from "./notations/xfst/index.js";
export { CompileCache } from "./notations/shared/cache.js";
export { explain, type ExplainOptions } from "./tools/explain/explain.js";
export type * from "./tools/explain/explanation.js";
export { formatExplanation } from "./tools/explain/format-explanation.js";
export { type Case, parseCases } from "./tools/cases/cases.js";
export { runCases, type TestReport } from "./tools/cases/run-cases.js";
export { diff, type Difference, type DiffOptions } from "./tools/diff/diff.js";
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
