/** Bundled apart from the command, which would otherwise read them at every start. */
export { createConnection, ResponseError, TextDocuments } from "vscode-languageserver/node.js";
export { TextDocument } from "vscode-languageserver-textdocument";
