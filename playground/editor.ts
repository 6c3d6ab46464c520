import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { kleene } from "./kleene-highlighting.js";
import type { Problem, Syntax } from "./protocol.js";
import { twolc } from "./twolc-highlighting.js";
import { xfst } from "./xfst-highlighting.js";

// The colours are the style sheet's, so that they follow light and dark.
const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.punctuation, color: "var(--muted)" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: tags.operator, color: "var(--operator)", fontWeight: "bold" },
  { tag: tags.variableName, color: "var(--accent)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: tags.atom, color: "var(--warning)" },
]);

/** The grammar's editor. Tab is left unbound, so that it moves the focus on. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        this.language.of(xfst),
        syntaxHighlighting(COLOURS),
        lineNumbers(),
        highlightActiveLine(),
        bracketMatching(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) onEdit(state.doc.toString());
        }),
      ],
    });
  }

  /** As an edit, so that undo brings back a grammar that an example replaced. */
  setText(text: string): void {
    const { doc } = this.view.state;
    if (text === doc.toString()) return;
    this.view.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: 0 },
    });
    this.view.scrollDOM.scrollTop = 0;
  }

  setSyntax(syntax: Syntax): void {
    this.view.dispatch({ effects: this.language.reconfigure({ xfst, kleene, twolc }[syntax]) });
  }

  markProblems(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ range, severity, message, hint }) =>
      range
        ? {
            from: this.clamp(range.from),
            to: this.clamp(range.to),
            severity,
            message: hint ? `${message}\n${hint}` : message,
          }
        : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(offset: number): void {
    this.view.dispatch({ selection: { anchor: this.clamp(offset) }, scrollIntoView: true });
    this.view.focus();
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    this.goTo(doc.line(Math.min(line, doc.lines)).from);
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }
}
