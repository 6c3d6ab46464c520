/** Builds elements. Strings only ever become text nodes, so no symbol can turn into markup. */
import type { Stretch } from "../../src/index.js";

export type Child = Node | string | false | undefined;

const present = (children: Child[]) =>
  children.filter((child) => child !== false && child !== undefined);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...present(children));
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** Replaces a panel's content, keeping the keyboard's focus on the button in the same position. */
export function fill(id: string, ...children: Child[]): void {
  const panel = byId(id, HTMLElement);
  const buttons = () => [...panel.querySelectorAll("button")];
  const focused = buttons().findIndex((one) => one === document.activeElement);
  panel.replaceChildren(...present(children));
  buttons()[focused]?.focus({ preventScroll: true });
}

export function button(
  className: string,
  title: string,
  onclick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  return Object.assign(element("button", className, ...children), { title, onclick });
}

export function note(...children: Child[]): HTMLElement {
  return element("p", "note", ...children);
}

export function row(className: string, ...cells: Child[]): HTMLElement {
  return element("tr", className, ...cells.map((cell) => element("td", "", cell)));
}

export function table(headings: string[], rows: HTMLElement[]): HTMLElement {
  const head = element("tr", "", ...headings.map((heading) => element("th", "", heading)));
  return element("table", "", element("thead", "", head), element("tbody", "", ...rows));
}

/** A word, with its `stretches` marked. */
export function form(text: string, stretches: readonly Stretch[] = []): HTMLElement {
  if (text === "" && stretches.length === 0) return element("i", "note", "empty");
  let at = 0;
  const parts = stretches.flatMap(({ start, end }) => [
    text.slice(at, start),
    element("mark", "", text.slice(start, (at = end))),
  ]);
  return element("bdi", "form", ...parts, text.slice(at));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
