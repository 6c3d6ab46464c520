/** Measures rulec against foma and HFST, and prints Markdown tables. */
import { cpus } from "node:os";
import { resolve } from "node:path";
import yargs from "yargs";
import { applications } from "./applications.js";
import { compileTimes } from "./compile-times.js";
import { editingTimes } from "./editing.js";
import { grammarsIn } from "./grammars.js";
import { growth } from "./growth.js";
import { languageTimes } from "./languages.js";
import { latency } from "./latency.js";
import { lookupTimes } from "./lookup-times.js";
import { workloads } from "./suite.js";
import { tables } from "./tables.js";
import { textTimes } from "./text.js";
import { tokeniserTimes } from "./tokenisers.js";

const PARTS = [
  "workloads",
  "folders",
  "tables",
  "languages",
  "tokenisers",
  "lookup",
  "applications",
  "text",
  "editing",
  "latency",
  "growth",
];

const args = yargs(process.argv.slice(2))
  .usage("npm run bench -- [FOLDER...]")
  .options({
    parts: { type: "string", default: PARTS.join(), describe: "What to measure" },
    languages: { type: "string", describe: "A folder with a folder for each two-level language" },
    tokenisers: { type: "string", describe: "A folder with a folder for each pmatch tokeniser" },
    edit: { type: "string", array: true, describe: "Files to edit through the language server" },
    only: { type: "string", default: "", describe: "A pattern for the grammars' names" },
    runs: { type: "number", default: 3, describe: "Runs of which the median is taken" },
    seed: { type: "number", default: 1 },
    scale: { type: "number", default: 1, describe: "Multiplies the workloads' sizes" },
    timeout: { type: "number", default: 90, describe: "Seconds for each process" },
    hfst: { type: "boolean", default: true, describe: "--no-hfst leaves HFST out" },
  })
  .strictOptions()
  .parseSync();
const settings = { ...args, only: new RegExp(args.only) };
const wants = (part: string): boolean => args.parts.split(",").includes(part);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
if (wants("workloads")) compileTimes(workloads(args.seed, args.scale), settings);
if (wants("folders") && args._.length > 0)
  compileTimes(
    args._.flatMap((folder) => grammarsIn(String(folder))),
    settings,
  );
if (wants("tables")) tables(settings);
const languages = args.languages && resolve(args.languages);
if (languages && wants("languages")) languageTimes(languages, settings);
if (args.tokenisers && wants("tokenisers")) tokeniserTimes(resolve(args.tokenisers), settings);
if (wants("lookup")) lookupTimes(languages, settings);
if (wants("applications")) await applications();
if (wants("text")) await textTimes(settings);
if (args.edit && wants("editing")) await editingTimes(args.edit.map((path) => resolve(path)));
if (wants("latency")) await latency();
if (wants("growth")) growth(settings);
