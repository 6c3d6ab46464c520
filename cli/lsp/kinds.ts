/** The protocol's names and numbers for what a grammar has. */
import type { CompletionItemKind, ServerCapabilities, SymbolKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Colour, Coloured } from "../../src/authoring/colours.js";
import type { NameKind } from "../../src/authoring/marks.js";

/** Only the standard types, which every theme has a colour for. */
const TOKEN_TYPES: Record<Colour, string> = {
  keyword: "keyword",
  comment: "comment",
  string: "string",
  operator: "operator",
  atom: "number",
  definition: "variable",
  function: "function",
  parameter: "parameter",
  set: "type",
  lexicon: "class",
  tag: "enumMember",
  rule: "method",
};
const COLOURS = Object.keys(TOKEN_TYPES);

/** Variable, Function, Enum, Class, EnumMember and Method, which the two lists number differently. */
export const COMPLETION_KINDS: Record<NameKind, CompletionItemKind> = {
  definition: 6,
  parameter: 6,
  function: 3,
  set: 13,
  lexicon: 7,
  tag: 20,
  rule: 2,
};
export const SYMBOL_KINDS: Record<NameKind, SymbolKind> = {
  definition: 13,
  parameter: 13,
  function: 12,
  set: 10,
  lexicon: 5,
  tag: 22,
  rule: 6,
};

const INCREMENTAL = 2;

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: INCREMENTAL, save: true },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["+", "@", "%", '"'] },
  documentSymbolProvider: true,
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  semanticTokensProvider: {
    legend: { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: [] },
    full: true,
    range: true,
  },
};

/** Five numbers for each, with its place given from the one before. */
export function encodedColours(colours: readonly Coloured[], document: TextDocument): number[] {
  const data: number[] = [];
  let last = { line: 0, character: 0 };
  for (const { start, end, colour } of colours) {
    const { line, character } = document.positionAt(start);
    const column = line === last.line ? character - last.character : character;
    data.push(line - last.line, column, end - start, COLOURS.indexOf(colour), 0);
    last = { line, character };
  }
  return data;
}
