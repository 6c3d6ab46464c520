/** The files of a project: what each is, which it reads, and which make up the machine. */
import { detectSyntax, type Syntax } from "../src/notations/detect.js";
import { looksLikeLexc } from "../src/notations/lexc/index.js";
import type { Text } from "../src/notations/project.js";
import { pathsMentionedIn } from "../src/authoring/mentions.js";

/** The name of a grammar that was typed or linked without one. */
export const UNNAMED = "grammar";

/** What the user may choose for a file: to leave it out, or how its lines are to be read. */
export const USES = ["aside", "words", "down", "up", "pairs", "negative"] as const;
export type Use = (typeof USES)[number];

export interface ProjectFile {
  readonly name: string;
  /** Bytes are a saved machine. */
  readonly content: string | Uint8Array;
  /** With none, its name and content decide. */
  readonly use?: Use | undefined;
}

/** `words` are lists, tables and pair strings, and `paradigms` are tests in YAML. */
export type Kind = Syntax | "lexc" | "words" | "paradigms" | "machine";

const knownKinds = new WeakMap<ProjectFile, Partial<Record<Syntax, Kind>>>();

/** `chosen` is the notation of a file whose name has no extension. */
export function kindOf(file: ProjectFile, chosen: Syntax): Kind {
  const known = knownKinds.get(file) ?? {};
  knownKinds.set(file, known);
  return (known[chosen] ??= detectKind(file, chosen));
}

function detectKind({ name, content }: ProjectFile, chosen: Syntax): Kind {
  if (typeof content !== "string" || /\.(att|prolog)$/i.test(name)) return "machine";
  if (/\.ya?ml$/i.test(name)) return "paradigms";
  if (isWorkbookName(name)) return "words";
  const syntax = name.includes(".") ? detectSyntax(name, content) : chosen;
  if (syntax === "xfst" && looksLikeLexc({ name, text: content })) return "lexc";
  const isList = /\.(txt|[ct]sv)$/i.test(name) && !/^\s*(define|regex|read) /m.test(content);
  return isList && syntax === "xfst" ? "words" : syntax;
}

/** The content of such a file is the text of its sheet. */
export function isWorkbookName(name: string): boolean {
  return /\.xlsx$/i.test(name);
}

/** Whether it holds words or tests, and so is never compiled. */
export function isData(file: ProjectFile): boolean {
  return ["words", "paradigms"].includes(kindOf(file, "xfst"));
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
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
  const isOwnSyntax = kind !== "lexc" && kind !== "words" && kind !== "paradigms";
  return { text: content, fileName, syntax: isOwnSyntax ? kind : "xfst" };
}

/** Dropped files lose their folders, so the file whose path ends most like `path` is taken. */
export function fileAt<File extends { readonly name: string }>(
  files: readonly File[],
  path: string,
): File | undefined {
  const wanted = path.split(/[\\/]/).reverse();
  const likeness = ({ name }: File): number => {
    const parts = name.split("/").reverse();
    const differsAt = parts.findIndex((part, at) => part !== wanted[at]);
    return differsAt < 0 ? parts.length + 0.5 : differsAt;
  };
  return files.filter(likeness).sort((a, b) => likeness(b) - likeness(a))[0];
}

const knownPaths = new WeakMap<ProjectFile, string[]>();

export function pathsLikelyReadBy(file: ProjectFile): string[] {
  let paths = knownPaths.get(file);
  if (paths) return paths;
  const readsNothing = isData(file) || ["machine", "twolc"].includes(kindOf(file, "xfst"));
  knownPaths.set(file, (paths = readsNothing ? [] : pathsMentionedIn(String(file.content))));
  return paths;
}

/** Those of `files` that the `readers` read, directly or through others. */
export function filesReadBy(
  readers: readonly ProjectFile[],
  files: readonly ProjectFile[],
): Set<ProjectFile> {
  const [reached, read] = [new Set(readers), new Set<ProjectFile>()];
  for (const reader of reached)
    for (const path of pathsLikelyReadBy(reader)) {
      const file = fileAt(files, path);
      if (!file || file === reader) continue;
      reached.add(file);
      read.add(file);
    }
  return read;
}

/** The files that are not set aside, and that no other file reads. */
export function unreadFiles(files: readonly ProjectFile[]): ProjectFile[] {
  const used = files.filter(({ use }) => use !== "aside");
  const read = filesReadBy(used, files);
  return used.filter((file) => !read.has(file));
}

/** The machine is the cascade of these. */
export function sourcesAmong(files: readonly ProjectFile[]): ProjectFile[] {
  return unreadFiles(files).filter(
    (file) => !isData(file) && (typeof file.content !== "string" || /\S/.test(file.content)),
  );
}

/** Leaves out the words and tests that no grammar names, so that an edit to them compiles nothing. */
export function filesToCompile(files: readonly ProjectFile[]): ProjectFile[] {
  const data = new Set(files.filter(isData));
  // A lexicon may be megabytes long, and it names files only as `pathsLikelyReadBy` expects.
  const scripts = files.filter((file) => !data.has(file) && kindOf(file, "xfst") !== "lexc");
  const read = filesReadBy(files, files);
  const isNamed = ({ name }: ProjectFile): boolean =>
    scripts.some(
      ({ content }) => typeof content === "string" && content.includes(baseNameOf(name)),
    );
  return files.filter((file) => !data.has(file) || read.has(file) || isNamed(file));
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
    return kind === "twolc" ? 2 : isData(file) ? 4 : 3;
  };
  const all = files.map((file) => added.find(({ name }) => name === file.name) ?? file);
  for (const file of added.filter((one) => !all.includes(one))) {
    const at = all.findIndex((other) => rankOf(other) > rankOf(file));
    all.splice(at < 0 ? all.length : at, 0, file);
  }
  return all;
}
