/** The files of a project: what each is, which it reads, and which make up the machine. */
import { detectSyntax, type Syntax } from "../src/notations/detect.js";
import { looksLikeLexc } from "../src/notations/lexc/index.js";
import type { Text } from "../src/notations/project.js";
import { pathsMentionedIn } from "../src/authoring/mentions.js";

/** The name of a grammar that was typed or linked without one. */
export const UNNAMED = "grammar";

export interface ProjectFile {
  readonly name: string;
  /** Bytes are a saved machine. */
  readonly content: string | Uint8Array;
}

export type Kind = Syntax | "lexc" | "words" | "machine";

/** `chosen` is the notation of a file whose name has no extension. */
export function kindOf({ name, content }: ProjectFile, chosen: Syntax): Kind {
  if (typeof content !== "string" || /\.(att|prolog)$/i.test(name)) return "machine";
  const syntax = name.includes(".") ? detectSyntax(name, content) : chosen;
  if (syntax === "xfst" && looksLikeLexc({ name, text: content })) return "lexc";
  const isList = /\.(txt|[ct]sv)$/i.test(name) && !/^\s*(define|regex|read) /m.test(content);
  return isList && syntax === "xfst" ? "words" : syntax;
}

/** A file as a step of the cascade. */
export function sourceOf(
  file: ProjectFile,
  chosen: Syntax,
): Text | { bytes: Uint8Array; fileName: string } {
  const { name: fileName, content } = file;
  const kind = kindOf(file, chosen);
  if (typeof content !== "string") return { bytes: content, fileName };
  if (kind === "machine") return { bytes: new TextEncoder().encode(content), fileName };
  return { text: content, fileName, syntax: kind === "lexc" || kind === "words" ? "xfst" : kind };
}

/** Dropped files lose their folders, so the file whose path ends most like `path` is taken. */
export function fileAt(files: readonly ProjectFile[], path: string): ProjectFile | undefined {
  const wanted = path.split(/[\\/]/).reverse();
  const likeness = ({ name }: ProjectFile): number => {
    const parts = name.split("/").reverse();
    const differsAt = parts.findIndex((part, at) => part !== wanted[at]);
    return differsAt < 0 ? parts.length + 0.5 : differsAt;
  };
  return files.filter(likeness).sort((a, b) => likeness(b) - likeness(a))[0];
}

const knownPaths = new WeakMap<ProjectFile, string[]>();

function pathsLikelyReadBy(file: ProjectFile): string[] {
  const kind = kindOf(file, "xfst");
  const readsNothing = kind === "machine" || kind === "words" || kind === "twolc";
  return readsNothing ? [] : pathsMentionedIn(String(file.content));
}

/** The files that no other file reads. */
export function unreadFiles(files: readonly ProjectFile[]): ProjectFile[] {
  const read = files.flatMap((file) => {
    const paths = knownPaths.get(file) ?? pathsLikelyReadBy(file);
    knownPaths.set(file, paths);
    return paths.map((path) => fileAt(files, path)).filter((other) => other !== file);
  });
  return files.filter((file) => !read.includes(file));
}

/** The machine is the cascade of these. */
export function sourcesAmong(files: readonly ProjectFile[]): ProjectFile[] {
  return unreadFiles(files).filter(
    (file) =>
      kindOf(file, "xfst") !== "words" &&
      (typeof file.content !== "string" || /\S/.test(file.content)),
  );
}

/** `added` take the places of files of their names. New lexicons go before the rules. */
export function withFiles(
  files: readonly ProjectFile[],
  added: readonly ProjectFile[],
): ProjectFile[] {
  const rankOf = (file: ProjectFile): number => {
    const kind = kindOf(file, "xfst");
    if (kind === "lexc")
      return /^\s*(LEXICON\s+Root|Multichar_Symbols)\b/m.test(String(file.content)) ? 0 : 1;
    return kind === "twolc" ? 2 : kind === "words" ? 4 : 3;
  };
  const all = files.map((file) => added.find(({ name }) => name === file.name) ?? file);
  for (const file of added.filter((one) => !all.includes(one))) {
    const at = all.findIndex((other) => rankOf(other) > rankOf(file));
    all.splice(at < 0 ? all.length : at, 0, file);
  }
  return all;
}
