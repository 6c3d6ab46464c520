/** Connects the controls and the link to the state. */
import { completionSources } from "./completion.js";
import { DOWNLOAD_FORMATS } from "./download.js";
import { Editor } from "./editor.js";
import { type Example, EXAMPLES } from "./examples.js";
import { FileBar } from "./file-bar.js";
import { isData, kindOf, type ProjectFile, sourcesAmong, withFiles } from "./files.js";
import { fromHash, toHash } from "./link.js";
import { namesIn } from "./names.js";
import { acceptFiles, servedFiles } from "./opening.js";
import type { DownloadFormat } from "./protocol.js";
import { makeSplitter } from "./splitter.js";
import { dialectNamed, filesOf, openFileOf, type State, stateOf, syntaxNamed } from "./state.js";
import { byId, fill } from "./views/dom.js";
import { Workbench } from "./workbench.js";

/** Browsers limit how often the address may change. */
const LINK_PAUSE_MS = 300;
const NOTICE_MS = 5000;
/** Chromium takes no address over 2 MB. */
const MAX_LINK_LENGTH = 2_000_000;
const TOO_LARGE = "These files are too large for a link";

const words = byId("words", HTMLTextAreaElement);
const text = byId("text", HTMLTextAreaElement);
const textDirection = byId("text-direction", HTMLSelectElement);
const newName = byId("new-name", HTMLInputElement);
const [examples, dialect, rule, format] = ["examples", "dialect", "rule", "format"].map((id) =>
  byId(id, HTMLSelectElement),
);
examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
format.append(
  ...Object.entries(DOWNLOAD_FORMATS).map(
    ([name, title]) => new Option(`${title} (.${name})`, name),
  ),
);

let state = (await servedState()) ?? fromHash(location.hash) ?? stateOf(EXAMPLES[0]);
let linkTimer: number | undefined;
let noticeTimer: number | undefined;
let didFit = true;
const names = namesIn(() => state);
const editor = new Editor(
  byId("editor", HTMLElement),
  names,
  completionSources(names, () => state.files),
  (content) => {
    const file = openFileOf(state);
    if (content !== file.content) change({ files: withFiles(state.files, [{ ...file, content }]) });
  },
);
const fileBar = new FileBar(() => state, { load, rename, remove });
const workbench = new Workbench(state, {
  change,
  load,
  markProblems(problems) {
    editor.markProblems(problems);
    fileBar.markProblems(problems);
  },
  goTo(open, offset) {
    load({ open });
    editor.goTo(offset);
  },
  goToLine(open, line) {
    load({ open });
    editor.goToLine(line);
  },
});
showControls();

async function servedState(): Promise<State | undefined> {
  const fields = new URLSearchParams(location.hash.slice(1));
  const files = fields.has("project") ? await servedFiles().catch(() => []) : [];
  if (files.length === 0) return undefined;
  const syntax = syntaxNamed(fields.get("syntax"));
  return {
    ...stateOf({ title: "", grammar: files, words: [], syntax }),
    dialect: dialectNamed(fields.get("dialect")),
  };
}

function change(changes: Partial<State>): void {
  state = { ...state, ...changes };
  examples.value = shownExample()?.title ?? "";
  workbench.show(state);
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, LINK_PAUSE_MS);
}

function load(changes: Partial<State>): void {
  change(changes);
  showControls();
}

/** Back then returns to what is replaced. */
function loadUndoably(changes: Partial<State>): void {
  updateLink();
  history.pushState(null, "", location.href);
  load(changes);
  updateLink();
}

function showControls(): void {
  const file = openFileOf(state);
  editor.show(file, kindOf(file, state.syntax));
  fileBar.show();
  words.value = state.words;
  text.value = state.text;
  textDirection.value = state.textDirection;
  dialect.value = state.syntax !== "xfst" ? state.syntax : (state.dialect ?? "");
  examples.value = shownExample()?.title ?? "";
}

