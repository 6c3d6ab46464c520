import type { Constraint } from "../constraints/constraint.js";
import { type Format, readFsts, type Stored } from "../formats/index.js";
import type { ReadOptions } from "../formats/options.js";
import { composeCascade } from "../fst/cascade.js";
import { deferCascade } from "../fst/deferred.js";
import type { Dialect } from "../fst/dialect.js";
import { type Diagnostic, RulecError, type Source, type Span } from "../fst/errors.js";
import { blindToOthersFlags, composePastFlags } from "../fst/flag-operations.js";
import type { Fst } from "../fst/fst.js";
import { compileLexc, type LexcHost } from "../lexc/compile.js";
import { isWordListKind, readWordList } from "../lexc/word-lists.js";
import type { Normalization, TextPolicy } from "../lookup/options.js";
import { Orthography } from "../lookup/orthography.js";
import { type Arrow, ARROWS, arrowsWith } from "../rules/arrows.js";
import { origins, type Step } from "../rules/origins.js";
import { BUILT_INS } from "./builtins.js";
import type { CompileCache } from "./cache.js";
import { Evaluator, type Scope } from "./evaluator.js";
import { MAX_CALL_DEPTH, MAX_INCLUDE_DEPTH, tooDeep } from "./limits.js";
import { Linter } from "./lint.js";
import { type Parsed, parseExpression } from "./parser.js";
import { defaultSettings } from "./settings.js";
import { type File, type FileAccess, sameBytes, Workspace } from "./workspace.js";

export interface SessionOptions extends FileAccess, Pick<ReadOptions, "attEpsilon" | "attStart"> {
  /** Whose reading to follow where foma and HFST differ. With none, HFST's, with warnings. */
  readonly dialect?: Dialect | undefined;
  readonly normalize?: Normalization | undefined;
  /** Arrows of your own, by spelling. Each also gets an optional form in parentheses. */
  readonly arrows?: Readonly<Record<string, readonly Constraint[]>> | undefined;
  /** Composes a cascade only if something needs it whole; lookup applies its steps in turn. */
  readonly lazy?: boolean | undefined;
  /** Keeps each definition's machine, so that compiling an edited text rebuilds only what changed. */
  readonly cache?: CompileCache | undefined;
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Receives what `echo`, `print`, `apply` and `test` print. Without it they do no work. */
  readonly print?: ((text: string) => void) | undefined;
  /** Called as each command starts. */
  readonly onCommand?: ((span: Span) => void) | undefined;
}

export interface FunctionDefinition {
  readonly parameters: readonly string[];
  /** The body is parsed at each call, so it may use functions that are defined after it. */
  readonly source: Source;
  readonly start: number;
  /** The parameters and the body, as written. */
  readonly text: string;
}

const MACHINE_FORMATS: Readonly<Record<string, Format>> = { att: "att", pl: "prolog" };

/** The state of a running script: its stack, definitions and settings. */
export class Session implements Scope, LexcHost {
  readonly arrows: ReadonlyMap<string, Arrow>;
  readonly dialect: Dialect | undefined;
  readonly stack: Fst[] = [];
  readonly definitions = new Map<string, Fst>();
  /** By name, then by number of parameters. */
  readonly functions = new Map<string, Map<number, FunctionDefinition>>();
  readonly lists = new Map<string, readonly string[]>();
  /** What `name net` has called machines. */
  readonly names = new WeakMap<Fst, string>();
  readonly settings = defaultSettings();
  readonly orthography: Orthography;
  readonly workspace: Workspace;
  readonly linter: Linter = new Linter(
    this,
    () => this.definitions.keys(),
    (note) => this.options.cache?.noteEffect((later) => note(later.linter)),
  );
  /** Set by `quit`. */
  hasQuit = false;
  private readonly evaluator = new Evaluator(this);
  private readonly warned = new Set<string>();
  /** The names of the files being read, outermost first. */
  private readonly includes: string[] = [];
  private locals: ReadonlyMap<string, Fst> = new Map();
  private callDepth = 0;

  constructor(readonly options: SessionOptions) {
    this.dialect = options.dialect;
    this.arrows = options.arrows ? arrowsWith(options.arrows) : ARROWS;
    this.settings["att-epsilon"] = options.attEpsilon;
    const { cache } = options;
    this.orthography = new Orthography(
      options.normalize ?? undefined,
      cache &&
        ((question, isUnchanged) =>
          cache.dependOn(question, (later) => isUnchanged(later.orthography))),
    );
    this.workspace = new Workspace(options, this.orthography);
  }

  get policy(): TextPolicy {
    const { dialect, settings } = this;
    return {
      dialect,
      normalize: this.options.normalize,
      obeyFlags: settings["obey-flags"],
      showFlags: settings["show-flags"],
    };
  }

  /** Whether flags pass by the other machine, match only themselves, or match `?` too. */
  get flagsInComposition(): "transparent" | "apart" | "ordinary" {
    const { settings } = this;
    const knowsHfstSettings = this.dialect !== "foma";
    if (settings["flag-is-epsilon"] || (knowsHfstSettings && settings["harmonize-flags"]))
      return "transparent";
    return knowsHfstSettings && !settings["xerox-composition"] ? "apart" : "ordinary";
  }

  /** Compiles the expression at `start` of a script. */
  compile(source: Source, start: number): Parsed & { fst: Fst } {
    const parsed = parseExpression(source, start, this);
    return { ...parsed, fst: this.evaluator.evaluate(parsed.expression) };
  }

