import { sameItems } from "../../base/collections/arrays.js";
import type { Dialect } from "../../base/dialect.js";
import { type Diagnostic, RulecError, type Source, type Span, startOf } from "../../base/errors.js";
import { binaryFormat } from "../../formats/detect.js";
import { rulesIn } from "../../formats/hfst/rule-archive.js";
import { type Format, readFsts, type Loaded } from "../../formats/index.js";
import { cascadeWith, doubtsAboutCascade } from "../../fst/unbuilt/cascade.js";
import type { Fst } from "../../fst/core/fst.js";
import { blindToOthersFlags, composePastFlags, flagsOf } from "../../fst/flags/operations.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { type Arrow, ARROWS, arrowsWith, sameArrows } from "../../rules/arrows.js";
import { flagsInTheWay } from "../../rules/flags-in-the-way.js";
import {
  builtAs,
  hasFlags,
  origins,
  type Part,
  type Structure,
  writtenAt,
} from "../../rules/origins.js";
import { namingSteps } from "../../rules/step-names.js";
import { Orthography } from "../../text/orthography.js";
import type { TextPolicy } from "../../text/policy.js";
import {
  compileLexc,
  isWordListKind,
  type LexcHost,
  readTable,
  readWordList,
} from "../lexc/index.js";
import { orthographyFor } from "../shared/cache.js";
import { callStack } from "../shared/limits.js";
import { type HostOptions, lazinessOf, wantsWarnings } from "../shared/options.js";
import { CHOOSE_A_DIALECT, Warnings } from "../shared/warnings.js";
import { type File, Workspace } from "../shared/workspace.js";
import { readTwolc } from "../twolc/index.js";
import { BUILT_INS } from "./builtins.js";
import { Evaluator, type Scope } from "./evaluator.js";
import { suggestingLaziness } from "./laziness.js";
import { Linter } from "./lint.js";
import { type Parsed, parseExpression } from "./parser.js";
import { defaultSettings } from "./settings.js";

export interface FunctionDefinition {
  readonly parameters: readonly string[];
  /** The body is parsed at each call, so it may use functions that are defined after it. */
  readonly source: Source;
  readonly start: number;
  /** The parameters and the body, as written. */
  readonly text: string;
}

const MACHINE_FORMATS: Readonly<Record<string, Format>> = { att: "att", pl: "prolog" };

/** The options on which a command's machine depends. */
const SHAPING = [
  "dialect",
  "normalize",
  "encoding",
  "lazy",
  "isLazyIfLarge",
  "forgetsStructure",
  "attStart",
  "resolve",
  "dontResolveRight",
] as const;

/** The state of a running script: its stack, definitions and settings. */
export class Session implements Scope, LexcHost {
  readonly arrows: ReadonlyMap<string, Arrow>;
  readonly dialect: Dialect | undefined;
  readonly stack: Machine[] = [];
  readonly definitions = new Map<string, Machine>();
  /** By name, then by number of parameters. */
  readonly functions = new Map<string, Map<number, FunctionDefinition>>();
  readonly lists = new Map<string, readonly string[]>();
  /** What `name net` has called machines. */
  readonly names = new WeakMap<Machine, string>();
  readonly settings = defaultSettings();
  readonly orthography: Orthography;
  readonly workspace: Workspace;
  readonly linter: Linter = new Linter(
    this,
    () => this.definitions.keys(),
    (note) => this.options.cache?.noteEffect((later: Session) => note(later.linter)),
  );
  /** Set by `quit`. */
  hasQuit = false;
  private readonly evaluator = new Evaluator(this);
  readonly warnings: Warnings;
  /** For each open call, its parameters. */
  private readonly calls = callStack<ReadonlyMap<string, Machine>>();

  constructor(readonly options: HostOptions) {
    this.dialect = options.dialect;
    this.warnings = new Warnings(options.onWarning);
    this.arrows = options.arrows ? arrowsWith(options.arrows) : ARROWS;
    this.settings["att-epsilon"] = options.attEpsilon;
    this.orthography = options.orthography ?? orthographyFor(options);
    this.workspace = new Workspace(options, this.orthography);
  }

