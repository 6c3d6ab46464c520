/** Brings files and folders in: from the pickers, by dropping them, or from the command. */
import { isBinary } from "../src/formats/detect.js";
import { decodeText } from "../src/text/encodings.js";
import { readWorkbook } from "../src/tools/workbooks/read.js";
import { isWorkbookName, type ProjectFile, type Use } from "./files.js";
import { type FolderEntry, isHidden, projectOfFolder } from "./folder.js";
import { byId } from "./views/dom.js";

export interface Receiver {
  add(files: ProjectFile[]): void;
  /** The files of a folder take the place of all others. */
  replace(files: ProjectFile[]): void;
  complain(message: string): void;
}

export function acceptFiles({ add, replace, complain }: Receiver): void {
  const fail = ({ message }: Error): void => complain(message);
  const openFiles = async (given: readonly File[]): Promise<void> => {
    const results = await Promise.allSettled(
      given.map(async (file) => ({ name: file.name, content: await contentOf(file) })),
    );
    const files = results.flatMap((one) => (one.status === "fulfilled" ? one.value : []));
    if (files.length > 0) add(files);
    const failed = results.find((one) => one.status === "rejected");
    if (failed) fail(failed.reason as Error);
  };
  const openFolder = (entries: readonly FolderEntry[]): Promise<void> =>
    projectOfFolder(entries, fail).then(replace);

  onPicked("open", "picker", openFiles);
  onPicked("open-folder", "folder-picker", (files) => openFolder(pickedEntries(files)).catch(fail));
  for (const type of ["dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // The editor would paste the file's text.
      event.preventDefault();
      event.stopPropagation();
      if (type !== "drop") return;
      const dropped = [...event.dataTransfer.items].flatMap(
        (item) => item.webkitGetAsEntry() ?? [],
      );
      if (!dropped.some(isFolder)) void openFiles([...event.dataTransfer.files]);
      else droppedEntries(dropped).then(openFolder).catch(fail);
    };
    addEventListener(type, onDrag, { capture: true });
  }
}

function onPicked(
  buttonId: string,
  pickerId: string,
  open: (files: File[]) => Promise<void>,
): void {
  const picker = byId(pickerId, HTMLInputElement);
  byId(buttonId, HTMLElement).onclick = () => picker.click();
  picker.onchange = () => {
    void open([...(picker.files ?? [])]);
    picker.value = "";
  };
}

function pickedEntries(files: readonly File[]): FolderEntry[] {
  return files.flatMap((file) => {
    const path = file.webkitRelativePath.split("/").slice(1);
    return path.some(isHidden) ? [] : { name: path.join("/"), read: () => contentOf(file) };
  });
}

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory;
}

/** One folder is the project, and several things that are dropped together are its contents. */
async function droppedEntries(dropped: readonly FileSystemEntry[]): Promise<FolderEntry[]> {
  const [first] = dropped;
  return entriesOf(dropped.length === 1 && isFolder(first) ? await childrenOf(first) : dropped, "");
}

async function entriesOf(
  found: readonly FileSystemEntry[],
  folder: string,
): Promise<FolderEntry[]> {
  const lists = found
    .filter(({ name }) => !isHidden(name))
    .map(async (entry) => {
      const name = folder + entry.name;
      if (isFolder(entry)) return entriesOf(await childrenOf(entry), `${name}/`);
      const file = (): Promise<File> =>
        new Promise((give, refuse) => (entry as FileSystemFileEntry).file(give, refuse));
      return { name, read: () => file().then(contentOf) };
    });
  return (await Promise.all(lists)).flat();
}

/** A reader gives them in batches, and then an empty one. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((give, refuse) =>
      reader.readEntries(give, refuse),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function contentOf(file: File): Promise<ProjectFile["content"]> {
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isWorkbookName(name))
    return readWorkbook(bytes, name, await import("../src/tools/workbooks/libraries.js"));
  return isBinary(bytes) ? bytes : decodeText(bytes, name);
}

/** The files that `rulec playground` was given. */
export async function servedFiles(): Promise<ProjectFile[]> {
  const response = await fetch("project.json");
  type Served = { name: string; text?: string; base64: string; use?: Use };
  return ((await response.json()) as Served[]).map(({ name, text, base64, use }) => ({
    name,
    content: text ?? Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0)),
    use,
  }));
}
