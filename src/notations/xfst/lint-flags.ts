/** Warnings of flag diacritics whose feature or value is misspelt. */
import type { Diagnostic, Span } from "../../base/errors.js";
import { OTHER } from "../../fst/core/alphabet.js";
import { usesClass } from "../../fst/core/fst.js";
import { type Flag, isFlag, parseFlag } from "../../fst/flags/flags.js";
import { graphsOf, type Machine } from "../../fst/unbuilt/machine.js";
import { similarName } from "../shared/similar.js";

/** What is wrong with a flag, and which of its parts looks like a slip. */
type Doubt = Diagnostic & { readonly part: "feature" | "value" };

const EFFECTS = { R: "blocks every word", D: "never blocks" };

/** A machine with a `?`, or with nothing but flags, has no words: it is for use with some lexicon. */
export function hasInWords(machine: Machine, flag: string): boolean {
  return graphsOf(machine).some(
    (graph) =>
      !usesClass(graph, OTHER) &&
      usesClass(graph, graph.alphabet.classOf(flag)) &&
      (graph.alphabet.hasRanges || graph.alphabet.symbols().some((symbol) => !isFlag(symbol))),
  );
}

/** `written` are the flags of the text, and `others` those of the machines that it loaded. */
export function flagSlips(
  written: ReadonlyMap<string, Span>,
  others: readonly string[],
  isInWords: (flag: string) => boolean,
): Diagnostic[] {
  const all = [...new Set([...written.keys(), ...others])].flatMap((one) => parseFlag(one) ?? []);
  const setters = all.filter(({ operation }) => "PNU".includes(operation));
  const settable = new Set(setters.map(({ feature }) => feature));
  const hintAmong = (typed: string, names: Iterable<string>): string | undefined => {
    // Numbered names are alike on purpose.
    const unnumbered = [...names].filter(
      (name) => name.replace(/\d/g, "") !== typed.replace(/\d/g, ""),
    );
    const similar = similarName(typed, unnumbered);
    return similar && `did you mean ${similar}?`;
  };
  const doubtAbout = (symbol: string): Doubt | undefined => {
    const { operation, feature, value } = parseFlag(symbol) as Flag;
    const kin = all.filter((flag) => flag.feature === feature);
    if (operation === "U" && kin.length === 1) {
      const hint = hintAmong(feature, settable);
      return hint
        ? { message: `no other flag has the feature ${feature}`, hint, part: "feature" }
        : undefined;
    }
    if (operation !== "R" && operation !== "D") return undefined;
    const isObeyed = isInWords(symbol);
    const effect = isObeyed ? `, so this flag ${EFFECTS[operation]}` : "";
    if (!settable.has(feature)) {
      const hint = hintAmong(feature, settable);
      const message = `nothing sets the feature ${feature}${effect}`;
      return (hint ?? (isObeyed && operation === "R"))
        ? { message, hint, part: "feature" }
        : undefined;
    }
    const own = setters.filter((flag) => flag.feature === feature);
    if (value === "" || own.some((flag) => flag.value === value || flag.operation === "N"))
      return undefined;
    const hint = hintAmong(
      value,
      own.map((flag) => flag.value),
    );
    return hint
      ? { message: `nothing sets ${feature} to ${value}${effect}`, hint, part: "value" }
      : undefined;
  };
  const doubts = new Map<string, Diagnostic>();
  for (const [symbol, span] of written) {
    const doubt = doubtAbout(symbol);
    if (!doubt) continue;
    const { message, hint, part } = doubt;
    const [cause] = message.split(",");
    if (!doubts.has(cause))
      doubts.set(cause, { message, hint, span: hint ? spanOfPart(symbol, part, span) : span });
  }
  return [...doubts.values()];
}

/** The span of the whole flag, if it is written with escapes. */
function spanOfPart(symbol: string, part: Doubt["part"], span: Span): Span {
  const at = span.source.text.slice(span.start, span.end).indexOf(symbol);
  if (at < 0) return span;
  const { length } = (parseFlag(symbol) as Flag)[part];
  const start = span.start + at + (part === "feature" ? "@R.".length : symbol.length - 1 - length);
  return { ...span, start, end: start + length };
}
