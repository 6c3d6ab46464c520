/** A session that goes on past errors, and keeps track of what they have made doubtful. */
import { type Diagnostic, RulecError, type Source, type Span, startOf } from "../../base/errors.js";
import { binaryFormat } from "../../formats/detect.js";
import { reservedSymbol } from "../../fst/core/alphabet.js";
import { symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { type Lexicon, type Structure, writtenAt } from "../../rules/origins.js";
import type { HostOptions } from "../shared/options.js";
import { passingErrors } from "../shared/passable.js";
import { readPastErrors } from "../twolc/index.js";
import { parseExpression } from "./parser.js";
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

/** Ends a command whose errors have been reported. Without a span, `blaming` would replace it. */
class Reported extends RulecError {}

/** A new one each time, so that no cache takes it for an earlier one. */
export function standIn(): Fst {
  return symbol(reservedSymbol("unknown"));
}

export class CheckingSession extends Session {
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
