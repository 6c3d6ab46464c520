/** `rulec repl`: the interactive shell. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { utf8 } from "../src/formats/shared/byte-writer.js";
import { explain, formatExplanation, RulecError, Transducer } from "../src/index.js";
import { dialectFor } from "../src/notations/shared/options.js";
import { Session, Shell } from "../src/notations/xfst/index.js";
import { decodeText } from "../src/text/encodings.js";
import { type Arguments, UsageError } from "./arguments.js";
import { isTerminal, readToRewrite, STDIN, writeFile } from "./io.js";
import { readLines } from "./lines/input.js";
import { syntaxOf } from "./notations.js";
import type { Reporter } from "./reporter.js";
import { runningOptions, supervised } from "./source.js";

type AnyShell = Pick<
  Shell,
  "prompt" | "hasQuit" | "enter" | "load" | "finish" | "cancel" | "complete"
>;

const HISTORY_SIZE = 1000;
const SOURCE = /(?:^|;)\s*sou/;
const NO_WORK = /^\s*(?:(?:quit|exit|bye|stop)\s*;?\s*)?(?:$|[#!]|\/\/)/;

/** Piped input ends with exit code 1 if any command failed; at a terminal, errors are routine. */
export async function replCommand(args: Arguments, reporter: Reporter): Promise<number> {
  const isInteractive = isTerminal(STDIN);
  const files = args.operands.map(({ text }) => text);
  const shell = await openShell(
    args,
    files,
    reporter,
    (line) => isInteractive && reporter.say(line),
  );
  let failures = 0;
  const attempt = (action: () => void): void => {
    try {
      reporter.restart();
      if (!shell.hasQuit) supervised(args, reporter, action);
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      reporter.fail(error);
      failures++;
    }
  };
  /** Whoever pipes commands in knows of their own `quit`, but perhaps not of one in a file. */
  let hasFileQuit = false;
  const take = (what: string, readsFile: boolean, action: () => void): void => {
    if (!shell.hasQuit) {
      attempt(action);
      hasFileQuit = shell.hasQuit && readsFile;
    } else if (hasFileQuit && !NO_WORK.test(what)) {
      reporter.fail({ message: `a file has quit the shell, so nothing is run from: ${what}` });
      failures++;
      hasFileQuit = false;
    }
  };

  for (const file of files) take(file, true, () => shell.load(file));
  if (isInteractive) await converse(shell, attempt, reporter);
  else {
    readLines(args.encoding, (line) => take(line, SOURCE.test(line), () => shell.enter(line)));
    attempt(() => shell.finish());
  }
  return isInteractive || failures === 0 ? 0 : 1;
}

async function openShell(
  args: Arguments,
  files: readonly string[],
  reporter: Reporter,
  report: (line: string) => void,
): Promise<AnyShell> {
  const options = runningOptions(args, reporter);
  const syntax = syntaxOf(args, files[0]);
  if (syntax !== "xfst" && syntax !== "kleene")
    throw new UsageError(
      `the shell speaks xfst and Kleene, not ${syntax === "fsa" ? "FSA" : syntax}`,
    );
  if (syntax === "kleene")
    return new (await import("../src/notations/kleene/index.js")).KleeneShell(options, report);
  const dialect = dialectFor(args.dialect, ...files);
  const session = new Session({ ...options, dialect });
  return new Shell(session, report, (fst, word, direction) => {
    const grammar = { source: { name: "<input>", text: "" }, definitions: session.definitions };
    return formatExplanation(
      explain(new Transducer(fst, session.policy, grammar), word, { direction }),
    );
  });
}

/** History is a convenience, so a file that cannot be read or written is only a warning. */
function withHistoryFile(reporter: Reporter, use: (path: string) => void): void {
  try {
    const path = process.env.RULEC_HISTORY ?? join(homedir(), ".rulec_history");
    if (path) use(path);
  } catch (error) {
    if (!(error instanceof RulecError)) throw error;
    reporter.warn(error);
  }
}

function converse(
  shell: AnyShell,
  attempt: (action: () => void) => void,
  reporter: Reporter,
): Promise<void> {
  let history: string[] = [];
  withHistoryFile(reporter, (historyFile) => {
    if (existsSync(historyFile))
      history = decodeText(readToRewrite(historyFile), historyFile)
        .split("\n")
        .filter(Boolean)
        .reverse();
  });
  const lines = createInterface({
    input: process.stdin,
    output: process.stderr,
    terminal: true,
    history,
    historySize: HISTORY_SIZE,
    completer: (line: string) => shell.complete(line),
  });
  const prompt = (): void => {
    lines.setPrompt(shell.prompt);
    lines.prompt();
  };
  lines.on("history", (entries: string[]) => (history = entries));
  lines.on("line", (line) => {
    // Out of raw mode, Ctrl-C can stop a compile that takes too long.
    process.stdin.setRawMode(false);
    attempt(() => shell.enter(line));
    process.stdin.setRawMode(true);
    if (shell.hasQuit) lines.close();
    else prompt();
  });
  lines.on("SIGINT", () => {
    shell.cancel();
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    prompt();
  });
  process.stderr.write("Tab completes, and Ctrl-D leaves.\n");
  prompt();
  return new Promise((resolve) => {
    lines.on("close", () => {
      withHistoryFile(reporter, (historyFile) =>
        writeFile(historyFile, utf8(`${history.toReversed().join("\n")}\n`)),
      );
      resolve();
    });
  });
}
