/** Large replacement tables, compiled and applied to a text, beside one RegExp alternation. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./grammars.js";
import { seededRandom } from "./inputs.js";
import { type Cost, printRow, race, showCost } from "./measure.js";
import { RULEC } from "./programs.js";
import type { Settings } from "./suite.js";

const TEXT_BYTES = 5e6;
const SCRIPT = `const fs = require("node:fs");
const rows = new Map(fs.readFileSync("table.tsv", "utf8").trim().split("\\n").map((row) => row.split("\\t")));
const keys = new RegExp([...rows.keys()].sort((a, b) => b.length - a.length).join("|"), "g");
fs.writeFileSync(1, fs.readFileSync(0, "utf8").replace(keys, (key) => rows.get(key)));
`;
/** Each is compiled with its contexts on the lower tape, against the grain, and on the upper. */
const DIRECTED = [
  "[a | b]+ @-> x OP _ a b a b x , _ b x a a c , _ x x c",
  "a | a b | b c a @-> x , b+ @-> {yy} OP c _ x ? ? a , a _ y y ? c , _ ? ? b d",
  "?^{1,3} @-> x OP _ ? ? a b , _ x ? c",
];

const ratioOf = ([ours, theirs]: (Cost | undefined)[]): string =>
  ours && theirs ? (ours.seconds / theirs.seconds).toFixed(1) : "–";

export function tables({ seed, runs, timeout }: Settings): void {
  const cwd = scratchFolder();
  const [input, ours, theirs] = ["text", "ours", "theirs"].map((name) => join(cwd, name));
  const random = seededRandom(seed);
  const words = readFileSync("/usr/share/dict/words", "utf8").match(/^[a-z]+$/gm) ?? [];
  const pick = (): string => words[Math.floor(random() * words.length)];
  let text = "";
  while (text.length < TEXT_BYTES) text += `${Array.from({ length: 10 }, pick).join(" ")}\n`;
  writeFileSync(input, text);
  writeFileSync(join(cwd, "replace.cjs"), SCRIPT);

  printRow(["Table", "rulec", "RegExp", "Time ratio", "Results"], true);
  for (const count of [500, 5000, 50_000]) {
    const keys = new Set<string>();
    while (keys.size < count) keys.add(pick());
    for (const outputs of ["capitals", "other words"]) {
      const rows = [...keys].map((key) => [
        key,
        outputs === "capitals" ? key.toUpperCase() : pick(),
      ]);
      writeFileSync(join(cwd, "table.tsv"), rows.map((row) => `${row.join("\t")}\n`).join(""));
      const rules = rows.map(([key, output]) => `{${key}} @-> {${output}}`);
      writeFileSync(join(cwd, "table.xfst"), `regex ${rules.join(" ,\n")} ;\n`);
      const isLazy = count > 5000;
      const source = isLazy ? ["--lazy", '@table"table.tsv" @->'] : ["-f", "table.xfst"];
      const costs = race(
        [
          { command: [...RULEC, "apply", "-x", ...source], cwd, input, output: ours },
          { command: [process.execPath, "replace.cjs"], cwd, input, output: theirs },
        ],
        runs,
        timeout,
      );
      const agrees =
        readFileSync(ours, "utf8").replaceAll("\n\n", "\n") === readFileSync(theirs, "utf8");
      const name = `${count.toLocaleString("en")} words to ${outputs}${isLazy ? ", `--lazy`" : ""}`;
      printRow([name, ...costs.map(showCost), ratioOf(costs), agrees ? "agree" : "DIFFER"]);
    }
  }
  console.log();

  printRow(["Rule", "Against the grain", "With it", "Time ratio"], true);
  for (const rule of DIRECTED) {
    const jobs = ["\\\\", "||"].map((operator) => ({
      command: [...RULEC, rule.replace("OP", operator)],
    }));
    const costs = race(jobs, runs, timeout);
    const shown = rule.replace("OP", "\\\\").replaceAll("|", "\\|");
    printRow([`\`${shown}\``, ...costs.map(showCost), ratioOf(costs)]);
  }
  console.log();
}
