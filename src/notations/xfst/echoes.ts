/**
 * One cause, one message. An empty result or a dead rule mostly follows from a mistake that has
 * been pointed out already, in the same command or in a definition that it uses.
 */
import type { Diagnostic } from "../../base/errors.js";
import type { Machine } from "../../fst/unbuilt/machine.js";

/** What the linter knows of one command. */
export class Findings {
  machine: Machine | undefined;
  hasCause = false;
  readonly uses = new Set<Machine>();
  readonly bareSymbols = new Set<string>();
  /** Warnings that are given only if nothing explains them. */
  readonly echoes: [warning: Diagnostic, topic?: string | undefined][] = [];
}

export class Echoes {
  current = new Findings();
  private commands: Findings[] = [];
  private readonly faulty = new WeakSet<Machine>();

  endCommand(machine: Machine): void {
    this.current.machine = machine;
    this.commands.push(this.current);
    this.current = new Findings();
  }

  /** Those of `machines`, and of the commands' own, that no later command has used. */
  resultsAmong(machines: readonly Machine[]): Machine[] {
    const results = new Set(machines);
    for (const { machine, uses } of [...this.commands, this.current]) {
      for (const used of uses) results.delete(used);
      if (machine) results.add(machine);
    }
    return [...results];
  }

  /** The warnings that are no echoes. `doubted` are the symbols that were warned of. */
  unexplained(doubted: ReadonlySet<string>): Findings["echoes"] {
    const commands = [...this.commands, this.current];
    [this.commands, this.current] = [[], new Findings()];
    return commands.flatMap(({ machine, hasCause, uses, bareSymbols, echoes }) => {
      const isExplained =
        hasCause ||
        [...uses].some((used) => this.faulty.has(used)) ||
        [...bareSymbols].some((symbol) => doubted.has(symbol));
      if (machine && (isExplained || echoes.some(([, topic]) => !topic))) this.faulty.add(machine);
      return isExplained ? [] : echoes;
    });
  }
}
