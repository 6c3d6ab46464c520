/** A tab for each file. */
import type { ProjectFile } from "../files.js";
import { button, element } from "./dom.js";

export interface TabControls {
  open(name: string): void;
  close(name: string): void;
}

export function tabsView(
  files: readonly ProjectFile[],
  open: string,
  controls: TabControls,
): HTMLElement[] {
  return files.map(({ name }) => {
    const tab = button("tab", name, () => controls.open(name), name.replace(/.*\//, ""));
    tab.ariaPressed = String(name === open);
    const isClosable = name === open && files.length > 1;
    const close = button("close", `Remove ${name}`, () => controls.close(name), "×");
    return element("span", "", tab, isClosable && close);
  });
}
