import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { codeCacheName, loadCommand } from "./loader.js";

const cache = join(__dirname, codeCacheName());
const { main } = loadCommand(
  __dirname,
  require,
  existsSync(cache) ? readFileSync(cache) : undefined,
);
// All output is written synchronously, and exiting at once spares waiting for the optimiser.
void main(process.argv.slice(2)).then((code) => process.exit(code));
