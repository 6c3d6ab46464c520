/** Runs the project's tests, a file at a time so that words can be looked up in between. */
import type { ProjectFile } from "./files.js";
import type { Grammar, Problem, TestedFile } from "./protocol.js";
import { testsAmong } from "./test-files.js";
import { byId, counted, element, fill } from "./views/dom.js";
import { describeFailure, type TestControls, testsView, verdictOf } from "./views/tests.js";
import type { WorkerClient } from "./worker-client.js";

const PROGRESS_MS = 1000;

export class TestPanel {
  private readonly section = byId("test-section", HTMLElement);
  /** Under the present machine. */
  private results = new WeakMap<ProjectFile, TestedFile>();
  private files: readonly ProjectFile[] = [];

  constructor(
    private readonly worker: WorkerClient,
    private readonly controls: TestControls,
    private readonly onProgress: () => void,
  ) {}

  /** What is wrong with the files of tests as such. */
  get problems(): Problem[] {
    return this.files.flatMap((file) => this.results.get(file)?.problems ?? []);
  }

  /** Each failure, as an error on its line. */
  get failures(): Problem[] {
    return this.files.flatMap((file) => {
      const failures = this.results.get(file)?.runs.flatMap((run) => run.failures) ?? [];
      const lines =
        failures.length > 0 ? [...String(file.content).matchAll(/(?<=^|\n)[ \t]*([^\n]*)/g)] : [];
      return failures.map((failure) => {
        const { index, 0: line, 1: text } = lines[failure.line - 1] ?? lines[0];
        const to = index + line.length;
        const range = { file: file.name, from: to - text.length, to };
        const message = describeFailure(failure);
        return { severity: "error", message, range, hint: undefined, place: undefined };
      });
    });
  }

  /** The machine has changed. What is shown stays, faded, until the tests have run again. */
  forget(): void {
    this.results = new WeakMap();
    this.files = [];
    this.section.ariaBusy = "true";
  }

  async run(grammar: Grammar, project: readonly ProjectFile[]): Promise<void> {
    const files = (this.files = testsAmong(project));
    let shownAt = performance.now();
    for (const file of files.filter((one) => !this.results.has(one))) {
      const outcome = await this.worker.call("test", grammar, file);
      if (files !== this.files) return;
      this.results.set(file, "value" in outcome ? outcome.value : faultOf(file, outcome.error));
      if (performance.now() - shownAt < PROGRESS_MS) continue;
      this.show();
      shownAt = performance.now();
    }
    this.show();
  }

  private show(): void {
    const tested = this.files.flatMap((file) => this.results.get(file) ?? []);
    const waiting = this.files.length - tested.length;
    const unread = tested.filter(({ problems }) => problems[0]?.severity === "error").length;
    this.section.ariaBusy = null;
    this.section.hidden = tested.length === 0;
    fill(
      "test-verdict",
      verdictOf(tested.flatMap(({ runs }) => runs)),
      unread > 0 && element("span", "error", `, ${counted(unread, "file")} not run`),
      waiting > 0 && element("span", "note", `, ${counted(waiting, "file")} to go…`),
    );
    const isSound = ({ runs }: TestedFile): number =>
      Number(runs.length > 0 && runs.every(({ failures }) => failures.length === 0));
    const failingFirst = tested.toSorted((a, b) => isSound(a) - isSound(b));
    fill("tests", ...failingFirst.flatMap((one) => testsView(one, this.controls)));
    this.onProgress();
  }
}

function faultOf({ name }: ProjectFile, message: string): TestedFile {
  const range = { file: name, from: 0, to: 0 };
  const problem = { severity: "error", message, hint: undefined, range, place: name } as const;
  return { name, runs: [], problems: [problem] };
}
