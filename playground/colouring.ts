/** Colours the part of an xfst, lexc or twolc file that is in sight. */
import type { Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from "@codemirror/view";
import { coloursOf } from "../src/authoring/colours.js";
import type { Names } from "./names.js";

export function colouring(names: Names): Extension {
  const decorate = ({ state, viewport }: EditorView): DecorationSet => {
    const known = names(state.doc.toString());
    const colours = known ? coloursOf(known.index, known.file, viewport.from, viewport.to) : [];
    return Decoration.set(
      colours.flatMap(({ start, end, colour }) =>
        start < end ? Decoration.mark({ class: `code-${colour}` }).range(start, end) : [],
      ),
      true,
    );
  };
  return ViewPlugin.define(
    (view) => ({
      colours: decorate(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.colours = decorate(view);
      },
    }),
    { decorations: ({ colours }) => colours },
  );
}
