/** Isolates what runs from right to left in the editor, for the eye and for the cursor. */
import { Prec } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  Direction,
  EditorView,
  ViewPlugin,
} from "@codemirror/view";
import { rightToLeftInCode } from "./direction.js";

const ISOLATE = Decoration.mark({ attributes: { dir: "rtl" }, bidiIsolate: Direction.RTL });

function isolatesOf({ state: { doc }, viewport }: EditorView): DecorationSet {
  const [first, last] = [viewport.from, viewport.to].map((at) => doc.lineAt(at).number);
  const lines = Array.from({ length: last - first + 1 }, (_, at) => doc.line(first + at));
  return Decoration.set(
    lines.flatMap(({ from, text }) =>
      rightToLeftInCode(text).map(({ start, end }) => ISOLATE.range(from + start, from + end)),
    ),
  );
}

export const directionIsolation = ViewPlugin.define(
  (view) => ({
    isolates: isolatesOf(view),
    update({ docChanged, viewportChanged }) {
      if (docChanged || viewportChanged) this.isolates = isolatesOf(view);
    },
  }),
  {
    provide(plugin) {
      const isolates = (view: EditorView): DecorationSet =>
        view.plugin(plugin)?.isolates ?? Decoration.none;
      // As the outermost decorations, no colour or underline can split them.
      return [
        Prec.lowest(EditorView.outerDecorations.of(isolates)),
        EditorView.bidiIsolatedRanges.of(isolates),
      ];
    },
  },
);
