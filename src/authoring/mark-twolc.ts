/** Marks a two-level grammar, with the compiler's own lexer. */
import type { RulecError } from "../base/errors.js";
import { parsePastErrors, twolcTokensOf } from "../notations/twolc/index.js";
import type { Place } from "./mark-xfst.js";
import type { Definition } from "./marks.js";

export function markRules({ source, notation: { dialect }, marker }: Place): void {
  const reader = { dialect, warn: (): void => undefined, recoverFrom: (): void => undefined };
  parsePastErrors(source, {
    ...reader,
    recoverFrom: (error: RulecError) => marker.errors.push(error),
  });
  const tokens = twolcTokensOf(source, reader);
  let section = "";
  let current: Definition | undefined;
  /** The variables of the rule under way. They are declared after their uses. */
  let variables = new Set<string>();
  const ruleSpace = (): string => `${source.name} ${current?.start}`;

  tokens.forEach(({ kind, text: name, span: { start, end } }, at) => {
    const next = tokens[at + 1]?.kind;
    const extent = { start, end };
    if (kind === "end") return;
    if (kind === "name") {
      current = marker.define({
        start,
        end,
        name,
        space: `${source.name} ${start} name`,
        kind: "rule",
        extent,
      });
      variables = new Set();
      for (let on = at + 1; !["name", "end"].includes(tokens[on].kind); on++)
        if (tokens[on + 1].kind === "in") variables.add(tokens[on].text);
    } else if (/^[A-Z]/.test(kind)) {
      [section, current] = [kind, undefined];
      marker.add(start, end, "keyword");
    } else if (kind !== "word")
      marker.add(
        start,
        end,
        /^[a-z]/.test(kind) ? (kind === "stray" ? "text" : "keyword") : "operator",
      );
    else if (next === "=" && (section === "Sets" || section === "Definitions")) {
      const what = section === "Sets" ? "set" : "definition";
      current = marker.define({ start, end, name, space: source.name, kind: what, extent });
    } else if (next === "in" && current)
      marker.define({
        start,
        end,
        name,
        space: ruleSpace(),
        kind: "parameter",
        extent: current.extent,
      });
    else if (name === "0" || name === ".#.") marker.add(start, end, "atom");
    else {
      const isDeferred = variables.has(name);
      const space = isDeferred ? ruleSpace() : source.name;
      marker.marks.push({ start, end, role: "name", name, space, isDeferred });
    }
    if (current) current.extent.end = end;
  });
}
