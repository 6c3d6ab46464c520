/** A text with its unknown words marked, and the analyses of one token. */
import type { Token } from "../../src/index.js";
import { describeCoverage } from "../../src/tools/coverage.js";
import type { AnalysedText } from "../protocol.js";
import { type Child, element, form, note } from "./dom.js";
import { outputsOf } from "./results.js";

const UNKNOWN_LISTED = 10;

export function runningTextView(
  text: string,
  analysed: AnalysedText,
  isWeighted: boolean,
): Child[] {
  const { tokens, coverage, readsOtherWay } = analysed;
  const isWhole = tokens.length === coverage.tokens;
  const analyses = element(
    "p",
    "analyses",
    element("i", "note", "Choose a token. ← and → move on, and ↑ and ↓ go to unknown words."),
  );
  analyses.role = "status";
  const show = (token: Token): void =>
    analyses.replaceChildren(
      element("b", "", form(token.text)),
      " ",
      element("span", "", ...outputsOf({ value: { truncated: false, ...token } }, isWeighted)),
    );
  const frequent = coverage.unknown
    .slice(0, UNKNOWN_LISTED)
    .flatMap((word) => [" ", element("mark", "", form(word.text)), `\u00a0×${word.count}`]);
  return [
    readsOtherWay &&
      element("p", "warning", "Hardly any of this is known. The other direction knows it."),
    element("p", "coverage", describeCoverage(coverage).join(" · ")),
    frequent.length > 0 && note("Most frequent unknown words:", ...frequent),
    markedText(isWhole ? text : text.slice(0, tokens.at(-1)?.end), tokens, show),
    !isWhole && note(`Only the first ${tokens.length.toLocaleString("en")} tokens are shown.`),
    tokens.length > 0 && analyses,
  ];
}

/** It runs in its own direction. It is one stop for Tab, and the arrow keys move within it. */
function markedText(
  text: string,
  tokens: readonly Token[],
  show: (token: Token) => void,
): HTMLElement {
  let chosen = 0;
  const spans = tokens.map((token, at) => {
    const isKnown = token.outputs.length > 0;
    const span = element(isKnown ? "span" : "mark", "token", new Text(token.text));
    span.role = "button";
    span.title = isKnown ? token.outputs.join("\n") : "Unknown";
    span.tabIndex = at === chosen ? 0 : -1;
    span.onfocus = () => {
      spans[chosen].tabIndex = -1;
      spans[chosen].ariaCurrent = null;
      chosen = at;
      span.tabIndex = 0;
      span.ariaCurrent = "true";
      show(token);
    };
    return span;
  });
  const marked = element(
    "div",
    "marked form",
    ...tokens.flatMap(({ start }, at) => [
      new Text(text.slice(tokens[at - 1]?.end, start)),
      spans[at],
    ]),
    new Text(text.slice(tokens.at(-1)?.end)),
  );
  marked.dir = "auto";
  marked.onkeydown = (event) => {
    const target = targetOf(event.key, tokens, chosen, marked.matches(":dir(rtl)") ? -1 : 1);
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    spans[target]?.focus();
  };
  return marked;
}

/** Left and right go to a neighbour, and up and down to an unknown word. */
function targetOf(
  key: string,
  tokens: readonly Token[],
  from: number,
  rightward: number,
): number | undefined {
  const targets: Partial<Record<string, number>> = {
    ArrowRight: from + rightward,
    ArrowLeft: from - rightward,
    ArrowDown: tokens.findIndex(({ outputs }, at) => at > from && outputs.length === 0),
    ArrowUp: tokens.findLastIndex(({ outputs }, at) => at < from && outputs.length === 0),
    Home: 0,
    End: tokens.length - 1,
  };
  return targets[key];
}
