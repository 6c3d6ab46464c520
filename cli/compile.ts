/** `rulec SOURCE`: writes the machine. */
import { type Transducer, writeMachine } from "../src/index.js";
import type { Arguments } from "./arguments.js";
import { isTerminal, STDERR, writeFile } from "./io.js";
import type { Reporter } from "./reporter.js";

export function writeResult(machine: Transducer, args: Arguments, reporter: Reporter): void {
  writeFile(
    args.output ?? "-",
    writeMachine(machine, args.to ?? "att", { onWarning: reporter.warn }),
  );
  if (isTerminal(STDERR)) reporter.say(`${machine.stateCount} states, ${machine.arcCount} arcs`);
}
