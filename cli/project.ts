/** The files that `rulec playground -f` hands to the page: those named, and those that they read. */
import { statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isBinary } from "../src/formats/detect.js";
import { pathsMentionedIn } from "../playground/mentions.js";
import { decodeText } from "../src/text/encodings.js";
import { readFile } from "./io.js";

type Content = { readonly text: string } | { readonly base64: string };

export function projectOf(
  paths: readonly string[],
  encoding: string | undefined,
): (Content & { name: string })[] {
  const contents = new Map<string, Content>();
  /** `folders` are those of the files being read, in which the compiler looks too. */
  const add = (path: string, folders: readonly string[]): void => {
    if (contents.has(resolve(path))) return;
    const bytes = readFile(path);
    if (isBinary(bytes)) {
      contents.set(resolve(path), { base64: Buffer.from(bytes).toString("base64") });
      return;
    }
    const text = decodeText(bytes, path, encoding);
    contents.set(resolve(path), { text });
    const inner = [dirname(path), ...folders];
    for (const read of pathsMentionedIn(text)) {
      const found = [read, ...inner.map((folder) => join(folder, read))].find(isFile);
      if (found) add(found, inner);
    }
  };
  for (const path of paths) add(path, []);
  // The names go into links, which need not tell where the project lies.
  let root = dirname(resolve(paths[0]));
  const isOutside = (path: string): boolean => relative(root, path).startsWith(`..${sep}`);
  while ([...contents.keys()].some(isOutside)) root = dirname(root);
  return Array.from(contents, ([path, content]) => ({
    name: relative(root, path).replaceAll(sep, "/"),
    ...content,
  }));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
