/**
 * Runs a script, a lexicon or two-level rules past their errors. What a faulty command would have made
 * is replaced by a stand-in, and whatever is made of a stand-in is doubtful too. Of a doubtful command,
 * only mistakes in its own text are reported.
 */
import type { Source } from "../../base/errors.js";
import { Transducer } from "../../machine/transducer.js";
import { matchAt } from "../../text/patterns.js";
import { withoutEscapes } from "../shared/escapes.js";
import { isPassable, passingErrors } from "../shared/passable.js";
import { CheckingSession, type CheckOptions, standIn } from "./checking-session.js";
import { ShortStack } from "./commands/command.js";
import { DEFINED_NAME } from "./commands/definitions.js";
import { matchCommand } from "./commands/table.js";
import { execute, resultOf } from "./compile.js";
import { endOfStatement } from "./lenient.js";
import { Script } from "./script.js";

const NAME_AFTER_COMMAND = new RegExp(String.raw`\S+[^\S\n]+(${DEFINED_NAME.source})(\(?)`, "y");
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
