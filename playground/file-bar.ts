/** The tabs, and what can be done to the open file, by pointer and by keyboard. */
import { saveAll, saveProjectFile } from "./download.js";
import {
  filesReadBy,
  isWorkbookName,
  kindOf,
  type ProjectFile,
  unreadFiles,
  type Use,
  USES,
} from "./files.js";
import type { Problem } from "./protocol.js";
import { openFileOf, type State } from "./state.js";
import { useOf } from "./test-files.js";
import { byId, fill } from "./views/dom.js";
import { tabsView } from "./views/tabs.js";

export interface FileControls {
  load(changes: Partial<State>): void;
  /** Returns whether the name was free. */
  rename(name: string): boolean;
  remove(): void;
}

const USES_OF_WORDS: Record<Use, string> = {
  down: "Table of tests ↓",
  up: "Table of tests ↑",
  pairs: "Pairs to accept",
  negative: "Pairs to reject",
  words: "Words only",
  aside: "Set aside",
};
const DRAGGED_TAB = "application/x-rulec-tab";

export class FileBar {
  private readonly tabs = byId("tabs", HTMLElement);
  private readonly use = byId("use", HTMLSelectElement);
  private readonly name = byId("file-name", HTMLInputElement);
  private problems: readonly Problem[] = [];

  constructor(
    private readonly state: () => State,
    private readonly controls: FileControls,
  ) {
    const actions: Record<string, () => void> = {
      "move-left": () => this.moveTo(this.place - 1),
      "move-right": () => this.moveTo(this.place + 1),
      rename: () => this.startRenaming(),
      save: () => this.save(),
      "save-all": () => saveAll(state().files, state().syntax),
      remove: () => this.remove(),
    };
    for (const [id, action] of Object.entries(actions)) byId(id, HTMLElement).onclick = action;
    this.use.onchange = () => this.chooseUse(USES.find((use) => use === this.use.value));
    this.tabs.ondblclick = actions.rename;
    this.tabs.onkeydown = (event) => this.onTabKey(event);
    this.name.onkeydown = (event) => this.onNameKey(event);
    this.name.onblur = () => (this.name.hidden = true);
    this.allowDragging();
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.save();
    });
  }

  show(): void {
    const { files } = this.state();
    const file = openFileOf(this.state());
    this.markProblems(this.problems);
    const { offsetTop, offsetHeight } = this.openTab;
    const lowest = offsetTop + offsetHeight - this.tabs.clientHeight;
    this.tabs.scrollTop = Math.min(offsetTop, Math.max(lowest, this.tabs.scrollTop));
    this.offerUses(file, files);
    const disabled = {
      "move-left": this.place === 0,
      "move-right": this.place === files.length - 1,
      save: isWorkbookName(file.name),
      remove: files.length === 1,
    };
    // Unlike `disabled`, this lets a button keep the focus.
    for (const [id, is] of Object.entries(disabled))
      byId(id, HTMLElement).ariaDisabled = String(is);
    byId("save-all", HTMLElement).hidden = files.length === 1;
  }

  markProblems(problems: readonly Problem[]): void {
    this.problems = problems;
    const { files, open } = this.state();
    const hadFocus = this.tabs.contains(document.activeElement);
    fill("tabs", ...tabsView(files, open, problems, (name) => this.open(name)));
    if (hadFocus) this.openTab.focus({ preventScroll: true });
  }

  private get place(): number {
    return this.state().files.indexOf(openFileOf(this.state()));
  }

  private get openTab(): HTMLElement {
    return this.tabs.querySelectorAll("button")[this.place];
  }

  private open(name: string | undefined): void {
    if (name !== undefined && name !== this.state().open) this.controls.load({ open: name });
  }

  private offerUses(file: ProjectFile, files: readonly ProjectFile[]): void {
    const isRead = filesReadBy(unreadFiles(files), files).has(file);
    const kind = kindOf(file, "xfst");
    const usual = kind === "paradigms" ? "Tests" : "In the machine";
    const choices = isRead
      ? { "": "Read by a file" }
      : kind === "words"
        ? USES_OF_WORDS
        : { "": usual, aside: USES_OF_WORDS.aside };
    const chosen = kind === "words" ? useOf(file) : file.use;
    this.use.replaceChildren(
      ...Object.entries(choices).map(([use, text]) => new Option(text, use, false, use === chosen)),
    );
    this.use.disabled = isRead;
  }

  private chooseUse(use: Use | undefined): void {
    const { files } = this.state();
    this.controls.load({ files: files.with(this.place, { ...files[this.place], use }) });
  }

  private moveTo(to: number, from = this.place): void {
    const { files } = this.state();
    if (!files[to] || !files[from]) return;
    const moved = files[from];
    this.controls.load({
      files: files.toSpliced(from, 1).toSpliced(to, 0, moved),
      open: moved.name,
    });
  }

  private save(): void {
    saveProjectFile(openFileOf(this.state()), this.state().syntax);
  }

  private remove(): void {
    if (this.state().files.length > 1) this.controls.remove();
  }

  private startRenaming(): void {
    const { name } = openFileOf(this.state());
    Object.assign(this.name, { hidden: false, value: name });
    this.name.focus();
    this.name.select();
  }

  private onNameKey(event: KeyboardEvent): void {
    const isDone = event.key === "Enter" && this.controls.rename(this.name.value.trim());
    if (!isDone && event.key !== "Escape") return;
    event.preventDefault();
    this.openTab.focus();
  }

  private onTabKey(event: KeyboardEvent): void {
    const { files } = this.state();
    const places: Partial<Record<string, number>> = {
      ArrowLeft: this.place - 1,
      ArrowRight: this.place + 1,
      Home: 0,
      End: files.length - 1,
    };
    const place = event.altKey || event.metaKey ? undefined : places[event.key];
    if (place !== undefined && event.shiftKey) this.moveTo(place);
    else if (place !== undefined) this.open(files[place]?.name);
    else if (event.key === "F2") this.startRenaming();
    else if (event.key === "Delete") this.remove();
    else return;
    event.preventDefault();
  }

  private allowDragging(): void {
    const placeOf = ({ target }: DragEvent): number =>
      [...this.tabs.children].findIndex((tab) => tab.contains(target as Node));
    this.tabs.ondragstart = (event) =>
      event.dataTransfer?.setData(DRAGGED_TAB, `${placeOf(event)}`);
    this.tabs.ondragover = (event) => {
      if (event.dataTransfer?.types.includes(DRAGGED_TAB)) event.preventDefault();
    };
    this.tabs.ondrop = (event) =>
      this.moveTo(placeOf(event), Number(event.dataTransfer?.getData(DRAGGED_TAB)));
  }
}
