/**
 * The notation of XFST, foma and HFST. A script is run command by command, since what a name means
 * depends on the commands before it; each expression is parsed to a tree and then evaluated. A
 * failed command leaves the stack as it was. Reading is linear, and the cost is the machines'.
 *
 * This file has what other folders may use.
 */
export { compile, compileIn, runScript } from "./compile.js";
export { type ConstraintDefinition, defineConstraint } from "./define-constraint.js";
export { Session } from "./session.js";
export { Shell } from "./shell.js";
export type * from "./syntax.js";
export { fst, type FstTag } from "./template.js";
