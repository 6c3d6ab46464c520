import { sameItems } from "../../base/collections/arrays.js";
import { type Diagnostic, type Source, type Span, startOf } from "../../base/errors.js";
import { binaryFormat } from "../../formats/detect.js";
import { rulesIn } from "../../formats/hfst/rule-archive.js";
import { type Format, readFsts, type Loaded } from "../../formats/index.js";
import type { Joiner } from "../../fst/algebra/compose-many.js";
import type { Fst } from "../../fst/core/fst.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { cascadeWith, unionOfAny } from "../../lookup/unbuilt/cascade.js";
import { sameArrows } from "../../rules/arrows.js";
import { compileRulesLazily } from "../../rules/lazy.js";
import { writtenAt } from "../../rules/origins.js";
import type { Rule } from "../../rules/rule.js";
import { NameMap } from "../../text/name-map.js";
import {
  compileLexc,
  isWordListKind,
  type LexcHost,
  readTable,
  readWordList,
} from "../lexc/index.js";
import { callStack } from "../shared/limits.js";
import { type HostOptions, lazinessOf } from "../shared/options.js";
import { type File, Workspace } from "../shared/workspace.js";
import { readTwolc } from "../twolc/index.js";
import { ExpressionScope, wrongArguments } from "./expression-scope.js";
import { suggestingLaziness } from "./laziness.js";
import type { Expression } from "./syntax.js";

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
export class Session extends ExpressionScope implements LexcHost {
  readonly stack: Machine[] = [];
  /** By name, then by number of parameters. */
  readonly functions = new NameMap<Map<number, FunctionDefinition>>();
  /** What `name net` has called machines. */
  readonly names = new WeakMap<Machine, string>();
  readonly workspace: Workspace;
  /** Set by `quit`. */
  hasQuit = false;
  /** For each open call, its parameters. */
  private readonly calls = callStack<ReadonlyMap<string, Machine>>();

  constructor(options: HostOptions) {
    super(options);
    this.workspace = new Workspace(options, this.orthography);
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

  get isLazy(): boolean {
    return !!lazinessOf(this.options);
  }

  protected override evaluate(expression: Expression): Machine {
    try {
      return super.evaluate(expression);
    } catch (error) {
      throw this.isLazy || this.flagsInComposition === "transparent"
        ? error
        : suggestingLaziness(error, expression);
    }
  }

  override ruleSet(rules: readonly Rule[]): Machine {
    return this.isLazy ? compileRulesLazily(rules) : super.ruleSet(rules);
  }

  override union(machines: readonly Machine[]): Machine {
    return unionOfAny(machines);
  }

  protected override composed(machines: readonly Machine[], joiner: Joiner): Machine {
    return cascadeWith(lazinessOf(this.options), machines, joiner);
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
    return this.workspace.textOf(this.readFile(path));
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

  override definition(name: string): Machine | undefined {
    const local = this.calls.items.at(-1)?.get(name);
    if (local) return local;
    const machine = this.definitions.get(name);
    this.options.cache?.dependOn(
      `name ${name}`,
      (later: Session) => later.definitions.get(name) === machine,
    );
    return machine;
  }

  override isFunction(name: string): boolean {
    const textIn = ({ functions }: Session): string =>
      Array.from(functions.get(name)?.values() ?? [], (one) => one.text).join();
    const text = this.options.cache && textIn(this);
    this.options.cache?.dependOn(`function ${name}`, (later: Session) => textIn(later) === text);
    return this.functions.has(name) || super.isFunction(name);
  }

  override functionNames(): Iterable<string> {
    return this.functions.keys();
  }

  override call(name: string, args: readonly Machine[], span: Span): Machine {
    const defined = this.functions.get(name)?.get(args.length);
    if (!defined) {
      if (super.isFunction(name)) return super.call(name, args, span);
      throw wrongArguments(name, [...(this.functions.get(name)?.keys() ?? [])], args, span);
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

  declare(symbol: string, span: Span): void {
    this.linter.declare(symbol, span);
  }

  /** Gives the warnings that wait for the end of the text. */
  finishWarning(): void {
    this.finishWarningOf([...this.stack, ...this.definitions.values()]);
  }

  useFlag(flag: string, span: Span): void {
    this.linter.useFlag(flag, span);
  }
}
