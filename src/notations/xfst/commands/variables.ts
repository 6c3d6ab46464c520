/** `set` and `show`. */
import { RulecError } from "../../../base/errors.js";
import { ATT_EPSILON } from "../../../formats/att/reader.js";
import { isWeighted } from "../../../fst/core/fst.js";
import { graphsOf, type Machine } from "../../../fst/unbuilt/machine.js";
import { similarName } from "../../shared/similar.js";
import type { Session } from "../session.js";
import {
  HARMLESS_VALUES,
  IGNORED_VARIABLES,
  NUMBERS,
  type Settings,
  SWITCHES,
} from "../settings.js";
import { type CommandTable, Invocation } from "./command.js";

export const VARIABLE_COMMANDS: CommandTable = {
  set: setVariable,
  "show variables": (call) =>
    call.output(() => Object.keys(call.session.settings).map((name) => showVariable(call, name))),
  "show variable, show"(call) {
    const name = call.word("the name of a variable");
    call.output(() => [showVariable(call, name)]);
  },
};

/** `toFixed` allows no more. */
const MAX_PRECISION = 100;

function setVariable(call: Invocation): void {
  const { settings } = call.session;
  const name = call.word("the name of a variable");
  if (Object.hasOwn(SWITCHES, name)) {
    const value = call.take(/(on|1)\b|(?:off|0)\b/iy);
    if (!value) throw call.error("expected ON or OFF");
    settings[name as keyof typeof SWITCHES] = value[1] !== undefined;
  } else if (Object.hasOwn(NUMBERS, name)) {
    const value = call.take(/(-?\d*\.?\d+)|off\b/iy);
    if (!value) throw call.error("expected a number, or OFF");
    const number =
      name === "precision"
        ? Math.max(0, Math.min(MAX_PRECISION, Number(value[1])))
        : Number(value[1]);
    settings[name as keyof typeof NUMBERS] = value[1] === undefined ? undefined : number;
  } else {
    const value = call.word("a value");
    if (name === "att-epsilon") settings[name] = value;
    else if (!IGNORED_VARIABLES.has(name) && !HARMLESS_VALUES.get(name)?.test(value))
      warnOfUnsupported(call, name);
  }
}

function warnOfUnsupported({ session, span }: Invocation, name: string): void {
  const similar = similarName(name, Object.keys(session.settings));
  session.warn({
    message: `the variable ${name} is not supported, and setting it does nothing`,
    span,
    hint: similar && `did you mean ${similar}?`,
  });
}

function showVariable({ session: { settings }, span }: Invocation, name: string): string {
  if (!Object.hasOwn(settings, name))
    throw new RulecError("invalid", `there is no variable ${name}`, { span });
  const value = settings[name as keyof Settings] ?? (name === "att-epsilon" && ATT_EPSILON);
  return `${name} = ${typeof value !== "boolean" ? value : value ? "ON" : "OFF"}`;
}

/** The column that a line of a machine's strings ends in: a tab and the weight, or nothing. */
export function weightShower({ settings }: Session, machine: Machine): (weight: number) => string {
  const { precision } = settings;
  if (!(settings["print-weight"] ?? graphsOf(machine).some(isWeighted))) return () => "";
  return (weight) => `\t${precision === undefined ? weight : weight.toFixed(precision)}`;
}
