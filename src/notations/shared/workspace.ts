/**
 * The files that a grammar reads and writes, in any notation. They are reached only through
 * functions that the host hands over, so the library touches no disk. A file is read each time
 * that it is asked for.
 */
import { BYTES, checkValue } from "../../base/checks.js";
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { decodeText } from "../../text/encodings.js";
import type { Orthography } from "../../text/orthography.js";
import { MAX_INCLUDE_DEPTH, Nesting } from "./limits.js";

export interface FileAccess {
  /** Returns a file's content, or `undefined` if there is no such file. */
  readonly readFile?: ((path: string) => Uint8Array | string | undefined) | undefined;
  /** Without it, what a script saves is kept only for that script to load. */
  readonly writeFile?: ((path: string, bytes: Uint8Array) => void) | undefined;
  /** Of text files that have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined;
  /** @internal It is put before a relative path, so it ends in a slash. */
  readonly workingFolder?: string | undefined;
}

export interface File {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function noSuchFile(path: string): RulecError {
  return new RulecError("file", `cannot read ${path}: no such file`);
}

/** Nothing if there is no such file, which `readFile` may also say as Node's functions do. */
export function contentOf(
  path: string,
  { readFile, encoding }: FileAccess,
): Uint8Array | undefined {
  if (!readFile)
    throw new RulecError("file", `cannot read ${path}: no readFile function was given`);
  let content;
  try {
    content = readFile(path) ?? undefined;
  } catch (error) {
    const { code, syscall } = (error ?? {}) as { code?: string; syscall?: string };
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw syscall ? new RulecError("file", `cannot read ${path}: ${code}`) : error;
  }
  // The mark keeps text that is already decoded from being read in a declared encoding.
  if (typeof content === "string")
    return new TextEncoder().encode(encoding ? `\ufeff${content}` : content);
  if (content !== undefined) checkValue("what readFile returns", content, BYTES);
  return content;
}

export class Workspace {
  /** The names of the files being read, outermost first. */
  private readonly including = new Nesting<string>("files include each other", MAX_INCLUDE_DEPTH);
  /** Made only when read, since most are never needed. */
  private readonly unsaved = new Map<string, () => Uint8Array>();

  constructor(
    private readonly access: FileAccess,
    private readonly orthography: Orthography,
  ) {}

  /** Runs `action` as the reading of a file. `includedAt` is where another file asked for it. */
  within<T>(source: Source, includedAt: Span | undefined, action: () => T): T {
    return this.including.within(source.name, includedAt, action);
  }

  /** Looks in the working folder, as foma and HFST do, and then beside each file being read. */
  read(path: string): File {
    const kept = this.unsaved.get(path);
    if (kept) return { path, bytes: kept() };
    const beside = this.including.items
      .toReversed()
      .map((name) => /^.*[\\/]/.exec(name)?.[0] ?? "");
    const isAbsolute = /^([a-z]:)?[\\/]/i.test(path);
    for (const folder of new Set(
      isAbsolute ? [""] : [this.access.workingFolder ?? "", ...beside],
    )) {
      const bytes = contentOf(folder + path, this.access);
      if (bytes) return { path: folder + path, bytes };
    }
    throw noSuchFile(path);
  }

  textOf({ path, bytes }: File): Source {
    return this.orthography.source(path, decodeText(bytes, path, this.access.encoding));
  }

  write(path: string, content: () => Uint8Array): void {
    if (this.access.writeFile) this.access.writeFile(path, content());
    else this.unsaved.set(path, content);
  }
}
