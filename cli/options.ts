/** The command's subcommands and flags, from which the parser, the help and the completion are made. */
import { FORMATS } from "../src/formats/index.js";
import { MACHINE_CHOICES } from "../src/machine/files.js";
import { SYNTAXES } from "../src/notations/detect.js";

export interface OptionSpec {
  readonly type: "boolean" | "number" | "string";
  readonly alias?: string;
  /** What the help calls its value. The shell completes a `FILE`. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly coerce?: (value: number) => number;
  readonly group?: string;
  readonly describe: string;
  readonly defaultDescription?: string;
}

/** The flags that most commands share, which a command's help lists after its own. */
export const SOURCE = "Source:";
const LOOKUP = "Lookup:";
const TESTS = "Tests:";
const WRITING = "Writing the machine:";

function numberFlag(
  name: string,
  least: number,
  isWhole = true,
): { type: "number"; value: string; coerce: (value: number) => number } {
  const coerce = (value: number): number => {
    if (value >= least && (!isWhole || Number.isSafeInteger(value))) return value;
    throw new Error(`--${name} needs a ${isWhole ? "whole " : ""}number, at least ${least}`);
  };
  return { type: "number", value: "N", coerce };
}

export const OPTIONS = {
  file: {
    alias: "f",
    type: "string",
    value: "FILE",
    group: SOURCE,
    describe: "Read SOURCE from a file; several are a cascade, and adjacent lexc files one lexicon",
  },
  syntax: {
    type: "string",
    value: "NAME",
    choices: SYNTAXES,
    group: SOURCE,
    describe: "The notation",
    defaultDescription: "by extension and content",
  },
  dialect: {
    type: "string",
    value: "NAME",
    choices: ["foma", "hfst"],
    group: SOURCE,
    describe: "Whom to follow where foma and HFST differ",
    defaultDescription: "foma for .foma files",
  },
  invert: { type: "boolean", group: SOURCE, describe: "Swap the sides of the machine" },
  stage: {
    type: "string",
    value: "NAME",
    group: LOOKUP,
    describe: "Take a rule's cuts as they are after ubt, or after the constraint of this name",
  },
  "pass-flags": {
    type: "boolean",
    group: SOURCE,
    describe: "In a cascade of files, let flag diacritics pass the steps that do not name them",
  },
  resolve: {
    type: "boolean",
    group: SOURCE,
    describe: "In twolc, let the narrower of two conflicting <= rules win",
  },
  "dont-resolve-right": {
    type: "boolean",
    group: SOURCE,
    describe: "In twolc, make each => rule for a pair hold alone",
  },
  strict: { type: "boolean", group: SOURCE, describe: "Fail on any warning" },
  normalize: {
    type: "string",
    value: "FORM",
    choices: ["nfc", "nfd", "none"],
    group: SOURCE,
    describe: "Convert grammar and input, or take them as they are",
    defaultDescription: "match either form",
  },
  "max-states": {
    ...numberFlag("max-states", 1),
    group: SOURCE,
    describe: "Refuse to build a machine with more states",
    defaultDescription: "10,000,000",
  },
  "max-seconds": {
    type: "number",
    value: "S",
    coerce(value: number): number {
      if (value > 0) return value;
      throw new Error("--max-seconds needs a number above 0");
    },
    group: SOURCE,
    describe: "Give up on the compile, or on a word, after this long",
  },
  encoding: {
    type: "string",
    value: "NAME",
    group: SOURCE,
    describe: "The encoding of text that is not UTF-8 or UTF-16, such as windows-1252",
  },
  machines: {
    type: "string",
    value: "HOW",
    choices: MACHINE_CHOICES,
    group: SOURCE,
    describe: "What to make of a file of several machines, where first is the first that answers",
    defaultDescription: "last, or all when converting",
  },
  "att-epsilon": {
    type: "string",
    value: "TEXT",
    group: SOURCE,
    describe: "How AT&T text spells the empty string, such as ε or <eps>",
  },
  "att-start": {
    ...numberFlag("att-start", 0),
    group: SOURCE,
    describe: "The start state of AT&T text",
  },
  lazy: {
    type: "boolean",
    group: LOOKUP,
    describe: "Apply a cascade, or a large rule, without building its machine",
  },
  up: { type: "boolean", group: LOOKUP, describe: "Look up from the lower side to the upper" },
  down: {
    type: "boolean",
    group: LOOKUP,
    describe: "Read the upper side, as the analysers of HFST and Apertium need",
  },
  apertium: { type: "boolean", group: LOOKUP, describe: "Print Apertium's stream" },
  cg: { type: "boolean", group: LOOKUP, describe: "Print Constraint Grammar's stream" },
  coverage: {
    type: "boolean",
    group: LOOKUP,
    describe: "Report how much of the text is analysed, and the most frequent unknown words",
  },
  bare: { alias: "x", type: "boolean", group: LOOKUP, describe: "Do not echo the input" },
  json: { type: "boolean", group: LOOKUP, describe: "Print JSON, one line for each result" },
  align: {
    type: "boolean",
    group: LOOKUP,
    describe: "With --json, print the best output and the edits that make it",
  },
  best: { ...numberFlag("best", 1), group: LOOKUP, describe: "Print only the N lightest outputs" },
  beam: {
    ...numberFlag("beam", 0, false),
    group: LOOKUP,
    describe: "Print only outputs within this weight of the lightest",
  },
  rule: {
    type: "string",
    value: "NAME",
    group: LOOKUP,
    describe: "Show the candidates, or take the stage, of the rule with this name",
  },
  expect: {
    type: "string",
    value: "FORM",
    group: LOOKUP,
    describe: "Show what keeps the word from coming out as this form",
  },
  table: {
    type: "boolean",
    group: LOOKUP,
    describe: "Print TSV: each word, and the word after each step",
  },
  words: {
    type: "string",
    value: "FILE",
    group: TESTS,
    describe: "Take the words from a word list, or from a table that rulec test reads",
  },
  "input-column": {
    type: "string",
    value: "NAME",
    group: TESTS,
    describe: "The heading of the table's inputs",
  },
  "output-column": {
    type: "string",
    value: "NAME",
    group: TESTS,
    describe: "The heading of the table's expected outputs",
  },
  watch: { type: "boolean", group: WRITING, describe: "Write or test again at every save" },
  gen: {
    type: "string",
    value: "FILE",
    group: TESTS,
    describe: "The file of the generator, for paradigms",
  },
  morph: {
    type: "string",
    value: "FILE",
    group: TESTS,
    describe: "The file of the analyser, for paradigms",
  },
  lexical: { type: "boolean", group: TESTS, describe: "Check paradigms only by generating" },
  surface: { type: "boolean", group: TESTS, describe: "Check paradigms only by analysing" },
  suite: {
    type: "string",
    value: "NAME",
    group: TESTS,
    describe: "Which tests in lexc comments to run, such as gt-norm",
    defaultDescription: "by the machine's name",
  },
  pairs: { type: "boolean", group: TESTS, describe: "CASES are pair strings, one on each line" },
  negative: {
    type: "boolean",
    group: TESTS,
    describe: "CASES are pair strings that the rules must reject",
  },
  output: {
    alias: "o",
    type: "string",
    value: "FILE",
    group: WRITING,
    describe: "Write to this file",
  },
  to: {
    type: "string",
    value: "FORMAT",
    choices: [...FORMATS, "svg", "js", "fsa"],
    group: WRITING,
    describe: "The format",
    defaultDescription: "by extension, or att",
  },
  stdio: { type: "boolean", describe: "Changes nothing, but editors pass it" },
  port: {
    ...numberFlag("port", 1),
    describe: "The port to serve on, at 127.0.0.1",
    defaultDescription: "a free one",
  },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

/** Every command has these. */
export const GENERAL_FLAGS = { help: "Show the flags and an example", version: "Show the version" };

const SOURCE_OPTIONS = [
  "file",
  "syntax",
  "dialect",
  "strict",
  "normalize",
  "max-states",
  "max-seconds",
  "encoding",
  "att-epsilon",
  "att-start",
  "resolve",
  "dont-resolve-right",
] as const;
const MACHINE_OPTIONS = [...SOURCE_OPTIONS, "machines", "invert", "pass-flags"] as const;
const LOOKUP_OPTIONS = ["lazy", "up", "bare", "json", "align", "best", "beam"] as const;
const TEST_OPTIONS = ["gen", "morph", "lexical", "surface", "suite", "pairs", "negative"] as const;
const COLUMN_OPTIONS = ["input-column", "output-column"] as const;
const WORDS_OPTIONS = ["words", ...COLUMN_OPTIONS] as const;
const STAGE_OPTIONS = ["stage", "rule"] as const;
const WRITING_OPTIONS = ["output", "to", "watch"] as const;

export interface CommandSpec {
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  readonly options: readonly OptionName[];
}

/** The programs of foma and HFST whose arguments and output the command can take over. */
export const STAND_INS = ["flookup", "hfst-lookup", "hfst-pmatch", "hfst-tokenize"] as const;

export const COMMANDS = {
  compile: {
    usage: "SOURCE",
    summary: "Write the machine",
    example: "rulec compile -f rules.xfst -o rules.rulec",
    options: [...MACHINE_OPTIONS, ...WRITING_OPTIONS, ...STAGE_OPTIONS],
  },
  apply: {
    usage: "SOURCE [WORD...]",
    summary: "Look up the words, or each line of standard input",
    example: "rulec apply -f rules.xfst --up < words.txt",
    options: [...MACHINE_OPTIONS, ...LOOKUP_OPTIONS, ...STAGE_OPTIONS],
  },
  filter: {
    usage: "SOURCE",
    summary: "Rewrite standard input, with the best output of each line",
    example: "rulec filter '{our} -> {or}' < british.txt > american.txt",
    options: [...MACHINE_OPTIONS, "lazy", "up"],
  },
  tokenize: {
    usage: "SOURCE",
    summary: "Cut standard input into tokens and analyse them, upward unless told otherwise",
    example: "rulec tokenize -f analyser.rulec --coverage < corpus.txt",
    options: [...MACHINE_OPTIONS, "lazy", "up", "down", "json", "apertium", "cg", "coverage"],
  },
  run: {
    usage: "FILE",
    summary: "Run a script for what it prints and saves",
    example: "rulec run build.xfst",
    options: SOURCE_OPTIONS,
  },
  explain: {
    usage: "SOURCE [WORD...]",
    summary: "Show how each word, or each line of standard input, came out as it did",
    example: "rulec explain 'a+ @-> x || a _ a' aaaa",
    options: [
      ...MACHINE_OPTIONS,
      "rule",
      "expect",
      "table",
      ...WORDS_OPTIONS,
      "up",
      "lazy",
      "json",
      "output",
    ],
  },
  test: {
    usage: "[SOURCE] [CASES...]",
    summary:
      "Check tables of inputs and outputs, paradigms in YAML or lexc, or the pair tests of two-level rules",
    example: "rulec test -f rules.xfst cases.csv --watch",
    options: [
      ...MACHINE_OPTIONS,
      "watch",
      ...COLUMN_OPTIONS,
      ...TEST_OPTIONS,
      "up",
      "lazy",
      "json",
    ],
  },
  check: {
    usage: "[PATH... | SOURCE]",
    summary: "Report every error and warning of a project, by default that of this folder",
    example: "rulec check -f root.lexc -f rules.twol",
    options: [...SOURCE_OPTIONS, "pass-flags", "lazy", "json"],
  },
  diff: {
    usage: "A B",
    summary: "Prove two expressions or files equivalent, or show where they differ",
    example: "rulec diff old.xfst new.xfst --words cases.csv",
    options: [...MACHINE_OPTIONS, ...WORDS_OPTIONS, "up", "json"],
  },
  completion: {
    usage: "bash|zsh|fish",
    summary: "Print the script with which a shell completes commands and flags",
    example: 'eval "$(rulec completion bash)"',
    options: [],
  },
  lsp: {
    usage: "[--stdio]",
    summary: "Serve an editor as a language server, on standard input and output",
    example: "rulec lsp",
    options: ["stdio"],
  },
  repl: {
    usage: "[FILE...]",
    summary: "Start the interactive shell, after running the files",
    example: "rulec repl rules.xfst",
    options: SOURCE_OPTIONS,
  },
  playground: {
    usage: "[FOLDER | -f FILE...] [--port N]",
    summary: "Serve a page for writing and trying rules in the browser",
    example: "rulec playground -f rules.xfst",
    options: ["file", "port", "syntax", "dialect", "encoding"],
  },
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export function isCommandName(text: string): text is CommandName {
  return Object.hasOwn(COMMANDS, text);
}

/** Each command and stand-in, with what it does. */
export function summaries(): [name: string, summary: string][] {
  return [
    ...Object.entries(COMMANDS).map(([name, { summary }]): [string, string] => [name, summary]),
    ...STAND_INS.map((name): [string, string] => [
      name,
      `Stand in for ${name}, with its arguments`,
    ]),
  ];
}

/** With no command named, the flags are those of `apply` and `compile`. */
export function optionsOf(named: CommandName | undefined): readonly OptionName[] {
  return named
    ? COMMANDS[named].options
    : [...new Set([...COMMANDS.apply.options, ...COMMANDS.compile.options])];
}

export function flagsOf(named: CommandName | undefined): string[] {
  return [...optionsOf(named), ...Object.keys(GENERAL_FLAGS)];
}

export function optionOf(name: string): OptionSpec | undefined {
  return Object.hasOwn(OPTIONS, name) ? OPTIONS[name as OptionName] : undefined;
}

export const EXAMPLES: readonly [string, string][] = [
  ["rulec 'a+ @-> x || a _ a'", "Print the transducer as AT&T text"],
  ["rulec 'a+ @-> x || a _ a' aaaa", "Apply it to a word"],
  ["rulec -f rules.xfst -o rules.rulec", "Compile a script and save it"],
  ["rulec apply -f rules.xfst < words.txt", "Apply a script to each line"],
];
