import { compile, writeMachine } from "rulec";
import { type Column, literalTable, MIXED_DIRECTIONS, table2, table3, table4 } from "./drobac.js";
import { FIGURE_2, FIGURE_3 } from "./xfst2fsa.js";

function showTable(title: string, columns: readonly Column[]): void {
  console.log(`\n${title}`);
  for (let row = -1; row < columns[0].cuts.length; row++) {
    const cells = columns.map(({ heading, cuts }) =>
      (row < 0 ? heading : (cuts[row] ?? "")).padEnd(20),
    );
    console.log(`  ${cells.join("")}`.trimEnd());
  }
}

for (const [number, match, arrow, word, pipeline] of [
  [2, "a", "->", "aaa", table2],
  [3, "a+", "@->", "aaaa", table3],
  [4, "a+", "@>", "aaaa", table4],
] as const) {
  const title = `Table ${number}: ${match} ${arrow} x || a _ a on ${word}`;
  showTable(`${title}, by the paper's formulas`, literalTable(match, arrow, word));
  showTable(`${title}, by the compiler's pipeline`, pipeline());
}

console.log(
  `\n${MIXED_DIRECTIONS}\n  cadcbd becomes ${compile(MIXED_DIRECTIONS).down("cadcbd").join()}`,
);

for (const [name, rule] of Object.entries({ "Figure 2": FIGURE_2, "Figure 3": FIGURE_3 })) {
  const machine = compile(rule);
  console.log(
    `\nxfst2fsa, ${name}: ${rule} has ${machine.stateCount} states and ${machine.arcCount} arcs`,
  );
  console.log(new TextDecoder().decode(writeMachine(machine, "att")).trimEnd());
}
