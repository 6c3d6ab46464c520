/** Paradigm tests in YAML, as GiellaLT and Apertium write them: groups of `analysis: forms` under `Tests`. */
import { type Diagnostic, RulecError, type Source } from "../../base/errors.js";
import { type Group, type Paradigms, tasksMarked } from "./paradigms.js";
import { type Entry, readYaml, type Value, wordOf } from "./yaml-tree.js";

type OnWarning = (warning: Diagnostic) => void;

export function readYamlParadigms(source: Source, onWarning: OnWarning): Paradigms {
  const root = readYaml(source, onWarning);
  const tests = entriesOf(root).get("Tests");
  if (tests?.value.kind !== "mapping")
    throw new RulecError("syntax", "expected Tests: with named groups of analysis: form under it", {
      span: tests?.span ?? { source, start: 0, end: 1 },
    });
  for (const [key, { span, value }] of entriesOf(root))
    if (key !== "Tests" && key !== "Config" && isStray(value))
      onWarning({ message: `"${key}" is not under Tests, so it is left out`, span });

  const groups = Array.from(tests.value.entries.values(), (entry) => groupOf(entry, onWarning));
  if (groups.every((group) => group.length === 0))
    throw new RulecError("file", `${source.name} has no cases`);
  return {
    groups,
    tasks: tasksMarked(source.name.replace(/\.ya?ml$/i, "")),
    config: configOf(entriesOf(root).get("Config")?.value),
  };
}

function entriesOf(value: Value | undefined): ReadonlyMap<string, Entry> {
  return value?.kind === "mapping" ? value.entries : new Map();
}

/** What has an anchor is there to be repeated elsewhere. */
function isStray(value: Value): boolean {
  if (value.isAnchored) return false;
  return value.kind === "mapping"
    ? [...value.entries.values()].some((entry) => isStray(entry.value))
    : value.kind !== "nothing";
}

function groupOf({ span, value }: Entry, onWarning: OnWarning): Group {
  if (value.kind === "nothing") onWarning({ message: "this group has no cases", span });
  else if (value.kind !== "mapping")
    throw new RulecError("syntax", "this group needs lines of analysis: form under it", { span });
  return Array.from(entriesOf(value), ([analysis, entry]) => ({
    analysis,
    forms: formsOf(entry, onWarning),
    span: entry.span,
  }));
}

function formsOf({ span, value }: Entry, onWarning: OnWarning): string[] {
  switch (value.kind) {
    case "word":
      return [value.text];
    case "list":
      return value.items.map(wordOf);
    case "mapping":
      for (const [form, entry] of value.entries)
        if (entry.value.kind !== "nothing")
          onWarning({
            message: `"${form}" is taken as a form, and what follows its colon is left out`,
            span: entry.span,
          });
      return [...value.entries.keys()];
    case "nothing":
      onWarning({
        message: "this analysis has no form, so it must generate nothing",
        span,
        hint: "if that is meant, write []",
      });
      return [];
  }
}

/** The section for HFST, or else the first. */
function configOf(config: Value | undefined): Paradigms["config"] {
  const sections = entriesOf(config);
  const section = sections.get("hfst") ?? [...sections.values()].at(0);
  const [generate, analyse] = ["Gen", "Morph"].map((key) => {
    const path = entriesOf(section?.value).get(key)?.value;
    return path?.kind === "word" ? path : undefined;
  });
  return { generate, analyse };
}
