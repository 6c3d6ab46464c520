import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Grammar, scratchFolder } from "./grammars.js";
import { seededRandom } from "./inputs.js";
import { measure, printRow, race, showCost } from "./measure.js";
import { compileWithFoma, compileWithRulec, RULEC } from "./programs.js";
import { type Settings, workloads } from "./suite.js";

const LINES = 2_000_000;

/** Prefixes and suffixes that must agree, which is what flags are used for. */
const FLAGGED = `regex ["un+":{un} "@P.neg.yes@" | "re+":{re} "@P.again.yes@" | 0] @txt"stems.txt"
  ["+Sg":0 "@D.neg@" | "+Pl":s "@D.again@" | "+Past":{ed} | "+Prog":{ing} | "+Able":{able} "@R.neg.yes@"] ;\n`;

/** Times each program on a saved machine, from a file of lines to a file of results. */
export function lookupTimes(settings: Settings): void {
  const grammars = workloads(settings.seed, 1);
  const lexicon = grammars.find(({ name }) => name === "lexicon") as Grammar;
  writeFileSync(join(lexicon.cwd, "flags.xfst"), FLAGGED);
  grammars.push({ ...lexicon, name: "flags", script: "flags.xfst" });
  const folder = scratchFolder();
  const [input, ours, theirs, optimized, ourOutput, theirOutput] = [
    "in",
    "m.rulec",
    "m.bin",
    "m.hfstol",
    "out1",
    "out2",
  ].map((name) => join(folder, name));
  const random = seededRandom(settings.seed);
  const pick = (items: readonly string[]): string => items[Math.floor(random() * items.length)];
  const words = readFileSync("/usr/share/dict/words", "utf8")
    .split("\n")
    .filter((word) => /^[a-z]+$/.test(word));

  printRow(
    ["Machine", "rulec", "flookup", "hfst-optimized-lookup", "Ratio to flookup", "Results"],
    true,
  );
  for (const name of ["cascade", "prosody", "dictionary", "lexicon", "flags"].filter((one) =>
    settings.only.test(one),
  )) {
    const grammar = grammars.find((one) => one.name === name) as Grammar;
    const goesUp = name === "lexicon" || name === "flags";
    for (const command of [compileWithRulec(grammar, ours), compileWithFoma(grammar, theirs)])
      measure({ command, cwd: grammar.cwd }, settings.timeout);
    const rulec = (...args: string[]): string =>
      execFileSync(RULEC[0], [RULEC[1], ...args], {
        encoding: "utf8",
        maxBuffer: 1 << 30,
        input: "",
      });
    rulec(`@"${ours}"${goesUp ? ".i" : ""}`, "-o", optimized);

    const lines = new Set<string>();
    if (!goesUp) while (lines.size < LINES) lines.add(pick(words) + pick(words));
    else {
      // The machine has fewer words than that, so they repeat.
      writeFileSync(input, `load stack ${ours}\nprint lower-words 1000000\n`);
      for (const word of rulec("run", input).split("\n")) lines.add(word);
    }
    const distinct = [...lines];
    writeFileSync(
      input,
      `${(goesUp ? Array.from({ length: LINES }, () => pick(distinct)) : distinct).join("\n")}\n`,
    );

    const costs = race(
      [
        {
          command: [...RULEC, "apply", "-f", ours, ...(goesUp ? ["--up"] : [])],
          input,
          output: ourOutput,
        },
        { command: ["flookup", ...(goesUp ? [] : ["-i"]), theirs], input, output: theirOutput },
        settings.hfst
          ? { command: ["hfst-optimized-lookup", optimized], input, output: `${theirOutput}.hfst` }
          : undefined,
      ],
      settings.runs,
      settings.timeout,
    );
    const [ourDigest, theirDigest] = [ourOutput, theirOutput].map((file) =>
      execFileSync("sh", ["-c", 'LC_ALL=C sort -u "$0" | cksum', file], { encoding: "utf8" }),
    );
    const ratio = costs[0] && costs[1] ? (costs[0].seconds / costs[1].seconds).toFixed(2) : "–";
    printRow([
      `${name}, ${goesUp ? "up" : "down"}`,
      ...costs.map(showCost),
      ratio,
      ourDigest === theirDigest ? "agree" : "DIFFER",
    ]);
  }
  console.log();
}