  get isLazy(): boolean {
    return !!lazinessOf(this.options);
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

  /** The machine of the command at `span`, from the cache if nothing that it needs has changed. */
  cached(name: string, span: Span, make: (source: Source) => Machine): Machine {
    const { options } = this;
    const { cache } = options;
    if (!cache) return make(span.source);
    const conditions = [this.settings, [...this.lists], SHAPING.map((name) => options[name])];
    return cache.machine(this, conditions, name, span, (source) => {
      const { arrows } = this;
      cache.dependOn("arrows", (later: Session) => sameArrows(arrows, later.arrows));
      return make(source);
    });
  }

  /** Compiles the expression at `start` of a script. */
  compile(source: Source, start: number): Parsed & { machine: Machine } {
    const parsed = parseExpression(source, start, this);
    try {
      return { ...parsed, machine: this.evaluator.evaluate(parsed.expression) };
    } catch (error) {
      throw this.isLazy || this.flagsInComposition === "transparent"
        ? error
        : suggestingLaziness(error, parsed.expression);
    }
  }

  readFile(path: string): File {
    const file = this.workspace.read(path);
    if (this.options.cache) {
      // The host may read the next version into the same buffer.
      const bytes = new Uint8Array(file.bytes);
      this.options.cache.dependOn(`file ${path}`, (later: Session) =>
        sameItems(later.readFile(path).bytes, bytes),
      );
    }
    return file;
  }

  readSource(path: string): Source {
    const source = this.workspace.textOf(this.readFile(path));
    // Reading a text also tells the orthography which marks it names.
    this.options.cache?.dependOn(
      `text ${path}`,
      (later: Session) => later.readSource(path).text === source.text,
    );
    return source;
  }

  readStored(path: string, format?: Format): Loaded[] {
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
  readMachine(kind: string, path: string, span: Span): Machine {
    const isArchive = kind === "twolc" && binaryFormat(this.readFile(path).bytes);
    if (kind === "bin" || kind in MACHINE_FORMATS || isArchive) {
      const [first, ...others] = this.readStored(path, MACHINE_FORMATS[kind]);
      const rules = rulesIn([first, ...others]);
      if (rules) return writtenAt(rules, startOf({ name: path, text: "" }));
      if (others.length > 0)
        this.warn({
          message: `${path} holds ${others.length + 1} machines, and only the first is used`,
          span,
          hint: "load stack reads them all",
        });
      return first.fst;
    }
    const source = this.readSource(path);
    if (kind === "twolc") return writtenAt(readTwolc(source, this), startOf(source));
    if (kind === "table") return readTable(source, this);
    if (isWordListKind(kind)) return readWordList(kind, source, this);
    return this.workspace.within(source, span, () =>
      kind === "lexc" ? compileLexc(source, this) : this.compile(source, 0).machine,
    );
  }

  definition(name: string): Machine | undefined {
    const local = this.calls.items.at(-1)?.get(name);
    if (local) return local;
    const machine = this.definitions.get(name);
    this.options.cache?.dependOn(
      `name ${name}`,
      (later: Session) => later.definitions.get(name) === machine,
    );
    return machine;
  }

  isDefined(name: string): boolean {
    return this.definition(name) !== undefined;
  }

  isFunction(name: string): boolean {
    const textIn = ({ functions }: Session): string =>
      Array.from(functions.get(name)?.values() ?? [], (one) => one.text).join();
    const text = this.options.cache && textIn(this);
    this.options.cache?.dependOn(`function ${name}`, (later: Session) => textIn(later) === text);
    return this.functions.has(name) || BUILT_INS.has(name);
  }

  functionNames(): Iterable<string> {
    return this.functions.keys();
  }

  call(name: string, args: readonly Machine[], span: Span): Machine {
    const defined = this.functions.get(name)?.get(args.length);
    const builtIn = BUILT_INS.get(name);
    if (!defined) {
      if (builtIn?.length === args.length) return builtIn(...args.map(build));
      const counts = builtIn ? [builtIn.length] : [...(this.functions.get(name)?.keys() ?? [])];
      throw new RulecError(
        "invalid",
        `${name} takes ${counts.join(" or ")} argument(s), not ${args.length}`,
        { span },
      );
    }
    const locals = new Map(defined.parameters.map((parameter, at) => [parameter, args[at]]));
    return this.calls.within(
      locals,
      span,
      () => this.compile(defined.source, defined.start).machine,
    );
  }

  compileRegex(
    { source, start, end }: Span,
    definitions: ReadonlyMap<string, Fst>,
  ): { fst: Fst; end: number } {
    const upToEnd =
      end < source.text.length ? { ...source, text: source.text.slice(0, end) } : source;
    const { machine, terminator } = this.calls.within(definitions, undefined, () =>
      this.compile(upToEnd, start),
    );
    return { fst: build(machine), end: terminator.end };
  }

  cascade(written: readonly Part[]): Machine {
    const { dialect, flagsInComposition } = this;
    this.linter.checkCascade(written);
    const given = written.map((step) => step.machine);
    if (wantsWarnings(this.options)) {
      for (const doubt of doubtsAboutCascade(given)) this.warn(doubt);
      const hindrance =
        flagsInComposition === "ordinary" &&
        flagsInTheWay(written, "put this in a script before composing: set flag-is-epsilon ON");
      if (hindrance) this.warn(hindrance, "flags in the way");
    }
    const machines = flagsInComposition === "apart" ? blindToOthersFlags(given, dialect) : given;
    const passesFlags = flagsInComposition === "transparent";
    const whole = passesFlags
      ? composePastFlags(machines, dialect, namingSteps(written))
      : cascadeWith(lazinessOf(this.options), machines, namingSteps(written));
    const steps = written.map((step, at) => ({
      ...step,
      machine: this.built(
        machines[at],
        machines[at] === step.machine ? undefined : { choices: [step] },
      ),
    }));
    const isFlagged = given.some(hasFlags);
    if (steps.length > 1 && !machines.includes(whole))
      origins.set(whole, { steps, passesFlags: isFlagged ? passesFlags : undefined });
    return whole;
  }

  built<T extends Machine>(result: T, structure: Structure | undefined): T {
    return structure && !this.options.forgetsStructure ? builtAs(result, structure) : result;
  }

  declare(symbol: string, span: Span): void {
    this.linter.declare(symbol, span);
  }

  warn(diagnostic: Diagnostic, topic?: string): void {
    this.options.cache?.noteEffect((later: Session) => later.warn(diagnostic, topic));
    if (diagnostic.hint !== CHOOSE_A_DIALECT) this.linter.noteCause();
    this.warnings.give(diagnostic, topic);
  }

  /** Gives the warnings that wait for the end of the text. */
  finishWarning(): void {
    const machines = [...this.stack, ...this.definitions.values()];
    this.linter.finish(machines.flatMap((machine) => flagsOf(machine)));
    this.warnings.sumUp();
  }

  useFlag(flag: string, span: Span): void {
    this.linter.useFlag(flag, span);
  }
}
