/** The flags of another program, read as its `getopt` reads them. */
import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../arguments.js";

type Options = NonNullable<ParseArgsConfig["options"]>;

export interface Flags<Name> {
  /** Every value given for a flag; "" for a switch. */
  readonly all: (name: Name) => string[];
  readonly last: (name: Name) => string | undefined;
  readonly operands: string[];
}

export function readFlags<Given extends Options>(
  program: string,
  args: readonly string[],
  options: Given,
): Flags<keyof Given> {
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options,
    strict: false,
    tokens: true,
  });
  const flags = tokens.filter((token) => token.kind === "option");
  for (const { name, rawName, value } of flags) {
    if (!Object.hasOwn(options, name))
      throw new UsageError(`rulec ${program} does not have the option ${rawName}`);
    if (options[name].type === "string" && value === undefined)
      throw new UsageError(`${rawName} needs a value`);
  }
  const all = (name: keyof Given): string[] =>
    flags.filter((flag) => flag.name === name).map((flag) => flag.value ?? "");
  return { all, last: (name) => all(name).at(-1), operands: positionals };
}
