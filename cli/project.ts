/** The files that `rulec playground -f` hands to the page: those named, and those that they read. */
import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { kindOf, type ProjectFile, sourceOf } from "../playground/files.js";
import { RulecError } from "../src/base/errors.js";
import { isBinary } from "../src/formats/detect.js";
import { stepsOfFiles } from "../src/notations/project.js";
import { askForFiles } from "../src/notations/reading.js";
import { decodeText } from "../src/text/encodings.js";
import type { Arguments } from "./arguments.js";
import { readFile } from "./io.js";
import { readForGrammar } from "./tables.js";

type Content = ProjectFile["content"];
type Served = { readonly name: string } & ({ readonly text: string } | { readonly base64: string });

export function projectOf(paths: readonly string[], args: Arguments): Served[] {
  const contents = contentsOf(paths, args);
  // The names go into links, which need not tell where the project lies.
  let root = dirname(resolve(paths[0]));
  const isOutside = (path: string): boolean => relative(root, path).startsWith(`..${sep}`);
  while ([...contents.keys()].some(isOutside)) root = dirname(root);
  return Array.from(contents, ([path, content]) => ({
    name: relative(root, path).replaceAll(sep, "/"),
    ...(typeof content === "string"
      ? { text: content }
      : { base64: Buffer.from(content).toString("base64") }),
  }));
}

/** By absolute path, and the named ones first. */
function contentsOf(paths: readonly string[], args: Arguments): Map<string, Content> {
  const { syntax = "xfst", dialect, encoding } = args;
  const named = paths.map((name) => ({ name, content: decoded(readFile(name), name, encoding) }));
  const contents = new Map(named.map(({ name, content }) => [resolve(name), content]));
  const sources = named
    .filter((file) => kindOf(file, syntax) !== "words")
    .map((file) => sourceOf(file, syntax));
  for (const { file, options } of stepsOfFiles(sources, { dialect, encoding })) {
    if (!("text" in file)) continue;
    let hasFailed = false;
    const readFile = (path: string): Content | undefined => {
      if (!isFile(path)) return undefined;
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

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
