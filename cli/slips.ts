/** Any argument that is no flag is an expression or a word, so a slip would end in success. */
import { similarName } from "../src/notations/shared/similar.js";
import { type Arguments, UsageError } from "./arguments.js";
import { COMMANDS, flagsOf, GENERAL_FLAGS, OPTIONS, STAND_INS } from "./options.js";
import type { Reporter } from "./reporter.js";
import { isFileName, isPathOfFile, looksLikeFileName } from "./source.js";

const NAMES = [...Object.keys(COMMANDS), ...STAND_INS];
const REMEDY = "to look such a word up, use rulec apply";
/** A word processor makes one long dash of two short ones. */
const DASHED = /^\p{Pd}+([a-z][^=]*)/iu;

export function checkForSlips(args: Arguments, reporter: Reporter): void {
  if (!args.isNamed) checkCommand(args, reporter);
  checkFlags(args, reporter);
  checkWords(args, reporter);
}

/** A near-command before a file is refused. Alone it may be meant, and is only warned of. */
function checkCommand({ operands, texts, file }: Arguments, reporter: Reporter): void {
  const [first, ...others] = texts;
  if (first === undefined || (isFileName(first) && file === undefined)) return;
  const meant = NAMES.includes(first) ? first : similarName(first, NAMES);
  if (!meant) return;
  const slip =
    meant === first
      ? `the command ${first} must come first`
      : `${first} is no command; did you mean ${meant}?`;
  if ((file === undefined ? others : texts).some(isFileName)) throw new UsageError(slip);
  if (!operands[0].isFile) reporter.warn({ message: slip, hint: REMEDY });
}

function checkFlags(args: Arguments, reporter: Reporter): void {
  const { command, isNamed, file, doubtfulTexts } = args;
  const flags = flagsOf(isNamed ? command : undefined);
  doubtfulTexts.forEach((text, at) => {
    const isSource = at === 0 && file === undefined;
    const meant = (isSource ? generalFlagLike(text) : undefined) ?? flagLike(text, flags);
    if (meant)
      reporter.warn({
        message: `${text} is read as text, not as a flag; did you mean ${meant}?`,
        hint: "if it is meant as text, put -- before it",
      });
  });
}

/** What other programs take in place of `--help` and `--version`. */
function generalFlagLike(text: string): string | undefined {
  if (/^[-/]\?$/.test(text)) return "--help";
  if (/^-v$/i.test(text)) return "--version";
  const name = text.toLowerCase();
  return Object.hasOwn(GENERAL_FLAGS, name) ? `--${name}` : undefined;
}

/** Only an exact name counts, since `-est` is a suffix and no slip for `--best`. */
function flagLike(text: string, flags: readonly string[]): string | undefined {
  const name = DASHED.exec(text)?.[1].toLowerCase();
  if (name === undefined) return undefined;
  if (flags.includes(name)) return `--${name}`;
  const [short, rest] = [text.slice(0, 2), text.slice(2).replace(/^=/, "")];
  const takesFile = [OPTIONS.file, OPTIONS.output].some(({ alias }) => short === `-${alias}`);
  return takesFile && looksLikeFileName(rest) ? `${short} ${rest}` : undefined;
}

function checkWords(
  { command, isNamed, file, doubtfulTexts }: Arguments,
  reporter: Reporter,
): void {
  if (command !== "apply" && command !== "explain") return;
  if (file === undefined && isFileName(doubtfulTexts[0] ?? "")) return;
  const words = doubtfulTexts.slice(file === undefined ? 1 : 0);
  const path = words.find(isPathOfFile);
  // Whoever names `apply` and gives other words too means them all.
  if (path !== undefined && !(isNamed && command === "apply" && !words.every(isPathOfFile)))
    reporter.warn({
      message: `${path} is looked up as a word, though it is a file`,
      hint:
        command === "explain"
          ? `explain its words with --words ${path}, or its lines with < ${path}`
          : `check its cases with rulec test, or look up its lines with rulec apply SOURCE < ${path}`,
    });
}
