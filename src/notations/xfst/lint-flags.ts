/** Warnings of flag diacritics whose feature or value is misspelt. */
import type { Diagnostic, Span } from "../../base/errors.js";
import { type Flag, parseFlag } from "../../fst/flags/flags.js";
import { similarName } from "../shared/similar.js";

/** `written` are the flags of the text, and `others` those of the machines that it loaded. */
export function flagSlips(
  written: ReadonlyMap<string, Span>,
  others: readonly string[],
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
  const doubtAbout = ({ operation, feature, value }: Flag): Diagnostic | undefined => {
    const kin = all.filter((flag) => flag.feature === feature);
    if (operation === "U" && kin.length === 1) {
      const hint = hintAmong(feature, settable);
      return hint ? { message: `no other flag has the feature ${feature}`, hint } : undefined;
    }
    if (operation !== "R" && operation !== "D") return undefined;
    const effect = operation === "R" ? "blocks every word" : "never blocks";
    if (!settable.has(feature)) {
      const hint = hintAmong(feature, settable);
      const message = `nothing sets the feature ${feature}, so this flag ${effect}`;
      return (hint ?? operation === "R") ? { message, hint } : undefined;
    }
    const own = setters.filter((flag) => flag.feature === feature);
    if (value === "" || own.some((flag) => flag.value === value || flag.operation === "N"))
      return undefined;
    const hint = hintAmong(
      value,
      own.map((flag) => flag.value),
    );
    return hint
      ? { message: `nothing sets ${feature} to ${value}, so this flag ${effect}`, hint }
      : undefined;
  };
  const doubts = new Map<string, Diagnostic>();
  for (const [symbol, span] of written) {
    const doubt = doubtAbout(parseFlag(symbol) as Flag);
    const cause = doubt?.message.split(",")[0] ?? "";
    if (doubt && !doubts.has(cause)) doubts.set(cause, { ...doubt, span });
  }
  return [...doubts.values()];
}
