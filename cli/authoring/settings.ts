/** `rulec.json`, which says what a project is where that cannot be seen. */
import { dirname, join, resolve } from "node:path";
import type { Dialect } from "../../src/base/dialect.js";
import { RulecError } from "../../src/base/errors.js";
import type { Disk } from "./disk.js";

export const SETTINGS_FILE = "rulec.json";

export interface Project {
  /** Where the paths in scripts start from. */
  readonly folder: string;
  /** The cascade, as `-f` would give it. */
  readonly files: readonly string[];
  readonly dialect?: Dialect | undefined;
  readonly encoding?: string | undefined;
  readonly resolve?: boolean | undefined;
  readonly passFlags?: boolean | undefined;
}

export function keyOf({ files }: Project): string {
  return files.join("\0");
}

const FIELDS: Readonly<Record<string, readonly [string, (value: unknown) => boolean]>> = {
  files: [
    "a list of paths",
    (value) => Array.isArray(value) && value.every((one) => typeof one === "string"),
  ],
  dialect: ['"foma" or "hfst"', (value) => value === "foma" || value === "hfst"],
  encoding: ["the name of an encoding", (value) => typeof value === "string"],
  resolve: ["true or false", (value) => typeof value === "boolean"],
  passFlags: ["true or false", (value) => typeof value === "boolean"],
};

/** From the nearest file of settings at or above a folder. `files` is empty if that does not list them. */
export function settingsAbove(folder: string, disk: Disk): Project | undefined {
  const name = join(folder, SETTINGS_FILE);
  const text = disk.text(name);
  if (text === undefined)
    return dirname(folder) === folder ? undefined : settingsAbove(dirname(folder), disk);
  const fault = (message: string, start: number, length: number): RulecError =>
    new RulecError("file", message, {
      span: { source: { name, text }, start, end: start + length },
    });
  const faultIn = (value: string, message: string): RulecError =>
    fault(message, Math.max(0, text.indexOf(JSON.stringify(value))), value.length + 2);

  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    throw fault(
      "this is not valid JSON",
      Number(/position (\d+)/.exec(String(error))?.[1] ?? 0),
      1,
    );
  }
  if (typeof settings !== "object" || !settings || Array.isArray(settings))
    throw fault('expected an object, such as { "files": ["root.lexc", "rules.twol"] }', 0, 1);
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(FIELDS, key))
      throw faultIn(key, `there is no setting ${key}; there are ${Object.keys(FIELDS).join(", ")}`);
    if (!FIELDS[key][1](value)) throw faultIn(key, `${key} must be ${FIELDS[key][0]}`);
  }
  const files = ((settings as Partial<Project>).files ?? []).flatMap((pattern) => {
    const paths = matching(resolve(folder, pattern), disk);
    if (paths.length === 0) throw faultIn(pattern, `there is no file ${pattern}`);
    return paths;
  });
  return { ...settings, folder, files: [...new Set(files)] };
}

/** `*` in a file's own name stands for any characters. */
function matching(path: string, disk: Disk): string[] {
  if (!path.includes("*")) return disk.has(path) ? [path] : [];
  const pieces = path
    .split("*")
    .map((piece) =>
      piece.replace(/[^\p{L}\p{N}\s_-]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`),
    );
  const pattern = new RegExp(`^${pieces.join(".*")}$`, "u");
  const paths = disk.entriesOf(dirname(path)).map(({ name }) => join(dirname(path), name));
  return paths.filter((one) => pattern.test(one) && disk.has(one));
}
