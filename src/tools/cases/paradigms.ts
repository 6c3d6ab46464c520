/** Paradigm tests in YAML, as GiellaLT and Apertium write them: groups of `analysis: forms` under `Tests`. */
import { isAlias, isMap, isScalar, isSeq, type Node, parseDocument } from "yaml";
import { positionOf } from "../../base/diagnostics.js";
import { RulecError, type Source } from "../../base/errors.js";
import type { Direction } from "../../lookup/options.js";
import type { Transducer } from "../../machine/transducer.js";
import { comparable } from "../../text/policy.js";
import { explain } from "../explain/explain.js";
import type { TestReport } from "./run-cases.js";

interface Paradigm {
  readonly analysis: string;
  readonly forms: string[];
  /** Written with a `~` before them. */
  readonly wrongForms: string[];
  readonly line: number;
}

/** Rows with the same analysis are one. */
export function parseParadigms(source: Source): Paradigm[] {
  // With this schema `no` and `007` stay words.
  const document = parseDocument(source.text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
  });
  const fault = (message: string, start = 0): RulecError =>
    new RulecError("syntax", message, { span: { source, start, end: start + 1 } });
  const startOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;
  const resolved = (node: unknown): unknown => (isAlias(node) ? node.resolve(document) : node);
  const textOf = (node: unknown): string => {
    const scalar = resolved(node);
    if (isScalar(scalar)) return String(scalar.value);
    throw fault("expected a word here; if this is one, put it in quotes", startOf(node));
  };
  const [error] = document.errors;
  if (error) throw fault(error.message, error.pos[0]);
  const tests = isMap(document.contents) && document.contents.get("Tests", true);
  if (!isMap(tests)) throw fault("expected Tests: with named groups of analysis: form under it");

  const paradigms = new Map<string, Paradigm>();
  for (const { key: name, value } of tests.items) {
    const group = resolved(value);
    if (isScalar(group) && group.value === "") continue;
    if (!isMap(group))
      throw fault("this group needs lines of analysis: form under it", startOf(name));
    for (const { key, value } of group.items) {
      const [analysis, given] = [textOf(key), resolved(value)];
      const { line } = positionOf({ source, start: startOf(key), end: 0 });
      const paradigm = paradigms.get(analysis) ?? { analysis, forms: [], wrongForms: [], line };
      paradigms.set(analysis, paradigm);
      for (const form of (isSeq(given) ? given.items : given ? [given] : []).map(textOf)) {
        if (form.startsWith("~")) paradigm.wrongForms.push(form.slice(1));
        else if (form !== "") paradigm.forms.push(form);
      }
    }
  }
  if (paradigms.size === 0) throw new RulecError("file", `${source.name} has no cases`);
  return [...paradigms.values()];
}

/** How many outputs beyond the expected ones a failure lists. */
const MAX_EXTRA_OUTPUTS = 20;
const MAX_ANALYSES = 10_000;

/**
 * An analysis must generate just its forms. A form must have its analysis, and may have others.
 * The machine may be a generator or an analyser: the side that knows more of the analyses is theirs.
 */
export function runParadigms(
  machine: Transducer,
  paradigms: readonly Paradigm[],
  fileName: string,
): TestReport {
  const knownFrom = (direction: Direction): number =>
    paradigms.filter(
      ({ analysis }) => machine.lookup(analysis, { direction, limit: 1 }).outputs.length > 0,
    ).length;
  const [generating, analysing]: Direction[] =
    knownFrom("up") > knownFrom("down") ? ["up", "down"] : ["down", "up"];
  const spelled = (text: string): string => comparable(text, machine.policy);
  const failures: TestReport["failures"] = [];
  let passed = 0;
  const check = (
    direction: Direction,
    row: { input: string; expected: string[]; line: number },
    isUnwanted: (output: string) => boolean,
  ): void => {
    const limit = direction === generating ? row.expected.length + MAX_EXTRA_OUTPUTS : MAX_ANALYSES;
    const actual = machine.lookup(row.input, { direction, limit }).outputs;
    const missing = row.expected.find((form) => !actual.map(spelled).includes(spelled(form)));
    const unwanted = actual.filter((output) => isUnwanted(spelled(output)));
    if (missing === undefined && unwanted.length === 0) passed++;
    else
      failures.push({
        ...row,
        actual,
        unwanted,
        explanation: explain(machine, row.input, { direction, expect: missing }),
      });
  };
  for (const { analysis, forms, wrongForms, line } of paradigms) {
    const isAmong = (list: readonly string[], output: string): boolean =>
      list.map(spelled).includes(output);
    const isOpen = forms.length === 0 && wrongForms.length > 0;
    if (!/\.ana\.ya?ml$/i.test(fileName))
      check(generating, { input: analysis, expected: forms, line }, (output) =>
        isOpen ? isAmong(wrongForms, output) : !isAmong(forms, output),
      );
    if (/\.gen\.ya?ml$/i.test(fileName)) continue;
    for (const input of forms) check(analysing, { input, expected: [analysis], line }, () => false);
    for (const input of wrongForms)
      check(analysing, { input, expected: [], line }, (output) => output === spelled(analysis));
  }
  return { passed, failed: failures.length, failures, unexercised: [] };
}
