/** The flags of another program, read as its `getopt` reads them. */
import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../arguments.js";

type Options = NonNullable<ParseArgsConfig["options"]>;

export interface Flags<Name> {
  /** Every value given for a flag; "" for a switch. */
  readonly all: (name: Name) => string[];
  readonly last: (name: Name) => string | undefined;
  /** Of flags that undo each other, the one that was given last. */
  readonly lastOf: (...names: Name[]) => Name | undefined;
  readonly operands: string[];
}

/** `lacking` are the program's other long options, which count when one is shortened. */
export function readFlags<Given extends Options>(
  program: string,
  given: readonly string[],
  options: Given,
  lacking: readonly string[] = [],
): Flags<keyof Given> {
  const args = [...given];
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens.filter((token) => token.kind === "option");
  const names = [...Object.keys(options), ...lacking];
  const shortened = flags.find(
    ({ name, rawName }) => rawName.startsWith("--") && !names.includes(name),
  );
  const meant = shortened ? names.filter((name) => name.startsWith(shortened.name)) : [];
  if (shortened && meant.length > 0) {
    const { rawName, index } = shortened;
    if (meant.length > 1) throw new UsageError(`${rawName} could be --${meant.join(" or --")}`);
    // Only the whole name tells whether the next argument is its value.
    args[index] = `--${meant[0]}${args[index].slice(rawName.length)}`;
    return readFlags(program, args, options, lacking);
  }
  for (const { name, rawName, value } of flags) {
    if (!Object.hasOwn(options, name))
      throw new UsageError(`rulec ${program} does not have the option ${rawName}`);
    if (options[name].type === "string" && value === undefined)
      throw new UsageError(`${rawName} needs a value`);
  }
  const all = (name: keyof Given): string[] =>
    flags.filter((flag) => flag.name === name).map((flag) => flag.value ?? "");
  const lastOf = (...names: (keyof Given)[]): keyof Given | undefined =>
    flags.findLast((flag) => names.includes(flag.name))?.name;
  return { all, last: (name) => all(name).at(-1), lastOf, operands: positionals };
}
