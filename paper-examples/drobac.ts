/** The examples of Drobac, Silfverberg and Yli-Jyrä (2012), from the real pipeline. */
import { buildUbt, compile, type Constraint, leftmost, longest, obligatory, shortest } from "rulec";
import { type PaperRule, pathsOn, stagesOf } from "./formulas.js";

export interface Column {
  readonly heading: string;
  readonly cuts: string[];
}

/** The cuts of `word` under `match -> x || a _ a`: the UBT's, then after each constraint. */
function stages(match: string, word: string, constraints: readonly Constraint[]): Column[] {
  const a = compile("a");
  const rule = {
    match: compile(match),
    replacement: compile("x"),
    contexts: [{ left: a, right: a }],
  };
  let candidates = buildUbt([{ ...rule, arrow: constraints }]);
  const columns = [{ heading: "UBT", cuts: [...candidates.cuts(word)] }];
  for (const constraint of constraints) {
    candidates = candidates.constrain(constraint);
    columns.push({ heading: constraint.name, cuts: [...candidates.cuts(word)] });
  }
  return [...columns, { heading: "no brackets", cuts: candidates.removeBrackets().down(word) }];
}

export const table2 = (): Column[] => stages("a", "aaa", [obligatory]);
export const table3 = (): Column[] => stages("a+", "aaaa", [leftmost, obligatory, longest]);
export const table4 = (): Column[] => stages("a+", "aaaa", [leftmost, obligatory, shortest]);

/** The same table by the paper's own formulas, with the paper's columns. */
export function literalTable(match: string, arrow: PaperRule["arrow"], word: string): Column[] {
  const stages = stagesOf({
    match,
    replacement: "x",
    arrow,
    contexts: [{ left: "a", right: "a" }],
  });
  return Array.from(stages, ([heading, stage]) => ({ heading, cuts: pathsOn(stage, word) }));
}

/** From section 3.1: each rule of a parallel set reads its contexts on its own sides. */
export const MIXED_DIRECTIONS = "a -> b \\\\ c _ d ,, b -> c // c _ d";
