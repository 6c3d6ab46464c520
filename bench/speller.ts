/** Times the spelling corrector on misspellings that it has not seen before. */
import { readFileSync } from "node:fs";
import { compile } from "../src/index.js";
import { seededRandom } from "./inputs.js";

const started = performance.now();
const speller = compile(readFileSync("examples/speller.xfst", "utf8"), {
  readFile: (path) => readFileSync(path),
});
console.log(
  `compiled in ${Math.round(performance.now() - started)} ms: ${speller.stateCount} states, ${speller.arcCount} arcs`,
);

const random = seededRandom(1);
const below = (bound: number): number => Math.floor(random() * bound);
const words = readFileSync("/usr/share/dict/words", "utf8")
  .split("\n")
  .filter((word) => /^[a-z]+$/.test(word));
const times = Array.from({ length: 1000 }, () => {
  const letters = Array.from(words[below(words.length)]);
  letters.splice(below(letters.length), below(2), String.fromCharCode(97 + below(26)));
  const start = performance.now();
  speller.lookup(letters.join(""), { limit: 5 });
  return performance.now() - start;
});
const first = times[0];
times.sort((a, b) => a - b);
const shown = { first, median: times[500], "99th percentile": times[990], slowest: times[999] };
console.log(
  Object.entries(shown)
    .map(([name, time]) => `${name} ${time.toFixed(1)} ms`)
    .join(", "),
);
