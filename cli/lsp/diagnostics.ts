/**
 * Keeps the editor's diagnostics current. A file's own errors of syntax are sent at once, and all the
 * rest when the thread has compiled its project.
 */
import type { Connection, Diagnostic } from "vscode-languageserver";
import { type Problem, problemOf } from "../../src/authoring/problems.js";
import { groupBy } from "../../src/base/collections/arrays.js";
import { keyOf } from "../authoring/projects.js";
import type { Compiler } from "./compiler.js";
import type { Workspace } from "./workspace.js";

/** A compile waits for so long a pause in the typing. */
const PAUSE_MS = 200;
const SEVERITIES = { error: 1, warning: 2 } as const;
const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export class Diagnostics {
  /** By project: what its last compile found. */
  private readonly checked = new Map<string, readonly Problem[]>();
  /** By file, as JSON. */
  private readonly sent = new Map<string, string>();
  private readonly syntaxErrors = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;
  /** Grows with each change, so that a compile can tell that it is out of date. */
  private version = 0;
  private readonly changed = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly compiler: Compiler,
  ) {}

  noteChange(path: string): void {
    const { workspace } = this;
    this.version++;
    this.changed.delete(path);
    this.changed.add(path);
    this.compiler.callOff();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.compileNow(), PAUSE_MS);
    const errors = workspace.disk.buffers.has(path)
      ? (workspace.marked(path)?.errors ?? []).map(problemOf)
      : [];
    const listed = JSON.stringify(errors);
    // While the errors stay as they are, the editor keeps the warnings and moves them with the text.
    if (listed !== (this.syntaxErrors.get(path) ?? "[]")) this.send(path, errors);
    this.syntaxErrors.set(path, listed);
  }

  /** Ends the wait for a pause, if there is one. */
  compileNow(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    const { workspace, version } = this;
    workspace.forgetProjects();
    const buffers = new Map(workspace.disk.buffers);
    // The file that was changed last comes first.
    const paths = [...this.changed].reverse().filter((path) => buffers.has(path));
    const opened = [...paths, ...buffers.keys()]
      .filter((path) => workspace.marked(path))
      .map((path) => workspace.open(path));
    const projects = new Map(opened.map((open) => [keyOf(open.project), open]));
    for (const key of this.checked.keys()) if (!projects.has(key)) this.checked.delete(key);
    if (projects.size === 0) this.sendAll([]);
    for (const [key, { project, fault }] of projects)
      void this.compiler.ask({ project, buffers }).then(({ problems }) => {
        if (!problems || version !== this.version) return;
        const all = fault ? [problemOf(fault), ...problems] : problems;
        const home = {
          file: opened.find((open) => keyOf(open.project) === key)?.path ?? "",
          ...FILE_START,
        };
        this.checked.set(
          key,
          all.map((problem) => ({ ...problem, place: problem.place ?? home })),
        );
        this.sendAll(opened.filter((open) => keyOf(open.project) === key).map(({ path }) => path));
      });
  }

  /** `paths` are sent even if nothing is new, if they have changed, so that the editor knows them checked. */
  private sendAll(paths: readonly string[]): void {
    const distinct = new Map(
      [...this.checked.values()].flat().map((one) => [JSON.stringify(one), one]),
    );
    const byFile = new Map(
      groupBy([...distinct.values()], ({ place }) => place?.file ?? "").map((some) => [
        some[0].place?.file ?? "",
        some,
      ]),
    );
    for (const path of new Set([...paths, ...byFile.keys(), ...this.sent.keys()])) {
      const isDue = paths.includes(path) && this.changed.delete(path);
      const problems = byFile.get(path) ?? [];
      // A file whose own project is still being compiled keeps what was last sent.
      const isWaiting = this.changed.has(path) && this.workspace.disk.buffers.has(path);
      if (isDue || (!isWaiting && JSON.stringify(problems) !== (this.sent.get(path) ?? "[]")))
        this.send(path, problems);
    }
  }

  private send(path: string, problems: readonly Problem[]): void {
    this.sent.set(path, JSON.stringify(problems));
    void this.connection.sendDiagnostics({
      uri: this.workspace.uriOf(path),
      diagnostics: problems.map(diagnosticOf),
    });
  }
}

/** The hint is the message's second line. */
function diagnosticOf({ severity, message, hint, place }: Problem): Diagnostic {
  const { start, end } = place ?? FILE_START;
  return {
    range: { start, end },
    severity: SEVERITIES[severity],
    source: "rulec",
    message: hint ? `${message}\n${hint}` : message,
  };
}
