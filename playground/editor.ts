import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { colouring } from "./colouring.js";
import { directionIsolation } from "./editor-direction.js";
import { isWorkbookName, type Kind, type ProjectFile } from "./files.js";
import { kleene } from "./kleene-highlighting.js";
import type { Names } from "./names.js";
import type { Problem } from "./protocol.js";
import { element } from "./views/dom.js";

const COMMENT_SIGNS: Partial<Record<Kind, string>> = { xfst: "#", lexc: "!", twolc: "!" };
const SAVED_MACHINE = "This is a saved machine, which cannot be edited.";

/** The editor of the open file. Tab is left unbound, so that it moves the focus on. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly extensions: Extension;
  /** Each other file's selection and undo history. */
  private readonly hidden = new Map<string, EditorState>();
  private name = "";
  private problems: readonly Problem[] = [];

  constructor(
    parent: HTMLElement,
    private readonly names: Names,
    completions: CompletionSource[],
    onEdit: (text: string) => void,
  ) {
    this.extensions = [
      this.language.of([]),
      directionIsolation,
      lineNumbers(),
      highlightActiveLine(),
      bracketMatching(),
      history(),
      autocompletion({ override: completions, icons: false }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !state.readOnly) onEdit(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent });
  }

  show({ name, content }: ProjectFile, kind: Kind): void {
    const { view, hidden, extensions } = this;
    const text = typeof content === "string" ? content : SAVED_MACHINE;
    if (name !== this.name) {
      hidden.set(this.name, view.state);
      view.setState(hidden.get(name) ?? EditorState.create({ doc: text, extensions }));
      this.name = name;
    }
    const { doc } = view.state;
    const isNew = text !== doc.toString();
    // As an edit, so that undo brings back a grammar that an example replaced.
    view.dispatch({
      ...(isNew && {
        changes: { from: 0, to: doc.length, insert: text },
        selection: { anchor: 0 },
      }),
      effects: this.language.reconfigure([
        this.languageOf(kind),
        EditorState.readOnly.of(text !== content || isWorkbookName(name)),
      ]),
      scrollIntoView: true,
    });
    this.markProblems(this.problems);
  }

  /** The open file keeps its selection and undo history under its new name. */
  rename(name: string): void {
    this.name = name;
  }

  markProblems(problems: readonly Problem[]): void {
    this.problems = problems;
    const diagnostics = problems.flatMap(({ range, severity, message, hint }) =>
      range?.file === this.name
        ? {
            from: this.clamp(range.from),
            to: this.clamp(range.to),
            severity,
            message: hint ? `${message}\n${hint}` : message,
            renderMessage: () => element("span", "", message, hint && `\n${hint}`),
          }
        : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(offset: number): void {
    this.view.dispatch({ selection: { anchor: this.clamp(offset) }, scrollIntoView: true });
    this.view.focus();
    // On a narrow screen, the editor is above the panels.
    this.view.dom.scrollIntoView({ block: "nearest" });
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    this.goTo(doc.line(Math.min(line, doc.lines)).from);
  }

  private languageOf(kind: Kind): Extension {
    const line = COMMENT_SIGNS[kind];
    if (!line) return kind === "kleene" ? kleene : [];
    return [
      colouring(this.names),
      EditorState.languageData.of(() => [{ commentTokens: { line } }]),
    ];
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }
}
