/** Reads a script's statements. All are read before any is built, since a name may be used early. */
import { RulecError, type Source, type Span } from "../../base/errors.js";
import { NameMap } from "../../text/name-map.js";
import { matchAt } from "../../text/patterns.js";
import type { Expression, Parsed } from "../xfst/index.js";
import { CLASSES } from "./classes.js";
import { skipGap } from "./spelling.js";

export const ROOT_NAME = "TOP";

export interface Definition {
  readonly name: string;
  /** A function has them. */
  readonly parameters: readonly string[] | undefined;
  readonly body: Expression;
}

export interface Script {
  readonly definitions: NameMap<Definition>;
  needsSeparators: boolean;
}

const NAME = /[^\s!"#$%&()*+,\-./:;<>?@[\\\]^`{|}~]+/y;
const PARAMETERS = /\(([^()]*)\)/y;
const SETTING = /[ \t]+([\w-]+)[ \t]+([^\s;!]+)/y;

export function parseScript(source: Source, parse: (start: number) => Parsed): Script {
  const { text } = source;
  const script: Script = { definitions: new NameMap(), needsSeparators: true };
  const nameAt = (start: number): Span & { name: string } => {
    const name = matchAt(NAME, text, start)?.[0] ?? "";
    return { source, start, end: Math.min(start + (name.length || 1), text.length), name };
  };
  for (let at = skipGap(text, 0); at < text.length; at = skipGap(text, at)) {
    const { name: keyword, ...span } = nameAt(at);
    if (keyword === "set") {
      at = readSetting(script, span);
      continue;
    }
    if (!["regex", "Define", "define", "DefIns"].includes(keyword))
      throw noStatement(keyword, span);
    const { name, ...nameSpan } =
      keyword === "regex" ? { ...span, name: ROOT_NAME } : nameAt(skipGap(text, span.end));
    checkName(name, nameSpan, script);
    const list = keyword === "regex" ? null : matchAt(PARAMETERS, text, nameSpan.end);
    const { expression, terminator } = parse(nameSpan.end + (list?.[0].length ?? 0));
    if (terminator.text !== ";")
      throw new RulecError("syntax", "expected ; but found the end of the text", {
        span: { source, start: terminator.start, end: terminator.end },
      });
    const parameters = list ? parametersIn(list, source) : undefined;
    script.definitions.set(name, { name, parameters, body: expression });
    at = terminator.end;
  }
  return script;
}

function readSetting(script: Script, keyword: Span): number {
  const [spelled = "", name, value] = matchAt(SETTING, keyword.source.text, keyword.end) ?? [];
  const span = { ...keyword, end: keyword.end + spelled.length };
  const hint = "the one setting is written: set need-separators off";
  if (name && name !== "need-separators")
    throw new RulecError("invalid", `the setting ${name} is not supported`, { span, hint });
  if (value !== "on" && value !== "off")
    throw new RulecError("syntax", "expected a setting, and then on or off", { span, hint });
  script.needsSeparators = value === "on";
  return span.end;
}

function noStatement(word: string, span: Span): RulecError {
  if (word === "list")
    return new RulecError("invalid", "the statement list is not supported", {
      span,
      hint: "write: Define NAME Lst({abc}) ;",
    });
  const found = span.source.text.slice(span.start, span.end);
  const hint = found === "#" ? "in pmatch, a comment starts with !" : undefined;
  return new RulecError("syntax", `expected Define, regex or set, but found ${found}`, {
    span,
    hint,
  });
}

function checkName(name: string, span: Span, { definitions }: Script): void {
  if (!name) throw new RulecError("syntax", "expected a name to define", { span });
  if (CLASSES.has(name))
    throw new RulecError("invalid", `${name} is built in, and cannot be defined`, { span });
  if (!definitions.has(name)) return;
  const what = name === ROOT_NAME ? "the root" : name;
  throw new RulecError("invalid", `${what} is defined a second time`, {
    span,
    hint: "a name means the same throughout a pmatch script",
  });
}

function parametersIn({ 0: spelled, 1: list, index }: RegExpExecArray, source: Source): string[] {
  const names = list.split(",").map((name) => name.trim());
  if (names.every((name) => matchAt(NAME, name, 0)?.[0] === name)) return names;
  throw new RulecError("syntax", "expected the names of parameters, with commas between them", {
    span: { source, start: index, end: index + spelled.length },
    hint: "if this is an optional part, put a space before (",
  });
}
