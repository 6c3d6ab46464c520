/** Finds the grammars in a folder. */
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";

export interface Grammar {
  readonly name: string;
  /** The folder to run in, and the script's path from there. */
  readonly cwd: string;
  readonly script: string;
}

const SCRIPT = /\.(foma|xfst|xfscript|regex|lexc)$/;

const scratch = mkdtempSync(join(tmpdir(), "rulec-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A folder that is removed when the process ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratch, "part-"));
}

/**
 * The grammars of a copy of `folder`, since scripts write files. A `grammars.tsv` in it lists them
 * in the columns name, cwd, entry and append; otherwise each script that no other reads is one.
 */
export function grammarsIn(folder: string): Grammar[] {
  const root = scratchFolder();
  cpSync(folder, root, { recursive: true, filter: (path) => basename(path) !== ".git" });
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) =>
    SCRIPT.test(path),
  );
  const texts = new Map(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
  const unsafe = paths.find(
    (path) => !path.endsWith(".lexc") && /(^|;)\s*sys(t|te|tem)?\s/m.test(texts.get(path) ?? ""),
  );
  if (unsafe) throw new Error(`${unsafe} has a system command, which foma would run`);

  const rows = existsSync(join(root, "grammars.tsv"))
    ? listed(readFileSync(join(root, "grammars.tsv"), "utf8"))
    : paths
        .filter(
          (path) =>
            ![...texts.values()].some((text) =>
              filesReadBy(text).some((read) => basename(read) === basename(path)),
            ),
        )
        .map((path) => ({
          name: path,
          entry: path,
          cwd: workingFolder(root, path, texts.get(path) ?? ""),
          append: "",
        }));
  return rows.map(({ name, cwd, entry, append }) => {
    const text = readFileSync(join(root, entry), "utf8");
    const inFolder = relative(cwd, entry);
    const wrapped = entry.endsWith(".lexc")
      ? `read lexc ${inFolder}\n`
      : entry.endsWith(".regex")
        ? `regex ${text}\n`
        : text;
    const script = wrapped === text && !append ? inFolder : `${inFolder}.xfst`;
    if (script !== inFolder) writeFileSync(join(root, cwd, script), `${wrapped}\n${append}\n`);
    return { name, cwd: join(root, cwd), script };
  });
}

function listed(table: string): Record<"name" | "cwd" | "entry" | "append", string>[] {
  const [header, ...rows] = table
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  return rows.map((row) => {
    const cell = (column: string): string => row[header.indexOf(column)] ?? "";
    return { name: cell("name"), cwd: cell("cwd"), entry: cell("entry"), append: cell("append") };
  });
}

function filesReadBy(text: string): string[] {
  return Array.from(
    text.matchAll(/^\s*(?:source|read (?:lexc|text))\s+([^\s;]+)/gm),
    (match) => match[1],
  );
}

/** The nearest folder, from the script's own upward, in which its files are found. */
function workingFolder(root: string, path: string, text: string): string {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    if (filesReadBy(text).every((read) => existsSync(join(root, folder, read)))) return folder;
    if (folder === ".") return dirname(path);
  }
}
