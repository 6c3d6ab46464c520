/** Completes the names that the project's files define, and those of the functions for case. */
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { ProjectFile } from "./files.js";

const NAME = /[^\s[\](){}|&~\\,:;*"<>=]+$/;
const DEFINITIONS: readonly (readonly [RegExp, detail: string])[] = [
  [/(?:^|;)\s*def(?:ine)?\s+([^\s;([{"]+)/gm, "definition"],
  [/^\s*LEXICON\s+([^\s!]+)/gm, "lexicon"],
  [/^[ \t]*([$#\p{L}][^\s=;:]+)\s*=(?![=>])/gmu, "definition"],
];
const SYMBOLS = /^\s*Multichar_Symbols\s([^]*?)^\s*(?:LEXICON|Definitions)\s/m;

const CASE_FUNCTIONS: readonly Completion[] = Object.entries({
  _upcase: "upper case",
  _downcase: "lower case",
  _capitalize: "a capital first",
  _anycase: "any case",
  _toupper: "output in upper case",
  _tolower: "output in lower case",
}).map(([label, detail]) => ({ label, detail }));

const known = new WeakMap<ProjectFile, Completion[]>();

function namesIn(file: ProjectFile): Completion[] {
  const text = typeof file.content === "string" ? file.content : "";
  const names = known.get(file) ?? [
    { label: file.name, detail: "file" },
    ...DEFINITIONS.flatMap(([pattern, detail]) =>
      Array.from(text.matchAll(pattern), ([, label]) => ({ label, detail })),
    ),
    ...(
      SYMBOLS.exec(text)?.[1]
        .replace(/(?<!%)!.*/g, "")
        .match(/\S+/g) ?? []
    ).map((label) => ({ label, detail: "symbol" })),
  ];
  known.set(file, names);
  return names;
}

export function completionOfNames(files: () => readonly ProjectFile[]): CompletionSource {
  return (context) => {
    const typed = context.matchBefore(NAME) ?? { from: context.pos, text: "" };
    // One letter is mostly a symbol, and Enter after it should start a line.
    if (typed.text.length < 2 && !context.explicit) return null;
    const options = files()
      .flatMap(namesIn)
      .concat(CASE_FUNCTIONS)
      .filter(({ label }) => label.startsWith(typed.text));
    const isComplete = options.some(({ label }) => label === typed.text) && !context.explicit;
    return isComplete ? null : { from: typed.from, options };
  };
}
