/**
 * Makes a project of a folder, for the page and the command alike. A folder does not say how it is
 * built, and may hold drafts and extras, so one machine is chosen and other grammars are set aside.
 */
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

export interface FolderEntry {
  /** Its path within the folder. */
  readonly name: string;
  read(): Promise<ProjectFile["content"]>;
}

const OPENED = /\.(lexc?|twolc?|xfst|xfscript|foma|script|regex|kl|kleene|ya?ml|[ct]sv|xlsx|txt)$/i;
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
  const files = await readWanted(entries.toSorted(byPlace), onUnreadable);
  const grammars = files.filter((file) => !isData(file));
  const readByAny = filesReadBy(grammars, files);
  const sources = machineAmong(grammars, readByAny);
  // Of files that have one name, a script reads the one beside it.
  const isBeside = (file: ProjectFile): boolean => sources.some((one) => isWithin(file, one));
  const read = filesReadBy(sources, [...files.filter(isBeside), ...files]);
  const data = files.filter((file) => isData(file) && !readByAny.has(file) && isOfUse(file));
  const used = new Set([...sources, ...read, ...data]);
  const others = files.filter((file) => !used.has(file) && (!isData(file) || readByAny.has(file)));
  if (used.size + others.length === 0)
    throw new RulecError("file", "this folder holds no grammar and no tests");
  return [...used, ...others.map((file) => ({ ...file, use: "aside" as const }))];
}

/** The files that have a known extension, and any others that those read. */
async function readWanted(
  entries: readonly FolderEntry[],
  onUnreadable: (error: RulecError) => void,
): Promise<ProjectFile[]> {
  const wanted = new Set(entries.filter(({ name }) => OPENED.test(name)));
  if (wanted.size > MAX_OPENED)
    throw new RulecError("limit", `this folder has over ${MAX_OPENED} grammars and texts`, {
      hint: "open the folder of one grammar",
    });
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
function machineAmong(
  grammars: readonly ProjectFile[],
  read: ReadonlySet<ProjectFile>,
): ProjectFile[] {
  const lexicons = grammars.filter((file) => kindOf(file, "xfst") === "lexc");
  const root = lexicons.find((file) => namesIn(file, DEFINED).includes("Root")) ?? lexicons.at(0);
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
  const scripts = unread.filter((file) => depthOf(file) === depthOf(root) && isWithin(file, root));
  const candidates = twoLevel.length > 0 ? twoLevel : scripts;
  const rules =
    candidates.find((file) => stemOf(file) === stemOf(root)) ??
    candidates.find((file) => isWithin(file, root)) ??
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

/** YAML may be a setting, and a text may be a corpus or a licence. */
function isOfUse(file: ProjectFile): boolean {
  const text = String(file.content);
  if (kindOf(file, "xfst") === "paradigms") return /^["']?Tests["']?\s*:/m.test(text);
  if (!/\.txt$/i.test(file.name)) return true;
  const use = useOf(file);
  if (use === "words") return depthOf(file) === 1 && !/\S \S/.test(text.replace(/^#.*/gm, ""));
  const isProse = /(?:\p{L}{2} +\p{L}+ +\p{L}{2})/u.test(text.replace(/^[#!].*/gm, ""));
  return !isProse && (depthOf(file) === 1 || /test|case|pair/i.test(file.name));
}

function byPlace(a: FolderEntry, b: FolderEntry): number {
  return depthOf(a) - depthOf(b) || a.name.localeCompare(b.name, "en");
}

function depthOf({ name }: { readonly name: string }): number {
  return name.split("/").length;
}

function stemOf({ name }: ProjectFile): string {
  return name.replace(/\.[^./]*$/, "");
}

/** Whether `file` is in the folder of `other`, or below it. */
function isWithin(file: ProjectFile, other: ProjectFile): boolean {
  return file.name.startsWith(other.name.slice(0, -baseNameOf(other.name).length));
}
