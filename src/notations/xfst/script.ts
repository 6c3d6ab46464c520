/** Runs a script command by command. Each is parsed only when those before it have run. */
import { building } from "../../base/budget/task.js";
import { tick, WORK_PER_ITEM } from "../../base/budget/watch.js";
import { blaming, RulecError, type Source, type Span, startOf } from "../../base/errors.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { matchAt } from "../../text/patterns.js";
import { compileLexc, looksLikeLexc } from "../lexc/index.js";
import { similarName } from "../shared/similar.js";
import { type Interpreter, Invocation, ShortStack } from "./commands/command.js";
import { allSpellings, type Match, matchCommand } from "./commands/table.js";
import { skipGap } from "./lexer.js";
import type { Session } from "./session.js";

/** What follows the first symbol of an expression, but never the name of a command. */
const OPERATOR_NEXT = /[^\S\n]*(?:\(?[<@]*->|\(?@?<-|@>|>@|=>|[|&:*^]|\+(?!\w)|\.[oOxPp]\.)/y;
/** No script leaves a machine without one of these. */
const STATEMENT =
  /(?:^|;)[^\S\n]*(?:def(?:i|in|ine)?|reg(?:e|ex)?|re|read|load|sou(?:r|rc|rce)?|echo|system)(?=[\s[({"])/gm;

const REDIRECTION = /^[^#!]*>/;

export function writingCommand(line: string): Match | undefined {
  return matchCommand(line, skipGap(line, 0)).find(({ spelling }) =>
    /^(save|write) /.test(spelling.name),
  );
}

export class Script implements Interpreter {
  constructor(readonly session: Session) {}

  /** Runs a script, a lexicon or a bare expression, told apart by content and extension. */
  runAny(source: Source): void {
    const { session } = this;
    if (looksLikeLexc(source)) {
      const span = startOf(source);
      const make = (text: Source): Machine =>
        session.workspace.within(text, undefined, () =>
          blaming(span, () => compileLexc(text, session)),
        );
      const machine = session.cached(source.name, { ...span, end: source.text.length }, make);
      session.linter.checkNotEmpty(machine, span);
      session.stack.push(machine);
    } else if (looksLikeScript(source.text)) this.run(source);
    else session.workspace.within(source, undefined, () => this.runExpressions(source));
  }

  run(source: Source, includedAt?: Span): void {
    const { session } = this;
    const { text } = source;
    session.workspace.within(source, includedAt, () => {
      for (
        let at = skipGap(text, 0);
        at < text.length && !session.hasQuit;
        at = skipGap(text, at)
      ) {
        at = text[at] === ";" ? at + 1 : this.runCommand(source, at);
        tick(WORK_PER_ITEM);
      }
    });
  }

  startsCommand({ text }: Source, at: number): boolean {
    const match = likelyCommandAt(text, at);
    if (!match) return false;
    const typed = text.slice(at, match.end);
    if (this.session.isDefined(typed)) return false;
    // With nothing to pop, only an unmistakable word is a command and not a symbol.
    return this.session.stack.length > 0 || (!match.isAbbreviated && typed.length > 4);
  }

  private runExpressions(source: Source): void {
    const { session } = this;
    let at = 0;
    do {
      const { machine, expression, terminator } = session.compile(source, at);
      session.linter.checkResult(machine, expression);
      session.stack.push(machine);
      at = skipGap(source.text, terminator.end);
    } while (at < source.text.length);
  }

  /** foma skips a command that lacks machines, and scripts rely on it. But a lost save is lost work. */
  protected maySkip(line: string): boolean {
    const { dialect, options } = this.session;
    const writes = !!writingCommand(line) || REDIRECTION.test(line);
    return dialect === "foma" && !(writes && options.writeFile);
  }

  /** Returns the offset after the command. */
  protected runCommand(source: Source, start: number): number {
    const matches = matchCommand(source.text, start);
    if (matches.length !== 1)
      throw unknownCommand(
        source,
        start,
        matches.map((match) => match.spelling.name),
      );
    const [{ spelling, end }] = matches;
    const span = { source, start, end };
    const call = new Invocation(this.session, this, span);
    const line = matchAt(/.*/y, source.text, start)?.[0] ?? "";
    const whole = { ...span, end: start + line.trimEnd().length };
    try {
      building({ span: whole }, () => blaming(whole, () => spelling.run(call)));
    } catch (error) {
      if (!(error instanceof ShortStack) || !this.maySkip(line)) throw error;
      this.session.warn({
        message: `${error.message}, so this command is skipped`,
        span: error.span,
      });
      return start + line.length;
    }
    if (!call.endsItself) call.endLine();
    return call.at;
  }
}

export function looksLikeScript(text: string): boolean {
  const start = skipGap(text, 0);
  const [first] = matchCommand(text, start);
  if (first && first.spelling.words.length > 1 && !first.isAbbreviated) return true;
  for (const match of text.matchAll(STATEMENT)) {
    const lineStart = text.lastIndexOf("\n", match.index) + 1;
    const isComment = /^\s*[#!]/.test(text.slice(lineStart, match.index));
    // Inside a bare expression, `re` at the start of a line is just a symbol.
    const isDoubtful = match[0].endsWith("re") && !first;
    if (!isComment && !isDoubtful && !matchAt(OPERATOR_NEXT, text, match.index + match[0].length))
      return true;
  }
  return false;
}

function unknownCommand(source: Source, start: number, candidates: readonly string[]): RulecError {
  const [words, first] = matchAt(
    /(\S{1,40})(?:[^\S\n]+[a-z][a-z-]+(?=\s|;|$))?/y,
    source.text,
    start,
  ) ?? ["", ""];
  const isVerb = allSpellings().some(
    (spelling) => spelling.words.length > 1 && spelling.words[0] === first,
  );
  const typed = isVerb || candidates.length > 0 ? words : first;
  const span = { source, start, end: start + typed.length };
  if (candidates.length > 0)
    return new RulecError("syntax", `${typed} could be ${candidates.join(" or ")}`, { span });
  const similar = similarName(
    typed,
    allSpellings().map((spelling) => spelling.words.join(" ")),
  );
  const hint = similar
    ? `did you mean ${similar}?`
    : "in a script, an expression follows regex or define NAME";
  return new RulecError("syntax", `the command ${typed} is unknown or not supported`, {
    span,
    hint,
  });
}

/** A command's name with an operator after it is a symbol. */
export function likelyCommandAt(text: string, at: number): Match | undefined {
  const [match] = matchCommand(text, at);
  return match && !matchAt(OPERATOR_NEXT, text, match.end) ? match : undefined;
}
