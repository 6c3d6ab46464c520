/** The costs that a small job feels: starting the command, and one rule in a warm library. */
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./grammars.js";
import { median, printRow, race } from "./measure.js";
import { RULEC } from "./programs.js";

const RULES = ["a -> b", "a -> b || c _ d", "a+ @-> x || a _ a", "[..] -> e || k _ t"];

export async function latency(): Promise<void> {
  printRow(["Measure", "Result"], true);
  const [ours, node] = race(
    [{ command: [...RULEC, "a -> b", "cat"] }, { command: [process.execPath, "-e", "0"] }],
    41,
    10,
  );
  if (ours && node)
    printRow([
      "`rulec 'a -> b' cat`, beyond `node -e 0`",
      `${Math.round(1000 * (ours.seconds - node.seconds))} ms`,
    ]);

  firstAnswer();

  const library = new URL("../dist/index.js", import.meta.url);
  const { compile } = (await import(library.href)) as typeof import("../src/index.js");
  for (const rule of RULES) {
    const times = Array.from({ length: 5000 }, () => {
      const start = performance.now();
      compile(rule);
      return performance.now() - start;
    });
    printRow([
      `\`${rule.replaceAll("|", "\\|")}\`, warm`,
      `${median(times.slice(2500)).toFixed(2)} ms`,
    ]);
  }
  console.log();
}

/** Opens an analyser of about 3 MB in HFST's format, and looks one word up. */
function firstAnswer(): void {
  const file = join(scratchFolder(), "analyser.hfstol");
  const words = '@txt"/usr/share/dict/words"';
  const analyser = `${words} [0:"+Sg" | s:"+Pl"] | {un} [${words}.r & [?^<9]] 0:"+Neg"`;
  execFileSync(RULEC[0], [RULEC[1], analyser, "-o", file]);
  const [loaded, bare] = race(
    [{ command: [...RULEC, "-f", file, "cat"] }, { command: [...RULEC, "a", "a"] }],
    41,
    10,
  );
  if (loaded && bare)
    printRow([
      `One word in an \`.hfstol\` of ${(statSync(file).size / 1e6).toFixed(1)} MB, beyond \`rulec a a\``,
      `${Math.round(1000 * (loaded.seconds - bare.seconds))} ms`,
    ]);
}
