/**
 * Asks for the files that a script reads, and builds no machine. The real commands run, but every
 * expression and file stands for the empty string. No command depends on a machine for which file
 * it reads, except `compile-replace`, whose expressions are not seen.
 */
import type { Source, Span } from "../../base/errors.js";
import type { Loaded } from "../../formats/index.js";
import { EMPTY_STRING } from "../../fst/core/atoms.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import { withLineFeeds } from "../../text/encodings.js";
import { matchAt } from "../../text/patterns.js";
import { looksLikeLexc, scanLexc } from "../lexc/index.js";
import { callStack } from "../shared/limits.js";
import { dialectFor, type HostOptions } from "../shared/options.js";
import { isPassable, passingErrors } from "../shared/passable.js";
import { ShortStack } from "./commands/command.js";
import { tokensPastErrors } from "./lenient.js";
import { type Parsed, parseExpression } from "./parser.js";
import { Script } from "./script.js";
import { type FunctionDefinition, Session } from "./session.js";
import type { Token } from "./token.js";

const REST_OF_COMMAND = /(?:"[^"\n]*"|[^\n;#!])*/y;
const REST_OF_LINE = /[^\n]*/y;

/** `onError` hears of each point at which compiling would stop. The search goes on past it. */
export function askForXfstFiles(text: string, options: HostOptions, onError: () => void): void {
  const { fileName = "" } = options;
  const dialect = dialectFor(options.dialect, fileName);
  const session = new ReadingSession({ ...options, dialect }, onError);
  const source = session.orthography.source(fileName, withLineFeeds(text));
  if (looksLikeLexc(source)) session.scan(source, undefined);
  else new ReadingScript(session).runAny(source);
}

class ReadingSession extends Session {
  /** The functions that the command under way has called. A second call reads nothing new. */
  readonly called = new Set<FunctionDefinition>();
  private readonly openCalls = callStack<FunctionDefinition>();

  constructor(
    options: HostOptions,
    readonly onError: () => void,
  ) {
    super(options);
  }

  override compile(source: Source, start: number): Parsed & { machine: Machine } {
    passingErrors(this.onError, () => parseExpression(source, start, this));
    const tokens = tokensPastErrors(source, start, this);
    tokens.forEach((token, at) => {
      const next = tokens[at + 1];
      if (token.kind === "file") {
        const path = source.text.slice(next.start + 1, next.end - 1);
        passingErrors(this.onError, () => this.readMachine(token.text, path, { source, ...token }));
      } else if (token.kind === "word" && next.start === token.end && isOperator(next, "("))
        this.follow(token.text, () => argumentCount(tokens, at + 1));
    });
    const terminator = tokens.at(-1) as Token;
    const span = { source, start, end: terminator.start };
    return { machine: EMPTY_STRING, expression: { kind: "epsilon", span }, terminator };
  }

  override readStored(path: string): Loaded[] {
    this.readFile(path);
    return [{ fst: EMPTY_STRING }];
  }

  override readMachine(kind: string, path: string, span: Span): Machine {
    if (kind === "re") super.readMachine(kind, path, span);
    else if (kind === "lexc") this.scan(this.readSource(path), span);
    else this.readFile(path);
    return EMPTY_STRING;
  }

  /** In a lexicon, only the expressions can read a file. */
  scan(source: Source, includedAt: Span | undefined): void {
    const ignore = (): void => undefined;
    const endOf = (regex: Span): number => this.compileRegex(regex, new Map()).end;
    this.workspace.within(source, includedAt, () =>
      scanLexc(source, {
        dialect: this.dialect,
        warn: ignore,
        multicharSymbol: ignore,
        lexicon: ignore,
        definition: (_, start) => endOf({ source, start, end: source.text.length }),
        entry: ({ regex }) => regex && endOf(regex),
      }),
    );
  }

  private follow(name: string, countArguments: () => number): void {
    const overloads = this.functions.get(name);
    if (!overloads) return;
    // The commas of parallel rules can make the count too high.
    const count = countArguments();
    const body = overloads.get(Math.max(...[...overloads.keys()].filter((one) => one <= count)));
    if (!body || this.called.has(body)) return;
    this.called.add(body);
    this.openCalls.within(body, undefined, () => this.compile(body.source, body.start));
  }
}

class ReadingScript extends Script {
  constructor(override readonly session: ReadingSession) {
    super(session);
  }

  protected override maySkip(): boolean {
    return false;
  }

  protected override runCommand(source: Source, start: number): number {
    const { session } = this;
    session.called.clear();
    try {
      return super.runCommand(source, start);
    } catch (error) {
      if (!isPassable(error)) throw error;
      // A file that was not opened may have held more machines.
      if (error instanceof ShortStack) {
        session.stack.push(EMPTY_STRING);
        return start;
      }
      // Other errors, such as a failed assertion, may come of the stand-in machines.
      if (error.kind === "syntax" || error.kind === "file") session.onError();
      const rest = error.kind === "syntax" ? REST_OF_LINE : REST_OF_COMMAND;
      return start + (matchAt(rest, source.text, start)?.[0].length ?? 0);
    }
  }
}

function isOperator({ kind, text }: Token, ...spellings: string[]): boolean {
  return kind === "operator" && spellings.includes(text);
}

function argumentCount(tokens: readonly Token[], opening: number): number {
  let count = 1;
  for (let at = opening + 1, depth = 1; depth > 0 && at < tokens.length; at++) {
    if (isOperator(tokens[at], "(", "[", "[.")) depth++;
    else if (isOperator(tokens[at], ")", "]", ".]")) depth--;
    else if (depth === 1 && isOperator(tokens[at], ",")) count++;
  }
  return count;
}
