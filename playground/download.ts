import { zipSync } from "fflate";
import { baseNameOf, isWorkbookName, kindOf, type ProjectFile, UNNAMED } from "./files.js";
import type { DownloadFormat, Syntax } from "./protocol.js";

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

/** A workbook is not saved, since only the text of one sheet is here. */
export function saveProjectFile(file: ProjectFile, syntax: Syntax): void {
  if (!isWorkbookName(file.name)) saveFile(baseNameOf(pathOf(file, syntax)), file.content);
}

/** As one archive, in which the files keep their folders. */
export function saveAll(files: readonly ProjectFile[], syntax: Syntax): void {
  const entries = files
    .filter(({ name }) => !isWorkbookName(name))
    .map((file) => {
      const { content } = file;
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      return [pathOf(file, syntax), bytes] as const;
    });
  saveFile("project.zip", zipSync(Object.fromEntries(entries)));
}

/** A name may come from a link, and must not lead out of the folder that it is unpacked in. */
function pathOf(file: ProjectFile, syntax: Syntax): string {
  if (file.name === UNNAMED) return `${UNNAMED}.${kindOf(file, syntax)}`;
  return file.name
    .split(/[\\/]/)
    .filter((part) => part !== "" && part !== "..")
    .join("/");
}
