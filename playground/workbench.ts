/** Keeps the panels in step with the state, asking the worker only for what has changed. */
import type { Explanation } from "../src/index.js";
import { saveFile } from "./download.js";
import { fileAt, filesToCompile, sourcesAmong } from "./files.js";
import {
  type Compilation,
  type DownloadFormat,
  type Grammar,
  isSameGrammar,
  type MachineSummary,
  type Problem,
} from "./protocol.js";
import { type State, wordsOf } from "./state.js";
import { TestPanel } from "./test-panel.js";
import { candidatesView } from "./views/candidates.js";
import { button, byId, counted, element, fill, form, note } from "./views/dom.js";
import { drawingView } from "./views/drawing.js";
import { problemView } from "./views/problems.js";
import { type Choice, resultsView } from "./views/results.js";
import { runningTextView } from "./views/running-text.js";
import { stagesView } from "./views/stages.js";
import { type Places, traceView } from "./views/trace.js";
import { WorkerClient } from "./worker-client.js";

const TYPING_PAUSE_MS = 150;
const MAX_WORDS = 200;
const MAX_STAGED = 20;

/** What the panels ask of the rest of the page. */
export interface Page {
  change(changes: Partial<State>): void;
  /** Like `change`, for what the controls show too. */
  load(changes: Partial<State>): void;
  markProblems(problems: readonly Problem[]): void;
  goTo(file: string, offset: number): void;
  goToLine(file: string, line: number): void;
}

export class Workbench {
  private readonly worker = new WorkerClient();
  private readonly places: Places;
  private readonly tests: TestPanel;
  private timer: number | undefined;
  private grammar: Grammar;
  private problems: readonly Problem[] = [];
  /** Absent while the grammar compiles, and if it has an error. */
  private machine: MachineSummary | undefined;

  constructor(
    private state: State,
    private readonly page: Page,
  ) {
    this.grammar = grammarOf(state);
    this.places = {
      fileAt: (path) => fileAt(this.state.files, path)?.name,
      goToLine: page.goToLine,
    };
    const trace = (choice: Choice): void => this.trace(choice);
    this.tests = new TestPanel(this.worker, { ...this.places, trace }, () => this.showProblems());
    void this.compile();
  }

