/** Finds the project that a file belongs to: by `rulec.json`, by a script that reads it, or by its lexicon. */
import { basename, dirname, join, resolve } from "node:path";
import { DefaultMap } from "mnemonist";
import { pathsMentionedIn } from "../../src/authoring/mentions.js";
import { notationOf, type TextFile } from "../../src/authoring/project-index.js";
import {
  patternOf,
  readSettings,
  type Settings,
  SETTINGS_FILE,
} from "../../src/authoring/settings.js";
import type { Disk } from "./disk.js";

const SCRIPT = /\.(?:xfst|foma|xfscript|script|regex)$/i;
const LEXICON = /\.(?:lexc|lex)$/i;
const RULES = /\.twolc?$/i;
const ROOT = /^[^\S\n]*LEXICON\s+Root(?=\s|!|$)/m;
/** How many folders up a script or a root may lie, and how many down the parts of a lexicon. */
const REACH = 2;
/** These hold drafts, tests and copies. */
const PASSED_OVER = /^(?:\..*|node_modules|incoming|tests?|build|dev|old)$/;

export interface Project extends Settings {
  /** Where the paths in scripts start from. */
  readonly folder: string;
}

export function keyOf({ files }: Project): string {
  return files.join("\0");
}

export function projectOf(path: string, disk: Disk): Project {
  return finderIn(dirname(path), disk)(path);
}

/** Gives the project of any file of one folder. They all have the same candidates, which are found once. */
function finderIn(folder: string, disk: Disk): (path: string) => Project {
  const settings = settingsAbove(folder, disk);
  const candidates = new DefaultMap((above: string) => projectsIn(above, disk, settings));
  const members = new DefaultMap((project: Project) => membersOf(project, disk));
  return (path) => {
    const holdsFile = (project: Project): boolean =>
      members.get(project).some(({ name }) => name === path);
    if (settings && holdsFile(settings)) return settings;
    for (const above of foldersAbove(path).slice(0, REACH + 1)) {
      const found = candidates.get(above).filter(holdsFile);
      // A script that nothing here reads may still be read from further up.
      const wider = found.find(({ files }) => files.length > 1 || files[0] !== path);
      if (wider) return wider;
    }
    return loneProject(path, disk, settings);
  };
}

/** A script is run from its own folder, unless more of the files that it names lie where one above would find them. */
function loneProject(path: string, disk: Disk, settings: Settings | undefined): Project {
  const mentions = LEXICON.test(path)
    ? []
    : pathsMentionedIn(disk.text(path, settings?.encoding) ?? "");
  const folders = foldersAbove(path);
  const counts = folders.map(
    (folder) => mentions.filter((mention) => disk.has(resolve(folder, mention))).length,
  );
  return { ...settings, folder: folders[counts.indexOf(Math.max(...counts))], files: [path] };
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

/** What `rulec check` checks in a folder and below it. `covered` gathers their files. */
export function projectsOfFolder(
  folder: string,
  disk: Disk,
  covered = new Set<string>(),
): Project[] {
  const settings = settingsAbove(folder, disk);
  if (settings?.files.length) return [settings];
  const find = finderIn(folder, disk);
  const projects: Project[] = [];
  for (const path of filesIn(folder, disk)) {
    if (covered.has(path) || ![SCRIPT, LEXICON, RULES].some((kind) => kind.test(path))) continue;
    const project = find(path);
    projects.push(project);
    for (const { name } of membersOf(project, disk)) covered.add(name);
  }
  const below = foldersIn(folder, disk).flatMap((inner) => projectsOfFolder(inner, disk, covered));
  return [...projects, ...below];
}

/** The files of the cascade and those that they read, as far as an editor can help with them. */
export function membersOf({ files, folder, encoding }: Project, disk: Disk): TextFile[] {
  const paths = new Set(files);
  const members: TextFile[] = [];
  for (const name of paths) {
    const isGrammar = files.includes(name) || !/\.(?:txt|[ct]sv|att|prolog)$/i.test(name);
    const text = isGrammar ? disk.text(name, encoding) : undefined;
    const notation = text === undefined ? undefined : notationOf(name, text);
    if (text === undefined || !notation) continue;
    members.push({ name, text, notation });
    for (const mention of notation === "xfst" ? pathsMentionedIn(text) : []) {
      const path = [folder, dirname(name)]
        .map((from) => resolve(from, mention))
        .find((one) => disk.has(one));
      if (path) paths.add(path);
    }
  }
  return members;
}

/** From the nearest file of settings at or above a folder. */
function settingsAbove(folder: string, disk: Disk): Project | undefined {
  const name = join(folder, SETTINGS_FILE);
  const text = disk.text(name);
  if (text === undefined)
    return dirname(folder) === folder ? undefined : settingsAbove(dirname(folder), disk);
  const filesAt = (listed: string): string[] => {
    const path = resolve(folder, listed);
    const pattern = patternOf(path);
    return filesIn(dirname(path), disk).filter((one) => pattern.test(one));
  };
  return { ...readSettings({ name, text }, filesAt), folder };
}

/** The scripts that no other reads, and then the lexicons that no script reads. */
function projectsIn(folder: string, disk: Disk, settings: Project | undefined): Project[] {
  const here = filesIn(folder, disk);
  const scripts = here
    .filter((path) => SCRIPT.test(path))
    .map((path) => loneProject(path, disk, settings));
  const read = new Set(
    scripts.flatMap((script) =>
      membersOf(script, disk)
        .slice(1)
        .map(({ name }) => name),
    ),
  );
  const isRoot = (path: string): boolean => ROOT.test(disk.text(path, settings?.encoding) ?? "");
  const roots = here.filter((path) => LEXICON.test(path) && isRoot(path));
  const parts =
    roots.length === 1 ? lexiconsBelow(folder, disk, REACH).filter((path) => !isRoot(path)) : [];
  const rules = here.filter((path) => RULES.test(path) && !read.has(path));
  const lexicons = roots
    .filter((root) => !read.has(root))
    .map((root) => {
      const namesakes = rules.filter((path) => stemOf(path) === stemOf(root));
      const own = namesakes.length > 0 || roots.length > 1 ? namesakes : rules;
      return { ...settings, folder, files: [root, ...parts, ...(own.length === 1 ? own : [])] };
    });
  return [...scripts.filter(({ files }) => !read.has(files[0])), ...lexicons];
}

/** A folder with a root of its own is another lexicon's. */
function lexiconsBelow(folder: string, disk: Disk, depth: number): string[] {
  const own = filesIn(folder, disk).filter((path) => LEXICON.test(path));
  if (depth < REACH && own.some((path) => ROOT.test(disk.text(path) ?? ""))) return [];
  const inner = depth > 0 ? foldersIn(folder, disk) : [];
  return [...own, ...inner.flatMap((one) => lexiconsBelow(one, disk, depth - 1))];
}

/** Links are not followed. */
function foldersIn(folder: string, disk: Disk): string[] {
  return disk
    .entriesOf(folder)
    .filter((entry) => entry.isDirectory() && !PASSED_OVER.test(entry.name))
    .map(({ name }) => join(folder, name));
}

/** A file that has never been saved is there too. */
function filesIn(folder: string, disk: Disk): string[] {
  const saved = disk
    .entriesOf(folder)
    .flatMap((entry) => (entry.isDirectory() ? [] : join(folder, entry.name)));
  return [
    ...new Set([...saved, ...[...disk.buffers.keys()].filter((path) => dirname(path) === folder)]),
  ];
}

function stemOf(path: string): string {
  return basename(path).replace(/\.[^.]*$/, "");
}
