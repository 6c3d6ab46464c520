/** `rulec lsp`: the language server. The command runs twice, since a thread of its own does the compiling. */
import { isMainThread } from "node:worker_threads";
import { type Arguments, UsageError } from "../arguments.js";
import { compileOnRequest } from "./compiler-thread.js";
import { serve } from "./server.js";

export function lspCommand({ operands }: Arguments): Promise<never> {
  if (operands.length > 0)
    throw new UsageError("lsp takes no files; an editor starts it, and opens them");
  if (isMainThread) serve();
  else compileOnRequest();
  // The editor ends the process.
  return new Promise(() => undefined);
}
