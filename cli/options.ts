/** The command's subcommands and flags, as yargs is told of them. */
import type { Options } from "yargs";
import { FORMATS } from "../src/formats/index.js";
import { MACHINE_CHOICES } from "../src/machine/files.js";
import { SYNTAXES } from "../src/notations/detect.js";

const SOURCE = "Source:";
const LOOKUP = "Lookup:";
const TESTS = "Tests:";
const WRITING = "Writing the machine:";

function numberFlag(
  name: string,
  least: number,
  isWhole = true,
): { type: "number"; coerce: (value: number) => number } {
  const coerce = (value: number): number => {
    if (value >= least && (!isWhole || Number.isSafeInteger(value))) return value;
    throw new Error(`--${name} needs a ${isWhole ? "whole " : ""}number, at least ${least}`);
  };
  return { type: "number", coerce };
}

export const OPTIONS = {
  file: {
    alias: "f",
    type: "string",
    group: SOURCE,
    describe: "Read SOURCE from a file; several are a cascade, and adjacent lexc files one lexicon",
  },
  syntax: {
    type: "string",
    choices: SYNTAXES,
    group: SOURCE,
    describe: "The notation",
    defaultDescription: "by extension and content",
  },
  dialect: {
    type: "string",
    choices: ["foma", "hfst"],
    group: SOURCE,
    describe: "Whom to follow where foma and HFST differ",
    defaultDescription: "foma for .foma files",
  },
  invert: { type: "boolean", group: SOURCE, describe: "Swap the sides of the machine" },
  stage: {
    type: "string",
    group: SOURCE,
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
    coerce(value: number): number {
      if (value > 0) return value;
      throw new Error("--max-seconds needs a number above 0");
    },
    group: SOURCE,
    describe: "Give up on the compile, or on a word, after this long",
  },
  encoding: {
    type: "string",
    group: SOURCE,
    describe: "The encoding of text that is not UTF-8 or UTF-16, such as windows-1252",
  },
  machines: {
    type: "string",
    choices: MACHINE_CHOICES,
    group: SOURCE,
    describe: "What to make of a file of several machines; first is the first that answers",
    defaultDescription: "last, or all when converting",
  },
  "att-epsilon": {
    type: "string",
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
    group: LOOKUP,
    describe: "Show the candidates, or take the stage, of the rule with this name",
  },
  expect: {
    type: "string",
    group: LOOKUP,
    describe: "Show what keeps the word from coming out as this form",
  },
  table: {
    type: "boolean",
    group: LOOKUP,
    describe: "Print TSV: each word, and the word after each step",
  },
  watch: { type: "boolean", group: SOURCE, describe: "Write or test again at every save" },
  gen: { type: "string", group: TESTS, describe: "The file of the generator, for paradigms" },
  morph: { type: "string", group: TESTS, describe: "The file of the analyser, for paradigms" },
  lexical: { type: "boolean", group: TESTS, describe: "Check paradigms only by generating" },
  surface: { type: "boolean", group: TESTS, describe: "Check paradigms only by analysing" },
  suite: {
    type: "string",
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
  output: { alias: "o", type: "string", group: WRITING, describe: "Write to this file" },
  to: {
    type: "string",
    choices: [...FORMATS, "svg", "js", "fsa"],
    group: WRITING,
    describe: "The format",
    defaultDescription: "by extension, or att",
  },
  port: {
    ...numberFlag("port", 1),
    describe: "The port to serve on, at 127.0.0.1",
    defaultDescription: "a free one",
  },
} as const satisfies Record<string, Options>;

export type OptionName = keyof typeof OPTIONS;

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
const STAGE_OPTIONS = ["stage", "rule"] as const;
const WRITING_OPTIONS = ["output", "to", "watch"] as const;

export interface CommandSpec {
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly OptionName[];
}

/** The programs of foma and HFST whose arguments and output the command can take over. */
export const STAND_INS = ["flookup", "hfst-lookup", "hfst-pmatch", "hfst-tokenize"] as const;

export const COMMANDS = {
  compile: {
    usage: "SOURCE",
    summary: "Write the machine",
    options: [...MACHINE_OPTIONS, ...STAGE_OPTIONS, ...WRITING_OPTIONS],
  },
  apply: {
    usage: "SOURCE [WORD...]",
    summary: "Look up the words, or each line of standard input",
    options: [...MACHINE_OPTIONS, ...STAGE_OPTIONS, ...LOOKUP_OPTIONS],
  },
  filter: {
    usage: "SOURCE",
    summary: "Rewrite standard input, with the best output of each line",
    options: [...MACHINE_OPTIONS, "lazy", "up"],
  },
  tokenize: {
    usage: "SOURCE",
    summary: "Cut standard input into tokens and analyse them, upward unless told otherwise",
    options: [...MACHINE_OPTIONS, "lazy", "up", "down", "json", "apertium", "cg", "coverage"],
  },
  run: {
    usage: "FILE",
    summary: "Run a script for what it prints and saves",
    options: SOURCE_OPTIONS,
  },
  explain: {
    usage: "SOURCE [WORD...]",
    summary: "Show how each word, or each line of standard input, came out as it did",
    options: [...MACHINE_OPTIONS, "lazy", "up", "rule", "expect", "table", "json", "output"],
  },
  test: {
    usage: "[SOURCE] [CASES...]",
    summary:
      "Check tables of inputs and outputs, paradigms in YAML or lexc, or the pair tests of two-level rules",
    options: [...MACHINE_OPTIONS, "lazy", "up", "watch", "json", ...TEST_OPTIONS],
  },
  diff: {
    usage: "A B",
    summary: "Prove two expressions or files equivalent, or show where they differ",
    options: [...MACHINE_OPTIONS, "up", "json"],
  },
  repl: {
    usage: "[FILE...]",
    summary: "Start the interactive shell, after running the files",
    options: SOURCE_OPTIONS,
  },
  playground: {
    usage: "[FOLDER | -f FILE...] [--port N]",
    summary: "Serve a page for writing and trying rules in the browser",
    options: ["file", "port", "syntax", "dialect", "encoding"],
  },
} as const satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export const EXAMPLES: readonly [string, string][] = [
  ["rulec 'a+ @-> x || a _ a'", "Print the transducer as AT&T text"],
  ["rulec 'a+ @-> x || a _ a' aaaa", "Apply it to a word"],
  ["rulec -f rules.xfst -o rules.rulec", "Compile a script and save it"],
  ["rulec apply -f rules.xfst < words.txt", "Apply a script to each line"],
];
