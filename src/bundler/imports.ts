/**
 * What an imported grammar becomes: a module that opens its saved machine with `rulec/runtime`. The
 * machine is in Base64, so nothing of a grammar's text can be taken for code. It stands in the module
 * itself, since a file beside it could not be read at once, nor alike in a page and on a server.
 */

export const RUNTIME = "rulec/runtime";

/** Those that no other kind of file is likely to have. */
const EXTENSIONS = [
  ...["xfst", "xfscript", "foma", "regex", "lexc", "twol", "twolc", "kl", "kleene"],
  ...["rulec", "att", "fomabin", "hfst", "hfstol"],
];
const GRAMMAR = new RegExp(`\\.(${EXTENSIONS.join("|")})$`, "i");
/** With these, Vite gives a file's text or its address. */
const ASSET_QUERY = /(^|&)(raw|url|inline|no-inline)\b/;

const HEADER = `import { load } from "${RUNTIME}";\n`;

/** The file of a module, if it is a grammar to compile. */
export function grammarOf(id: string, include = GRAMMAR): string | undefined {
  const [path, query = ""] = id.split("?");
  // Unlike `test`, `search` is not misled by the `g` flag.
  const isGrammar = !id.startsWith("\0") && path.search(include) >= 0;
  return isGrammar && !ASSET_QUERY.test(query) ? path : undefined;
}

export function moduleOf(base64: string): string {
  return `${HEADER}function open() {
  const text = atob("${base64}");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return load(bytes);
}
export default /* @__PURE__ */ open();
`;
}

export function isCompiled(code: string): boolean {
  return code.startsWith(HEADER);
}

/** The text of `rulec/vite/client`, which lies beside the runtime's types. */
export function declarationsOfImports(): string {
  return EXTENSIONS.map(
    (extension) => `declare module "*.${extension}" {
  const machine: import("./runtime.js").LoadedMachine;
  export default machine;
}
`,
  ).join("");
}