  show(state: State): void {
    const compiled = this.grammar;
    const isSameText = this.hasTextOf(state);
    const hasSameFiles = state.files === this.state.files;
    if (!hasSameFiles || state.syntax !== compiled.syntax || state.dialect !== compiled.dialect)
      this.grammar = grammarOf(state);
    this.state = state;
    if (isSameGrammar(this.grammar, compiled)) {
      void this.showWords();
      if (!isSameText) void this.showText();
      if (!hasSameFiles) this.runTests();
      return;
    }
    this.worker.cancel();
    this.tests.forget();
    this.setStatus("busy", "Compiling…");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.compile(), TYPING_PAUSE_MS);
  }

  async download(format: DownloadFormat): Promise<void> {
    fill("download-problem");
    const file = await this.worker.call("write", this.grammar, format);
    if ("error" in file) fill("download-problem", `Cannot write ${format}: ${file.error}`);
    else saveFile(`machine.${format}`, file.value);
  }

  private setStatus(
    status: "busy" | "failed" | "ready",
    text: string,
    machine?: MachineSummary,
  ): void {
    this.machine = machine;
    document.body.dataset.status = status;
    byId("download", HTMLButtonElement).disabled = !machine;
    fill("download-problem");
    fill("status", text);
  }

  private async compile(): Promise<void> {
    if (sourcesAmong(this.state.files).length === 0) {
      this.showReport({ problems: [], printed: "" });
      return this.setStatus("failed", "Write a rule, such as a -> b || _ c");
    }
    const outcome = await this.worker.call("compile", this.grammar);
    if ("error" in outcome) return this.setStatus("failed", outcome.error);
    const { machine, milliseconds } = outcome.value;
    this.showReport(outcome.value);
    if (!machine) return this.setStatus("failed", "Not compiled");
    this.setStatus("ready", `${sizeText(machine)}, ${Math.ceil(milliseconds)} ms`, machine);
    fill("drawing", note("Drawing…"));
    // Words first, as they are quicker; but the drawing must not be lost if newer words replace them.
    await Promise.race([this.showWords(), new Promise((go) => setTimeout(go, TYPING_PAUSE_MS))]);
    if (this.machine !== machine) return;
    void this.showText();
    this.runTests();
    const svg = await this.worker.call("draw", this.grammar);
    fill("drawing", "error" in svg ? note(svg.error) : drawingView(svg.value));
  }

  private showReport({ problems, printed }: Pick<Compilation, "problems" | "printed">): void {
    this.problems = problems;
    this.showProblems();
    fill("printed", printed !== "" && printed);
  }

  private showProblems(): void {
    const problems = [...this.problems, ...this.tests.problems];
    this.page.markProblems([...problems, ...this.tests.failures]);
    fill("problems", ...problems.map((one) => problemView(one, this.page.goTo)));
  }

  private runTests(): void {
    if (this.machine) void this.tests.run(this.grammar, this.state.files);
  }

  /** Traces a word that need not be in the list yet. */
  private trace({ word = "", direction }: Choice): void {
    const isListed = wordsOf(this.state).includes(word);
    const words = isListed ? this.state.words : withLine(this.state.words, word);
    this.page.load({ words, word, direction });
    byId("trace-title", HTMLElement).scrollIntoView({ block: "center" });
  }

  /** They go on from the last line of the words, or else start afresh. */
  private async showSuggestions(): Promise<void> {
    const { state, grammar } = this;
    const typed = state.words.slice(state.words.lastIndexOf("\n") + 1);
    const listed = new Set(wordsOf(state));
    for (const start of new Set([typed, ""])) {
      const found = await this.worker.call("suggest", grammar, start);
      if (state !== this.state) return;
      const words = "value" in found ? found.value.filter((word) => !listed.has(word)) : [];
      const kept = state.words.slice(0, state.words.length - start.length);
      const choose = (word: string): void =>
        this.page.load({ words: withLine(kept, word), word, direction: "down" });
      fill(
        "suggestions",
        words.length > 0 && element("span", "note", "From the lexicon:"),
        ...words.map((word) => button("suggestion", `Try ${word}`, () => choose(word), form(word))),
      );
      if (words.length > 0) return;
    }
  }

  private async showWords(): Promise<void> {
    const { machine, state, grammar } = this;
    if (!machine) return;
    void this.showSuggestions();
    const words = wordsOf(state);
    const word = words.find((one) => one === state.word) ?? words.at(0);
    if (word === undefined) {
      fill("results", note("Type some words to look them up."));
      fill("stages", note("The words after each step appear here."));
      return this.showNoTrace("A word's derivation appears here.");
    }
    const results = await this.worker.call("lookUp", grammar, words.slice(0, MAX_WORDS));
    if (state !== this.state) return;
    fill(
      "results",
      "error" in results
        ? note(results.error)
        : resultsView(results.value, machine.isWeighted, { ...state, word }, this.page.change),
      words.length > MAX_WORDS && note(`Only the first ${MAX_WORDS} words are looked up.`),
    );
    await this.showTrace(word, machine);
    if (state !== this.state) return;
    const stages = await this.worker.call(
      "stages",
      grammar,
      words.slice(0, MAX_STAGED),
      state.direction,
    );
    if (state === this.state)
      fill("stages", "error" in stages ? note(stages.error) : stagesView(stages.value));
  }

  private hasTextOf({ text, textDirection }: State): boolean {
    return text === this.state.text && textDirection === this.state.textDirection;
  }

  private async showText(): Promise<void> {
    const { machine, state, grammar } = this;
    if (!machine) return;
    if (state.text.trim() === "") return fill("tokens");
    const analysed = await this.worker.call("analyse", grammar, state.text, state.textDirection);
    if (!this.hasTextOf(state)) return;
    if ("error" in analysed) fill("tokens", element("p", "error", analysed.error));
    else fill("tokens", ...runningTextView(state.text, analysed.value, machine.isWeighted));
  }

  private async showTrace(word: string, machine: MachineSummary): Promise<void> {
    const { state, grammar } = this;
    const { direction } = state;
    const trace = await this.worker.call("explain", grammar, word, direction);
    if (state !== this.state) return;
    if ("error" in trace) return this.showNoTrace(trace.error);
    const rules = [...new Set([...machine.rules, ...rulesTaken(trace.value)])];
    const rule = [state.rule, ...rulesTaken(trace.value), rules[0]].find(
      (name) => name !== undefined && rules.includes(name),
    );
    const detail =
      trace.value.table || rule === undefined
        ? trace
        : await this.worker.call("explain", grammar, word, direction, rule);
    if (state !== this.state) return;

    fill("traced", form(word), direction === "up" ? " ↑ up" : " ↓ down");
    fill(
      "trace",
      ...traceView(trace.value, {
        rules,
        rule,
        chooseRule: (name) => this.page.change({ rule: name }),
        ...this.places,
      }),
    );
    this.offerRules(rules, rule);
    if ("error" in detail) fill("candidates", element("p", "error", detail.error));
    else if (detail.value.table) fill("candidates", ...candidatesView(detail.value.table));
    else if (rule !== undefined) fill("candidates", note(`The word does not get through ${rule}.`));
    else
      fill(
        "candidates",
        note("Name a replace rule of the cascade with define to see its candidates."),
      );
  }

  private showNoTrace(reason: string): void {
    fill("traced");
    fill("trace", note(reason));
    this.offerRules([], undefined);
    fill("candidates", note("A rule's candidates for the traced word appear here."));
  }

  private offerRules(rules: readonly string[], chosen: string | undefined): void {
    fill("rule", ...rules.map((name) => new Option(name, name, false, name === chosen)));
    byId("rule-picker", HTMLElement).hidden = rules.length === 0;
  }
}

function grammarOf({ files, syntax, dialect }: State): Grammar {
  return { files: filesToCompile(files), syntax, dialect };
}

/** The next word that is typed then has a line of its own. */
function withLine(text: string, line: string): string {
  return `${text.replace(/[^\n]$/, "$&\n")}${line}\n`;
}

/** The named replace rules that changed the word. */
function rulesTaken({ derivations, failure }: Explanation): string[] {
  return (failure ? [failure] : derivations).flatMap(({ changes }) =>
    changes.flatMap(({ step: { name, text } }) => (name && /->|<-|@>|>@/.test(text) ? name : [])),
  );
}

function sizeText({ size }: MachineSummary): string {
  if ("steps" in size) return counted(size.steps, "step");
  return "states" in size
    ? `${counted(size.states, "state")}, ${counted(size.arcs, "arc")}`
    : counted(size.twoLevelRules, "two-level rule");
}
