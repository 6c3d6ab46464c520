/** Runs the bundled command on a few jobs, so that their functions are compiled, and saves the bytecode. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { codeCacheName, loadCommand } from "../cli/loader.js";

const { main, script } = loadCommand(resolve("dist"), createRequire(import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "rulec-"));
const saved = join(folder, "porter.rulec");
const foreign = join(folder, "porter.hfstol");
const jobs = [
  ["-f", "examples/porter.xfst", "-o", saved],
  ["apply", "-f", saved],
  ["-f", saved, "-o", foreign],
  ["-f", foreign, "words"],
  ["hfst-lookup", foreign],
  ['"@P.F.x@" é:a b "@R.F.x@" | {xy}:{ab}::1', "--up", "ab"],
  ["[{ab} | {ac}] (->) x , [..] -> y", "abé"],
  ["LEXICON Root\na:b # ;", "a"],
  ["a -> b"],
];
try {
  for (const job of jobs)
    if ((await main(job)) !== 0) throw new Error(`rulec ${job.join(" ")} failed`);
} finally {
  rmSync(folder, { recursive: true });
}
writeFileSync(join("dist", codeCacheName()), script.createCachedData());
