import yargs from "yargs";
import manifest from "../package.json" with { type: "json" };
import type { Dialect, Direction, Format, Normalization } from "../src/index.js";
import type { ReadMachineOptions } from "../src/machine/files.js";
import type { Syntax } from "../src/notations/detect.js";
import { faultIn } from "./bad-flags.js";
import { paintFor } from "./colour.js";
import { helpOf } from "./help.js";
import { STDOUT } from "./io.js";
import {
  type CommandName,
  COMMANDS,
  type CommandSpec,
  isCommandName,
  type OptionName,
  optionOf,
  OPTIONS,
  optionsOf,
} from "./options.js";

/** Bad usage, as against a bad grammar: exit code 2. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export interface Arguments {
  readonly command: CommandName;
  /** Whether the command was named, and not told from the other arguments. */
  readonly isNamed: boolean;
  /** The arguments that are no flags, in order. Reading SOURCE takes the first away. */
  readonly texts: string[];
  /** The texts before any `--`, which may be slips. */
  readonly doubtfulTexts: readonly string[];
  /** The texts and the files given with `-f`, in the order of the command line. */
  readonly operands: readonly { readonly text: string; readonly isFile: boolean }[];
  readonly rule?: string;
  readonly stage?: string;
  readonly table?: boolean;
  readonly words?: string;
  readonly inputColumn?: string;
  readonly outputColumn?: string;
  readonly watch?: boolean;
  readonly gen?: string;
  readonly morph?: string;
  readonly lexical?: boolean;
  readonly surface?: boolean;
  readonly suite?: string;
  readonly pairs?: boolean;
  readonly negative?: boolean;
  readonly file?: string;
  readonly syntax?: Syntax;
  readonly align?: boolean;
  readonly resolve?: boolean;
  readonly dontResolveRight?: boolean;
  readonly invert?: boolean;
  readonly passFlags?: boolean;
  readonly expect?: string;
  readonly dialect?: Dialect;
  readonly strict?: boolean;
  readonly normalize?: Normalization;
  readonly maxStates?: number;
  readonly maxSeconds?: number;
  readonly encoding?: string;
  readonly machines?: ReadMachineOptions["machines"];
  readonly attEpsilon?: string;
  readonly attStart?: number;
  readonly lazy?: boolean;
  readonly up?: boolean;
  readonly down?: boolean;
  readonly apertium?: boolean;
  readonly cg?: boolean;
  readonly coverage?: boolean;
  readonly bare?: boolean;
  readonly json?: boolean;
  readonly best?: number;
  readonly beam?: number;
  readonly output?: string;
  readonly port?: number;
  readonly to?: Format | "svg" | "js" | "fsa";
}

export function directionOf({ up }: Arguments): Direction {
  return up ? "up" : "down";
}

export function asksForStage({ stage, rule }: Arguments): boolean {
  if (stage === undefined && rule !== undefined)
    throw new UsageError("--rule goes with --stage, or with rulec explain");
  return stage !== undefined;
}

export const SHORT_FLAGS = new Map<string, string>([
  ["-h", "help"],
  ...Object.entries(OPTIONS).flatMap(([name, option]) =>
    "alias" in option ? [[`-${option.alias}`, name] as const] : [],
  ),
]);

/** The arguments, or the text of `--help` or `--version`. */
export function parseArguments(argv: readonly string[]): Arguments | string {
  const { named, flags, operands, doubtfulTexts } = separate(withHelpAsFlag(argv));
  if (flags.includes("--help")) return helpOf(named, paintFor(STDOUT));
  const texts = operands.filter(({ isFile }) => !isFile).map(({ text }) => text);
  const hasFile = operands.length > texts.length;
  const command = named ?? (texts.length > (hasFile ? 0 : 1) ? "apply" : "compile");
  const offered = optionsOf(named);

  const parser = yargs()
    .scriptName("rulec")
    .detectLocale(false)
    .parserConfiguration({ "duplicate-arguments-array": false, "dot-notation": false })
    .options(Object.fromEntries(offered.map((name) => [name, OPTIONS[name]])))
    .check(
      (values) =>
        misplacedFlag(
          command,
          offered.filter((name) => values[name] !== undefined),
        ) ?? true,
    )
    .version(manifest.version)
    .alias("help", "h")
    .strict()
    .exitProcess(false)
    .showHelpOnFail(false);

  let printed = "";
  const values = parser.parseSync(
    flags,
    {},
    (error: Error | string | null | undefined, _: unknown, output: string) => {
      printed = output;
      if (!error) return;
      const fault = faultIn(flags, named);
      const message = typeof error === "string" ? error : error.message;
      throw new UsageError(fault?.message ?? message.replace(/\n\s*/g, " "), fault?.hint);
    },
  );
  const isNamed = named !== undefined;
  return printed || { ...values, command, isNamed, texts, doubtfulTexts, operands };
}

/** `rulec help` and `rulec help COMMAND`. Before anything else, `help` is an expression. */
function withHelpAsFlag(argv: readonly string[]): readonly string[] {
  const [first, ...rest] = argv;
  return first === "help" && rest.every(isCommandName) ? [...rest, "--help"] : argv;
}

/** With no command named, the words decide between `apply` and `compile`, and so which flags fit. */
function misplacedFlag(command: CommandName, given: readonly OptionName[]): string | undefined {
  const { options }: CommandSpec = COMMANDS[command];
  const misplaced = given.find((name) => !options.includes(name));
  const remedy =
    command === "apply"
      ? "give no words"
      : "give words, or use rulec apply to read them from standard input";
  return misplaced && `to use --${misplaced}, ${remedy}`;
}

/**
 * Sets the flags apart, each as one `--name=value`, so that yargs never sees an expression or a
 * word: it would take `007` for a number, `-ing` for three flags and `help` for a command.
 */
function separate(argv: readonly string[]): {
  named: CommandName | undefined;
  flags: string[];
  operands: Arguments["operands"];
  doubtfulTexts: string[];
} {
  const flags: string[] = [];
  const operands: { text: string; isFile: boolean }[] = [];
  const doubtfulTexts: string[] = [];
  let named: CommandName | undefined;
  let takesFlags = true;
  for (let at = 0; at < argv.length; at++) {
    const argument = argv[at];
    let flag = takesFlags
      ? (SHORT_FLAGS.get(argument) ?? /^--([a-z].*)/s.exec(argument)?.[1])
      : undefined;
    if (takesFlags && argument === "--") takesFlags = false;
    else if (flag !== undefined) {
      if ((optionOf(flag)?.type ?? "boolean") !== "boolean") {
        if (++at === argv.length) throw new UsageError(`${argument} needs a value`);
        flag += `=${argv[at]}`;
      }
      flags.push(`--${flag}`);
      if (flag.startsWith("file="))
        operands.push({ text: flag.slice("file=".length), isFile: true });
    } else if (takesFlags && !named && operands.length === 0 && isCommandName(argument))
      named = argument;
    else {
      operands.push({ text: argument, isFile: false });
      if (takesFlags) doubtfulTexts.push(argument);
    }
  }
  return { named, flags, operands, doubtfulTexts };
}
