/** What the command and the playground need to make one machine of several files. */
import type { Source } from "../base/errors.js";
import { withLineFeeds } from "../text/encodings.js";
import { Orthography } from "../text/orthography.js";
import type { Syntax } from "./detect.js";
import { looksLikeLexc } from "./lexc/index.js";
import type { HostOptions } from "./shared/options.js";

export interface Text {
  readonly text: string;
  readonly syntax: Syntax;
  readonly fileName: string | undefined;
}

/** The steps of a cascade of files, with the options for each. Adjacent lexc files are one lexicon. */
export function stepsOfFiles<Other extends object>(
  files: readonly (Text | Other)[],
  given: HostOptions,
): { file: Text | Other; options: HostOptions }[] {
  if (files.length === 1) return [{ file: files[0], options: given }];
  const orthography = new Orthography(given);
  given.cache?.startRun();
  const groups: { file: Text | Other; lexicons: Source[] }[] = [];
  for (const file of files) {
    const source =
      "text" in file && orthography.source(file.fileName ?? "", withLineFeeds(file.text));
    const isLexicon = source && file.syntax === "xfst" && looksLikeLexc(source);
    const last = groups.at(-1);
    if (isLexicon && last?.lexicons.length) last.lexicons.push(source);
    else groups.push({ file, lexicons: isLexicon ? [source] : [] });
  }
  return groups.map(({ file, lexicons }) => {
    const { text, parts } = lexicons.length > 1 ? joined(lexicons) : {};
    return {
      file: text === undefined ? file : { ...file, text },
      options: { ...given, continuesRun: true, parts },
    };
  });
}

function joined(sources: readonly Source[]): Partial<Source> {
  let start = 0;
  const parts = sources.map(({ name, text }) => {
    const part = { name, start };
    start += text.length + 1;
    return part;
  });
  return { text: sources.map(({ text }) => text).join("\n"), parts };
}