  /** Runs `action` as the reading of a file, beside which other files are then looked for. */
  within<T>(source: Source, span: Span | undefined, action: () => T): T {
    if (span && this.includes.length >= MAX_INCLUDE_DEPTH)
      throw tooDeep("files include each other", MAX_INCLUDE_DEPTH, span);
    this.includes.push(source.name);
    try {
      return action();
    } finally {
      this.includes.pop();
    }
  }

  readFile(path: string): File {
    const file = this.workspace.read(path, this.includes.toReversed());
    this.options.cache?.dependOn(`file ${path}`, (later) =>
      sameBytes(later.readFile(path).bytes, file.bytes),
    );
    return file;
  }

  readSource(path: string): Source {
    const source = this.workspace.textOf(this.readFile(path));
    // Reading a text also tells the orthography which marks it names.
    this.options.cache?.dependOn(
      `text ${path}`,
      (later) => later.readSource(path).text === source.text,
    );
    return source;
  }

  readStored(path: string, format?: Format): Stored[] {
    const file = this.readFile(path);
    const { dialect, encoding } = this.options;
    const onWarning = (warning: Diagnostic): void => this.warn(warning);
    return readFsts(file.bytes, file.path, {
      format,
      dialect,
      encoding,
      onWarning,
      attEpsilon: this.settings["att-epsilon"],
      attStart: this.options.attStart,
    });
  }

  /** `kind` is what follows the `@` in `@txt"file"`. */
  readMachine(kind: string, path: string, span: Span): Fst {
    if (kind === "bin" || kind in MACHINE_FORMATS) {
      const [first, ...others] = this.readStored(path, MACHINE_FORMATS[kind]);
      if (others.length > 0)
        this.warn({
          message: `${path} holds ${others.length + 1} machines, and only the first is used`,
          span,
          hint: "load stack reads them all",
        });
      return first.fst;
    }
    const source = this.readSource(path);
    if (isWordListKind(kind)) return readWordList(kind, source, this);
    return this.within(source, span, () =>
      kind === "lexc" ? compileLexc(source, this) : this.compile(source, 0).fst,
    );
  }

  definition(name: string): Fst | undefined {
    const local = this.locals.get(name);
    if (local) return local;
    const fst = this.definitions.get(name);
    this.options.cache?.dependOn(`name ${name}`, (later) => later.definitions.get(name) === fst);
    return fst;
  }

  isDefined(name: string): boolean {
    return this.definition(name) !== undefined;
  }

  isFunction(name: string): boolean {
    const textIn = ({ functions }: Session): string =>
      Array.from(functions.get(name)?.values() ?? [], (one) => one.text).join();
    const text = this.options.cache && textIn(this);
    this.options.cache?.dependOn(`function ${name}`, (later) => textIn(later) === text);
    return this.functions.has(name) || BUILT_INS.has(name);
  }

  call(name: string, args: readonly Fst[], span: Span): Fst {
    const defined = this.functions.get(name)?.get(args.length);
    const builtIn = BUILT_INS.get(name);
    if (!defined) {
      if (builtIn?.length === args.length) return builtIn(...args);
      const counts = builtIn ? [builtIn.length] : [...(this.functions.get(name)?.keys() ?? [])];
      throw new RulecError(
        "invalid",
        `${name} takes ${counts.join(" or ")} argument(s), not ${args.length}`,
        { span },
      );
    }
    if (this.callDepth >= MAX_CALL_DEPTH)
      throw tooDeep("functions call each other", MAX_CALL_DEPTH, span);
    const locals = new Map(defined.parameters.map((parameter, at) => [parameter, args[at]]));
    return this.withLocals(locals, () => this.compile(defined.source, defined.start).fst);
  }

  compileRegex(
    { source, start, end }: Span,
    definitions: ReadonlyMap<string, Fst>,
  ): { fst: Fst; end: number } {
    const upToEnd =
      end < source.text.length ? { ...source, text: source.text.slice(0, end) } : source;
    const { fst, terminator } = this.withLocals(definitions, () => this.compile(upToEnd, start));
    return { fst, end: terminator.end };
  }

  cascade(written: readonly Step[]): Fst {
    const { dialect, flagsInComposition } = this;
    this.linter.checkCascade(written);
    const given = written.map((step) => step.fst);
    const machines = flagsInComposition === "apart" ? blindToOthersFlags(given, dialect) : given;
    const passesFlags = flagsInComposition === "transparent";
    const composeAll = this.options.lazy ? deferCascade : composeCascade;
    const fst = passesFlags
      ? machines.reduce((a, b) => composePastFlags(a, b, dialect))
      : composeAll(machines);
    const steps = written.map((step, at) => ({ ...step, fst: machines[at] }));
    if (steps.length > 1 && !machines.includes(fst)) origins.set(fst, { steps, passesFlags });
    return fst;
  }

  declare(symbol: string, span: Span): void {
    this.linter.declare(symbol, span);
  }

  warn(diagnostic: Diagnostic, topic?: string): void {
    const { message, span } = diagnostic;
    const key = topic ?? `${span?.source.name} ${span?.start} ${message}`;
    this.options.cache?.noteEffect((later) => later.warn(diagnostic, topic));
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.options.onWarning?.(diagnostic);
  }

  /** Lets a warning that was given be given again, for text that reuses its position. */
  forgetWarnings(): void {
    this.warned.clear();
  }

  private withLocals<T>(locals: ReadonlyMap<string, Fst>, action: () => T): T {
    const outer = this.locals;
    this.locals = locals;
    this.callDepth++;
    try {
      return action();
    } finally {
      this.locals = outer;
      this.callDepth--;
    }
  }
}
