/** The names, continuations and tags that fit at a place. */
import { CASE_FUNCTION_NAMES } from "../rules/recase.js";
import {
  LEXC_NAMES,
  LEXICONS,
  type MarkedFile,
  type NameKind,
  SCRIPT_NAMES,
  TAGS,
} from "./marks.js";
import type { ProjectIndex } from "./project-index.js";

export interface Completions {
  /** Where the text that they replace starts. It ends at the cursor. */
  readonly from: number;
  readonly options: { readonly label: string; readonly kind: NameKind }[];
}

const NAME = /(?:%.|[^\s[\](){}|&~\\,:;*+?/$"<>=-])*$/u;
const FIELD = /(?:%.|[^\s%;])*$/u;
const COMMENT = { xfst: /(?:^|\s)#|!/, lexc: /!/, twolc: /!/ };

export function completionsAt(index: ProjectIndex, file: MarkedFile, offset: number): Completions {
  const { text, notation } = file;
  const line = text.slice(Math.max(text.lastIndexOf("\n", offset - 1) + 1, offset - 500), offset);
  const bare = line.replace(/%.|"[^"]*"|\{[^}]*\}/g, "x");
  if (COMMENT[notation].test(bare)) return { from: offset, options: [] };
  const heading = file.definitions.findLast(({ start }) => start < offset);
  const entry = bare.slice(bare.lastIndexOf(";") + 1).trimStart();
  if (notation === "lexc" && heading?.kind !== "definition" && !/^<(?!.*>\s)/.test(entry))
    return inEntry(index, line, offset, /\s/.test(entry));

  const own = { xfst: SCRIPT_NAMES, lexc: LEXC_NAMES, twolc: file.name }[notation];
  const parameters = file.definitions.filter(
    ({ kind, extent }) => kind === "parameter" && extent.start <= offset && offset <= extent.end,
  );
  const options = [...parameters, ...index.namesIn(own)].map(({ name, kind }) => ({
    label: name,
    kind,
  }));
  if (notation !== "twolc")
    options.push(...CASE_FUNCTION_NAMES.map((label) => ({ label, kind: "function" as const })));
  const tags = spellingsIn(index, TAGS, "tag");
  // Within quotes a tag has no escapes.
  const quoted = notation === "twolc" ? undefined : /^[^"]*"([^"]*)$/.exec(bare)?.[1];
  if (quoted !== undefined) {
    const unescaped = index
      .namesIn(TAGS)
      .map(({ name }) => ({ label: name, kind: "tag" as const }));
    return { from: offset - (line.length - line.lastIndexOf('"') - 1), options: unescaped };
  }
  if (notation === "twolc")
    options.push(
      ...tags.map((tag) => ({
        ...tag,
        label: tag.label.replace(/%?([^\p{L}\p{N}\p{M}])/gu, "%$1"),
      })),
    );
  return { from: offset - (NAME.exec(line)?.[0].length ?? 0), options };
}

/** The first field may be a form or a continuation, and the second is a continuation. */
function inEntry(
  index: ProjectIndex,
  line: string,
  offset: number,
  isSecond: boolean,
): Completions {
  const field = FIELD.exec(line)?.[0] ?? "";
  const lexicons = spellingsIn(index, LEXICONS, "lexicon");
  if (isSecond) return { from: offset - field.length, options: lexicons };
  const tags = spellingsIn(index, TAGS, "tag");
  // A tag is told from the letters before it by starting with a sign.
  for (let at = 0; at < field.length; at++) {
    const typed = field.slice(at);
    const fitting = /^[\p{L}\p{N}]/u.test(typed)
      ? []
      : tags.filter(({ label }) => label.startsWith(typed));
    if (fitting.length > 0) return { from: offset - typed.length, options: fitting };
  }
  return { from: offset - field.length, options: [...lexicons, ...tags] };
}

/** As the definitions spell them, with their escapes. */
function spellingsIn(index: ProjectIndex, space: string, kind: NameKind): Completions["options"] {
  const labels = index.files.flatMap(({ text, definitions }) =>
    definitions
      .filter((one) => one.space === space)
      .map(({ start, end }) => text.slice(start, end)),
  );
  return Array.from(new Set(labels), (label) => ({ label, kind }));
}
