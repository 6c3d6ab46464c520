/**
 * What the names of a project's files mean, for an editor. It builds no machine, and a file is read
 * again only when its text has changed, so it is quick enough for every keystroke.
 */
import { DefaultMap } from "mnemonist";
import type { Dialect } from "../base/dialect.js";
import { RulecError } from "../base/errors.js";
import { detectSyntax } from "../notations/detect.js";
import { looksLikeLexc } from "../notations/lexc/index.js";
import { dialectFor } from "../notations/shared/options.js";
import { markLexicon } from "./mark-lexc.js";
import { markRules } from "./mark-twolc.js";
import { LoneNotation, markScript } from "./mark-xfst.js";
import {
  type Definition,
  isDefinition,
  type Mark,
  type MarkedFile,
  Marker,
  type Notation,
} from "./marks.js";

/** Its lines end in LF. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
  readonly notation: Notation;
}

export interface Located<M extends Mark = Mark> {
  readonly file: MarkedFile;
  readonly mark: M;
}

const MARKERS = { xfst: markScript, lexc: markLexicon, twolc: markRules };
const UNDERSCORED = /\bdef\w*[ \t]+([^\s;([{"_]+_[^\s;([{"]*)/g;

/** Nothing for the notations that an editor gets no help with. */
export function notationOf(name: string, text: string): Notation | undefined {
  const syntax = detectSyntax(name, text);
  if (syntax === "xfst") return looksLikeLexc({ name, text }) ? "lexc" : "xfst";
  return syntax === "twolc" ? syntax : undefined;
}

/** Keeps the marks of each file, for all the projects that it is in. */
export class Indexer {
  private readonly known = new Map<string, { file: MarkedFile; conditions: string }>();

  /** For one file, given the others that may define its names. */
  marked(file: TextFile, project: readonly TextFile[], dialect: Dialect | undefined): MarkedFile {
    const { name, text, notation } = file;
    const related = notation === "xfst" ? project.filter((one) => one.notation === "xfst") : [];
    const underscored = related.flatMap((one) =>
      Array.from(one.text.matchAll(UNDERSCORED), (match) => match[1]),
    );
    const conditions = [notation, dialect, ...underscored].join(" ");
    const known = this.known.get(name);
    if (known?.file.text === text && known.conditions === conditions) return known.file;

    const marker = new Marker();
    const reading = new LoneNotation(dialectFor(dialect, name), new Set(underscored));
    try {
      MARKERS[notation]({ source: { name, text }, notation: reading, marker });
    } catch (error) {
      // A limit on nesting ends the marks, and the compiler will report it.
      if (!(error instanceof RulecError)) throw error;
    }
    const marked = { ...file, ...marker };
    this.known.set(name, { file: marked, conditions });
    return marked;
  }

  indexOf(files: readonly TextFile[], dialect: Dialect | undefined): ProjectIndex {
    return new ProjectIndex(files.map((file) => this.marked(file, files, dialect)));
  }
}

export class ProjectIndex {
  private readonly spaces = new DefaultMap(() => new Map<string, Located<Definition>[]>());

  constructor(readonly files: readonly MarkedFile[]) {
    for (const file of files)
      for (const mark of file.definitions) {
        const names = this.spaces.get(mark.space);
        names.set(mark.name, [...(names.get(mark.name) ?? []), { file, mark }]);
      }
  }

  /** The first definition of each name. */
  namesIn(space: string): Definition[] {
    return Array.from(this.spaces.get(space).values(), ([{ mark }]) => mark);
  }

  /** Those that the name may mean here. There are none if it is a symbol, or no name. */
  definitionsOf({ file, mark }: Located): Located<Definition>[] {
    if (isDefinition(mark)) return [{ file, mark }];
    const all = this.spaces.peek(mark.space)?.get(mark.name ?? "") ?? [];
    if (mark.isDeferred) return all;
    const earlier = all.findLast((one) => one.file === file && one.mark.extent.end <= mark.start);
    return earlier ? [earlier] : all.filter((one) => one.file !== file);
  }

  /** Every mark with this name in this space, whether it means a definition or a symbol. */
  spelledAs({ name, space }: Pick<Mark, "name" | "space">): Located[] {
    return this.files.flatMap((file) =>
      file.marks
        .filter((mark) => mark.name === name && mark.space === space)
        .map((mark) => ({ file, mark })),
    );
  }

  /** A name that is defined again counts as one thing. */
  referencesTo(located: Located): Located[] {
    if (this.definitionsOf(located).length === 0) return [];
    return this.spelledAs(located.mark).filter((one) => this.definitionsOf(one).length > 0);
  }
}
