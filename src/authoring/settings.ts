/** `rulec.json`, which says what a project is where that cannot be seen. */
import type { Dialect } from "../base/dialect.js";
import { RulecError, type Source } from "../base/errors.js";

export const SETTINGS_FILE = "rulec.json";

export interface Settings {
  /** The cascade, as `-f` would give it. It is empty if the file does not list it. */
  readonly files: readonly string[];
  readonly dialect?: Dialect | undefined;
  readonly encoding?: string | undefined;
  readonly resolve?: boolean | undefined;
  readonly passFlags?: boolean | undefined;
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

/** `filesAt` gives the files that one of the listed paths stands for. */
export function readSettings(source: Source, filesAt: (path: string) => string[]): Settings {
  const { text } = source;
  const fault = (message: string, start: number, length: number, hint?: string): RulecError =>
    new RulecError("file", message, {
      span: { source, start, end: start + length },
      hint,
    });
  const faultIn = (value: string, message: string): RulecError =>
    fault(message, Math.max(0, text.indexOf(JSON.stringify(value))), value.length + 2);

  let settings: unknown;
  try {
    settings = JSON.parse(text);
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/\s+/g, " ");
    throw fault(
      "this is not valid JSON",
      Number(/position (\d+)/.exec(reason)?.[1] ?? 0),
      1,
      reason,
    );
  }
  if (typeof settings !== "object" || !settings || Array.isArray(settings))
    throw fault('expected an object, such as { "files": ["root.lexc", "rules.twol"] }', 0, 1);
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(FIELDS, key))
      throw faultIn(key, `there is no setting ${key}; there are ${Object.keys(FIELDS).join(", ")}`);
    if (!FIELDS[key][1](value)) throw faultIn(key, `${key} must be ${FIELDS[key][0]}`);
  }
  const files = ((settings as Partial<Settings>).files ?? []).flatMap((path) => {
    const found = filesAt(path);
    if (found.length === 0) throw faultIn(path, `there is no file ${path}`);
    return found;
  });
  return { ...settings, files: [...new Set(files)] };
}

/** `*` stands for any characters of a file's own name. */
export function patternOf(path: string): RegExp {
  const escaped = (sign: string): string => `\\u{${sign.codePointAt(0)?.toString(16)}}`;
  const pieces = path.split("*").map((piece) => piece.replace(/[^\p{L}\p{N}]/gu, escaped));
  return new RegExp(`^${pieces.join("[^/]*")}$`, "u");
}
