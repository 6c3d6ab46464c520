/** Runs the project's tests, a file at a time so that words can be looked up in between. */
import type { ProjectFile } from "./files.js";
import type { Grammar, Problem, TestedFile } from "./protocol.js";
import { testsAmong } from "./test-files.js";
import { byId, counted, element, fill } from "./views/dom.js";
import { describeFailure, type TestControls, testsView, verdictOf } from "./views/tests.js";
import type { WorkerClient } from "./worker-client.js";

export class TestPanel {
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
  }

  async run(grammar: Grammar, project: readonly ProjectFile[]): Promise<void> {
    const files = (this.files = testsAmong(project));
    for (const file of files.filter((one) => !this.results.has(one))) {
      fill("test-verdict", element("span", "note", "Running…"));
      const outcome = await this.worker.call("test", grammar, file);
      if (files !== this.files) return;
      this.results.set(file, "value" in outcome ? outcome.value : faultOf(file, outcome.error));
    }
    this.show(files.flatMap((file) => this.results.get(file) ?? []));
    this.onProgress();
  }

  private show(tested: readonly TestedFile[]): void {
    const unread = tested.filter(({ problems }) => problems[0]?.severity === "error").length;
    byId("test-section", HTMLElement).hidden = tested.length === 0;
    fill(
      "test-verdict",
      verdictOf(tested.flatMap(({ runs }) => runs)),
      unread > 0 && element("span", "error", `, ${counted(unread, "file")} not run`),
    );
    const isSound = ({ runs }: TestedFile): number =>
      Number(runs.length > 0 && runs.every(({ failures }) => failures.length === 0));
    const failingFirst = tested.toSorted((a, b) => isSound(a) - isSound(b));
    fill("tests", ...failingFirst.flatMap((one) => testsView(one, this.controls)));
  }
}

function faultOf({ name }: ProjectFile, message: string): TestedFile {
  const range = { file: name, from: 0, to: 0 };
  const problem = { severity: "error", message, hint: undefined, range, place: name } as const;
  return { name, runs: [], problems: [problem] };
}
