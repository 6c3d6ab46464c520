/** Once yargs has refused the flags: which one is at fault, and what may have been meant. */
import type { Diagnostic } from "../src/base/errors.js";
import { similarName } from "../src/notations/shared/similar.js";
import { type CommandName, COMMANDS, type CommandSpec, flagsOf, optionOf } from "./options.js";

/** Each of `flags` is `--name` or `--name=value`. */
export function faultIn(
  flags: readonly string[],
  named: CommandName | undefined,
): Diagnostic | undefined {
  const known = flagsOf(named);
  for (const flag of flags) {
    const [, typed, value = ""] = /^--([^=]*)(?:=(.*))?$/s.exec(flag) as RegExpExecArray;
    const name = spelledOut(typed);
    if (!known.includes(name)) return unknownFlag(typed, name, named);
    const choices = optionOf(name)?.choices;
    if (choices && !choices.includes(value))
      return {
        message: `--${name} cannot be ${JSON.stringify(value)}${guess(value, choices, "")}`,
        hint: `choose from ${choices.join(", ")}`,
      };
  }
  return undefined;
}

/** yargs also takes `--no-up` and `--maxStates`. */
function spelledOut(typed: string): string {
  return typed
    .replace(/^no-/, "")
    .replace(/(?<=[a-z])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function unknownFlag(typed: string, name: string, named: CommandName | undefined): Diagnostic {
  const owners = Object.entries<CommandSpec>(COMMANDS)
    .filter(([, { options }]) => options.some((option) => option === name))
    .map(([command]) => command);
  if (owners.length > 0)
    return {
      message: `--${typed} is a flag of rulec ${owners.join(", ")}${named ? `, but not of ${named}` : ""}`,
    };
  const meant =
    guess(typed, flagsOf(named), "--") ||
    guess(
      typed,
      Object.values(COMMANDS).flatMap(({ options }) => options),
      "--",
    );
  return { message: `there is no flag --${typed}${meant}` };
}

/** A slip of one letter, or else a name that was cut short or drawn out. */
function guess(typed: string, names: readonly string[], prefix: string): string {
  const word = typed.toLowerCase();
  const similar = similarName(typed, names);
  const meant = similar
    ? [similar]
    : [...new Set(names)].filter(
        (name) =>
          (word.length > 1 && `-${name}`.includes(`-${word}`)) ||
          (word.startsWith(name) && word.length <= 2 * name.length),
      );
  return meant.length > 0
    ? `; did you mean ${meant.map((name) => prefix + name).join(" or ")}?`
    : "";
}
