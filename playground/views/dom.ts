/**
 * Builds elements. Strings only ever become text nodes, so no symbol can turn into markup. They may
 * quote a grammar, so each symbol in them that runs from right to left is isolated.
 */
import type { Stretch } from "../../src/index.js";
import { rightToLeftInCode, rightToLeftInText } from "../direction.js";

export type Child = Node | string | false | undefined;

function present(children: Child[]): Node[] {
  return children.flatMap((child) =>
    typeof child === "string" ? nodesOf(child, rightToLeftInCode(child), []) : child || [],
  );
}

/** `text` with the stretches that run `leftward` isolated, and others `marked` across them. */
function nodesOf(text: string, leftward: readonly Stretch[], marked: readonly Stretch[]): Node[] {
  const edges = [0, ...leftward.flatMap(({ start, end }) => [start, end]), text.length];
  const unplaced = new Set(marked);
  return edges.slice(1).flatMap((to, piece) => {
    const isLeftward = piece % 2 === 1;
    const from = edges[piece];
    const nodes: Node[] = [];
    let at = from;
    for (const stretch of unplaced) {
      const [start, end] = [Math.max(stretch.start, from), Math.min(stretch.end, to)];
      // An empty mark at the edge of an isolate belongs inside it.
      const isHere = start < to || isLeftward || piece === edges.length - 2;
      if (start > end || (start === end && !(stretch.start === stretch.end && isHere))) continue;
      nodes.push(...textOf(text, at, start), element("mark", "", ...textOf(text, start, end)));
      at = end;
      if (stretch.end <= to) unplaced.delete(stretch);
    }
    nodes.push(...textOf(text, at, to));
    return isLeftward ? Object.assign(element("span", "", ...nodes), { dir: "rtl" }) : nodes;
  });
}

function textOf(text: string, start: number, end: number): Text[] {
  return start < end ? [new Text(text.slice(start, end))] : [];
}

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

/** A word or a sentence, with its `stretches` marked. */
export function form(
  text: string,
  stretches: readonly Stretch[] = [],
  leftward = rightToLeftInText(text),
): HTMLElement {
  if (text === "" && stretches.length === 0) return element("i", "note", "empty");
  return element("span", "form", ...nodesOf(text, leftward, stretches));
}

/** A name that may be a sentence, as that of a two-level rule is. */
export function caption(name: string): HTMLElement {
  return element("b", "", ...nodesOf(name, rightToLeftInText(name), []));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
