/**
 * Runs a script, a lexicon or two-level rules past their errors. What a faulty command would have made
 * is replaced by a stand-in, and whatever is made of a stand-in is doubtful too. Of a doubtful command,
 * only mistakes in its own text are reported.
 */
import { RulecError, type Diagnostic, type Source, type Span, startOf } from "../../base/errors.js";
import { binaryFormat } from "../../formats/detect.js";
import { reservedSymbol } from "../../fst/core/alphabet.js";
import { symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { Transducer } from "../../machine/transducer.js";
import { type Lexicon, type Structure, writtenAt } from "../../rules/origins.js";
import { matchAt } from "../../text/patterns.js";
import type { HostOptions } from "../shared/options.js";
import { isPassable, passingErrors } from "../shared/passable.js";
import { withoutEscapes } from "../shared/escapes.js";
import { readPastErrors } from "../twolc/index.js";
import { ShortStack } from "./commands/command.js";
import { matchCommand } from "./commands/table.js";
import { execute, resultOf } from "./compile.js";
import { endOfStatement } from "./lenient.js";
import { parseExpression } from "./parser.js";
import { Script } from "./script.js";
import { Session } from "./session.js";
import type { Expression } from "./syntax.js";

export interface CheckOptions extends HostOptions {
  readonly onError: (error: RulecError) => void;
  /** Whether it is an error for a script to leave no machine. */
  readonly needsMachine?: boolean | undefined;
  /** Told of each sound definition, with the place of its name. */
  readonly onDefined?: ((name: Span, machine: Machine) => void) | undefined;
  readonly onLexicon?: ((lexicon: () => Lexicon) => void) | undefined;
}

const NAME_AFTER_COMMAND = /\S+[^\S\n]+((?:%.|[^\s;([{"])+)(\(?)/y;
/** What is on the stack cannot be why one of these fails. */
const STACKLESS = /^(?:regex|source|system|set|list|unlist|undefine|echo|read .*|load .*)$/;
const WORD = /[\p{L}\p{M}\p{N}_]+/gu;
const REST_OF_COMMAND = /(?:"[^"\n]*"|[^\n;])*/y;

/** The machine, if there is one and the text has no errors. A limit still ends the work. */
export function checkText(
  text: string,
  syntax: "xfst" | "twolc",
  options: CheckOptions,
): Transducer | undefined {
  return execute(CheckingSession, text, options, (session, source) => {
    let isSound: boolean;
    try {
      passingErrors(session.recoverFrom, () => {
        if (syntax === "twolc") session.stack.push(session.readRules(source));
        else new CheckingScript(session).runAny(source);
      });
      // A fault in a function that is never called does not spoil the machine.
      isSound = session.errorCount === 0;
      session.parseFunctions();
    } finally {
      if (!session.hasLostNames) session.finishWarning();
    }
    const isWanted = session.stack.length > 0 || options.needsMachine;
    if (!isSound || !isWanted) return undefined;
    if (syntax === "xfst") return resultOf(session, source);
    const { dialect, normalize } = options;
    return new Transducer(
      session.stack[0],
      { dialect, normalize },
      { source, definitions: new Map() },
    );
  });
}

/** Ends a command whose errors have been reported. Without a span, `blaming` would replace it. */
class Reported extends RulecError {}

/** A new one each time, so that no cache takes it for an earlier one. */
function standIn(): Fst {
  return symbol(reservedSymbol("unknown"));
}

class CheckingSession extends Session {
  declare readonly options: CheckOptions;
  errorCount = 0;
  readonly doubtfulNames = new Set<string>();
  isStackDoubtful = false;
  /** Set once a file that may define names could not be read. */
  hasLostNames = false;
  /** Whether the command under way has used something doubtful. */
  isInDoubt = false;
  /** Whether the warnings now are about machines, and not about the text. */
  isEvaluating = false;

  readonly recoverFrom = (error: RulecError): void => {
    this.errorCount++;
    this.linter.noteCause();
    const isOwn = error.kind === "syntax" || error.kind === "file";
    const isDoubtful = this.isInDoubt || this.hasLostNames;
    const isEcho = this.hasLostNames && error.message.startsWith("there is no function");
    if (!(error instanceof Reported) && !isEcho && (isOwn || !isDoubtful))
      this.options.onError(error);
  };

  override definition(name: string): Machine | undefined {
    if (this.doubtfulNames.has(name)) this.doubt();
    return super.definition(name);
  }

  override isFunction(name: string): boolean {
    return this.doubtfulNames.has(`${name}(`) || super.isFunction(name);
  }

  override call(name: string, args: readonly Machine[], span: Span): Machine {
    if (!this.doubtfulNames.has(`${name}(`)) return super.call(name, args, span);
    this.doubt();
    return standIn();
  }

  doubt(): void {
    this.isInDoubt = true;
    this.linter.noteCause();
  }

  override warn(diagnostic: Diagnostic, topic?: string): void {
    if (!(this.isInDoubt && this.isEvaluating)) super.warn(diagnostic, topic);
  }

  protected override evaluate(expression: Expression): Machine {
    const { isEvaluating } = this;
    this.isEvaluating = true;
    try {
      return super.evaluate(expression);
    } finally {
      this.isEvaluating = isEvaluating;
    }
  }

  /** What was made in spite of errors must not be kept, since they would not be reported again. */
  override cached(name: string, span: Span, make: (source: Source) => Machine): Machine {
    return super.cached(name, span, (source) => this.whole(span, () => make(source)));
  }

  override readMachine(kind: string, path: string, span: Span): Machine {
    if (kind !== "twolc" || binaryFormat(this.readFile(path).bytes))
      return this.whole(span, () => super.readMachine(kind, path, span));
    return this.readRules(this.readSource(path));
  }

  readRules(source: Source): Machine {
    const span = startOf(source);
    return this.whole(span, () => writtenAt(readPastErrors(source, this) ?? standIn(), span));
  }

  override built<T extends Machine>(result: T, structure: Structure | undefined): T {
    if (structure && "lexicon" in structure) this.noteLexicon(structure.lexicon);
    return super.built(result, structure);
  }

  noteDefined(name: Span, machine: Machine): void {
    this.options.cache?.noteEffect((later: CheckingSession) => later.noteDefined?.(name, machine));
    this.options.onDefined?.(name, machine);
  }

  /** A body is otherwise parsed only when it is called. */
  parseFunctions(): void {
    this.isInDoubt = false;
    for (const overloads of this.functions.values())
      for (const { source, start } of overloads.values())
        passingErrors(this.recoverFrom, () => parseExpression(source, start, this));
  }

  private noteLexicon(lexicon: () => Lexicon): void {
    this.options.cache?.noteEffect((later: CheckingSession) => later.noteLexicon?.(lexicon));
    this.options.onLexicon?.(lexicon);
  }

  private whole(span: Span, make: () => Machine): Machine {
    const { errorCount } = this;
    const machine = make();
    if (this.errorCount > errorCount) throw new Reported("invalid", "this has errors", { span });
    return machine;
  }
}

class CheckingScript extends Script {
  constructor(override readonly session: CheckingSession) {
    super(session);
  }

  protected override maySkip(line: string): boolean {
    return !this.session.isInDoubt && super.maySkip(line);
  }

  protected override runCommand(source: Source, start: number): number {
    const { session } = this;
    const { text } = source;
    const matches = matchCommand(text, start);
    const command = matches.length === 1 ? matches[0].spelling.name : undefined;
    const [heading = "", spelled = "", parenthesis] =
      matchAt(NAME_AFTER_COMMAND, text, start) ?? [];
    const name = withoutEscapes(spelled);
    const usesStack =
      command === "define"
        ? !!matchAt(/[^\S\n]*(?:;|$)/my, text, start + heading.length)
        : !STACKLESS.test(command ?? "");
    session.isInDoubt = false;
    session.isEvaluating = usesStack;
    if (usesStack && (session.isStackDoubtful || session.doubtfulNames.has(name))) session.doubt();

    let end: number | undefined;
    try {
      end = super.runCommand(source, start);
    } catch (error) {
      if (!isPassable(error)) throw error;
      session.recoverFrom(error);
      // A failed test leaves all as it was.
      if (error.kind !== "check" && !(error instanceof ShortStack && command !== "define"))
        this.standInFor(command, name, !!parenthesis);
    }
    session.isEvaluating = false;
    if (command === "define") {
      const at = start + heading.length - spelled.length;
      const machine = parenthesis ? undefined : session.definitions.get(name);
      if (session.isInDoubt) session.doubtfulNames.add(name);
      else session.doubtfulNames.delete(name);
      if (machine && !session.isInDoubt)
        session.options.onDefined?.({ source, start: at, end: at + spelled.length }, machine);
    } else if (command === "clear stack") session.isStackDoubtful = false;
    else if (command !== "source") session.isStackDoubtful ||= session.isInDoubt;
    if (end !== undefined) return end;
    const isStatement = command === undefined || ["define", "regex", "list"].includes(command);
    end = isStatement
      ? endOfStatement(text, start)
      : start + (matchAt(REST_OF_COMMAND, text, start)?.[0].length || 1);
    // A definition that only this command uses must not be called unused.
    for (const word of text.slice(start, end).match(WORD) ?? []) session.linter.useName(word);
    return end;
  }

  /** A command that is not known may be a misspelt `define` or `regex`. */
  private standInFor(command: string | undefined, name: string, isFunction: boolean): void {
    const { session } = this;
    const machine = standIn();
    session.doubt();
    session.linter.endCommand(machine);
    session.hasLostNames ||= command === "source" || command === "load defined";
    if (command !== "define") session.stack.push(machine);
    if (!name || (command !== "define" && command !== undefined)) return;
    session.doubtfulNames.add(isFunction ? `${name}(` : name);
    if (!isFunction) session.definitions.set(name, machine);
  }
}
