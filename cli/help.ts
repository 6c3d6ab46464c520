/** The text of `--help`, made from the tables of commands and flags. */
import type { Paint } from "./colour.js";
import {
  type CommandName,
  COMMANDS,
  type CommandSpec,
  EXAMPLES,
  type OptionName,
  OPTIONS,
  type OptionSpec,
  optionsOf,
  SOURCE,
  summaries,
} from "./options.js";

type Row = readonly [term: string, meaning: string];

const [MIN_WIDTH, MAX_WIDTH] = [60, 100];
const ABOUT_SOURCE =
  "SOURCE is a regular expression, or -f FILE. Arguments after -- are never flags.";

export function helpOf(named: CommandName | undefined, paint: Paint): string {
  const width = Math.max(MIN_WIDTH, Math.min(MAX_WIDTH, process.stdout.columns || MAX_WIDTH));
  const layout = new Layout(width, paint);
  return (named ? commandHelp(named, layout) : generalHelp(layout)).filter(Boolean).join("\n\n");
}

function commandHelp(name: CommandName, layout: Layout): string[] {
  const { usage, summary, example, options }: CommandSpec = COMMANDS[name];
  const ownOptions = options.filter((option) => groupOf(option) !== SOURCE);
  return [
    `rulec ${name} ${usage}`.trimEnd(),
    layout.paragraph(`${summary}.`),
    layout.section("Example:", [`  ${example}`]),
    layout.table("Flags:", ownOptions.map(flagRow)),
    usage.includes("SOURCE") ? layout.paragraph(ABOUT_SOURCE) : "",
    groupTable(SOURCE, options, layout),
  ];
}

function generalHelp(layout: Layout): string[] {
  const options = optionsOf(undefined);
  const groups = new Set(options.flatMap((option) => groupOf(option) ?? []));
  return [
    "Compiles replace rules into finite-state transducers.",
    layout.table("Usage:", [
      ["rulec SOURCE", "Write the machine"],
      ["rulec SOURCE WORD...", "Look the words up"],
      ["rulec COMMAND --help", "Show a command's flags and an example"],
      ["rulec --version", "Show the version"],
    ]),
    layout.paragraph(ABOUT_SOURCE),
    layout.table(
      "Commands:",
      summaries().map(([name, summary]) => [`rulec ${name}`, summary]),
    ),
    ...[...groups].map((group) => groupTable(group, options, layout)),
    layout.table("Examples:", EXAMPLES),
    layout.paragraph("Exit codes: 0 success, 1 a bad grammar, file or check, 2 bad usage."),
  ];
}

function groupOf(name: OptionName): string | undefined {
  const { group }: OptionSpec = OPTIONS[name];
  return group;
}

function groupTable(group: string, options: readonly OptionName[], layout: Layout): string {
  return layout.table(group, options.filter((option) => groupOf(option) === group).map(flagRow));
}

function flagRow(name: OptionName): Row {
  const { alias, value, describe, choices, defaultDescription }: OptionSpec = OPTIONS[name];
  return [
    `${alias ? `-${alias}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    describe +
      (choices ? `: ${choices.join(", ")}` : "") +
      (defaultDescription ? ` (default: ${defaultDescription})` : ""),
  ];
}

class Layout {
  constructor(
    private readonly width: number,
    private readonly paint: Paint,
  ) {}

  paragraph(text: string, indent = 0): string {
    const line = new RegExp(`\\S.{0,${this.width - indent - 1}}(?= |$)|\\S+`, "g");
    return (text.match(line) ?? []).join(`\n${" ".repeat(indent)}`);
  }

  section(heading: string, lines: readonly string[]): string {
    return lines.length > 0 ? [this.paint("strong", heading), ...lines].join("\n") : "";
  }

  table(heading: string, rows: readonly Row[]): string {
    const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
    return this.section(
      heading,
      rows.map(([term, meaning]) => `  ${term}`.padEnd(indent) + this.paragraph(meaning, indent)),
    );
  }
}
