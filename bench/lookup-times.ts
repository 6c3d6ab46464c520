/** Distinct words, from file to file on a saved machine, with each program held to one core. */
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readMachine } from "../src/index.js";
import { type Grammar, scratchFolder } from "./grammars.js";
import { seededRandom } from "./inputs.js";
import { languagesIn } from "./languages.js";
import { type Cost, geometricMean, type Job, printRow, race, showCost } from "./measure.js";
import { compileWithRulec, RULEC } from "./programs.js";
import { type Settings, workloads } from "./suite.js";
import { distinctWords } from "./words.js";

const [WORDS, FEW_WORDS, WORDS_FOR_RULES] = [150_000, 20_000, 500_000];
const ONE_CORE = ["taskset", "-c", "0"];

/** Prefixes and suffixes that must agree, which is what flags are used for. */
const FLAGGED = `regex ["un+":{un} "@P.neg.yes@" | "re+":{re} "@P.again.yes@" | 0] @txt"stems.txt"
  ["+Sg":0 "@D.neg@" | "+Pl":s "@D.again@" | "+Past":{ed} | "+Prog":{ing} | "+Able":{able} "@R.neg.yes@"] ;\n`;

/** A machine in the format of each program, in a folder of its own. */
class Subject {
  readonly cwd = scratchFolder();

  constructor(
    readonly name: string,
    compile: (output: string) => Job,
    private readonly settings: Settings,
  ) {
    const { command, cwd } = compile(this.path("m.rulec"));
    execFileSync(command[0], command.slice(1), { cwd, stdio: "ignore" });
    this.shell('"$@" -f m.rulec -o m.bin && "$@" -f m.rulec -o m.hfst');
  }

  path(name: string): string {
    return join(this.cwd, name);
  }

  /** `"$@"` is rulec. */
  shell(line: string): string {
    const options = { cwd: this.cwd, encoding: "utf8", stdio: "pipe" } as const;
    return execFileSync("sh", ["-c", line, "sh", ...RULEC], options);
  }

  /** The output of command `i` is left in the file `out<i>`. */
  race(words: readonly string[], commands: readonly string[][]): (Cost | undefined)[] {
    const [input, { cwd, settings }] = [this.path("in"), this];
    writeFileSync(input, `${words.join("\n")}\n`);
    const jobs = commands.map((command, at) => ({
      command: [...ONE_CORE, ...command],
      cwd,
      input,
      output: this.path(`out${at}`),
    }));
    return race(jobs, settings.runs, settings.timeout, false);
  }

  /** Whether the first two commands gave the same pairs. */
  agreement(): string {
    const [ours, theirs] = [0, 1].map((at) =>
      this.shell(`cut -f 1,2 out${at} | LC_ALL=C sort -u | cksum`),
    );
    if (ours !== theirs) process.exitCode = 1;
    return ours === theirs ? "agree" : "DIFFER";
  }
}

const secondsOf = (cost: Cost | undefined): number => cost?.seconds ?? Infinity;

/** With no folder of languages, it takes two generated lexicons. */
export function lookupTimes(languages: string | undefined, settings: Settings): void {
  const grammars = workloads(settings.seed, 1);
  const lexicon = grammars.find(({ name }) => name === "lexicon") as Grammar;
  writeFileSync(join(lexicon.cwd, "flags.xfst"), FLAGGED);
  grammars.push({ ...lexicon, name: "flags", script: "flags.xfst" });
  const generated = (...names: string[]): Subject[] =>
    grammars
      .filter(({ name }) => names.includes(name) && settings.only.test(name))
      .map((one) => {
        const compile = (to: string): Job => ({ command: compileWithRulec(one, to), cwd: one.cwd });
        return new Subject(one.name, compile, settings);
      });
  const analysers = languages
    ? languagesIn(languages, settings.only).map(({ name, lexicon, rules }) => {
        const command = [...RULEC, "-f", lexicon, "-f", rules, "-o"];
        return new Subject(name, (to) => ({ command: [...command, to] }), settings);
      })
    : generated("lexicon", "flags");
  analysisTimes(analysers, settings.seed);
  downwardTimes(analysers, generated("cascade", "prosody", "dictionary"), settings.seed);
}

function analysisTimes(analysers: readonly Subject[], seed: number): void {
  const ratios: number[] = [];
  const peers = ["`flookup`", "`hfst-optimized-lookup`"];
  const rest = ["Ratio", "`rulec hfst-lookup`", "20,000 words", "Results"];
  printRow(["Analyser", "File", "Words", "rulec", ...peers, ...rest], true);
  for (const subject of analysers) {
    const machine = readMachine(readFileSync(subject.path("m.rulec")));
    const words = distinctWords(machine, "up", WORDS, seededRandom(seed));
    subject.shell("hfst-invert m.hfst | hfst-fst2fst -w -o m.hfstol");
    const commands = [
      [...RULEC, "apply", "-f", "m.rulec", "--up"],
      ["flookup", "m.bin"],
      ["hfst-optimized-lookup", "m.hfstol"],
    ];
    const few = subject.race(words.slice(0, FEW_WORDS), [...commands, [RULEC[0], "-e", "0"]]);
    const all = subject.race(words, [...commands, [...RULEC, "hfst-lookup", "m.hfstol"]]);
    const overPeer = (seconds: number, costs: typeof all): number =>
      seconds / Math.min(secondsOf(costs[1]), secondsOf(costs[2]));
    const [ratio, ...others] = [
      overPeer(secondsOf(all[0]), all),
      overPeer(secondsOf(all[3]), all),
      overPeer(secondsOf(few[0]) - secondsOf(few[3]), few),
    ];
    if (words.length === WORDS) ratios.push(ratio);
    printRow([
      subject.name,
      `${(statSync(subject.path("m.rulec")).size / 1e6).toFixed(1)} MB`,
      words.length.toLocaleString("en"),
      ...all.slice(0, 3).map(showCost),
      ...[ratio, ...others].map((one) => one.toFixed(2)),
      subject.agreement(),
    ]);
  }
  const mean = geometricMean(ratios).toFixed(2);
  console.log(`\nGeometric mean of the ${ratios.length} ratios on full lists: ${mean}\n`);
}

/** Generation from analyses, and rules on pairs of English words. */
function downwardTimes(analysers: Subject[], rules: readonly Subject[], seed: number): void {
  const random = seededRandom(seed);
  const english = readFileSync("/usr/share/dict/words", "utf8").match(/^[a-z]+$/gm) ?? [];
  const pick = (): string => english[Math.floor(random() * english.length)];
  const compounds = new Set<string>();
  while (compounds.size < WORDS_FOR_RULES) compounds.add(pick() + pick());

  printRow(["Machine", "Words", "rulec", "`flookup`", "Ratio", "Results"], true);
  for (const subject of [...analysers, ...rules]) {
    const words = rules.includes(subject)
      ? [...compounds]
      : distinctWords(readMachine(readFileSync(subject.path("m.rulec"))), "down", WORDS, random);
    const costs = subject.race(words, [
      [...RULEC, "apply", "-f", "m.rulec"],
      ["flookup", "-i", "m.bin"],
    ]);
    const ratio = (secondsOf(costs[0]) / secondsOf(costs[1])).toFixed(2);
    const count = words.length.toLocaleString("en");
    printRow([subject.name, count, ...costs.map(showCost), ratio, subject.agreement()]);
  }
  console.log();
}
