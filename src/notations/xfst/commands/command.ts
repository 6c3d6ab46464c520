import { RulecError, type Source, type Span } from "../../../base/errors.js";
import { utf8 } from "../../../formats/shared/byte-writer.js";
import type { Fst } from "../../../fst/core/fst.js";
import { build, type Machine } from "../../../fst/unbuilt/machine.js";
import { type Part, type Structure, writtenAt } from "../../../rules/origins.js";
import { matchAt } from "../../../text/patterns.js";
import { withoutEscapes } from "../../shared/escapes.js";
import type { Use } from "../operators.js";
import type { Session } from "../session.js";

/** Commands by their spellings, which are separated by commas. Words may be abbreviated. */
export type CommandTable = Readonly<Record<string, Handler>>;
/** Says how the result of a command comes from its operands. */
export type Structurer = (parts: Part[]) => Structure | undefined;
export type Handler = (call: Invocation) => void;

/** What the commands need from the interpreter that calls them. */
export interface Interpreter {
  run(source: Source, includedAt: Span): void;
  /** Whether a command starts at `at`. */
  startsCommand(source: Source, at: number): boolean;
}

const SPACE = /[^\S\n]*/y;
const ARGUMENT = /(?:"[^"\n]*"|%[^\n]|[^\s;])+/y;
const LINE_END = /[^\S\n]*(?:;|(?:[#!].*)?(?=\n|$))/y;
/** A file's name may hold spaces, and ends at a semicolon or a comment. */
const PATH = /"([^"\n]*)"|(.*?)(?=[^\S\n]*(?:;|[^\S\n][#!]|\n|$))/y;

export function unquote(spelled: string): string {
  return /^".*"$/.test(spelled) ? spelled.slice(1, -1) : withoutEscapes(spelled);
}

export class ShortStack extends RulecError {}

/** One use of a command: its place in the script, and the arguments that follow it. */
export class Invocation {
  /** Set by a command that has read its own terminator. */
  endsItself = false;

  constructor(
    readonly session: Session,
    readonly interpreter: Interpreter,
    /** The words that name the command. */
    readonly span: Span,
    /** Where the next argument starts, and in the end the next command. */
    public at = span.end,
  ) {}

  get source(): Source {
    return this.span.source;
  }

  get atLineEnd(): boolean {
    return matchAt(LINE_END, this.source.text, this.at) !== null;
  }

  /** Takes what `pattern` matches after any spaces on this line. */
  take(pattern: RegExp): RegExpExecArray | null {
    const start = this.at + (matchAt(SPACE, this.source.text, this.at)?.[0].length ?? 0);
    const match = matchAt(pattern, this.source.text, start);
    if (match) this.at = start + match[0].length;
    return match;
  }

  /** The next argument, as it is typed. */
  argument(what: string): string {
    const spelled = this.atLineEnd ? undefined : this.take(ARGUMENT)?.[0];
    if (spelled === undefined) throw this.error(`expected ${what}`);
    return spelled;
  }

  /** A name, without its quotes or escapes. */
  word(what: string): string {
    return unquote(this.argument(what));
  }

  /** The symbol that an argument spells. */
  symbol(spelled: string): string {
    const name = unquote(spelled);
    this.session.declare(name, this.span);
    return name;
  }

  get use(): Use {
    return { notation: this.session, span: this.span };
  }

  restOfLine(): string {
    return this.take(/.*/y)?.[0] ?? "";
  }

  path(): string {
    this.take(/[<>]/y);
    const match = this.take(PATH);
    const path = match?.[1] ?? match?.[2];
    if (!path) throw this.error("expected the name of a file");
    return path;
  }

  endLine(): void {
    if (!this.take(LINE_END)) throw this.error("expected the end of the command");
  }

  /** The top of the stack, which stays there. */
  top(): Machine {
    return this.peek(1)[0];
  }

  /** The top `count` machines, topmost first. */
  peek(count: number): Machine[] {
    const { stack } = this.session;
    if (stack.length >= count) return stack.slice(stack.length - count).reverse();
    const message =
      stack.length === 0
        ? "the stack is empty"
        : `this needs ${count} machines on the stack, and there is ${stack.length}`;
    throw new ShortStack("invalid", message, { span: this.span });
  }

  /** Replaces the top `count` machines, but only once their replacement has been made. */
  replace(count: number, combine: (machines: Fst[]) => Machine, structure?: Structurer): void {
    this.replaceUnbuilt(count, (machines) => combine(machines.map(build)), structure);
  }

  /** The same, for an operation that builds only what it needs to. */
  replaceUnbuilt(
    count: number,
    combine: (machines: Machine[]) => Machine,
    structure?: Structurer,
  ): void {
    const { session } = this;
    const machines = this.peek(count);
    const parts = machines.map((machine) => ({ machine, span: this.whole }));
    const result = session.built(combine(machines), structure?.(parts));
    session.stack.splice(-count, count, writtenAt(result, this.whole));
  }

  /** The command as far as it has been read. */
  get whole(): Span {
    return { ...this.span, end: this.at };
  }

  /** Prints lines, or writes them to the file named after a `>`. They are made only if wanted. */
  output(lines: () => Iterable<string>): void {
    const text = (): string => Array.from(lines(), (line) => `${line}\n`).join("");
    if (this.take(/(?=>)/y)) this.session.workspace.write(this.path(), () => utf8(text()));
    else this.session.options.print?.(text());
  }

  error(message: string, hint?: string): RulecError {
    this.take(SPACE);
    const end = this.at + (matchAt(ARGUMENT, this.source.text, this.at)?.[0].length ?? 0);
    return new RulecError("syntax", message, {
      span: { source: this.source, start: this.at, end },
      hint,
    });
  }
}
