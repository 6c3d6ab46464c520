/** What the project's names mean, from the index that the language server uses too. */
import type { MarkedFile } from "../src/authoring/marks.js";
import { Indexer, type ProjectIndex, type TextFile } from "../src/authoring/project-index.js";
import { withLineFeeds } from "../src/text/encodings.js";
import { kindOf } from "./files.js";
import { openFileOf, type State } from "./state.js";

/** Takes the editor's text, which may be a keystroke ahead of the state. */
export type Names = (text: string) => { index: ProjectIndex; file: MarkedFile } | undefined;

/** It gives nothing for a file that is not in xfst, lexc or twolc. */
export function namesIn(current: () => State): Names {
  const indexer = new Indexer();
  return (edited) => {
    const state = current();
    const open = openFileOf(state);
    const texts = state.files.flatMap((file): TextFile | [] => {
      const notation = kindOf(file, state.syntax);
      if (notation !== "xfst" && notation !== "lexc" && notation !== "twolc") return [];
      if (file === open) return { name: file.name, notation, text: edited };
      if (file.use === "aside") return [];
      return { name: file.name, notation, text: withLineFeeds(String(file.content)) };
    });
    const at = texts.findIndex(({ name }) => name === open.name);
    if (at < 0) return undefined;
    const index = indexer.indexOf(texts, state.dialect);
    return { index, file: index.files[at] };
  };
}
