/** Connects the controls and the link to the state. */
import { DOWNLOAD_FORMATS } from "./download.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import type { DownloadFormat } from "./protocol.js";
import { dialectNamed, fromHash, type State, stateOf, syntaxNamed, toHash } from "./state.js";
import { byId, fill } from "./views/dom.js";
import { Workbench } from "./workbench.js";

/** Browsers limit how often the address may change. */
const LINK_PAUSE_MS = 300;
const NOTICE_MS = 3000;

const words = byId("words", HTMLTextAreaElement);
const [examples, dialect, rule, format] = ["examples", "dialect", "rule", "format"].map((id) =>
  byId(id, HTMLSelectElement),
);
examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
format.append(
  ...Object.entries(DOWNLOAD_FORMATS).map(
    ([name, title]) => new Option(`${title} (.${name})`, name),
  ),
);

let state = fromHash(location.hash) ?? stateOf(EXAMPLES[0]);
let linkTimer: number | undefined;
const editor = new Editor(byId("editor", HTMLElement), (grammar) => {
  if (grammar !== state.grammar) change({ grammar });
});
const workbench = new Workbench(state, editor, change);
showControls();

function change(changes: Partial<State>): void {
  state = { ...state, ...changes };
  showExample();
  workbench.show(state);
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, LINK_PAUSE_MS);
}

function load(loaded: State): void {
  change(loaded);
  showControls();
}

function showControls(): void {
  editor.setText(state.grammar);
  words.value = state.words;
  dialect.value = state.syntax !== "xfst" ? state.syntax : (state.dialect ?? "");
  editor.setSyntax(state.syntax);
  showExample();
}

function showExample(): void {
  examples.value = EXAMPLES.find(({ grammar }) => grammar === state.grammar)?.title ?? "";
}

function updateLink(): void {
  history.replaceState(null, "", toHash(state));
}

async function copyLink(): Promise<void> {
  updateLink();
  try {
    await navigator.clipboard.writeText(location.href);
    fill("notice", "Copied");
  } catch {
    fill("notice", "Copy it from the address bar");
  }
  setTimeout(() => fill("notice"), NOTICE_MS);
}

words.oninput = () => change({ words: words.value });
dialect.onchange = () =>
  load({ ...state, syntax: syntaxNamed(dialect.value), dialect: dialectNamed(dialect.value) });
rule.onchange = () => change({ rule: rule.value });
examples.onchange = () => {
  const example = EXAMPLES.find(({ title }) => title === examples.value);
  if (!example) return;
  // Back then returns to the grammar and words that the example replaces.
  updateLink();
  history.pushState(null, "", toHash(stateOf(example)));
  load(stateOf(example));
};
byId("share", HTMLElement).onclick = copyLink;
byId("download", HTMLElement).onclick = () => workbench.download(format.value as DownloadFormat);
// An update that was still waiting would overwrite the address that Back has just brought.
addEventListener("popstate", () => clearTimeout(linkTimer));
addEventListener("hashchange", () => load(fromHash(location.hash) ?? state));
