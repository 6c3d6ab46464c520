/** An editor's end of the language server protocol. */
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, type Diagnostic } from "vscode-languageserver/node.js";
import { COMMAND } from "./command.js";

export class Editor {
  readonly diagnostics = new Map<string, Diagnostic[]>();
  capabilities;
  private readonly texts = new Map<string, string>();
  private readonly server = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  private readonly connection = createMessageConnection(this.server.stdout, this.server.stdin);
  private version = 0;

  constructor(readonly folder: string) {}

  async start() {
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
      this.diagnostics.set(this.nameOf(uri), diagnostics),
    );
    this.connection.listen();
    const params = { processId: process.pid, rootUri: this.uriOf(""), capabilities: {} };
    ({ capabilities: this.capabilities } = await this.connection.sendRequest("initialize", params));
    await this.connection.sendNotification("initialized", {});
  }

  /** Gives the server's exit code. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    const exited = new Promise((resolve) => this.server.on("exit", resolve));
    await this.connection.sendNotification("exit");
    return exited;
  }

  uriOf(name: string) {
    return name.includes(":") ? name : pathToFileURL(join(this.folder, name)).href;
  }

  nameOf(uri: string) {
    return uri.startsWith("file:") ? relative(this.folder, fileURLToPath(uri)) : uri;
  }

  textOf(name: string) {
    return this.texts.get(name) ?? readFileSync(join(this.folder, name), "utf8");
  }

  /** Opens the file, or changes it if it is open. */
  type(name: string, text = this.textOf(name), languageId = "xfst") {
    const textDocument = { uri: this.uriOf(name), version: ++this.version };
    const isOpen = this.texts.has(name);
    this.texts.set(name, text);
    return isOpen
      ? this.connection.sendNotification("textDocument/didChange", {
          textDocument,
          contentChanges: [{ text }],
        })
      : this.connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId, text },
        });
  }

  close(name: string) {
    this.texts.delete(name);
    return this.connection.sendNotification("textDocument/didClose", {
      textDocument: { uri: this.uriOf(name) },
    });
  }

  /** `cursor` is some of the file's text, with ‸ in it. */
  ask(method: string, name: string, cursor = "‸", more = {}) {
    const text = this.textOf(name);
    const start = text.indexOf(cursor.replace("‸", ""));
    if (start < 0) throw new Error(`${name} does not have ${cursor}`);
    const lines = text.slice(0, start + cursor.indexOf("‸")).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(name) },
      position,
      ...more,
    });
  }

  /** The file's text with the edits made. */
  edited(name: string, edits) {
    const lines = this.textOf(name).split("\n");
    const offsetOf = ({ line, character }) =>
      lines.slice(0, line).join("").length + line + character;
    return edits
      .toSorted((a, b) => offsetOf(b.range.start) - offsetOf(a.range.start))
      .reduce(
        (text, { range, newText }) =>
          text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end)),
        this.textOf(name),
      );
  }
}

export async function withEditor(
  files: Record<string, string>,
  work: (editor: Editor) => Promise<unknown>,
) {
  const editor = new Editor(mkdtempSync(join(tmpdir(), "rulec é ")));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(editor.folder, name)), { recursive: true });
      writeFileSync(join(editor.folder, name), text);
    }
    await editor.start();
    await work(editor);
  } finally {
    await editor.stop();
    rmSync(editor.folder, { recursive: true, force: true });
  }
}
