/** Brings files in: from the picker, by dropping them, or from the command. */
import { isBinary } from "../src/formats/detect.js";
import { decodeText } from "../src/text/encodings.js";
import type { ProjectFile } from "./files.js";
import { byId } from "./views/dom.js";

export function acceptFiles(
  onFiles: (files: ProjectFile[]) => void,
  onProblem: (message: string) => void,
): void {
  const read = async (given: readonly File[]): Promise<void> => {
    const results = await Promise.allSettled(given.map(projectFileOf));
    const files = results.flatMap((one) => (one.status === "fulfilled" ? one.value : []));
    if (files.length > 0) onFiles(files);
    const failed = results.find((one) => one.status === "rejected");
    if (failed) onProblem((failed.reason as Error).message);
  };
  const picker = byId("picker", HTMLInputElement);
  byId("open", HTMLElement).onclick = () => picker.click();
  picker.onchange = () => {
    void read([...(picker.files ?? [])]);
    picker.value = "";
  };
  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // The editor would paste the file's text.
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void read([...event.dataTransfer.files]);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}

async function projectFileOf(file: File): Promise<ProjectFile> {
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name, content: isBinary(bytes) ? bytes : decodeText(bytes, name) };
}

/** The files that `rulec playground -f` was given. */
export async function servedFiles(): Promise<ProjectFile[]> {
  const response = await fetch("project.json");
  const files = (await response.json()) as { name: string; text?: string; base64: string }[];
  return files.map(({ name, text, base64 }) => ({
    name,
    content: text ?? Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)),
  }));
}
