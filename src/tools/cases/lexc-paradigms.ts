/**
 * GiellaLT's paradigm tests in lexc comments. A header such as `!!€gt-norm: title` names the suite
 * and the group of the lines after it: `!!€ form: analysis`, or `!!$` for a form that must not occur.
 */
import type { Diagnostic, Source, Span } from "../../base/errors.js";
import { type Paradigm, type Paradigms, type Task, tasksMarked } from "./paradigms.js";

interface Suite {
  readonly groups: Map<string, Paradigm[]>;
  readonly tasks: Set<Task>;
}

const LINE = /^(?:LEXICON|[ \t]*!![€$]).*/gm;
const HEADER = /^!!€(?<suite>[^\s.:]+)(?<mark>\.[^\s:]+)?:(?!#)(?<title>[^#]*)/;
const HEADER_HINT = "write a header such as !!€gt-norm: title";

/** The tests of each suite, by its name. Groups with the same title are one. */
export function readLexcParadigms(
  source: Source,
  onWarning: (warning: Diagnostic) => void,
): Map<string, Paradigms> {
  const suites = new Map<string, Suite>();
  let suite: Suite | undefined;
  let title = "";
  let lacksHeader = false;
  for (const { 0: line, index } of source.text.matchAll(LINE)) {
    const span = { source, start: index, end: index + line.length };
    const header = HEADER.exec(line)?.groups;
    if (line.startsWith("LEXICON")) [title, lacksHeader] = [line, true];
    else if (header) {
      suite = suites.get(header.suite) ?? { groups: new Map(), tasks: new Set() };
      suites.set(header.suite, suite);
      for (const task of tasksMarked(header.mark ?? "")) suite.tasks.add(task);
      [title, lacksHeader] = [header.title.trim(), false];
    } else {
      const paradigm = paradigmOf(line, span, onWarning);
      if (!paradigm) continue;
      if (!suite) {
        onWarning({
          message: "no header is above this test, so it is left out",
          span,
          hint: HEADER_HINT,
        });
        continue;
      }
      if (lacksHeader)
        onWarning({
          message: "this LEXICON has no header, so its tests join the last suite",
          span,
          hint: HEADER_HINT,
        });
      lacksHeader = false;
      const group = suite.groups.get(title) ?? [];
      suite.groups.set(title, group);
      group.push(paradigm);
    }
  }
  return new Map(
    [...suites]
      .filter(([, { groups }]) => groups.size > 0)
      .map(([name, { groups, tasks }]) => [
        name,
        { groups: [...groups.values()], tasks: [...tasks], config: {} },
      ]),
  );
}

/** As in morph-test.py, the form runs to the last colon, and a comment may follow only one word. */
function paradigmOf(
  line: string,
  span: Span,
  onWarning: (warning: Diagnostic) => void,
): Paradigm | undefined {
  const [, sign, body = ""] = /^!!(.)\s(.*)/.exec(line) ?? [];
  const text = body.trim();
  const colon = [...text.matchAll(/:\s/g)].at(-1)?.index;
  if (!colon) {
    if (line.trim().length > "!!€".length)
      onWarning({
        message: "this line is no test, so it is left out",
        span,
        hint: "write !!€ form: analysis, from the start of the line and with those spaces",
      });
    return undefined;
  }
  const [form, rest] = [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
  const analysis = /^\S+(?=\s+[#!])/.exec(rest)?.[0] ?? rest;
  if (/\s[#!]/.test(`${form}:${analysis}`))
    onWarning({
      message: "the comment is read as part of this test",
      span,
      hint: "a comment may hold no colon, and follow only an analysis without spaces",
    });
  return { analysis, forms: [sign === "$" ? `~${form}` : form], span };
}
