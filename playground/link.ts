/**
 * The state as the part of an address after its `#`. A lone unnamed grammar stands there as it is,
 * in `grammar`. Otherwise each `file` is `t` for text or `b` for bytes, the size, the deflated
 * content in Base64 and the name, with dots between them. A field such as `use-aside` names
 * a file that has that use.
 */
import { deflateSync, inflateSync } from "fflate";
import { EXAMPLES } from "./examples.js";
import { type ProjectFile, UNNAMED, USES } from "./files.js";
import { dialectNamed, type State, stateOf, syntaxNamed } from "./state.js";

const MAX_FILE_BYTES = 1 << 26;
const packed = new WeakMap<ProjectFile, string>();

export function toHash({ files, open, ...rest }: State): string {
  const [{ name, content, use }] = files;
  const isLone = files.length === 1 && name === UNNAMED && typeof content === "string" && !use;
  const fields = [
    ...(isLone
      ? [["grammar", content]]
      : [...files.map((file) => ["file", pack(file)]), ["open", open]]),
    ...files.flatMap(({ name, use }) => (use ? [[`use-${use}`, name]] : [])),
    ...Object.entries(rest).filter(([, value]) => value !== undefined),
  ];
  return `#${new URLSearchParams(fields as string[][])}`;
}

/** Reading a query string cannot fail, so a damaged link gives whatever is left of it. */
export function fromHash(hash: string): State | undefined {
  const fields = new URLSearchParams(hash.slice(1));
  const grammar = fields.get("grammar");
  const syntax = syntaxNamed(fields.get("syntax"));
  const files =
    grammar === null
      ? fields.getAll("file").flatMap((field) => unpack(field) ?? [])
      : [{ name: UNNAMED, content: grammar.replace(/\r\n?/g, "\n") }];
  if (files.length === 0) {
    const example = EXAMPLES.find((one) => one.syntax === syntax);
    return example && stateOf(example);
  }
  return {
    files: files.map((file) => ({
      ...file,
      use: USES.find((use) => fields.getAll(`use-${use}`).includes(file.name)),
    })),
    open: (files.find(({ name }) => name === fields.get("open")) ?? files[0]).name,
    syntax,
    dialect: dialectNamed(fields.get("dialect")),
    words: fields.get("words") ?? "",
    word: fields.get("word") ?? undefined,
    direction: fields.get("direction") === "up" ? "up" : "down",
    rule: fields.get("rule") ?? undefined,
    text: fields.get("text") ?? "",
    textDirection: fields.get("textDirection") === "down" ? "down" : "up",
  };
}

function pack(file: ProjectFile): string {
  let field = packed.get(file);
  if (field !== undefined) return field;
  const { name, content } = file;
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const binary = Array.from(deflateSync(bytes), (byte) => String.fromCharCode(byte)).join("");
  const data = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  packed.set(file, (field = `${bytes === content ? "b" : "t"}.${bytes.length}.${data}.${name}`));
  return field;
}

function unpack(field: string): ProjectFile | undefined {
  const [, kind, size, data, name] = /^([bt])\.(\d+)\.([\w-]*)\.(.+)$/s.exec(field) ?? [];
  if (!(Number(size) <= MAX_FILE_BYTES)) return undefined;
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const deflated = Uint8Array.from(binary, (unit) => unit.charCodeAt(0));
    const bytes = inflateSync(deflated, { out: new Uint8Array(Number(size)) });
    return { name, content: kind === "b" ? bytes : new TextDecoder().decode(bytes) };
  } catch {
    return undefined;
  }
}
