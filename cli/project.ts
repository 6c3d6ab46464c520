/** The files that `rulec playground` hands to the page: those named, and those that they read. */
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isWorkbookName, type ProjectFile, sourceOf, sourcesAmong } from "../playground/files.js";
import { type FolderEntry, isHidden, projectOfFolder } from "../playground/folder.js";
import { RulecError } from "../src/base/errors.js";
import { isBinary } from "../src/formats/detect.js";
import { stepsOfFiles } from "../src/notations/project.js";
import { askForFiles } from "../src/notations/reading.js";
import { decodeText } from "../src/text/encodings.js";
import type { Arguments } from "./arguments.js";
import { fileError, readFile } from "./io.js";
import type { Reporter } from "./reporter.js";
import { readCaseFile, readForGrammar } from "./tables.js";

type Content = ProjectFile["content"];
type Served = Omit<ProjectFile, "content"> &
  ({ readonly text: string } | { readonly base64: string });

export async function projectOf(
  paths: readonly string[],
  args: Arguments,
  warn: Reporter["warn"],
): Promise<Served[]> {
  const named: ProjectFile[] = [];
  const grammars: ProjectFile[] = [];
  for (const path of paths) {
    const files = isFolder(path)
      ? await filesOfFolder(path, args, warn)
      : [{ name: path, content: contentOf(path, args) }];
    named.push(...files);
    grammars.push(...sourcesAmong(files));
  }
  const contents = withFilesRead(named, grammars, args);
  const uses = new Map(named.map(({ name, use }) => [resolve(name), use]));
  // The names go into links, which need not tell where the project lies.
  let root = isFolder(paths[0]) ? resolve(paths[0]) : dirname(resolve(paths[0]));
  const isOutside = (path: string): boolean => relative(root, path).startsWith(`..${sep}`);
  while ([...contents.keys()].some(isOutside)) root = dirname(root);
  return Array.from(contents, ([path, content]) => ({
    name: relative(root, path).replaceAll(sep, "/"),
    use: uses.get(path),
    ...(typeof content === "string"
      ? { text: content }
      : { base64: Buffer.from(content).toString("base64") }),
  }));
}

/** Each is named by its path. */
async function filesOfFolder(
  folder: string,
  args: Arguments,
  warn: Reporter["warn"],
): Promise<ProjectFile[]> {
  const entries = namesWithin(folder).map((name): FolderEntry => ({
    name,
    read: () => Promise.resolve(contentOf(join(folder, name), args)),
  }));
  const files = await projectOfFolder(entries, ({ message, hint }) => warn({ message, hint }));
  return files.map((file) => ({ ...file, name: join(folder, file.name).replaceAll(sep, "/") }));
}

/** Links are not followed, since they may lead out of the folder. */
function namesWithin(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isHidden(name));
  } catch (error) {
    throw fileError("read", folder, error);
  }
  return entries.flatMap((entry) => {
    const { name } = entry;
    if (!entry.isDirectory()) return entry.isFile() ? name : [];
    return namesWithin(join(folder, name)).map((inner) => `${name}/${inner}`);
  });
}

function contentOf(path: string, { encoding }: Arguments): Content {
  if (isWorkbookName(path)) return readCaseFile(path, encoding).text;
  return decoded(readFile(path), path, encoding);
}

/** By absolute path, and the named ones first. */
function withFilesRead(
  named: readonly ProjectFile[],
  grammars: readonly ProjectFile[],
  args: Arguments,
): Map<string, Content> {
  const { syntax = "xfst", dialect, encoding } = args;
  const contents = new Map(named.map(({ name, content }) => [resolve(name), content]));
  const sources = grammars.map((file) => sourceOf(file, syntax));
  for (const { file, options } of stepsOfFiles(sources, { dialect, encoding })) {
    if (!("text" in file)) continue;
    let hasFailed = false;
    const readFile = (path: string): Content | undefined => {
      if (!statsOf(path)?.isFile()) return undefined;
      const isKnown = contents.has(resolve(path));
      // Past an error it is a guess what is read, and no guess may reach beyond the project.
      if (hasFailed && !isKnown && !liesBeside(path, file.fileName ?? "")) return undefined;
      const content = readForGrammar(path);
      if (content !== undefined && !isKnown)
        contents.set(resolve(path), decodedIfPossible(content, path, encoding));
      return content;
    };
    askForFiles(file, { ...options, readFile }, () => (hasFailed = true));
  }
  return contents;
}

function decoded(content: Content, path: string, encoding: string | undefined): Content {
  const isText = typeof content !== "string" && !isBinary(content);
  return isText ? decodeText(content, path, encoding) : content;
}

/** A Kleene program may name the encoding of a file that it reads. */
function decodedIfPossible(content: Content, path: string, encoding: string | undefined): Content {
  try {
    return decoded(content, path, encoding);
  } catch (error) {
    if (error instanceof RulecError) return content;
    throw error;
  }
}

/** Whether `path` is in the folder of `grammar` or below it, wherever its links lead. */
function liesBeside(path: string, grammar: string): boolean {
  const way = relative(realpathSync(dirname(grammar)), realpathSync(path));
  return !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
