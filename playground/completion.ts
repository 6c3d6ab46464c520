/** Completes names, continuations and tags as the language server does, and the names of files. */
import type { CompletionContext, CompletionSource } from "@codemirror/autocomplete";
import { completionsAt } from "../src/authoring/completion.js";
import type { ProjectFile } from "./files.js";
import type { Names } from "./names.js";

const WORD = /[^\s[\](){}|&~\\,:;*"<>=]+$/;
/** Kleene has no index, but its names have a sign in front. */
const KLEENE_NAME = /^[ \t]*([$#][^\s=;:]+)\s*=(?![=>])/gm;

interface Offer {
  readonly from: number;
  readonly options: readonly { readonly label: string; readonly kind: string }[];
}

const knownNames = new WeakMap<ProjectFile, string[]>();

function kleeneNamesIn(file: ProjectFile): string[] {
  const text = typeof file.content === "string" ? file.content : "";
  const names = knownNames.get(file) ?? Array.from(text.matchAll(KLEENE_NAME), ([, name]) => name);
  knownNames.set(file, names);
  return names;
}

export function completionSources(
  names: Names,
  files: () => readonly ProjectFile[],
): CompletionSource[] {
  const startOfWord = (context: CompletionContext): number =>
    context.matchBefore(WORD)?.from ?? context.pos;
  return [
    sourceOf((context) => {
      const known = names(context.state.doc.toString());
      if (known) return completionsAt(known.index, known.file, context.pos);
      const labels = files().flatMap(kleeneNamesIn);
      return {
        from: startOfWord(context),
        options: labels.map((label) => ({ label, kind: "definition" })),
      };
    }),
    sourceOf((context) => ({
      from: startOfWord(context),
      options: files().map(({ name }) => ({ label: name, kind: "file" })),
    })),
  ];
}

function sourceOf(offer: (context: CompletionContext) => Offer): CompletionSource {
  return (context) => {
    const { from, options } = offer(context);
    const typed = context.state.sliceDoc(from, context.pos);
    // One letter is mostly a symbol, and Enter after it or after a whole name should start a line.
    const isUnwanted = typed.length < 2 || options.some(({ label }) => label === typed);
    if (isUnwanted && !context.explicit) return null;
    const fitting = options.filter(({ label }) => label.startsWith(typed));
    return { from, options: fitting.map(({ label, kind }) => ({ label, detail: kind })) };
  };
}
