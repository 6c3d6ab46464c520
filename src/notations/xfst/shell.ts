/** An interactive session: takes lines as they are typed, and runs each command once it is whole. */
import { isInterruption } from "../../base/budget/interruption.js";
import { RulecError } from "../../base/errors.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import type { Direction } from "../../lookup/options.js";
import { sizeOf } from "../shared/size.js";
import { allSpellings, matchCommand } from "./commands/table.js";
import { helpOn } from "./help.js";
import { skipGap, tokenize } from "./lexer.js";
import { Script, writingCommand } from "./script.js";
import type { Session } from "./session.js";

/** The shell of hfst-xfst reads such a backslash as a line break within the command. */
const CONTINUATION = /(?<!%)(?:%%)*\\$/;

export class Shell {
  private readonly script: Script;
  /** The lines of a command that has no semicolon yet. */
  private unfinished = "";
  /** The lines that ended in a backslash, without it. */
  private continued = "";
  /** The command that each line is a word for, after a bare `up` or `down`. */
  private applying: string | undefined;

  /** `report` hears of each machine that is made. */
  constructor(
    readonly session: Session,
    private readonly report: (line: string) => void,
    private readonly explain: (machine: Machine, word: string, direction: Direction) => string,
  ) {
    this.script = new Script(session);
  }

  get prompt(): string {
    if (this.applying) return `${this.applying}> `;
    return this.unfinished || this.continued ? "... " : `rulec[${this.session.stack.length}]: `;
  }

  get hasQuit(): boolean {
    return this.session.hasQuit;
  }

  load(path: string): void {
    this.run(`source "${path}"`);
  }

  /** Drops a half-typed command, or leaves the apply mode. Returns whether there was either. */
  cancel(): boolean {
    const wasBusy = this.unfinished + this.continued !== "" || this.applying !== undefined;
    [this.unfinished, this.continued, this.applying] = ["", "", undefined];
    return wasBusy;
  }

  /** Throws a RulecError for a bad command, after which the shell can go on. */
  enter(line: string): void {
    if (this.applying) {
      if (["END;", "<ctrl-d>"].includes(line.trim())) this.cancel();
      else if (line.trim()) this.run(`${this.applying} ${line}`);
      if (isPlainlyWriting(line))
        throw notRun(line, "a word to look up", "end the words with END;");
      return;
    }
    if (this.unfinished && !this.continued && isPlainlyWriting(line)) {
      this.cancel();
      throw notRun(line, "part of an expression", "is a ; missing before it?");
    }
    if (this.session.dialect === "hfst" && CONTINUATION.test(line)) {
      this.continued += `${line.slice(0, -1)}\n`;
      return;
    }
    const text = this.unfinished + this.continued + line;
    const [match] = matchCommand(text, skipGap(text, 0));
    const name = match?.spelling.name;
    const rest = text.slice(match?.end).trim();
    this.cancel();
    if (/^(help|apropos|\?)(\s|$)/.test(text.trim()))
      this.print(helpOn(text.trim().replace(/^\S+\s*/, "")));
    else if (/^explain(\s|$)/.test(text.trim())) this.explainWord(text.trim());
    else if (name?.startsWith("apply") && rest === "" && this.session.stack.length > 0)
      this.applying = name;
    else if (this.lacksSemicolon(text, name, match?.end ?? 0)) this.unfinished = `${text}\n`;
    else this.run(text);
  }

  /** Runs what is left at the end of the input. */
  finish(): void {
    const text = this.unfinished + this.continued;
    this.cancel();
    if (text) this.run(text);
  }

  /** The completions of the end of `line`, and the part of it that they replace. */
  complete(line: string): [string[], string] {
    const typed = line.trimStart();
    const commands = [
      ...new Set(allSpellings().map((spelling) => spelling.words.join(" "))),
      "explain",
      "help",
    ].filter((name) => name.startsWith(typed));
    if (commands.length > 0 && !this.unfinished) return [commands.sort(), typed];
    const word = /[^\s[\]()|&~$\\,:]*$/.exec(line)?.[0] ?? "";
    const { definitions, functions, settings } = this.session;
    const names = /^(set|show)\s/.test(typed)
      ? Object.keys(settings)
      : [...definitions.keys(), ...functions.keys()];
    return [names.filter((name) => name.startsWith(word)).sort(), word];
  }

  private lacksSemicolon(text: string, command: string | undefined, from: number): boolean {
    if (command !== "regex" && command !== "define") return false;
    const name = command === "define" ? (/^\s*[^\s;([{"]*/.exec(text.slice(from))?.[0] ?? "") : "";
    const popsStack =
      command === "define" && text.length === from + name.length && this.session.stack.length > 0;
    try {
      const quiet = Object.create(this.session, { warn: { value: () => undefined } }) as Session;
      return (
        !popsStack && tokenize({ name: "", text }, from + name.length, quiet).at(-1)?.text === ""
      );
    } catch (error) {
      if (error instanceof RulecError && !isInterruption(error)) return false;
      throw error;
    }
  }

  private run(text: string): void {
    const { session } = this;
    const [top, defined] = [session.stack.at(-1), new Map(session.definitions)];
    session.warnings.forget();
    try {
      this.script.run(session.orthography.source("<input>", text));
    } finally {
      session.finishWarning();
    }
    for (const [name, machine] of session.definitions)
      if (defined.get(name) !== machine) this.report(`defined ${name}: ${sizeOf(build(machine))}`);
    const newTop = session.stack.at(-1);
    if (newTop && newTop !== top) this.report(sizeOf(build(newTop)));
  }

  private explainWord(line: string): void {
    const [, direction = "down", word] = /^explain\s*(?:(up|down)\s+)?(.*)/s.exec(line) ?? [];
    const machine = this.session.stack.at(-1);
    if (!machine) throw new RulecError("invalid", "the stack is empty");
    if (!word)
      throw new RulecError("syntax", "expected a word", {
        hint: "write: explain up WORD, or explain WORD",
      });
    this.print(this.explain(machine, word, direction as Direction));
  }

  private print(text: string): void {
    this.session.options.print?.(`${text}\n`);
  }
}

/** One word, such as `save`, may well be meant as a symbol or an input. Two are not. */
function isPlainlyWriting(line: string): boolean {
  return writingCommand(line)?.spelling.words.length === 2;
}

function notRun(line: string, reading: string, hint: string): RulecError {
  return new RulecError("syntax", `${line.trim()} is not run, since here it is ${reading}`, {
    hint,
  });
}
