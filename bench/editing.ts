/** How long an author waits for the language server, in the files of a real project. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as after } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node.js";
import { median, printRow } from "./measure.js";
import { RULEC } from "./programs.js";

const EDITS = 15;
/** It is an error at the start of a line in xfst, lexc and twolc alike. */
const FAULT = "a b ] c ;\n";
/** Long enough for a compile to have begun. */
const PAUSE_MS = 400;

export async function editingTimes(paths: readonly string[]): Promise<void> {
  printRow(
    ["File", "Size", "Syntax error", "Slowest", "Reply while compiling", "Slowest", "Whole check"],
    true,
  );
  for (const path of paths) {
    const size = `${Math.round(statSync(path).size / 1000)} kB`;
    const times = (await timesIn(path)).map((time) => `${Math.round(time)} ms`);
    printRow([basename(path), size, ...times]);
  }
  console.log();
}

async function timesIn(path: string): Promise<number[]> {
  const server = spawn(RULEC[0], [RULEC[1], "lsp"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const [uri, text] = [pathToFileURL(path).href, readFileSync(path, "utf8")];
  let onDiagnostics: (params: PublishDiagnosticsParams) => void = () => undefined;
  connection.onNotification("textDocument/publishDiagnostics", (params) => onDiagnostics(params));
  connection.listen();
  const timed = async (action: () => Promise<unknown>): Promise<number> => {
    const started = performance.now();
    await action();
    return performance.now() - started;
  };
  const untilShown = (hasErrors: boolean): Promise<void> =>
    new Promise((resolve) => {
      onDiagnostics = (shown) => {
        const isFaulty = shown.diagnostics.some(({ severity }) => severity === 1);
        if (shown.uri === uri && isFaulty === hasErrors) resolve();
      };
    });
  let version = 0;
  const start = { line: text.split("\n").length >> 1, character: 0 };
  const edit = (lines: number, inserted: string): Promise<void> => {
    const range = { start, end: { ...start, line: start.line + lines } };
    void connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range, text: inserted }],
    });
    return untilShown(inserted !== "");
  };

  await connection.sendRequest("initialize", { processId: null, capabilities: {} });
  void connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, version, languageId: "", text },
  });
  const whole = await timed(() => untilShown(false));
  const [errors, replies]: number[][] = [[], []];
  for (let round = 0; round < EDITS; round++) {
    errors.push(await timed(() => edit(0, FAULT)));
    await edit(1, "");
    await after(PAUSE_MS);
    const place = { textDocument: { uri }, position: start };
    replies.push(await timed(() => connection.sendRequest("textDocument/completion", place)));
  }
  connection.dispose();
  server.kill();
  await once(server, "exit");
  return [...[errors, replies].flatMap((all) => [median(all), Math.max(...all)]), whole];
}
