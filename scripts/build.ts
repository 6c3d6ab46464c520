/** Builds dist/: the library as one ES module with its types, and the command as one script. */
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build, type BuildOptions } from "esbuild";
import { onlyUsedMnemonist } from "./mnemonist-plugin.js";

const { resolve } = createRequire(import.meta.url);
const common: BuildOptions = {
  bundle: true,
  target: "es2022",
  plugins: [onlyUsedMnemonist],
  logLevel: "warning",
};

rmSync("dist", { recursive: true, force: true });

await build({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm" });

// CommonJS, because Node starts it faster than an ES module.
await build({
  ...common,
  entryPoints: ["cli/main.ts"],
  outfile: "dist/rulec.cjs",
  format: "cjs",
  platform: "node",
  alias: { yargs: resolve("yargs/yargs") },
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync("dist/rulec.cjs", 0o755);

execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json"], {
  stdio: "inherit",
});
