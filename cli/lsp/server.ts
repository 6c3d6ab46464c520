/** Answers an editor. All but the sizes and words of a hover come from the text alone, and so come at once. */
import { setTimeout as after } from "node:timers/promises";
import type {
  CodeAction,
  Hover,
  Location,
  Range,
  SemanticTokens,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  TextEdit,
} from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import { coloursOf } from "../../src/authoring/colours.js";
import { completionsAt } from "../../src/authoring/completion.js";
import { fixesFor } from "../../src/authoring/fixes.js";
import { isDefinition, type MarkedFile, marksAt } from "../../src/authoring/marks.js";
import type { Located, ProjectIndex } from "../../src/authoring/project-index.js";
import { checkRenamable, renamed } from "../../src/authoring/rename.js";
import { RulecError } from "../../src/base/errors.js";
import { PROTOCOL_BUNDLE, requireBeside } from "../beside.js";
import { Compiler } from "./compiler.js";
import { Diagnostics } from "./diagnostics.js";
import { hoverAt, markdownOf } from "./hover.js";
import { CAPABILITIES, COMPLETION_KINDS, encodedColours, SYMBOL_KINDS } from "./kinds.js";
import type * as Libraries from "./libraries.js";
import { Workspace } from "./workspace.js";

/** How long a hover waits for a compile, before it does without. */
const PATIENCE_MS = 700;
const REQUEST_FAILED = -32803;

interface Cursor {
  readonly index: ProjectIndex;
  readonly file: MarkedFile;
  readonly offset: number;
  readonly name: Located | undefined;
}

export function serve(): void {
  const libraries = requireBeside<typeof Libraries>(PROTOCOL_BUNDLE);
  const connection = libraries.createConnection(process.stdin, process.stdout);
  const documents = new libraries.TextDocuments(libraries.TextDocument);
  const workspace = new Workspace(libraries);
  const compiler = new Compiler();
  const diagnostics = new Diagnostics(connection, workspace, compiler);

  const rangeOf = (file: MarkedFile, { start, end }: { start: number; end: number }): Range => {
    const document = workspace.documentOf(file);
    return { start: document.positionAt(start), end: document.positionAt(end) };
  };
  const locationOf = ({ file, mark }: Located): Location => ({
    uri: workspace.uriOf(file.name),
    range: rangeOf(file, mark),
  });
  /** A handler for a place in a file, which answers null in a notation that it does not know. */
  const atCursor =
    <
      Params extends { textDocument: TextDocumentIdentifier } & Partial<TextDocumentPositionParams>,
      Result,
    >(
      handle: (cursor: Cursor, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const path = workspace.pathOf(params.textDocument.uri);
      const index = workspace.indexOf(path);
      const file = index.files.find(({ name }) => name === path);
      if (!file) return null;
      const offset = params.position ? workspace.documentOf(file).offsetAt(params.position) : 0;
      const mark = marksAt(file, offset).findLast(({ role }) => role === "name");
      try {
        return handle({ index, file, offset, name: mark && { file, mark } }, params);
      } catch (error) {
        throw error instanceof RulecError
          ? new libraries.ResponseError(REQUEST_FAILED, error.message)
          : error;
      }
    };

  connection.onInitialize(() => ({
    capabilities: CAPABILITIES,
    serverInfo: { name: "rulec", version: manifest.version },
  }));

  const note = (uri: string, languageId: string, text: string | undefined): void => {
    const path = workspace.pathOf(uri, languageId);
    workspace.setText(path, text);
    diagnostics.noteChange(path);
  };
  documents.onDidChangeContent(({ document }) =>
    note(document.uri, document.languageId, document.getText()),
  );
  documents.onDidSave(({ document }) =>
    note(document.uri, document.languageId, document.getText()),
  );
  documents.onDidClose(({ document }) => note(document.uri, document.languageId, undefined));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) diagnostics.noteChange(workspace.pathOf(uri));
  });

  connection.onDefinition(
    atCursor(({ index, name }) => (name ? index.definitionsOf(name).map(locationOf) : [])),
  );
  connection.onReferences(
    atCursor(({ index, name }, { context }) =>
      (name ? index.referencesTo(name) : [])
        .filter(({ mark }) => context.includeDeclaration || !isDefinition(mark))
        .map(locationOf),
    ),
  );
  connection.onPrepareRename(
    atCursor(({ index, file, name }) => {
      if (name) checkRenamable(index, name);
      return name && rangeOf(file, name.mark);
    }),
  );
  connection.onRenameRequest(
    atCursor(({ index, name }, { newName }) => {
      const changes: Record<string, TextEdit[]> = {};
      for (const { uri, range } of name ? renamed(index, name, newName).map(locationOf) : [])
        (changes[uri] ??= []).push({ range, newText: newName });
      return name && { changes };
    }),
  );
  connection.onCompletion(
    atCursor(({ index, file, offset }) => {
      const { from, options } = completionsAt(index, file, offset);
      const range = rangeOf(file, { start: from, end: offset });
      return options.map(({ label, kind }) => ({
        label,
        detail: kind,
        kind: COMPLETION_KINDS[kind],
        textEdit: { range, newText: label },
      }));
    }),
  );
  connection.onDocumentSymbol(
    atCursor(({ file }) =>
      file.definitions
        .filter(({ kind }) => kind !== "tag" && kind !== "parameter")
        .map((mark) => ({
          name:
            mark.kind === "rule" && mark.name.slice(1, -1).trim()
              ? mark.name.slice(1, -1)
              : mark.name,
          detail: mark.kind,
          kind: SYMBOL_KINDS[mark.kind],
          range: rangeOf(file, mark.extent),
          selectionRange: rangeOf(file, mark),
        })),
    ),
  );

  const colouring = atCursor(
    (
      { index, file },
      { range }: { textDocument: TextDocumentIdentifier; range?: Range },
    ): SemanticTokens => {
      const document = workspace.documentOf(file);
      const [from, to] = range ? [range.start, range.end].map((one) => document.offsetAt(one)) : [];
      return { data: encodedColours(coloursOf(index, file, from, to), document) };
    },
  );
  connection.languages.semanticTokens.on((params) => colouring(params) ?? { data: [] });
  connection.languages.semanticTokens.onRange((params) => colouring(params) ?? { data: [] });

  connection.onCodeAction(({ textDocument: { uri }, context }) =>
    context.diagnostics.flatMap((diagnostic): CodeAction[] => {
      const { range, message } = diagnostic;
      return fixesFor(message, documents.get(uri)?.getText(range) ?? "").map(({ title, text }) => ({
        title,
        kind: "quickfix",
        diagnostics: [diagnostic],
        edit: { changes: { [uri]: [{ range, newText: text }] } },
      }));
    }),
  );

  connection.onHover(
    atCursor(async ({ index, file, offset, name }): Promise<Hover | null> => {
      const { topic, source } = hoverAt(index, file, offset, name);
      if (!topic && !source) return null;
      diagnostics.compileNow();
      const { project } = workspace.open(file.name);
      const reply = topic
        ? await Promise.race([compiler.ask({ project, topic }), after(PATIENCE_MS, undefined)])
        : {};
      const value = markdownOf(
        source,
        reply
          ? reply.description
          : { summary: "The project is still being compiled.", examples: [] },
      );
      return value ? { contents: { kind: "markdown", value } } : null;
    }),
  );

  documents.listen(connection);
  connection.listen();
}
