import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "./command.js";
import { run } from "./peers.js";

export function succeed(program: string, args: string[], folder: string): string {
  const { status, stdout, stderr } = run(program, args, folder);
  expect(status, stderr + stdout).toBe(0);
  return stdout;
}

/** Packing a copy keeps `prepare` from rebuilding the command while other tests run it. */
export function pack(folder: string): string {
  const copy = join(folder, "copy");
  const { files, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const name of files) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, files, scripts: {} }));
  succeed("npm", ["pack", "--pack-destination", folder], copy);
  return join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) ?? "");
}

/** Puts the packed package where programs in `folder` find it by its name. */
export function unpackInto(folder: string): void {
  mkdirSync(join(folder, "node_modules/rulec"), { recursive: true });
  succeed("tar", ["xf", pack(folder), "-C", "node_modules/rulec", "--strip-components=1"], folder);
}
