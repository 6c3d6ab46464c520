/** Writes down everything that downward lookup could learn of a machine, where that is little. */
import { attemptWithin } from "../../base/budget/speculation.js";
import { BOUNDARY, EPSILON } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { isFunctional } from "../../fst/decide/decide.js";
import { flagsAmong } from "../../fst/flags/flags.js";
import { Configurations } from "../../lookup/configurations.js";
import { Frontiers, STUCK } from "../../lookup/frontiers.js";
import { EDGE_SIZE, EMISSION, FROM, START } from "../../lookup/moves.js";
import { Oriented } from "../../lookup/oriented.js";
import type { TextPolicy } from "../../text/policy.js";
import type { BimachineTables } from "./tables.js";

/** With more numbers than this, the tables would outweigh the engine that they spare. */
const MAX_CELLS = 10_000;
const MAX_STATES_TRIED = 100_000;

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
  const [texts, moves] = [new Map<string, number>(), new Map<string, number>()];
  const idIn = (ids: Map<string, number>, key: string): number =>
    ids.get(key) ?? ids.set(key, ids.size).size - 1;
  let cells = 0;
  const rowOf = (move: number, frontier: number): string => {
    const pool = frontiers.moves.cells.data;
    const row = Array.from({ length: frontiers.sizeOf(frontier) }, (_, member) => {
      for (let written = ""; ;) {
        const edge = move + EDGE_SIZE * member;
        const from = pool[edge + FROM];
        const { text } = machine.emissions[pool[edge + EMISSION]];
        written = (text ?? "") + written;
        if (from >= 0)
          return [from === START ? 0 : from, 2 * idIn(texts, written) + Number(text === undefined)];
        member = ~from;
      }
    }).flat();
    if (!moves.has(row.join())) cells += row.length;
    return row.join();
  };
  // The first move keeps number 0 to itself, since 0 also means no move.
  idIn(moves, ` ${rowOf(frontiers.start, 0)}`);

  const rows: number[][] = [];
  const inputTo: number[][] = [[]];
  for (let frontier = 0; frontier < inputTo.length; frontier++) {
    const row = machine.fst.alphabet.members.flatMap((_, symbolClass) => {
      const input = [...inputTo[frontier], symbolClass];
      const taken = Int32Array.from(input);
      const isRead = symbolClass !== EPSILON && symbolClass !== BOUNDARY;
      const next = isRead ? frontiers.follow(taken, taken.length) : STUCK;
      if (next === STUCK) return [0, 0];
      inputTo[next] ??= input;
      return [idIn(moves, rowOf(taken[taken.length - 1], next)), next];
    });
    rows.push([frontiers.endingsOf(frontier)[0]?.member ?? -1, ...row]);
    if ((cells += row.length) > MAX_CELLS) return undefined;
  }
  const moveRows = Array.from(moves.keys(), (key) => key.split(",").map(Number));
  return [[...machine.inputSymbols()], policy, rows, moveRows, [...texts.keys()]];
}
