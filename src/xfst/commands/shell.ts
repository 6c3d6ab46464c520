/** `apply`, `set`, and the other commands that talk to the user. */
import { pendingSteps } from "../../fst/deferred.js";
import { RulecError } from "../../fst/errors.js";
import { type Fst, isWeighted } from "../../fst/fst.js";
import { engineFor } from "../../lookup/engine.js";
import { afterFinding } from "../../lookup/lookup.js";
import type { Direction } from "../../lookup/options.js";
import { IGNORED_VARIABLES, SWITCHES } from "../settings.js";
import { similarName } from "../similar.js";
import type { CommandTable, Invocation } from "./command.js";

/** Words on the lines after a bare `apply`, up to `END;` or the end of the script. */
const WORD_LINES = /\n([^]*?)(?:^END;[^\n]*|$(?![^]))/my;

export const SHELL_COMMANDS: CommandTable = {
  "apply down, down": (call) => apply(call, "down"),
  "apply up, up": (call) => apply(call, "up"),
  echo(call) {
    const text = call.restOfLine();
    call.session.options.print?.(`${text}\n`);
  },
  set: setVariable,
  "show variables": (call) =>
    call.output(() => Object.keys(call.session.settings).map((name) => showVariable(call, name))),
  "show variable, show"(call) {
    const name = call.word("the name of a variable");
    call.output(() => [showVariable(call, name)]);
  },
  "quit, exit, bye, stop": ({ session }) => (session.hasQuit = true),
  system({ span }) {
    throw new RulecError("invalid", "system is refused: a grammar may not run programs", { span });
  },
};

function apply(call: Invocation, direction: Direction): void {
  const { session, span } = call;
  const fst = call.top();
  let words: string[];
  if (call.take(/(?=<[^\S\n]+\S)/y))
    words = session.readSource(call.path()).text.split("\n").filter(Boolean);
  else {
    const word = call.restOfLine().trimEnd();
    words = word ? [word] : (call.take(WORD_LINES)?.[1].split("\n").filter(Boolean) ?? []);
  }
  const { print } = session.options;
  if (!print) return;
  const lookup = engineFor(fst, direction, session.policy);
  for (const word of words) {
    const { outputs, weights, truncated } = afterFinding(lookup, word).collect({});
    const lines = outputs.map((output, at) =>
      showsWeights(call, fst) ? `${output}\t${weights[at]}\n` : `${output}\n`,
    );
    print(lines.join("") || "???\n");
    if (truncated)
      session.warn({ message: `the outputs of ${word} are cut off after ${outputs.length}`, span });
  }
}

function showsWeights({ session }: Invocation, fst: Fst): boolean {
  return session.settings["print-weight"] || (pendingSteps(fst) ?? [fst]).some(isWeighted);
}

function setVariable(call: Invocation): void {
  const { session, span } = call;
  const name = call.word("the name of a variable");
  if (Object.hasOwn(SWITCHES, name)) {
    const value = call.take(/(on|1)\b|(?:off|0)\b/iy);
    if (!value) throw call.error("expected ON or OFF");
    session.settings[name as keyof typeof SWITCHES] = value[1] !== undefined;
    return;
  }
  const value = call.word("a value") || "0";
  if (name === "att-epsilon") session.settings[name] = value;
  else if (!IGNORED_VARIABLES.has(name)) {
    const similar = similarName(name, Object.keys(session.settings));
    session.warn({
      message: `the variable ${name} is not supported, and setting it does nothing`,
      span,
      hint: similar && `did you mean ${similar}?`,
    });
  }
}

function showVariable({ session, span }: Invocation, name: string): string {
  const value = new Map(Object.entries(session.settings)).get(name);
  if (value === undefined)
    throw new RulecError("invalid", `there is no variable ${name}`, { span });
  return `${name} = ${typeof value === "string" ? value : value ? "ON" : "OFF"}`;
}
