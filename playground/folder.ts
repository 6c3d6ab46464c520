/**
 * Makes a project of a folder, for the page and the command alike. A folder seldom says how it is
 * built, and may hold drafts and extras, so unless it has settings, one machine is chosen. Other
 * grammars are set aside.
 */
import { patternOf, readSettings, SETTINGS_FILE } from "../src/authoring/settings.js";
import { RulecError } from "../src/base/errors.js";
import {
  baseNameOf,
  fileAt,
  filesReadBy,
  isData,
  kindOf,
  pathsLikelyReadBy,
  type ProjectFile,
} from "./files.js";
import { useOf } from "./test-files.js";

type Named = Pick<ProjectFile, "name">;

export interface FolderEntry {
  /** Its path within the folder. */
  readonly name: string;
  read(): Promise<ProjectFile["content"]>;
}

const GRAMMAR = /\.(lexc?|twolc?|xfst|xfscript|foma|script|regex|kl|kleene)$/i;
const DATA = /\.(ya?ml|[ct]sv|xlsx|txt)$/i;
const ABOUT_TESTS = /test|case|pair|paradigm/i;
const MAX_OPENED = 1000;
const DEFINED = /^[ \t]*LEXICON\s+([^\s!]+)/gm;
const CONTINUED = /(?<!\S)([^\s;"]+)\s*(?:"[^"\n]*"\s*)?;/g;

/** Whether a file or folder of this name is passed over. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** The machine's files in their order, then the tests and words, and then what is set aside. */
export async function projectOfFolder(
  entries: readonly FolderEntry[],
  onUnreadable: (error: RulecError) => void,
): Promise<ProjectFile[]> {
  const listed = entries.toSorted(byPlace);
  const read = (isWanted: (entry: FolderEntry) => boolean): Promise<ProjectFile[]> =>
    readWanted(listed.filter(isWanted), listed, onUnreadable);
  const cascade = await cascadeInSettings(listed);
  const grammars = await read(({ name }) => GRAMMAR.test(name) || cascade.includes(name));
  const sources =
    cascade.length > 0
      ? cascade.flatMap((name) => grammars.filter((file) => file.name === name))
      : machineAmong(grammars.filter((file) => !isData(file)));
  const isBeside = (file: Named): boolean =>
    sources.some((one) => folderOf(one) === folderOf(file));
  // Of files that have one name, a script reads the one beside it.
  const used = new Set([
    ...sources,
    ...filesReadBy(sources, [...grammars.filter(isBeside), ...grammars]),
  ]);
  const others = grammars.filter((file) => !used.has(file));

  const isNear = (file: Named): boolean => folderOf(file) === "" || isBeside(file);
  const data = await read(
    (entry) =>
      DATA.test(entry.name) &&
      (isNear(entry) || ABOUT_TESTS.test(entry.name)) &&
      !grammars.some(({ name }) => name === entry.name),
  );
  const files = [
    ...used,
    ...data.filter((file) => (isData(file) ? isOfUse(file, isNear(file)) : grammars.length === 0)),
    ...others.map((file) => ({ ...file, use: "aside" as const })),
  ];
  if (files.length === 0) throw new RulecError("file", "the folder holds no grammar and no tests");
  return files;
}

async function cascadeInSettings(entries: readonly FolderEntry[]): Promise<readonly string[]> {
  const text = await entries.find(({ name }) => name === SETTINGS_FILE)?.read();
  if (typeof text !== "string") return [];
  const filesAt = (path: string): string[] => {
    const pattern = patternOf(path.replace(/^\.\//, ""));
    return entries.flatMap(({ name }) => (pattern.test(name) ? name : []));
  };
  return readSettings({ name: SETTINGS_FILE, text }, filesAt).files;
}

/** The `chosen` files, and any of the other `entries` that those read. */
async function readWanted(
  chosen: readonly FolderEntry[],
  entries: readonly FolderEntry[],
  onUnreadable: (error: RulecError) => void,
): Promise<ProjectFile[]> {
  if (chosen.length > MAX_OPENED)
    throw new RulecError("limit", `the folder has over ${MAX_OPENED} files to open`, {
      hint: "open the folder of one grammar",
    });
  const wanted = new Set(chosen);
  const files: ProjectFile[] = [];
  for (const { name, read } of wanted) {
    try {
      const file = { name, content: await read() };
      files.push(file);
      for (const path of pathsLikelyReadBy(file)) {
        const entry = fileAt(entries, path);
        if (entry) wanted.add(entry);
      }
    } catch (error) {
      if (!(error instanceof RulecError)) throw error;
      onUnreadable(error);
    }
  }
  return files;
}

/** A script that reads other files, or else a lexicon and its rules, or else any one grammar. */
function machineAmong(grammars: readonly ProjectFile[]): ProjectFile[] {
  const lexicons = grammars.filter((file) => kindOf(file, "xfst") === "lexc");
  const roots = lexicons.filter((file) => namesIn(file, DEFINED).includes("Root"));
  const root =
    roots.sort((a, b) => depthOf(a) - depthOf(b) || b.content.length - a.content.length).at(0) ??
    lexicons.at(0);
  const read = filesReadBy(grammars, grammars);
  const unread = grammars.filter((file) => !read.has(file) && !lexicons.includes(file));
  const main = unread.find((file) => {
    const own = filesReadBy([file], grammars);
    const isNoDeeper = !root || depthOf(file) <= depthOf(root);
    return (root && own.has(root)) || (isNoDeeper && lexicons.some((one) => own.has(one)));
  });
  if (main) return [main];
  if (!root) {
    const reader = unread.find((file) => pathsLikelyReadBy(file).length > 0);
    return reader && depthOf(reader) === depthOf(unread[0]) ? [reader] : unread.slice(0, 1);
  }
  const twoLevel = unread.filter((file) => kindOf(file, "xfst") === "twolc");
  const scripts = unread.filter((file) => folderOf(file) === folderOf(root));
  const candidates = twoLevel.length > 0 ? twoLevel : scripts;
  const rules =
    candidates.find((file) => stemOf(file) === stemOf(root)) ??
    candidates.find((file) => file.name.startsWith(folderOf(root))) ??
    candidates.at(0);
  return [...lexiconFrom(root, lexicons), ...(rules ? [rules] : [])];
}

/** `root`, and the files that have a LEXICON to which its words go on, unless they have a Root too. */
function lexiconFrom(root: ProjectFile, lexicons: readonly ProjectFile[]): ProjectFile[] {
  const defined = new Map(lexicons.map((file) => [file, new Set(namesIn(file, DEFINED))]));
  const parts = new Set([root]);
  for (const part of parts)
    for (const name of new Set(namesIn(part, CONTINUED))) {
      const homes = lexicons.filter((file) => defined.get(file)?.has(name));
      if (homes.some((home) => parts.has(home))) continue;
      const home = homes.find((file) => !defined.get(file)?.has("Root"));
      if (home) parts.add(home);
    }
  return [root, ...lexicons.filter((file) => file !== root && parts.has(file))];
}

function namesIn({ content }: ProjectFile, pattern: RegExp): string[] {
  const code = String(content).replace(/(?<!%)!.*/g, "");
  return Array.from(code.matchAll(pattern), ([, name]) => name);
}

/** YAML may be a setting, and a text may be a corpus, a licence or a list of frequencies. */
function isOfUse(file: ProjectFile, isNear: boolean): boolean {
  const text = String(file.content);
  if (kindOf(file, "xfst") === "paradigms") return /^["']?Tests["']?\s*:/m.test(text);
  if (!/\.txt$/i.test(file.name)) return true;
  const isProse = /^[^#!\n]*\p{L}{2} +\p{L}+ +\p{L}{2}/mu.test(text);
  const hasCounts = /^ *\d+ +\S/.test(text);
  return !isProse && !hasCounts && (isNear || useOf(file) !== "words");
}

function byPlace(a: FolderEntry, b: FolderEntry): number {
  return depthOf(a) - depthOf(b) || a.name.localeCompare(b.name, "en");
}

function depthOf({ name }: Named): number {
  return name.split("/").length;
}

function stemOf({ name }: ProjectFile): string {
  return name.replace(/\.[^./]*$/, "");
}

/** With its last slash. */
function folderOf({ name }: Named): string {
  return name.slice(0, -baseNameOf(name).length);
}
