/** The editor's open files, and the projects that they belong to. */
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { MarkedFile } from "../../src/authoring/marks.js";
import { Indexer, notationOf, type ProjectIndex } from "../../src/authoring/project-index.js";
import { RulecError } from "../../src/base/errors.js";
import { withLineFeeds } from "../../src/text/encodings.js";
import { Disk } from "../authoring/disk.js";
import { membersOf, type Project, projectOf } from "../authoring/projects.js";
import type * as Libraries from "./libraries.js";

export interface Open {
  readonly path: string;
  readonly project: Project;
  /** What is wrong with `rulec.json`. The file is then a project by itself. */
  readonly fault: RulecError | undefined;
}

export class Workspace {
  readonly disk = new Disk();
  private readonly indexer = new Indexer();
  /** Each editor escapes a path in its own way, and knows its files only by its own spelling. */
  private readonly uris = new Map<string, string>();
  private readonly paths = new Map<string, string>();
  private readonly found = new Map<string, Open>();
  private readonly documents = new WeakMap<MarkedFile, TextDocument>();

  constructor(private readonly libraries: typeof Libraries) {}

  /** A buffer that is no file gets a path in a folder that does not exist. */
  pathOf(uri: string, languageId = "xfst"): string {
    const path =
      this.paths.get(uri) ??
      (uri.startsWith("file:///") && uri.length > "file:///".length
        ? fileURLToPath(uri)
        : join("/", "unsaved", "in", "editor", String(this.paths.size), `buffer.${languageId}`));
    this.paths.set(uri, path);
    this.uris.set(path, uri);
    return path;
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }

  /** With no text, the file is closed. */
  setText(path: string, text: string | undefined): void {
    if (text === undefined) this.disk.buffers.delete(path);
    else this.disk.buffers.set(path, withLineFeeds(text));
  }

  /** Files may have come, gone or begun to read each other. */
  forgetProjects(): void {
    this.found.clear();
  }

  open(path: string): Open {
    let open = this.found.get(path);
    if (open) return open;
    try {
      open = { path, project: projectOf(path, this.disk), fault: undefined };
    } catch (fault) {
      if (!(fault instanceof RulecError)) throw fault;
      open = { path, project: { folder: join(path, ".."), files: [path] }, fault };
    }
    this.found.set(path, open);
    return open;
  }

  /** The marks of one file, without the wait for those of its project. */
  marked(path: string): MarkedFile | undefined {
    const text = this.disk.text(path) ?? "";
    const notation = notationOf(path, text);
    const { project } = this.open(path);
    const related = notation === "xfst" ? membersOf(project, this.disk) : [];
    return (
      notation && this.indexer.marked({ name: path, text, notation }, related, project.dialect)
    );
  }

  indexOf(path: string): ProjectIndex {
    const { project } = this.open(path);
    return this.indexer.indexOf(membersOf(project, this.disk), project.dialect);
  }

  /** It turns offsets into positions, and back. */
  documentOf(file: MarkedFile): TextDocument {
    const document =
      this.documents.get(file) ??
      this.libraries.TextDocument.create(this.uriOf(file.name), file.notation, 0, file.text);
    this.documents.set(file, document);
    return document;
  }
}
