import type { DownloadFormat } from "./protocol.js";

/** Each is also its file's extension. */
export const DOWNLOAD_FORMATS: Record<DownloadFormat, string> = {
  att: "AT&T text",
  prolog: "Prolog text",
  foma: "foma",
  hfst: "HFST",
  hfstol: "HFST lookup",
  dot: "Graphviz",
  rulec: "rulec",
  svg: "Picture",
  js: "JavaScript",
};

const KEPT_FOR_MS = 60_000;

export function saveFile(name: string, content: Uint8Array | string): void {
  const part = typeof content === "string" ? content : content.slice();
  const href = URL.createObjectURL(new Blob([part], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR_MS);
}
