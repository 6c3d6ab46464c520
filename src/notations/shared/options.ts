import {
  checkOptions,
  checkValue,
  FUNCTION,
  listOf,
  RECORD,
  SWITCH,
  TEXT,
} from "../../base/checks.js";
import type { Dialect } from "../../base/dialect.js";
import type { Diagnostic, Source } from "../../base/errors.js";
import { type Constraint, CONSTRAINT } from "../../constraints/constraint.js";
import { READ_CHECKS } from "../../formats/options.js";
import type { Laziness } from "../../lookup/unbuilt/cascade.js";
import { RULE_CHECKS, type RuleOptions } from "../../machine/rule-options.js";
import { CompileCache } from "./cache.js";

/** What compiling one expression depends on. */
export interface ExpressionOptions extends RuleOptions {
  /** Arrows of your own, by spelling. Each also gets an optional form in parentheses. */
  readonly arrows?: Readonly<Record<string, readonly Constraint[]>> | undefined;
  /** Receives each warning. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** How a text is compiled, and how it reaches files and reports back. */
export interface CompileOptions extends ExpressionOptions {
  /** Names the text in errors. Files that it reads are also looked for beside this one. */
  readonly fileName?: string | undefined;
  /** Builds a cascade or a large rule only if something needs it whole; lookup does without. */
  readonly lazy?: boolean | undefined;
  /** In twolc, lets the narrower of two conflicting `<=` rules win, as `hfst-twolc --resolve` does. */
  readonly resolve?: boolean | undefined;
  /** In twolc, makes each `=>` rule for a pair hold alone, and not jointly with the others. */
  readonly dontResolveRight?: boolean | undefined;
  /** Keeps each definition's machine, so that compiling an edited text rebuilds only what changed. */
  readonly cache?: CompileCache | undefined;
  /** Returns a file's content, or `undefined` if there is no such file. */
  readonly readFile?: ((path: string) => Uint8Array | string | undefined) | undefined;
  /** Without it, what a script saves is kept only for that script to load. */
  readonly writeFile?: ((path: string, bytes: Uint8Array) => void) | undefined;
  /** The encoding of text files that have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** How the AT&T text that a script reads or writes spells epsilon, until `set att-epsilon`. */
  readonly attEpsilon?: string | undefined;
  /** The start state of the AT&T text that a script reads. */
  readonly attStart?: number | undefined;
  /** Receives what `echo`, `print`, `apply` and `test` print. Without it they do no work. */
  readonly print?: ((text: string) => void) | undefined;
}

/** What the command and the playground pass besides. */
export interface HostOptions extends CompileOptions {
  /** Whether the file is one of several, for which the cache has started its run already. */
  readonly continuesRun?: boolean | undefined;
  /** Like `lazy`, but small cascades are still composed. */
  readonly isLazyIfLarge?: boolean | undefined;
  /** Saves the memory of what only `explain` would look at. */
  readonly forgetsStructure?: boolean | undefined;
  /** Gives every warning, where those of one kind would be summed up. */
  readonly givesAllWarnings?: boolean | undefined;
  /** @internal */
  readonly parts?: Source["parts"];
}

export function checkExpressionOptions(options: unknown): void {
  checkOptions(options, {
    ...RULE_CHECKS,
    onWarning: FUNCTION,
    arrows: {
      expected: "an object that gives each arrow an array of constraints",
      accepts: (arrows) =>
        RECORD.accepts(arrows) && Object.values(arrows as object).every(listOf(CONSTRAINT).accepts),
    },
  });
}

export function checkCompiling(text: unknown, options: unknown): void {
  checkValue("the text", text, TEXT);
  checkExpressionOptions(options);
  checkOptions(options, {
    fileName: TEXT,
    ...READ_CHECKS,
    lazy: SWITCH,
    resolve: SWITCH,
    dontResolveRight: SWITCH,
    cache: { expected: "a CompileCache", accepts: (value) => value instanceof CompileCache },
    readFile: FUNCTION,
    writeFile: FUNCTION,
    print: FUNCTION,
  });
}

export function lazinessOf({ lazy, isLazyIfLarge }: HostOptions): Laziness {
  return lazy || (isLazyIfLarge && "if large");
}

/** Whether a costly check is worth making. A cache keeps its warning for a later listener. */
export function wantsWarnings({ onWarning, cache }: CompileOptions): boolean {
  return !!(onWarning ?? cache);
}

/** The dialect that was chosen, or else foma's if a file is named as one of its scripts. */
export function dialectFor(
  chosen: Dialect | undefined,
  ...fileNames: string[]
): Dialect | undefined {
  return chosen ?? (fileNames.some((name) => /\.foma$/i.test(name)) ? "foma" : undefined);
}
