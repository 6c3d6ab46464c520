/** `apply`, and the other commands that talk to the user. */
import { RulecError } from "../../../base/errors.js";
import { engineFor } from "../../../lookup/engine-for.js";
import { findWord, type ShowArc } from "../../../lookup/engine.js";
import type { Direction } from "../../../lookup/options.js";
import { select } from "../../../lookup/select.js";
import type { Session } from "../session.js";
import type { CommandTable, Invocation } from "./command.js";
import { weightShower } from "./variables.js";

/** Words on the lines after a bare `apply`, up to a line that ends them or the end of the script. */
const WORD_LINES = /\n([^]*?)(?:^(?:END;|<ctrl-d>)[^\n]*|$(?![^]))/my;

export const SHELL_COMMANDS: CommandTable = {
  "apply down, down": (call) => apply(call, "down"),
  "apply up, up": (call) => apply(call, "up"),
  echo(call) {
    const text = call.restOfLine();
    call.session.options.print?.(`${text}\n`);
  },
  "quit, exit, bye, stop": ({ session }) => (session.hasQuit = true),
  system({ span }) {
    throw new RulecError("invalid", "system is refused: a grammar may not run programs", { span });
  },
};

function apply(call: Invocation, direction: Direction): void {
  const { session, span } = call;
  const machine = call.top();
  let words: string[];
  if (call.take(/(?=<[^\S\n]+\S)/y))
    words = session.readSource(call.path()).text.split("\n").filter(Boolean);
  else {
    const word = call.restOfLine().trimEnd();
    words = word ? [word] : (call.take(WORD_LINES)?.[1].split("\n").filter(Boolean) ?? []);
  }
  const { print } = session.options;
  if (!print) return;
  const engine = engineFor(machine, direction, session.policy);
  const { "print-space": isSpaced, "maximum-weight": maxWeight = Infinity } = session.settings;
  const show = arcShower(session, direction);
  const showWeight = weightShower(session, machine);
  for (const word of words) {
    const found = findWord(engine, word);
    const { outputs, weights, truncated } = show
      ? select(found.outputs(show), {})
      : found.collect({});
    const lines = outputs
      .map((output, at) => `${isSpaced ? output.slice(0, -1) : output}${showWeight(weights[at])}\n`)
      .filter((_, at) => weights[at] <= maxWeight);
    print(lines.join("") || "???\n");
    if (truncated && lines.length === outputs.length)
      session.warn({ message: `the outputs of ${word} are cut off after ${outputs.length}`, span });
  }
}

/** How `print-pairs` and `print-space` show each arc, if either is on. */
function arcShower({ settings, dialect }: Session, direction: Direction): ShowArc | undefined {
  const { "print-pairs": showsPairs, "print-space": isSpaced } = settings;
  if (!showsPairs && !isSpaced) return undefined;
  const pairOf: ShowArc = (read, written) => {
    if (dialect !== "foma") return written === "" ? read : `${read}:${written}`;
    const [upper, lower] = direction === "down" ? [read, written] : [written, read];
    return `<${upper || "0"}:${lower || "0"}>`;
  };
  return (read, written) => {
    const text = showsPairs && read !== written ? pairOf(read, written) : written;
    return isSpaced && text !== "" ? `${text} ` : text;
  };
}
