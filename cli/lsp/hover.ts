/** What a hover is about, and how it reads. */
import type { Description, Topic } from "../../src/authoring/machines.js";
import { type MarkedFile, marksAt } from "../../src/authoring/marks.js";
import type { Located, ProjectIndex } from "../../src/authoring/project-index.js";

const [MAX_LINES, MAX_LENGTH] = [6, 500];

/** The text of a name's definition, and what to ask the compiler. In a lexicon's entry, that is its words. */
export function hoverAt(
  index: ProjectIndex,
  file: MarkedFile,
  offset: number,
  name: Located | undefined,
): { topic?: Topic | undefined; source?: string } {
  const [defined] = name ? index.definitionsOf(name) : [];
  if (!defined || (defined.mark.kind === "lexicon" && defined.mark !== name?.mark)) {
    const isInEntry = file.notation === "lexc" && marksAt(file, offset).length > 0;
    return { topic: isInEntry ? { file: file.name, offset } : undefined };
  }
  const { name: path, text } = defined.file;
  const { kind, start, end, extent } = defined.mark;
  if (kind === "tag" || kind === "rule" || kind === "parameter") return {};
  const whole = text.slice(extent.start, extent.end);
  const shown = whole.slice(0, MAX_LENGTH).split("\n", MAX_LINES).join("\n");
  const source = `${kind === "lexicon" ? "LEXICON " : ""}${shown}${shown === whole ? "" : " …"}`;
  if (kind !== "definition") return { source };
  const line = text.slice(0, start).split("\n").length - 1;
  return { source, topic: { file: path, line, name: text.slice(start, end) } };
}

export function markdownOf(
  source: string | undefined,
  description: Description | undefined,
): string {
  const parts = [
    source && fenced(source),
    description?.summary,
    description?.examples.length && fenced(description.examples.join("\n")),
  ];
  return parts.filter(Boolean).join("\n\n");
}

/** The fence is longer than any in the text, so the text stays text. */
function fenced(text: string): string {
  const longest = Math.max(2, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
