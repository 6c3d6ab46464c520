import { spawn } from "node:child_process";
import { COMMAND } from "../support/command.js";

export interface Served {
  readonly url: string;
  stop(): void;
}

/** Starts the built command, and waits for its address. */
export function servePlayground(...args: string[]): Promise<Served> {
  const server = spawn(process.execPath, [COMMAND, "playground", ...args], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  return new Promise((resolve, reject) => {
    server.stdout.once("data", (line) =>
      resolve({ url: String(line).trim(), stop: () => server.kill() }),
    );
    server.once("exit", (code) => reject(new Error(`rulec playground exited with ${code}`)));
  });
}
