/** A tab for each file, with a count of its errors, or else of its warnings. */
import { baseNameOf, filesReadBy, type ProjectFile, unreadFiles } from "../files.js";
import type { Problem } from "../protocol.js";
import { button, counted, element } from "./dom.js";

export function tabsView(
  files: readonly ProjectFile[],
  open: string,
  problems: readonly Problem[],
  onOpen: (name: string) => void,
): HTMLElement[] {
  const read = filesReadBy(unreadFiles(files), files);
  return files.map((file) => {
    const { name } = file;
    const isShared = files.some((one) => one !== file && baseNameOf(one.name) === baseNameOf(name));
    const isAside = file.use === "aside" && !read.has(file);
    const tab = button(
      isAside ? "tab aside" : "tab",
      isAside ? `${name} (set aside)` : name,
      () => onOpen(name),
      isShared ? name : baseNameOf(name),
    );
    tab.ariaPressed = String(name === open);
    tab.tabIndex = name === open ? 0 : -1;
    tab.draggable = true;
    tab.value = name;
    const badge = badgeOf(problems.filter(({ range }) => range?.file === name));
    tab.ariaDescription = badge?.title ?? null;
    return element("span", "", tab, badge);
  });
}

function badgeOf(problems: readonly Problem[]): HTMLElement | undefined {
  const errors = problems.filter(({ severity }) => severity === "error");
  const shown = errors.length > 0 ? errors : problems;
  if (shown.length === 0) return undefined;
  const [{ severity }] = shown;
  const badge = element("span", `badge ${severity}`, String(shown.length));
  return Object.assign(badge, { title: counted(shown.length, severity) });
}
