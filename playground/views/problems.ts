import type { Problem } from "../protocol.js";
import { button, element } from "./dom.js";

export function problemView(
  { severity, message, hint, range, place }: Problem,
  goTo: (file: string, offset: number) => void,
): HTMLElement {
  return element(
    "li",
    severity,
    element("b", "", severity === "error" ? "Error" : "Warning"),
    " ",
    range
      ? button("link", "Show in the grammar", () => goTo(range.file, range.from), place)
      : place,
    ` ${message}`,
    hint && element("div", "note", hint),
  );
}
