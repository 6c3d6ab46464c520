/** Lookup inside a program: the library, the runtime and a generated module, beside plain JavaScript. */
import { readFileSync } from "node:fs";
import { stemmer } from "stemmer";
import type { Lookups } from "../src/runtime.js";
import { median, printRow } from "./measure.js";

const RUNS = 7;
const LETTERS = new Map(
  [..."абвгдежзиклмнопрстуфхчшщя"].map((letter, at) => [
    letter,
    "a b v g d e zh z i k l m n o p r s t u f kh ch sh shch ya".split(" ")[at],
  ]),
);

const built = (name: string): string => new URL(`../dist/${name}.js`, import.meta.url).href;

export async function applications(): Promise<void> {
  const { compile, writeMachine, writeModule } = (await import(
    built("index")
  )) as typeof import("../src/index.js");
  const { load } = (await import(built("runtime"))) as typeof import("../src/runtime.js");
  const words = readFileSync("/usr/share/dict/words", "utf8").match(/^[a-z]+$/gm) ?? [];
  const letters = [...LETTERS.keys()];
  const cyrillic = words.map((word) =>
    word.replace(/./g, (letter) => letters[letter.charCodeAt(0) % letters.length]),
  );
  const pattern = new RegExp(letters.join("|"), "g");
  const replace = (text: string): string =>
    text.replace(pattern, (letter) => LETTERS.get(letter) ?? letter);
  const porter = compile(readFileSync(new URL("../examples/porter.xfst", import.meta.url), "utf8"));
  const table = compile('@table"t" @->', { readFile: () => [...LETTERS].join("\n") });
  const jobs = [
    ["Stemming words, beside `stemmer`", porter, words, stemmer],
    ["Transliterating words, beside a RegExp", table, cyrillic, replace],
    ["The same as one text", table, [cyrillic.join(" ")], replace],
  ] as const;

  printRow(["Job", "Peer", "Library", "Runtime", "Module"], true);
  for (const [name, machine, inputs, peer] of jobs) {
    const code = Buffer.from(writeModule(machine).code).toString("base64");
    const module = (await import(`data:text/javascript;base64,${code}`)) as Lookups;
    const ways = [
      peer,
      (word: string) => machine.down(word),
      load(writeMachine(machine, "rulec")).down,
      module.down,
    ];
    const answers = ways.slice(1).map((way) => inputs.map((input) => way(input)).join());
    if (new Set(answers).size > 1) throw new Error(`${name}: the outputs differ`);
    const rounds = Array.from({ length: RUNS }, () =>
      ways.map((way) => {
        const start = performance.now();
        for (const input of inputs) way(input);
        return performance.now() - start;
      }),
    );
    const [theirs, ...ours] = ways.map((_, at) => median(rounds.map((round) => round[at])));
    printRow([name, `${theirs.toFixed(0)} ms`, ...ours.map((time) => (time / theirs).toFixed(2))]);
  }
  console.log();
}
