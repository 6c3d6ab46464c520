/**
 * The notation of XFST, foma and HFST. A script is run command by command, since what a name means
 * depends on the commands before it; each expression is parsed to a tree and then evaluated. A
 * failed command leaves the stack as it was. Reading is linear, and the cost is the machines'.
 *
 * This file has what other folders may use.
 */
export type { CheckOptions } from "./checking-session.js";
export { checkText } from "./checking.js";
export { DEFINED_NAME, PARAMETERS } from "./commands/definitions.js";
export { matchCommand } from "./commands/table.js";
export { compile, compileIn, runScript } from "./compile.js";
export { type ConstraintDefinition, defineConstraint } from "./define-constraint.js";
export { Evaluator, type Scope } from "./evaluator.js";
export { ExpressionScope, wrongArguments } from "./expression-scope.js";
export { endOfStatement, tokensPastErrors } from "./lenient.js";
export { skipGap } from "./lexer.js";
export type { Spelling } from "./notation.js";
export { type Parsed, parseExpression } from "./parser.js";
export { unescaped } from "./quoted.js";
export { likelyCommandAt, looksLikeScript } from "./script.js";
export { Session } from "./session.js";
export { Shell } from "./shell.js";
export type * from "./syntax.js";
export type { Token } from "./token.js";
export { fst, type FstTag } from "./template.js";