function shownExample(): Example | undefined {
  const { files } = state;
  return EXAMPLES.find((example) => {
    const own = filesOf(example);
    return (
      own.length === files.length && own.every(({ content }, at) => content === files[at].content)
    );
  });
}

function remove(): void {
  const at = state.files.indexOf(openFileOf(state));
  const files = state.files.toSpliced(at, 1);
  loadUndoably({ files, open: (files[at] ?? files[at - 1]).name });
}

function rename(name: string): boolean {
  const file = openFileOf(state);
  const refusal =
    name === ""
      ? "A file needs a name"
      : state.files.some((other) => other !== file && other.name === name) &&
        `There is already a file called ${name}`;
  if (refusal) notify(refusal);
  else {
    editor.rename(name);
    load({ files: state.files.map((one) => (one === file ? { ...file, name } : one)), open: name });
  }
  return !refusal;
}

/** A grammar takes the place of an example or an empty page, and joins anything else. */
function add(given: readonly ProjectFile[]): void {
  const added = given.map((file) => ({
    ...state.files.find(({ name }) => name === file.name),
    ...file,
  }));
  const isUntouched =
    shownExample() !== undefined || state.files.every(({ content }) => content === "");
  const isGrammar = added.some((file) => !isData(file));
  const isUpdate = state.files.some(({ name }) => added.some((file) => file.name === name));
  const replaces = isUntouched && isGrammar && !isUpdate;
  const files = withFiles(replaces ? [] : state.files, added);
  const open = (sourcesAmong(files).find((file) => added.includes(file)) ?? added[0]).name;
  loadUndoably({ files, open, ...(replaces && { words: "", syntax: "xfst" }) });
}

function replace(files: readonly ProjectFile[]): void {
  loadUndoably(stateOf({ title: "", grammar: files, words: [] }));
}

/** Returns whether the address holds the state. */
function updateLink(): boolean {
  const hash = toHash(state);
  const fits = hash.length <= MAX_LINK_LENGTH;
  if (fits) history.replaceState(null, "", hash);
  else if (didFit) notify(TOO_LARGE);
  return (didFit = fits);
}

function notify(message: string): void {
  fill("notice", message);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => fill("notice"), NOTICE_MS);
}

async function copyLink(): Promise<void> {
  if (!updateLink()) return notify(TOO_LARGE);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied");
  } catch {
    notify("Copy it from the address bar");
  }
}

acceptFiles({ add, replace, complain: notify });
makeSplitter(byId("splitter", HTMLElement), byId("columns", HTMLElement));
newName.onkeydown = ({ key }) => {
  const name = newName.value.trim();
  if (key !== "Enter" || name === "") return;
  const isNew = !state.files.some((file) => file.name === name);
  load({
    files: isNew ? withFiles(state.files, [{ name, content: "" }]) : state.files,
    open: name,
  });
  newName.value = "";
  // The key would otherwise go on to the editor.
  setTimeout(() => editor.goTo(0));
};
words.oninput = () => change({ words: words.value });
text.oninput = () => change({ text: text.value });
textDirection.onchange = () =>
  change({ textDirection: textDirection.value === "down" ? "down" : "up" });
dialect.onchange = () =>
  load({ syntax: syntaxNamed(dialect.value), dialect: dialectNamed(dialect.value) });
rule.onchange = () => change({ rule: rule.value });
examples.onchange = () => {
  const example = EXAMPLES.find(({ title }) => title === examples.value);
  if (example) loadUndoably(stateOf(example));
};
byId("share", HTMLElement).onclick = copyLink;
byId("download", HTMLElement).onclick = () => workbench.download(format.value as DownloadFormat);
// An update that was still waiting would overwrite the address that Back has just brought.
addEventListener("popstate", () => clearTimeout(linkTimer));
addEventListener("hashchange", () => load(fromHash(location.hash) ?? state));
