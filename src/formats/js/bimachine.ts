/** Writes down everything that downward lookup could learn of a machine, where that is little. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { BOUNDARY, EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { packRanges } from "../../fst/core/ranges.js";
import { isFunctional } from "../../fst/decide/decide.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { Configurations } from "../../lookup/configurations.js";
import { Frontiers, STUCK } from "../../lookup/frontiers.js";
import { Oriented } from "../../lookup/oriented.js";
import { wayInto } from "../../lookup/way-into.js";
import type { TextPolicy } from "../../text/policy.js";
import type { BimachineTables } from "./tables.js";

/** With more numbers than this, the tables would outweigh the engine that they spare. */
const MAX_CELLS = 10_000;
const MAX_STATES_TRIED = 100_000;
const NO_MOVE = 0;

/** Nothing unless the machine is functional and the tables are small. */
export function bimachineOf(fst: Fst, policy: TextPolicy): BimachineTables | undefined {
  // Flags and foma's second reading of a word both make outputs that are not the paths' own.
  if (policy.dialect === "foma" || flagsAmong(fst.alphabet.symbols(), undefined).length > 0)
    return undefined;
  return attemptWithin(MAX_STATES_TRIED, () => {
    const tables = tablesOf(new Oriented(fst, "upper", policy), policy);
    return tables && isFunctional(fst) ? tables : undefined;
  });
}

function tablesOf(machine: Oriented, policy: TextPolicy): BimachineTables | undefined {
  const frontiers = new Frontiers(machine, new Configurations(machine));
  const moves = new MoveTable(machine, frontiers);
  const rows: number[][] = [];
  /** For each frontier met, classes that lead to it. */
  const inputTo: number[][] = [[]];
  const cellsFor = (frontier: number, symbolClass: number): [move: number, next: number] => {
    if (symbolClass === EPSILON || symbolClass === BOUNDARY) return [NO_MOVE, 0];
    const input = [...inputTo[frontier], symbolClass];
    const taken = Int32Array.from(input);
    const next = frontiers.follow(taken, taken.length);
    if (next === STUCK) return [NO_MOVE, 0];
    inputTo[next] ??= input;
    return [moves.numberOf(taken[taken.length - 1], next), next];
  };
  const classes = [...machine.fst.alphabet.named.keys()];
  for (let frontier = 0; frontier < inputTo.length; frontier++) {
    const finalMember = frontiers.endingsOf(frontier)[0]?.member ?? -1;
    rows.push([finalMember, ...classes.flatMap((id) => cellsFor(frontier, id))]);
    if (2 * classes.length * rows.length + moves.cellCount > MAX_CELLS) return undefined;
  }
  return [
    [...machine.inputSymbols()],
    policy,
    rows,
    moves.rows,
    [...moves.texts.keys()],
    packRanges(machine.fst.alphabet.ranges),
  ];
}

/** The moves and texts of `BimachineTables`, each once. */
class MoveTable {
  readonly rows: number[][] = [];
  readonly texts = new Map<string, number>();
  cellCount = 0;
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly machine: Oriented,
    private readonly frontiers: Frontiers,
  ) {
    // No other move gets the number of the first, which is NO_MOVE.
    this.add(this.rowOf(frontiers.start, 0));
  }

  /** For a move of the frontiers, and the frontier that it leads to. */
  numberOf(move: number, frontier: number): number {
    const row = this.rowOf(move, frontier);
    const number = this.numbers.get(row.join()) ?? this.add(row);
    this.numbers.set(row.join(), number);
    return number;
  }

  private add(row: number[]): number {
    this.cellCount += row.length;
    return this.rows.push(row) - 1;
  }

  private rowOf(move: number, frontier: number): number[] {
    const members = Array.from({ length: this.frontiers.sizeOf(frontier) }, (_, member) => member);
    return members.flatMap((member) => {
      const { before, copies, written } = wayInto(this.machine, this.frontiers, move, member);
      const number = this.texts.get(written) ?? this.texts.size;
      this.texts.set(written, number);
      return [before, 2 * number + Number(copies)];
    });
  }
}
