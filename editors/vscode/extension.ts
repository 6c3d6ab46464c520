/** Starts `rulec lsp` for grammar files. All the work is the server's. */
import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const LANGUAGES = ["xfst", "lexc", "twolc"];
const WATCHED = "**/{rulec.json,*.xfst,*.foma,*.xfscript,*.regex,*.lexc,*.twol,*.twolc}";

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const command = workspace.getConfiguration("rulec").get("command", "rulec");
  // On Windows, npm installs the command as a batch file.
  const shell = process.platform === "win32";
  const fileEvents = workspace.createFileSystemWatcher(WATCHED);
  const client = new LanguageClient(
    "rulec",
    { command: shell ? `"${command}"` : command, args: ["lsp"], options: { shell } },
    {
      documentSelector: LANGUAGES.flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      synchronize: { fileEvents },
    },
  );
  subscriptions.push(fileEvents, client);
  await client.start();
}
