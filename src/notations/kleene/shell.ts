/** An interactive session: takes lines as they are typed, and runs each statement once it is whole. */
import { isInterruption } from "../../base/budget/interruption.js";
import { RulecError, type Source } from "../../base/errors.js";
import { describeValue } from "./commands.js";
import type { KleeneOptions } from "./options.js";
import { KEYWORDS, Parser } from "./parser.js";
import { Session } from "./session.js";

export class KleeneShell {
  private readonly session: Session;
  /** The lines of a statement that is not yet whole. */
  private unfinished = "";

  /** `report` hears of each variable that is set. */
  constructor(
    options: KleeneOptions,
    private readonly report: (line: string) => void,
  ) {
    this.session = new Session(options);
  }

  get prompt(): string {
    return this.unfinished ? "... " : "kleene> ";
  }

  get hasQuit(): boolean {
    return this.session.hasQuit;
  }

  load(path: string): void {
    this.run(`source "${path.replace(/["\\]/g, "\\$&")}" ;`);
  }

  /** Drops a half-typed statement. Returns whether there was one. */
  cancel(): boolean {
    const wasBusy = this.unfinished !== "";
    this.unfinished = "";
    return wasBusy;
  }

  /** Throws a RulecError for a bad statement, after which the shell can go on. */
  enter(line: string): void {
    const text = this.unfinished + line;
    this.unfinished = "";
    if (/^\s*(help|\?)\s*;?\s*$/.test(text))
      KEYWORDS.toSorted().forEach((word) => this.session.print(word));
    else if (/^\s*(quit|exit)\s*$/.test(text)) this.session.hasQuit = true;
    else if (this.stopsShort(this.session.sourceOf(text))) this.unfinished = `${text}\n`;
    else this.run(text);
  }

  /** Runs what is left at the end of the input. */
  finish(): void {
    const text = this.unfinished;
    if (this.cancel()) this.run(text);
  }

  /** The completions of the end of `line`, and the part of it that they replace. */
  complete(line: string): [string[], string] {
    const word = /[$#@^]*>?[\p{L}\p{N}_!]*$/u.exec(line)?.[0] ?? "";
    const { main, predefined } = this.session;
    const names = new Set([
      ...main.bindings.keys(),
      ...predefined.bindings.keys(),
      "$^parallel",
      "$^start",
      ...(word === line.trimStart() ? KEYWORDS : []),
    ]);
    return [[...names].filter((name) => name.startsWith(word)).sort(), word];
  }

  private stopsShort(source: Source): boolean {
    try {
      this.session.running(source, () => new Parser(source, this.session.orthography).program());
      return false;
    } catch (error) {
      if (!(error instanceof RulecError) || isInterruption(error)) throw error;
      const start = error.span?.start ?? 0;
      return start === source.text.length || source.text.startsWith("/*", start);
    }
  }

  private run(text: string): void {
    const { session } = this;
    const before = new Map(session.main.bindings);
    const source = session.sourceOf(text, "<input>");
    session.running(source, () => session.run(source));
    for (const [name, value] of session.main.bindings)
      if (before.get(name) !== value) this.report(`defined ${name}: ${describeValue(value)}`);
  }
}
